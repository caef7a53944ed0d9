import {
  BITS_PER_DIGIT,
  type Interruptible,
  log2Sum,
  requireInteger,
  requireOptions,
} from "../../base/index.js";
import type { Field } from "../../field/types.js";

/** What the driver needs of its values. Every field has it; so can vectors, with `log2Abs` as a norm. */
export type Measure<V> = Pick<Field<V>, "digits" | "sub" | "log2Abs">;

/**
 * Why an iteration stopped short of its tolerance.
 * - `budget`: it took `maxSteps` steps.
 * - `exhausted`: the input ended.
 * - `breakdown`: its last steps gave no estimate.
 * - `stalled`: the estimates stopped improving, from rounding or because they do not converge.
 */
export type Shortfall = "budget" | "exhausted" | "breakdown" | "stalled";

/**
 * How an iteration to a tolerance ended. Only a converged one has a `value`; any other has at most a `best`
 * estimate. A method may stop for an `OwnReason` besides the common ones.
 */
export type Outcome<V, OwnReason extends string = never> = {
  /** log₁₀ of the estimated absolute error of `value` or `best`; Infinity where nothing is known. */
  readonly log10Error: number;
  /** The steps that led to it, without those that only confirmed a `value`. */
  readonly steps: number;
} & (
  | { readonly reason: "converged"; readonly value: V }
  | { readonly reason: Shortfall | OwnReason; readonly best: V | undefined }
);

/** When an iteration has done enough, and how long it may try. */
export interface StoppingOptions extends Interruptible {
  /** Stop at a relative error of 10^−digits. */
  readonly digits?: number;
  /** Stop also at an absolute error of 10^−places. A limit of 0 needs this. */
  readonly places?: number;
  /** Steps to take before convergence may be declared. */
  readonly minSteps?: number;
  readonly maxSteps?: number;
  /** Give up after this many steps that bring no better estimate. */
  readonly patience?: number;
}

export interface Estimate<V> {
  readonly value: V;
  /** log₂ of the error that further steps can remove. */
  readonly log2Error: number;
  /** log₂ of the error that they cannot. */
  readonly log2Floor: number;
  /** log₂ of an error to allow for in any case. It may rise while the estimates improve, so it does not rank them. */
  readonly log2Least?: number;
}

/**
 * A second look at an estimate that meets the tolerance after so many steps. It gives log₂ of the error to claim.
 * Whatever it takes from `ahead` counts against `maxSteps`, and is not seen again.
 */
export type SecondLook<V> = (
  estimate: Pick<Estimate<V>, "value" | "log2Error">,
  ahead: Iterable<Estimate<V> | undefined>,
  steps: number,
) => number;

/** What a method asks for where the caller does not say. */
export interface StoppingDefaults<V> {
  readonly digits: number;
  readonly maxSteps: number;
  readonly minSteps?: number;
  readonly patience?: number;
  readonly confirm?: SecondLook<V>;
}

/** Runs estimates that know their own error to a tolerance. `undefined` marks a step that broke down. */
export function drive<V>(
  F: Measure<V>,
  estimates: Iterable<Estimate<V> | undefined>,
  options: StoppingOptions,
  defaults: StoppingDefaults<V>,
): Outcome<V> {
  requireOptions(options);
  const { digits = defaults.digits, maxSteps = defaults.maxSteps, places = Infinity } = options;
  const { minSteps = defaults.minSteps ?? 1, patience = defaults.patience ?? maxSteps } = options;
  for (const [name, count] of Object.entries({ maxSteps, minSteps, patience }))
    requireInteger(name, count, 1);

  let best = { value: undefined as V | undefined, log2Error: Infinity, rank: Infinity };
  let [steps, fruitless, brokeDown] = [0, 0, false];
  const stop = (reason: Shortfall): Outcome<V> => ({
    reason: brokeDown && reason !== "budget" ? "breakdown" : reason,
    best: best.value,
    log10Error: best.log2Error / BITS_PER_DIGIT,
    steps,
  });
  const source = estimates[Symbol.iterator]();
  function* ahead(): Generator<Estimate<V> | undefined> {
    for (let next; steps < maxSteps && !(next = source.next()).done;) {
      options.check?.();
      steps++;
      yield next.value;
    }
  }
  for (const estimate of { [Symbol.iterator]: () => source }) {
    options.check?.();
    steps++;
    fruitless++;
    brokeDown = estimate === undefined;
    if (estimate) {
      const { value, log2Floor, log2Least = -Infinity } = estimate;
      const removable = Math.max(estimate.log2Error, log2Least);
      const [rank, log2Error] = [log2Sum(estimate.log2Error, log2Floor), log2Sum(removable, log2Floor)];
      if (rank < best.rank || best.rank === Infinity || steps <= minSteps) {
        [best, fruitless] = [{ value, log2Error, rank }, 0];
      }
      const goal = Math.max(F.log2Abs(value) - digits * BITS_PER_DIGIT, -places * BITS_PER_DIGIT);
      if (steps >= minSteps && log2Error <= goal) {
        const found = steps;
        const confirmed = defaults.confirm?.({ value, log2Error }, ahead(), found) ?? log2Error;
        if (confirmed <= goal)
          return { reason: "converged", value, log10Error: confirmed / BITS_PER_DIGIT, steps: found };
        [best, fruitless] = [{ value, log2Error: confirmed, rank: confirmed }, 0];
      } else if (steps >= minSteps && removable <= log2Floor && log2Floor > goal) return stop("stalled");
    }
    if (steps >= maxSteps) return stop("budget");
    if (fruitless >= patience) return stop("stalled");
  }
  return stop("exhausted");
}
