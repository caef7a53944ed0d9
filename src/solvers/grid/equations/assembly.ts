import {
  fail,
  type Interruptible,
  requireFunction,
  requireInteger,
  requireList,
  requireRecord,
  tabulate,
} from "../../../base/index.js";
import type { OrderedField } from "../../../field/types.js";
import { requireOrdered } from "../../../methods/common/requirements.js";
import { MAX_GRID_NODES } from "../sampling.js";
import { type Axes, combinations, nodeCount } from "../tensor.js";
import type { WeightedSum } from "../weighted-sum.js";
import { type AxisCondition, readAxis } from "./axis.js";
import { type Datum, type DifferentialOperator, readDatum, readOperator } from "./operator.js";

/**
 * The expression L u + source on a box, with its boundary conditions. Functions are called with the
 * coordinates and then the time, which is 0 in a steady problem.
 */
export interface DifferenceProblem<T> {
  /** Rising nodes along each axis, even or graded. */
  readonly axes: Axes<T>;
  /** L, with derivatives up to the fourth along each axis. */
  readonly operator: DifferentialOperator<T>;
  /** One entry for each axis, or one condition for every side. Where two values meet, the first axis wins. */
  readonly boundary: readonly AxisCondition<T>[] | Exclude<AxisCondition<T>, readonly unknown[]>;
  /** Default 0. */
  readonly source?: Datum<T>;
  /** u at the nodes of a hole or a cut, and `undefined` at all others. The nodes must not change with time. */
  readonly fixed?: (...coordinates: T[]) => T | undefined;
}

type Given<T> = (t: T) => T;

/** L u + source ≈ rows·unknowns + forcing(t). */
export interface Assembly<T> {
  /** For each node, its value if that is given. */
  readonly given: readonly (Given<T> | undefined)[];
  /** The node of each unknown, in an order that keeps the rows within a narrow band. */
  readonly nodes: readonly number[];
  readonly rows: readonly WeightedSum<T>[];
  forcing(t: T): T[];
}

const HIGHEST_ORDER = 4;

