import { BITS_PER_DIGIT, fail, requireFunction, requireInteger } from "../../../base/index.js";
import type { OrderedField } from "../../../field/types.js";
import { isBelow, largestOf, smallestOf } from "../../../methods/common/ordered.js";
import { requireOrderedCall, requireRange } from "../../../methods/common/requirements.js";
import { nearlyAllDigits } from "../../../methods/common/rounding.js";
import { toleranceOf } from "../../../methods/common/tolerance.js";
import type { Outcome } from "../../../methods/iterate/driver.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import { imageOf } from "../../../methods/linear/callbacks.js";
import { type Vector, vectors } from "../../../methods/linear/vector.js";
import type { ProximalMap } from "../proximal.js";
import { asIterate } from "../steps.js";

/** Options of `metricProx`. */
export interface MetricProxOptions<T> {
  /** Stop once a pass moves z by at most 10^−digits of its length. Default: nearly the field's. */
  readonly digits?: number;
  /** @deprecated Use `digits`. This is the same bound, as an element of the field. */
  readonly tolerance?: T;
  /** The most passes. Default: 10,000. */
  readonly maxSteps?: number;
}

/** Stands in for the digits of an exact field, where the passes would never end. */
const EXACT_FIELD_DIGITS = 30;

export function requireMetricOptions<T>(
  F: OrderedField<T>,
  prefix: string,
  options: MetricProxOptions<T>,
): void {
  if (options.tolerance !== undefined) requireRange(F, `${prefix}tolerance`, options.tolerance, "at least 0");
  if (options.maxSteps !== undefined) requireInteger(`${prefix}maxSteps`, options.maxSteps, 1);
}

/** Whether ‖y − reference‖ ≤ tolerance·‖reference‖, which also holds at rest at 0. */
export function hasMovedLittle<T>(
  F: OrderedField<T>,
  y: Vector<T>,
  reference: Vector<T>,
  log2Tolerance: number,
): boolean {
  const V = vectors(F);
  return V.log2Abs(V.sub(y, reference)) <= V.log2Abs(reference) + log2Tolerance;
}

/**
 * The proximal map in a diagonal metric, from the ordinary one: the z that minimises
 * r(z) + Σ metric[i]·(z[i] − x[i])²/(2·step). A uniform metric takes one pass. Otherwise each pass
 * contracts by 1 − min/max of the metric, so the error can be max/min times the tolerance; none is estimated.
 * `steps` counts the passes, each one call of `prox`.
 */
export function metricProx<T>(
  F: OrderedField<T>,
  prox: ProximalMap<T>,
  x: Vector<T>,
  metric: Vector<T>,
  step: T,
  options: MetricProxOptions<T> = {},
): Outcome<Vector<T>> {
  requireOrderedCall(F, options);
  requireFunction("prox", prox);
  requireVector(F, "x", x);
  requireVector(F, "metric", metric, x.length);
  requireRange(F, "step", step, "positive");
  requireMetricOptions(F, "", options);
  if (!isBelow(F, F.zero, smallestOf(F, metric))) fail("invalid", "each entry of metric must be positive");
  return proxInMetric(F, prox, x, metric, step, options);
}

/** `metricProx` for arguments that are known to be sound. Here the metric may have zeros, or be left out. */
export function proxInMetric<T>(
  F: OrderedField<T>,
  prox: ProximalMap<T>,
  x: Vector<T>,
  metric: Vector<T> | undefined,
  step: T,
  options: MetricProxOptions<T>,
): Outcome<Vector<T>> {
  const [tolerance, { maxSteps = 10_000 }] = [toleranceOf(F, options, "digits"), options];
  const digits = F.digits < Infinity ? nearlyAllDigits(F) + 1 : EXACT_FIELD_DIGITS;
  const log2Tolerance = tolerance === undefined ? -digits * BITS_PER_DIGIT : F.log2Abs(tolerance);
  const greatest = metric ? largestOf(F, metric) : F.one;
  const isUniform = !metric || F.equals(greatest, smallestOf(F, metric));
  const gamma = F.isZero(greatest) ? step : F.div(step, greatest);
  const shares = isUniform ? undefined : metric.map((weight) => F.div(weight, greatest));
  let z = x;
  for (let passes = 1; passes <= maxSteps; passes++) {
    const pulled =
      shares && passes > 1 ? z.map((entry, i) => F.sub(entry, F.mul(shares[i], F.sub(entry, x[i])))) : x;
    const image = imageOf(F, "prox", (y) => prox(y, gamma), pulled);
    const next = asIterate(F, image);
    if (!next) return { reason: "breakdown", best: undefined, steps: passes, log10Error: Infinity };
    if (isUniform || hasMovedLittle(F, next, z, log2Tolerance))
      return { reason: "converged", value: next, steps: passes, log10Error: Infinity };
    z = next;
  }
  return { reason: "budget", best: z, steps: maxSteps, log10Error: Infinity };
}
