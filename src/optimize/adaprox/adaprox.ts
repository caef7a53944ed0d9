// P. Melchior, R. Joseph and F. Moolekamp, "Proximal Adam", arXiv:1910.10094.
import type { OrderedField } from "../../field/types.js";
import { requireVector, type Vector, vectors } from "../../linear/vector.js";
import { requireFunction, requireOrdered, requireRange } from "../arguments.js";
import type { ProximalMap } from "../proximal.js";
import { type Gradient, imageOf, type Iterates, iterates } from "../steps.js";
import { hasMovedLittle, type MetricProxOptions, proxInMetric, requireMetricOptions } from "./metric-prox.js";
import { momentEstimator, type MomentOptions } from "./moments.js";

export interface AdaProxOptions<T> extends MomentOptions<T> {
  /** The step α, or a function of t ≥ 1 such as α/√t. It is a length in x, except for `"pgm"`, which needs α < 2/L. */
  readonly step: T | ((t: number) => T);
  /** The proximal map of the term r in f + r. Default: none. */
  readonly prox?: ProximalMap<T>;
  /** End after a step that moves x by at most this part of its length. A slow method does that far from its limit. */
  readonly tolerance?: T;
  /** For the passes of `metricProx`. If they run out the step breaks down, unless `inexact` accepts it. */
  readonly inner?: MetricProxOptions<T> & { readonly inexact?: boolean };
}

/** One block of variables with moments of its own: takes x, its gradient and a step to the next x. */
export type BlockUpdate<T> = (x: Vector<T>, gradient: Vector<T>, step: T) => Vector<T> | undefined;

export function blockUpdate<T>(F: OrderedField<T>, options: Omit<AdaProxOptions<T>, "step">): BlockUpdate<T> {
  const { prox, inner = {} } = options;
  if (prox !== undefined) requireFunction("prox", prox);
  requireMetricOptions(F, "inner.", inner);
  const [V, moments] = [vectors(F), momentEstimator(F, options)];
  return (x, gradient, step) => {
    const { direction, scale } = moments(gradient);
    // An overflowed scale would freeze x, which looks like convergence.
    if (scale && !(V.log2Abs(scale) < Infinity)) return undefined;
    const move = scale
      ? direction.map((entry, i) => (F.isZero(scale[i]) ? F.zero : F.div(entry, scale[i])))
      : direction;
    const moved = V.addScaled(x, F.neg(step), move);
    if (!prox) return moved;
    const outcome = proxInMetric(F, prox, moved, scale, step, inner);
    return outcome.reason === "converged" ? outcome.value : inner.inexact ? outcome.best : undefined;
  };
}

/** The step of each t ≥ 1, checked. */
export function stepSchedule<T>(
  F: OrderedField<T>,
  name: string,
  step: T | ((t: number) => T),
): (t: number) => T {
  if (typeof step !== "function") requireRange(F, name, step, "positive");
  return (t) => {
    if (typeof step !== "function") return step;
    const value = (step as (t: number) => T)(t);
    requireRange(F, `${name} at t = ${t}`, value, "positive");
    return value;
  };
}

/** The paper's rule for the end: whether a block has moved by at most `tolerance` times its new length. */
export function restTest<T>(
  F: OrderedField<T>,
  tolerance: T | undefined,
): (x: Vector<T>, next: Vector<T>) => boolean {
  if (tolerance === undefined) return () => false;
  requireRange(F, "tolerance", tolerance, "at least 0");
  return (x, next) => hasMovedLittle(F, x, next, F.log2Abs(tolerance));
}

/**
 * Minimises f + r from the gradient of f and the proximal map of r, with no Lipschitz constant: Adam or one
 * of its kin, then the proximal step in that scheme's metric. With a projection, every iterate is feasible.
 * No theorem promises convergence, and a constant step can leave Adam circling.
 */
export function adaProx<T>(
  F: OrderedField<T>,
  gradient: Gradient<T>,
  x0: Vector<T>,
  options: AdaProxOptions<T>,
): Iterates<Vector<T>> {
  requireOrdered(F);
  requireFunction("gradient", gradient);
  requireVector(F, "x0", x0);
  const stepAt = stepSchedule(F, "step", options?.step);
  const [update, rests] = [blockUpdate(F, options), restTest(F, options.tolerance)];
  let isDone = false;
  return iterates(F, x0, (x, t) => {
    if (isDone) return "done";
    const slopes = imageOf(F, "the gradient", gradient, x);
    const next = slopes && update(x, slopes, stepAt(t));
    isDone = next !== undefined && rests(x, next);
    return next;
  });
}
