import { requireFunction, requireInteger, requireList, tabulate } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { requireElement, requireField } from "../../methods/common/requirements.js";
import { requireVector } from "../../methods/linear/arguments.js";
import { type Axes, nodeCount } from "./tensor.js";

/** The most nodes in one grid. */
export const MAX_GRID_NODES = 2 ** 26;

/** The cells + 1 evenly spaced nodes from a to b. */
export function evenAxis<T>(F: Field<T>, a: T, b: T, cells: number): T[] {
  requireField(F);
  requireElement(F, "a", a);
  requireElement(F, "b", b);
  requireInteger("cells", cells, 1, MAX_GRID_NODES);
  const [length, count] = [F.sub(b, a), F.from(cells)];
  return [...tabulate(cells, (i) => F.add(a, F.div(F.mul(length, F.from(i)), count))), b];
}

/** f(x, y, …) at every node of a grid, with the last axis running fastest. */
export function sampleGrid<T, V>(F: Field<T>, axes: Axes<T>, f: (...point: T[]) => V): V[] {
  requireField(F);
  requireList("axes", axes);
  axes.forEach((axis, k) => requireVector(F, `axes[${k}]`, axis));
  requireFunction("f", f);
  requireInteger("the number of nodes", nodeCount(axes.map((axis) => axis.length)), 1, MAX_GRID_NODES);
  const samples: V[] = [];
  const point: T[] = [];
  const visit = (axis: number): void => {
    if (axis === axes.length) samples.push(f(...point));
    else
      for (const x of axes[axis]) {
        point[axis] = x;
        visit(axis + 1);
      }
  };
  visit(0);
  return samples;
}
