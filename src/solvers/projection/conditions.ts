import { fail, type Interruptible, requireChoice } from "../../base/index.js";
import type { ElementaryField, Field } from "../../field/types.js";
import { conjugation, realSign } from "../../methods/common/kinds.js";
import { leastSquaresSolver } from "../../methods/linear/least-squares.js";
import { adjoint } from "../../methods/linear/matrix.js";
import { multiplyMatrices } from "../../methods/linear/matrix-arithmetic.js";
import { solveLinear } from "../../methods/linear/solve.js";
import { type Vector, vectors } from "../../methods/linear/vector.js";
import { isNegligible } from "../grid/negligible.js";
import { type DomainRule, type Points, readPoints, readRule } from "./sites.js";
import { partialDerivative, requireFunctions, type TrialFunction } from "./trial.js";

export const PROJECTIONS = ["galerkin", "collocation", "least-squares"] as const;

/** In what sense a residual R is made to vanish. */
export interface Projection<T> {
  /**
   * - `galerkin` (default): ∫ conj(ψ)·R = 0 for each test function ψ.
   * - `collocation`: R = 0 at each point.
   * - `least-squares`: ∫ |R|² is least; the rule's weights must not be negative.
   */
  readonly method?: "galerkin" | "collocation" | "least-squares";
  /** For the integrals. */
  readonly rule?: DomainRule<T>;
  /** For collocation. Default: the rule's nodes. */
  readonly points?: Points<T>;
  /** For Galerkin's method. Default: the trial functions. */
  readonly tests?: readonly TrialFunction<T>[];
}

/** The residual row·[coefficients, −1]. */
export interface Residual<T> {
  readonly row: Vector<T>;
  /** For each coefficient, log₂ of the largest term that went into its entry. */
  readonly log2Terms: readonly number[];
}

/** A residual that should vanish. Where not all can, its square counts `weight` times. */
export interface Condition<T> extends Residual<T> {
  readonly weight: T;
}

/** The conditions of a projection. */
export function conditionsOf<T>(
  F: Field<T>,
  { method = "galerkin", rule, points, tests }: Projection<T>,
  trial: readonly TrialFunction<T>[],
  residualAt: (point: readonly T[]) => Residual<T>,
): Condition<T>[] {
  requireChoice("method", method, PROJECTIONS);
  if (points !== undefined && method !== "collocation")
    fail("invalid", `points belong to "collocation", not to "${method}"`);
  if (tests !== undefined && method !== "galerkin")
    fail("invalid", `tests belong to "galerkin", not to "${method}"`);
  if (method === "collocation") {
    const places =
      points === undefined && rule
        ? readRule(F, "rule", rule).points
        : readPoints(F, "points", points as Points<T>);
    return places.map((point) => ({ ...residualAt(point), weight: F.one }));
  }
  const sites = readRule(F, "rule", rule);
  const residuals = sites.points.map(residualAt);
  if (method === "least-squares") {
    if (sites.weights.some((weight) => realSign(F, weight) < 0))
      fail("invalid", "least squares needs a rule with no negative weight");
    return residuals.map((residual, i) => ({ ...residual, weight: sites.weights[i] }));
  }
  const [name, functions] = tests === undefined ? ["trial", trial] : ["tests", tests];
  requireFunctions(name, functions);
  const conjugate = conjugation(F);
  return functions.map((test, k) => {
    const weights = sites.points.map((point, i) =>
      F.mul(sites.weights[i], conjugate(partialDerivative(F, `${name}[${k}]`, test, point, []))),
    );
    const sizes = weights.map((weight) => F.log2Abs(weight));
    const log2Terms = trial.map((_, j) =>
      residuals.reduce((most, residual, i) => Math.max(most, sizes[i] + residual.log2Terms[j]), -Infinity),
    );
    const rows = residuals.map(({ row }) => row);
    return {
      row: vectors(F).combine(weights, rows),
      log2Terms,
      weight: F.one,
    };
  });
}

/** The coefficients that meet the conditions, or come nearest to that. `undefined` if they are not unique. */
export function solveConditions<T>(
  F: Field<T>,
  conditions: readonly Condition<T>[],
  options: Interruptible,
): T[] | undefined {
  const size = conditions[0].row.length - 1;
  if (conditions.length < size)
    fail(
      "invalid",
      `${size} trial functions need as many conditions, not ${conditions.length}; add points, nodes or tests`,
    );
  // A trial function that solves the homogeneous equation leaves a column of noise, which looks regular to a solver.
  for (let j = 0; j < size; j++)
    if (conditions.every(({ row, log2Terms }) => isNegligible(F, row[j], log2Terms[j]))) return undefined;
  const V = vectors(F);
  const split = (rows: readonly Vector<T>[]): [Vector<T>[], T[]] => [
    rows.map((row) => row.slice(0, size)),
    rows.map((row) => row[size]),
  ];
  const scaled = (factor: (weight: T) => T): Vector<T>[] =>
    conditions.map(({ row, weight }) => V.scale(factor(weight), row));
  if (conditions.length === size) return solveLinear(F, ...split(scaled((weight) => weight)), options);
  if (!("sqrt" in F)) {
    // The normal equations square the condition number, which is harmless where nothing is rounded.
    const basis = conditions.map(({ row }) => row);
    const normal = multiplyMatrices(
      F,
      adjoint(F, basis),
      scaled((weight) => weight),
    );
    return solveLinear(F, ...split(normal.slice(0, size)), options);
  }
  const [matrix, rhs] = split(scaled((F as ElementaryField<T>).sqrt));
  const solver = leastSquaresSolver(F, matrix, options);
  return solver.rank < size ? undefined : Array.from(solver.solve(rhs));
}
