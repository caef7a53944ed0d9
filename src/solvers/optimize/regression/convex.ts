import { badArgument } from "../../../base/index.js";
import type { RealField } from "../../../field/types.js";
import { isBelow } from "../../../methods/common/ordered.js";
import {
  requireCall,
  requireElement,
  requireRange,
  requireRealField,
} from "../../../methods/common/requirements.js";
import type { Outcome } from "../../../methods/iterate/driver.js";
import type { Iterates } from "../../../methods/iterate/sequence.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import { type Matrix, requireMatrix } from "../../../methods/linear/matrix.js";
import { norm } from "../../../methods/linear/norm.js";
import { type Vector, vectors } from "../../../methods/linear/vector.js";
import { findRoot } from "../../../methods/roots/find-root.js";
import type { Curvatures } from "../curvatures.js";
import { joinRows } from "../rows.js";
import {
  type PairProblem,
  type RegressionOptions,
  solveBySplitting,
  splittingIterates,
  type SplittingOptions,
} from "./splitting.js";

/** A function that is known at some points, with its gradient. */
export interface FunctionSamples<T> {
  readonly points: Matrix<T>;
  readonly values: Vector<T>;
  readonly gradients: Matrix<T>;
}

export function requireCurvatures<T>(F: RealField<T>, curvatures: Curvatures<T>): void {
  requireRealField(F, "convex regression");
  requireRange(F, "mu", curvatures?.mu, "at least 0");
  const { mu, L } = curvatures;
  requireElement(F, "L", L);
  if (!isBelow(F, mu, L)) badArgument("L", F.format(L), `above mu = ${F.format(mu)}`);
}

export function requireFunctionSamples<T>(F: RealField<T>, samples: FunctionSamples<T>, least: number): void {
  requireMatrix(F, "points", samples?.points);
  const { points, values, gradients } = samples;
  if (points.length < least) badArgument("the number of points", points.length, `at least ${least}`);
  requireVector(F, "values", values, points.length);
  requireMatrix(F, "gradients", gradients, { rows: points.length, columns: points[0].length });
}

/**
 * The projection of two rows (gradient, value) at points d apart on the two interpolation conditions. The
 * paper's (26) lacks the −1 in the sum of the multipliers, and its clipping (23) is wrong where only one
 * condition binds: that multiplier is the root of ψ.
 */
function projectPair<T>(
  F: RealField<T>,
  { mu, L }: Curvatures<T>,
  d: Vector<T>,
  first: Vector<T>,
  second: Vector<T>,
): Vector<T>[] | undefined {
  const [V, n, half] = [vectors(F), d.length, F.fromRatio(1n, 2n)];
  const halved = (x: T): T => F.mul(half, x);
  if (V.isZero(d)) return [first, second].map(() => V.scale(half, V.add(first, second)));
  const [a, center] = [F.sub(L, mu), V.scale(halved(F.add(L, mu)), d)];
  const mean = V.scale(half, V.add(first.slice(0, n), second.slice(0, n)));
  const excess = V.sub(V.sub(first.slice(0, n), second.slice(0, n)), center);
  const [E, R] = [norm(F, excess), halved(F.mul(a, norm(F, d)))];
  const K = halved(F.mul(F.mul(a, a), F.add(F.from(4), V.dot(d, d))));
  const h = F.mul(a, F.add(V.dot(d, mean), F.sub(second[n], first[n])));
  const stretch = (lambda: T): T => F.add(F.one, F.add(lambda, lambda));
  function psi(lambda: T): T {
    const shrunk = F.div(E, stretch(lambda));
    return F.add(halved(F.mul(F.sub(shrunk, R), F.add(shrunk, R))), F.sub(F.abs(h), F.mul(K, lambda)));
  }
  if (!(F.log2Abs(psi(F.zero)) < Infinity) || F.isZero(R) || F.isZero(K)) return undefined;
  if (!isBelow(F, F.zero, psi(F.zero))) return [first, second];

  // The sum and the difference of the two multipliers.
  let [sum, difference] = [halved(F.sub(F.div(E, R), F.one)), F.div(h, K)];
  if (isBelow(F, sum, F.abs(difference))) {
    sum = F.abs(difference);
    // Rounding can hide the sign change, when the root is at this end.
    if (isBelow(F, psi(sum), F.zero)) {
      const root = findRoot(F, psi, F.zero, sum, { digits: F.digits - 1 });
      const found = root.reason === "converged" ? root.value : root.best;
      if (found === undefined || root.reason === "breakdown" || root.reason === "budget") return undefined;
      sum = found;
    }
    difference = isBelow(F, h, F.zero) ? F.neg(sum) : sum;
  }
  const shift = F.mul(a, difference);
  const middle = V.addScaled(mean, F.neg(halved(shift)), d);
  const spread = V.addScaled(center, F.div(F.one, stretch(sum)), excess);
  return [
    joinRows(F, [V.addScaled(middle, half, spread), [F.add(first[n], shift)]]),
    joinRows(F, [V.addScaled(middle, F.neg(half), spread), [F.sub(second[n], shift)]]),
  ];
}

function pairProblem<T>(
  F: RealField<T>,
  samples: FunctionSamples<T>,
  curvatures: Curvatures<T>,
): PairProblem<T> {
  requireCurvatures(F, curvatures);
  requireFunctionSamples(F, samples, 2);
  const { points, values, gradients } = samples;
  return {
    observed: gradients.map((gradient, i) => joinRows(F, [gradient, [values[i]]])),
    project: (i, j, first, second) =>
      projectPair(F, curvatures, vectors(F).sub(points[i], points[j]), first, second),
  };
}

/**
 * Convex regression: the values and gradients nearest to the given ones, in least squares, that come from a
 * function with curvature between mu and L. It asks for two thirds of the field's digits.
 */
export function fitConvex<T>(
  F: RealField<T>,
  samples: FunctionSamples<T>,
  curvatures: Curvatures<T>,
  options: RegressionOptions<T> = {},
): Outcome<FunctionSamples<T>> {
  requireCall(F, options);
  return solveBySplitting(F, pairProblem(F, samples, curvatures), options, (rows) => ({
    points: samples.points,
    values: samples.values.map((_, i) => rows[i][rows[i].length - 1]),
    gradients: rows.map((row) => row.slice(0, -1)),
  }));
}

/** The iterates behind `fitConvex`: the gradient and then the value of each point, end to end. */
export function convexRegressionIterates<T>(
  F: RealField<T>,
  samples: FunctionSamples<T>,
  curvatures: Curvatures<T>,
  options: SplittingOptions<T> = {},
): Iterates<Vector<T>> {
  requireCall(F, options);
  return splittingIterates(F, pairProblem(F, samples, curvatures), options);
}
