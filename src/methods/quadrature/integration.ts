import { BITS_PER_DIGIT } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { ifFinite } from "../common/checked.js";
import { log2Rounding, nearlyAllDigits } from "../common/rounding.js";
import { drive, type Estimate, type Outcome, type StoppingOptions } from "../iterate/driver.js";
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
export type FiniteIntegrand<T, Rest extends unknown[] = []> = (x: T, ...rest: Rest) => T | undefined;

/** log₂ of the rounding in a rule's sum of `count` terms, whose additions err like a random walk. */
export function log2SumNoise<T>(F: Field<T>, log2Norm: number, count: number): number {
  return log2Rounding(F, log2Norm) + Math.log2(1 + Math.sqrt(count) / 2);
}

/** Runs a rule's estimates to the tolerance, counting the calls of f. */
export function integrate<T, Rest extends unknown[]>(
  F: Field<T>,
  f: (x: T, ...rest: Rest) => T,
  estimates: (sample: FiniteIntegrand<T, Rest>) => Iterable<IntegralEstimate<T> | undefined>,
  options: StoppingOptions,
  defaults: { maxSteps: number; minSteps?: number },
): Integration<T> {
  let [evaluations, log2Norm] = [0, Infinity];
  const sample: FiniteIntegrand<T, Rest> = (x, ...rest) => {
    options.check?.();
    evaluations++;
    return ifFinite(F, f(x, ...rest));
  };
  const watched = mapped(estimates(sample), (estimate) => {
    log2Norm = estimate?.log2Norm ?? log2Norm;
    return estimate;
  });
  const outcome = drive(F, watched, options, { digits: nearlyAllDigits(F), ...defaults });
  return { ...outcome, evaluations, log10Norm: log2Norm / BITS_PER_DIGIT };
}
