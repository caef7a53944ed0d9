import { type Interruptible, tabulate } from "../../../base/index.js";
import type { OrderedField } from "../../../field/types.js";
import { lagrangeBasis } from "../../../methods/differences/lagrange.js";
import type { WeightedSum } from "../weighted-sum.js";

/** How many of the rising nodes lie below x. */
export function countBelow<T>(F: OrderedField<T>, nodes: readonly T[], x: T): number {
  let [low, high] = [0, nodes.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (F.compare(nodes[middle], x) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function nearestNode<T>(F: OrderedField<T>, nodes: readonly T[], x: T): number {
  const above = Math.min(countBelow(F, nodes, x), nodes.length - 1);
  return above > 0 && F.compare(F.sub(x, nodes[above - 1]), F.sub(nodes[above], x)) <= 0 ? above - 1 : above;
}

/**
 * Piecewise interpolation of this degree on rising nodes, as a function from x to its weights. The stencil
 * is centred on x, and moves inward to stay within the nodes from `first` up to but not including `end`.
 */
export function localInterpolation<T>(
  F: OrderedField<T>,
  nodes: readonly T[],
  degree: number,
  { check }: Interruptible,
): (x: T, first?: number, end?: number) => WeightedSum<T> {
  const size = degree + 1;
  let indices: number[] = [];
  let offsets: T[] = [];
  let basis: (x: T) => T[];
  return (x, first = 0, end = nodes.length) => {
    check?.();
    const centred = size % 2 ? nearestNode(F, nodes, x) - degree / 2 : countBelow(F, nodes, x) - size / 2;
    const start = Math.max(first, Math.min(centred, end - size));
    if (indices[0] !== start) {
      indices = tabulate(size, (k) => start + k);
      const shape = indices.map((i) => F.sub(nodes[i], nodes[start]));
      // On an even grid one basis serves every stencil.
      if (offsets.length === 0 || shape.some((offset, k) => !F.equals(offset, offsets[k])))
        basis = lagrangeBasis(F, shape);
      offsets = shape;
    }
    return { indices, weights: basis(F.sub(x, nodes[start])) };
  };
}
