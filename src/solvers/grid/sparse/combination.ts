import {
  badArgument,
  fail,
  type Interruptible,
  requireFunction,
  requireInteger,
  requireList,
  requireRecord,
  tabulate,
} from "../../../base/index.js";
import type { Field } from "../../../field/types.js";
import type { Exponent } from "../../../methods/accelerate/ladder.js";
import { richardsonWeights } from "../../../methods/accelerate/richardson.js";
import { requireCall, requireElement } from "../../../methods/common/requirements.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import { type Vector, vectors } from "../../../methods/linear/vector.js";
import { evenAxis, MAX_GRID_NODES } from "../sampling.js";
import { alongAxes, type Axes, combinations, nodeCount } from "../tensor.js";
import { injection, prolongation } from "./transfer.js";

/** Options of `sparseGrid`. */
export interface SparseGridOptions<T> extends Interruptible {
  /** The two ends of each axis. */
  readonly domain: readonly (readonly [T, T])[];
  /** The cells of the root grid, along every axis or along each. It must already resolve the solution. */
  readonly cells: number | readonly number[];
  /** N: the finest grid halves the root's steps this many times. */
  readonly level: number;
  /** For every axis or for each. A periodic axis has no node at its upper end. Default false. */
  readonly periodic?: boolean | readonly boolean[];
  /** The nodes in a stencil of the prolongation. Below the solver's order it loses accuracy. Default 4. */
  readonly interpolationOrder?: number;
}

/** A grid of the family. Its values lie in one vector, with the last axis running fastest. */
export interface LevelGrid<T> {
  /** How many times each of the root's steps is halved. */
  readonly levels: readonly number[];
  readonly steps: readonly T[];
  readonly axes: Axes<T>;
}

/** The combination technique on one family of grids. Every field that it returns is on the finest. */
export interface SparseGrid<T> {
  readonly finest: LevelGrid<T>;
  /** The grids to solve on. In the plane, those with l + m = N count +1 and those with N − 1 count −1. */
  readonly components: readonly (LevelGrid<T> & { readonly coefficient: number })[];
  /** Combines one solution for each component: given in their order, or computed by a solver. */
  combine(solutions: readonly Vector<T>[] | ((grid: LevelGrid<T>) => Vector<T>)): Vector<T>;
  /** Goes from t0 to t1 in equal parts (default 1). In each it restricts, advances every component and combines. */
  advance(
    initial: Vector<T>,
    solver: (grid: LevelGrid<T>, values: Vector<T>, from: T, to: T) => Vector<T>,
    t0: T,
    t1: T,
    options?: { readonly parts?: number },
  ): Vector<T>;
  /** The rival: Richardson extrapolation from the two finest full grids, for a solver of this order. */
  richardson(solver: (grid: LevelGrid<T>) => Vector<T>, order: Exponent): Vector<T>;
}

/**
 * The sparse-grid combination technique around any solver, in any dimension.
 *
 * Kernel: samples of a sum of functions of one variable each, and of polynomials of degree below
 * `interpolationOrder` in each variable. Its negative coefficients can break positivity.
 *
 * @see B. Lastdrager, B. Koren and J. Verwer, Appl. Numer. Math. 38 (2001), 377–401.
 */