export function assemble<T>(
  F: OrderedField<T>,
  problem: DifferenceProblem<T>,
  { check }: Interruptible,
): Assembly<T> {
  requireOrdered(F);
  requireRecord("the problem", problem, ["axes", "operator", "boundary", "source", "fixed"]);
  const { boundary, fixed } = problem;
  requireList("axes", problem.axes);
  const terms = readOperator(F, problem.operator, problem.axes.length, HIGHEST_ORDER);
  const conditions = Array.isArray(boundary) ? boundary : problem.axes.map(() => boundary);
  requireList("boundary, which has one entry for each axis,", conditions, problem.axes.length);
  const axes = problem.axes.map((nodes, k) =>
    readAxis(F, k, nodes, conditions[k], Math.max(...terms.map(({ orders }) => orders[k]))),
  );
  const shape = axes.map(({ count }) => count);
  requireInteger("the number of nodes", nodeCount(shape), 1, MAX_GRID_NODES);
  const source = problem.source === undefined ? undefined : readDatum(F, "source", problem.source);
  if (fixed !== undefined) requireFunction("fixed", fixed);

  const pointAt = (place: readonly number[]): T[] => place.map((i, k) => axes[k].coordinate(i));
  const nodeAt = (place: readonly number[]): number => place.reduce((node, i, k) => node * shape[k] + i, 0);
  const inTime =
    (datum: (coordinates: readonly T[]) => T, point: readonly T[]): Given<T> =>
    (t) =>
      datum([...point, t]);

  function givenAt(place: readonly number[]): Given<T> | undefined {
    const point = pointAt(place);
    if (fixed?.(...point, F.zero) !== undefined)
      return inTime(readDatum(F, "fixed", fixed as Datum<T>), point);
    const values = axes.map(({ sides, count }, k) =>
      place[k] % (count - 1) ? undefined : sides?.[place[k] ? 1 : 0].value,
    );
    const value = values.find((datum) => datum !== undefined);
    return value && inTime(value, point);
  }
  const places = combinations(shape.map((count) => tabulate(count, (i) => i)));
  const given = places.map(givenAt);
  const nodes = bandOrder(axes.map(({ count, sides }) => ({ count, isPeriodic: !sides })))
    .map(nodeAt)
    .filter((node) => !given[node]);
  if (nodes.length === 0) fail("invalid", "every node has a given value, so nothing is left to solve for");
  const unknownAt = new Map(nodes.map((node, unknown) => [node, unknown]));

  function equation(centre: readonly number[]): { row: WeightedSum<T>; inputs: [T, Given<T>][] } {
    check?.();
    const point = pointAt(centre);
    const entries = new Map<number, T>();
    const inputs: [T, Given<T>][] = source ? [[F.one, inTime(source, point)]] : [];

    /** Adds weight·u(place), after bringing a place outside the box back into it. */
    function add(place: readonly number[], weight: T): void {
      if (F.isZero(weight)) return;
      const k = place.findIndex((i, axis) => i < 0 || i >= shape[axis]);
      if (k < 0) {
        const [known, unknown] = [given[nodeAt(place)], unknownAt.get(nodeAt(place)) as number];
        if (known) inputs.push([weight, known]);
        else entries.set(unknown, F.add(entries.get(unknown) ?? F.zero, weight));
        return;
      }
      const { sides, count, coordinate } = axes[k];
      if (!sides) return add(place.with(k, (place[k] + count) % count), weight);
      const end = place[k] < 0 ? 0 : count - 1;
      const [edge, image] = [place.with(k, end), place.with(k, 2 * end - place[k])];
      const { slope, transfer } = sides[end ? 1 : 0];
      if (!slope) {
        add(edge, F.add(weight, weight));
        return add(image, F.neg(weight));
      }
      const share = F.mul(weight, F.abs(F.sub(coordinate(place[k]), coordinate(image[k]))));
      inputs.push([share, inTime(slope, pointAt(edge))]);
      if (transfer) add(edge, F.neg(F.mul(share, transfer(pointAt(edge)))));
      add(image, weight);
    }

    for (const { orders, coefficient } of terms) {
      const spread = (place: readonly number[], weight: T): void => {
        const k = place.length;
        if (k === axes.length) return add(place, weight);
        const { indices, weights } = axes[k].derivative(orders[k], centre[k]);
        indices.forEach((i, j) => spread([...place, i], F.mul(weight, weights[j])));
      };
      spread([], coefficient(point));
    }
    return { row: { indices: [...entries.keys()], weights: [...entries.values()] }, inputs };
  }

  const equations = nodes.map((node) => equation(places[node]));
  return {
    given,
    nodes,
    rows: equations.map(({ row }) => row),
    forcing: (t) =>
      equations.map(({ inputs }) =>
        inputs.reduce((total, [weight, datum]) => F.add(total, F.mul(weight, datum(t))), F.zero),
      ),
  };
}

/**
 * Every place in the grid. The longest axis runs slowest, and a periodic one is folded as 0, n − 1, 1, n − 2, …
 * so that its ends stay neighbours, at twice the distance.
 */
function bandOrder(axes: readonly { count: number; isPeriodic: boolean }[]): number[][] {
  const reachOf = (k: number): number => axes[k].count / (axes[k].isPeriodic ? 2 : 1);
  const slowestFirst = axes.map((_, k) => k).sort((j, k) => reachOf(k) - reachOf(j));
  const runs = slowestFirst.map((k) => {
    const { count, isPeriodic } = axes[k];
    return tabulate(count, (i) => (!isPeriodic ? i : i % 2 ? count - (i + 1) / 2 : i / 2));
  });
  return combinations(runs).map((place) => axes.map((_, k) => place[slowestFirst.indexOf(k)]));
}
