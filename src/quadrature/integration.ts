import { ifFinite } from "../field/checked.js";
import { BITS_PER_DIGIT } from "../field/generic.js";
import type { Field } from "../field/types.js";
import {
  drive,
  type Estimate,
  log2Rounding,
  nearlyAllDigits,
  type Outcome,
  type StoppingOptions,
} from "../iterate/driver.js";
import { log2Sum } from "../field/real/real.js";
import { mapped } from "../iterate/sequence.js";

/** What an adaptive rule found. It only samples, so its error is an estimate: a narrow peak can escape it. */
export type Integration<T> = Outcome<T> & {
  readonly evaluations: number;
  /** log₁₀ of ∫|f|, roughly. Where that exceeds the integral, the difference in digits is lost to cancellation. */
  readonly log10Norm: number;
};

export interface IntegralEstimate<T> extends Estimate<T> {
  /** log₂ of ∫|f|. */
  readonly log2Norm: number;
}

/** An integrand that gives `undefined` in place of NaN and Infinity. */
export type Sampler<T, Rest extends unknown[] = []> = (x: T, ...rest: Rest) => T | undefined;

/** log₂ of the rounding in a rule's sum: that of a few operations on the integral of |f|. */
export function log2Noise<T>(F: Field<T>, log2Norm: number): number {
  return log2Rounding(F, log2Norm) + 2;
}

/** Runs a rule's estimates to the tolerance, counting the calls of f and allowing for cancellation. */
export function integrate<T, Rest extends unknown[]>(
  F: Field<T>,
  f: (x: T, ...rest: Rest) => T,
  estimates: (sample: Sampler<T, Rest>) => Iterable<IntegralEstimate<T> | undefined>,
  options: StoppingOptions,
  defaults: { maxSteps: number; minSteps?: number },
): Integration<T> {
  let [evaluations, log2Norm] = [0, Infinity];
  const sample: Sampler<T, Rest> = (x, ...rest) => {
    options.check?.();
    evaluations++;
    return ifFinite(F, f(x, ...rest));
  };
  const floored = mapped(estimates(sample), (estimate) => {
    if (!estimate) return undefined;
    log2Norm = estimate.log2Norm;
    return { ...estimate, log2Floor: log2Sum(estimate.log2Floor, log2Noise(F, log2Norm)) };
  });
  const outcome = drive(F, floored, options, { digits: nearlyAllDigits(F), ...defaults });
  return { ...outcome, evaluations, log10Norm: log2Norm / BITS_PER_DIGIT };
}