export function sparseGrid<T>(F: Field<T>, options: SparseGridOptions<T>): SparseGrid<T> {
  requireCall(F, options);
  requireRecord("options", options, ["domain", "cells", "level", "periodic", "interpolationOrder", "check"]);
  const { domain, level, interpolationOrder = 4, check } = options;
  requireList("domain", domain);
  requireInteger("level", level, 0, 26);
  requireInteger("interpolationOrder", interpolationOrder, 1);
  const cells = forEachAxis("cells", options.cells, domain.length);
  const periodic = forEachAxis("periodic", options.periodic ?? false, domain.length);
  const countAt = (halvings: number, axis: number): number =>
    cells[axis] * 2 ** halvings + (periodic[axis] ? 0 : 1);
  domain.forEach((ends, axis) => {
    requireVector(F, `domain[${axis}]`, ends, 2);
    if (F.equals(ends[0], ends[1])) badArgument(`the length of domain[${axis}]`, 0, "nonzero");
    if (typeof periodic[axis] !== "boolean") badArgument("periodic", periodic[axis], "true or false");
    const least = Math.max(1, interpolationOrder - (periodic[axis] ? 0 : 1));
    requireInteger(`cells, for interpolation of order ${interpolationOrder},`, cells[axis], least);
  });
  const shapeOf = ({ levels }: Pick<LevelGrid<T>, "levels">): number[] => levels.map(countAt);
  const full = (halvings: number): number[] => domain.map(() => halvings);
  requireInteger(
    "the number of nodes of the finest grid",
    nodeCount(full(level).map(countAt)),
    1,
    MAX_GRID_NODES,
  );

  const V = vectors(F);
  const gridAt = (levels: number[]): LevelGrid<T> => ({
    levels,
    steps: domain.map(([a, b], axis) => F.div(F.sub(b, a), F.from(cells[axis] * 2 ** levels[axis]))),
    axes: domain.map(([a, b], axis) =>
      evenAxis(F, a, b, cells[axis] * 2 ** levels[axis]).slice(0, countAt(levels[axis], axis)),
    ),
  });
  const finest = gridAt(full(level));
  const components = coefficients(domain.length, level).map(({ levels, coefficient }) => ({
    ...gridAt(levels),
    coefficient,
  }));

  function prolong(grid: LevelGrid<T>, values: Vector<T>): Vector<T> {
    check?.();
    const shape = shapeOf(grid);
    requireVector(F, `the solution on grid (${grid.levels.join(", ")})`, values, nodeCount(shape));
    const matrices = grid.levels.map((l, axis) =>
      l === level
        ? undefined
        : prolongation(F, shape[axis], 2 ** (level - l), interpolationOrder, periodic[axis]),
    );
    return alongAxes(F, values, shape, matrices);
  }

  function restrict(grid: LevelGrid<T>, values: Vector<T>): Vector<T> {
    const matrices = grid.levels.map((l, axis) => injection(F, countAt(l, axis), 2 ** (level - l)));
    return alongAxes(F, values, shapeOf(finest), matrices);
  }

  const combine: SparseGrid<T>["combine"] = (solutions) => {
    if (typeof solutions !== "function") requireList("solutions", solutions, components.length);
    const term = (k: number): Vector<T> =>
      prolong(components[k], typeof solutions === "function" ? solutions(components[k]) : solutions[k]);
    let total = V.scale(F.from(components[0].coefficient), term(0));
    for (let k = 1; k < components.length; k++)
      total = V.addScaled(total, F.from(components[k].coefficient), term(k));
    return total;
  };

  return {
    finest,
    components,
    combine,
    advance(initial, solver, t0, t1, { parts = 1 } = {}) {
      requireVector(F, "initial", initial, nodeCount(shapeOf(finest)));
      requireFunction("solver", solver);
      requireElement(F, "t0", t0);
      requireElement(F, "t1", t1);
      requireInteger("parts", parts, 1);
      const times = evenAxis(F, t0, t1, parts);
      let values = initial;
      for (let k = 0; k < parts; k++)
        values = combine((grid) => solver(grid, restrict(grid, values), times[k], times[k + 1]));
      return values;
    },
    richardson(solver, order) {
      requireFunction("solver", solver);
      if (level === 0) badArgument("level, for Richardson extrapolation,", level, "at least 1");
      if (order === undefined) badArgument("order", order, "the order of the solver");
      const weights =
        richardsonWeights(F, [F.from(2), F.one], { order }) ??
        fail("undefined", `the order ${order} is lost in ${F.name}`);
      const prolonged = [gridAt(full(level - 1)), finest].map((grid) => prolong(grid, solver(grid)));
      return V.combine(weights, prolonged);
    },
  };
}

function forEachAxis<V extends number | boolean>(
  name: string,
  given: V | readonly V[],
  dimension: number,
): readonly V[] {
  if (typeof given !== "object") return tabulate(dimension, () => given);
  requireList(name, given, dimension);
  return given;
}

/** Levels that add up to N − q count (−1)^q·C(d − 1, q). */
function coefficients(dimension: number, level: number): { levels: number[]; coefficient: number }[] {
  const signed = [1];
  for (let q = 1; q < dimension; q++) signed.push((-signed[q - 1] * (dimension - q)) / q);
  const all = combinations(tabulate(dimension, () => tabulate(level + 1, (l) => l)));
  return signed.flatMap((coefficient, q) =>
    all
      .filter((levels) => levels.reduce((a, b) => a + b) === level - q)
      .map((levels) => ({ levels, coefficient })),
  );
}
