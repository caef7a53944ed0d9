import type { Matrix } from "../../../methods/linear/matrix.js";
import type { Vector } from "../../../methods/linear/vector.js";
import type { ProximalMap } from "../proximal.js";

/** Functions of x that are to be at most 0, or equal to 0. */
export interface Constraints<T> {
  readonly values: (x: Vector<T>) => Vector<T>;
  /** One row for each value. Only the built-in x-step needs it. */
  readonly jacobian?: (x: Vector<T>) => Matrix<T>;
}

/** What an inexact x-step may use. */
export interface StepContext<T> {
  readonly previous: Vector<T>;
  /** b: with `inequalities` φ, the step is to add −b·Σ log(−φ) to f. */
  readonly barrier: T;
  /** How far from 0 the step may leave its gradient. */
  readonly tolerance: T;
}

/** Minimise f(x) + g(x̄) subject to A·x + B·x̄ = 0. Only g, and the set that x̄ lies in, must be convex. */
export interface SplitProblem<T> {
  /** Default: the identity. */
  readonly A?: Matrix<T>;
  readonly B: Matrix<T>;
  readonly f: (x: Vector<T>) => T;
  /** Default: 0. */
  readonly g?: (shared: Vector<T>) => T;
  /**
   * The x, in its set, that minimises f(x) + ‖A·x − target‖²/(2·step); without A, the proximal map of f.
   * Default: Newton's method under the constraints below, which needs `gradient` and a field that rounds.
   */
  readonly xStep?: (target: Vector<T>, step: T, context: StepContext<T>) => Vector<T>;
  /** Of f, for the built-in x-step. */
  readonly gradient?: (x: Vector<T>) => Vector<T>;
  /** φ(x) ≤ 0, kept by a logarithmic barrier. The start must have φ < 0. */
  readonly inequalities?: Constraints<T>;
  /** ψ(x) = 0, for the built-in x-step. */
  readonly equalities?: Constraints<T>;
  /** The x̄, in its set, that minimises g(x̄) + ‖B·x̄ − target‖²/(2·step). Default: least squares, for g = 0. */
  readonly sharedStep?: (target: Vector<T>, step: T) => Vector<T>;
  /** In place of `sharedStep`, where BᵀB is a multiple of the identity, as in consensus: the proximal map of g. */
  readonly sharedProximal?: ProximalMap<T>;
}
