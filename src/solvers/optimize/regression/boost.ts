// Online methods: the problem changes with the time k = 1, 2, …, and each time allows one step.
import { requireFunction, requireInteger, requireOptions, tabulate } from "../../../base/index.js";
import type { RealField } from "../../../field/types.js";
import { valueAt } from "../../../methods/common/callbacks.js";
import { requireOrderedCall, requireRange } from "../../../methods/common/requirements.js";
import type { Iterates } from "../../../methods/iterate/sequence.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import { imageOf } from "../../../methods/linear/callbacks.js";
import type { Matrix } from "../../../methods/linear/matrix.js";
import { type Vector, vectors } from "../../../methods/linear/vector.js";
import { gaussian, type Random, seededRandom } from "../../../methods/random/generators.js";
import type { Curvatures } from "../curvatures.js";
import type { ProximalMap } from "../proximal.js";
import { iterates } from "../steps.js";
import { fitConvex, requireCurvatures } from "./convex.js";
import { fitOperator, interpolateOperator, type OperatorSamples } from "./operator.js";
import type { RegressionOptions } from "./splitting.js";

/** Options of `cvxRegBoostIterates`. */
export interface BoostOptions<T> {
  /** The proximal map of the term g in fₖ + g. Default: none. */
  readonly prox?: ProximalMap<T>;
  /** The α of the gradient step, which `prox` gets too. */
  readonly step: T;
  /** Points for each regression: the iterate, and Gaussian perturbations of it. Default: 3. */
  readonly samples?: number;
  /** The standard deviation of those. Default: 0.1. */
  readonly spread?: T;
  /** For each regression; one that does not converge is a breakdown. Default: a third of the field's digits. */
  readonly regression?: RegressionOptions<T>;
  readonly random?: Random;
}

/** Options of `opRegBoostIterates`. */
export interface OpRegBoostOptions<T> extends Omit<BoostOptions<T>, "step"> {
  /** The ζ in (0, 1) of the fitted operator. */
  readonly contraction: T;
  /** The step that `prox` gets: the α of the operator I − α·∇fₖ. Needed only with `prox`. */
  readonly step?: T;
  /** Steps after each regression that only interpolate its fit, at one call of the operator each. Default: 0. */
  readonly interpolations?: number;
}

interface Booster<T> {
  /** x and its perturbations. */
  around(x: Vector<T>): Matrix<T>;
  finish(x: Vector<T>): Vector<T> | undefined;
  readonly regression: RegressionOptions<T>;
}

function booster<T>(F: RealField<T>, x0: Vector<T>, options: Partial<BoostOptions<T>>): Booster<T> {
  requireVector(F, "x0", x0);
  const { prox, step, samples = 3, spread = F.from("0.1"), random = seededRandom() } = options;
  if (prox !== undefined) requireFunction("prox", prox);
  if (prox !== undefined) requireRange(F, "step", step as T, "positive");
  requireInteger("samples", samples, 2);
  requireRange(F, "spread", spread, "positive");
  requireFunction("random", random);
  const perturbed = (x: Vector<T>): Vector<T> =>
    x.map((entry) => F.add(entry, F.mul(spread, F.from(gaussian(random)))));
  return {
    around: (x) => tabulate(samples, (i) => (i === 0 ? x : perturbed(x))),
    finish: (x) => (prox ? imageOf(F, "prox", (y) => prox(y, step as T), x) : x),
    regression: { digits: F.digits / 3, ...options.regression },
  };
}

function hasAll<V>(values: readonly (V | undefined)[]): values is readonly V[] {
  return !values.includes(undefined);
}

/**
 * OpReg-Boost: at each time it samples the operator around the iterate, fits a contraction, and steps with
 * that. The fit can move the fixed point. It promises no speed-up: solved to convergence, it tracks about
 * as well as the operator itself, and the gain in the paper comes from stopping the regression at once.
 */
export function opRegBoostIterates<T>(
  F: RealField<T>,
  operator: (x: Vector<T>, k: number) => Vector<T>,
  x0: Vector<T>,
  options: OpRegBoostOptions<T>,
): Iterates<Vector<T>> {
  requireOrderedCall(F, options);
  requireFunction("operator", operator);
  requireRange(F, "contraction", options?.contraction, "in (0, 1)");
  const { contraction, interpolations = 0 } = options;
  requireInteger("interpolations", interpolations, 0);
  const { around, finish, regression } = booster(F, x0, options);
  let fit: OperatorSamples<T> | undefined;
  return iterates(F, x0, (x, k) => {
    const apply = (y: Vector<T>): Vector<T> | undefined =>
      imageOf(F, "the operator", (z) => operator(z, k), y);
    if (fit && (k - 1) % (interpolations + 1) > 0) {
      const start = apply(x);
      const outcome =
        start && interpolateOperator(F, fit, contraction, x, { start, check: regression.check });
      return outcome?.reason === "converged" ? finish(outcome.value) : undefined;
    }
    const points = around(x);
    const images = points.map(apply);
    const outcome = hasAll(images) ? fitOperator(F, { points, images }, contraction, regression) : undefined;
    fit = outcome?.reason === "converged" ? outcome.value : undefined;
    return fit && finish(fit.images[0]);
  });
}

/** CvxReg-Boost: like `opRegBoostIterates`, but it fits a function of curvature between mu and L, and steps with its gradient. */
export function cvxRegBoostIterates<T>(
  F: RealField<T>,
  f: (x: Vector<T>, k: number) => T,
  gradient: (x: Vector<T>, k: number) => Vector<T>,
  x0: Vector<T>,
  options: BoostOptions<T> & Curvatures<T>,
): Iterates<Vector<T>> {
  requireCurvatures(F, options);
  requireOptions(options);
  requireFunction("f", f);
  requireFunction("gradient", gradient);
  requireRange(F, "step", options.step, "positive");
  const { around, finish, regression } = booster(F, x0, options);
  return iterates(F, x0, (x, k) => {
    const points = around(x);
    const values = points.map((point) => valueAt(F, (y: Vector<T>) => f(y, k), point));
    const gradients = points.map((point) => imageOf(F, "the gradient", (y) => gradient(y, k), point));
    if (!hasAll(values) || !hasAll(gradients)) return undefined;
    const outcome = fitConvex<T>(F, { points, values, gradients }, options, regression);
    if (outcome.reason !== "converged") return undefined;
    return finish(vectors(F).addScaled(x, F.neg(options.step), outcome.value.gradients[0]));
  });
}
