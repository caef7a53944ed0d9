import type { Vector } from "../../../methods/linear/vector.js";

/** One field on one grid, as any solver gave it. */
export interface GridSolution<T> {
  /** The mesh width, or anything proportional to it, such as 1/cells. */
  readonly step: T;
  /** Rising nodes or cell centres on the line; in several dimensions, points in any order. */
  readonly nodes: Vector<T> | readonly Vector<T>[];
  readonly values: Vector<T>;
}

/** A solution on one grid, after some number of extrapolations. */
export interface FieldLevel<T> {
  readonly values: Vector<T>;
  /** What this level added to the one before, and so an estimate of that one's error. Absent at level 0. */
  readonly correction?: Vector<T>;
  /** With `shocks`: the first and the last node of the nonsmooth span, if there is one. */
  readonly span?: readonly [from: T, to: T];
  /** With `shocks`: the indices of the nodes that kept the level before. Their correction of 0 estimates nothing. */
  readonly held?: readonly number[];
}
