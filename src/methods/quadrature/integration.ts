import { BITS_PER_DIGIT, log2Sum } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { whereDefined } from "../common/callbacks.js";
import { ifFinite } from "../common/checked.js";
import { log2Rounding, nearlyAllDigits } from "../common/rounding.js";
import { type Feature, log2Unseen } from "../common/survey.js";
import {
  drive,
  type Estimate,
  type Outcome,
  type StoppingDefaults,
  type StoppingOptions,
} from "../iterate/driver.js";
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

/** Samples that are all 0 say nothing of the gaps between them, so at least this many are asked for. */
const LEAST_ZERO_SAMPLES = 1000;

/** An integrand as `survey` takes it. It may be undefined so close to an end or to 0. */
export function surveyed<T>(sample: FiniteIntegrand<T>): (x: T) => T[] | undefined {
  return (x) =>
    whereDefined(
      () => sample(x),
      (y) => (y === undefined ? undefined : [y]),
    );
}

/** Estimates that allow for the features which their samples step over. Those of a level are 2^log2Spacing apart. */
export function allowingFor<T>(
  features: readonly Feature<T>[],
  estimates: Iterable<IntegralEstimate<T> | undefined>,
  log2Spacing: (level: number) => number,
): Generator<IntegralEstimate<T> | undefined> {
  return mapped(estimates, (estimate, level) => {
    const unseen = log2Unseen(features, log2Spacing(level) + PIECE_BITS);
    return estimate && { ...estimate, log2Error: log2Sum(estimate.log2Error, unseen) };
  });
}

/** 2^this evenly spaced samples see about as much as one piece of a Gauss rule. */
const PIECE_BITS = 4;

/** Runs a rule's estimates to the tolerance, counting the calls of f. */
export function integrate<T, Rest extends unknown[]>(
  F: Field<T>,
  f: (x: T, ...rest: Rest) => T,
  estimates: (sample: FiniteIntegrand<T, Rest>) => Iterable<IntegralEstimate<T> | undefined>,
  options: StoppingOptions,
  defaults: Omit<StoppingDefaults<T>, "digits">,
): Integration<T> {
  let [evaluations, log2Norm] = [0, Infinity];
  const sample: FiniteIntegrand<T, Rest> = (x, ...rest) => {
    options.check?.();
    evaluations++;
    return ifFinite(F, f(x, ...rest));
  };
  const watched = mapped(estimates(sample), (estimate, step) => {
    log2Norm = estimate?.log2Norm ?? log2Norm;
    const mayLookOn = step + 1 < (options.maxSteps ?? defaults.maxSteps);
    const isBlind = log2Norm === -Infinity && evaluations > 0 && evaluations < LEAST_ZERO_SAMPLES;
    return estimate && isBlind && mayLookOn ? { ...estimate, log2Error: Infinity } : estimate;
  });
  const outcome = drive(F, watched, options, { digits: nearlyAllDigits(F), ...defaults });
  return { ...outcome, evaluations, log10Norm: log2Norm / BITS_PER_DIGIT };
}
