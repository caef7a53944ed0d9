import { requireOptions } from "../field/arguments.js";
import { requireInteger } from "../field/error.js";
import { log2Rounding } from "../field/rounding.js";
import { drive, type Estimate, type Measure, type Outcome, type StoppingOptions } from "./driver.js";

/** Options of `converge`. */
export interface ConvergeOptions extends StoppingOptions {
  /**
   * How many of the latest changes must be within the tolerance. Default: a third of the steps so far,
   * from 2 to 200, because nonlinear transformations can rest on a wrong value for that long.
   */
  readonly confirmations?: number;
}

const MAX_CONFIRMATIONS = 200;

/**
 * Takes estimates until they settle. `undefined`, NaN and Infinity count as steps that broke down.
 * By default it asks for half the field's digits (in an exact field, for exact agreement), takes at
 * most 1000 steps, and gives up after 20 that bring nothing better.
 *
 * The error is judged from the changes between estimates and the rate at which they shrink. That is
 * no proof: a run of zero terms fools it, and so does a transformation whose model is wrong.
 */
export function converge<V>(
  F: Measure<V>,
  estimates: Iterable<V | undefined>,
  options: ConvergeOptions = {},
): Outcome<V> {
  requireOptions(options);
  const { confirmations } = options;
  if (confirmations !== undefined) requireInteger("confirmations", confirmations, 1, MAX_CONFIRMATIONS);
  const defaults = { digits: Math.max(F.digits / 2, 1), maxSteps: 1000, patience: 20 };
  return drive(F, withObservedErrors(F, estimates, confirmations), options, defaults);
}

/** Gives each value the error that its latest changes suggest. */
export function* withObservedErrors<V>(
  F: Measure<V>,
  values: Iterable<V | undefined>,
  confirmations?: number,
): Generator<Estimate<V> | undefined> {
  let previous: V | undefined;
  let count = 0;
  const changes: number[] = [];
  for (const value of values) {
    if (value === undefined || !(F.log2Abs(value) < Infinity)) {
      yield undefined;
      continue;
    }
    if (previous !== undefined) changes.push(F.log2Abs(F.sub(value, previous)));
    const span = confirmations ?? Math.min(Math.max(2, Math.floor(++count / 3)), MAX_CONFIRMATIONS);
    if (changes.length > span + 1) changes.shift();
    previous = value;
    const log2Floor = log2Rounding(F, F.log2Abs(value));
    yield { value, log2Error: log2Remainder(changes, span, log2Floor), log2Floor };
  }
}

/** Changes up to 2² roundings are noise, and have no rate. */
const NOISE_BITS = 2;

/** log₂ of all further changes together, if the recent ones go on shrinking as they have. */
function log2Remainder(changes: readonly number[], confirmations: number, log2Floor: number): number {
  if (changes.length < confirmations) return Infinity;
  const largest = Math.max(...changes.slice(-confirmations));
  if (largest <= log2Floor + NOISE_BITS) return largest;
  const rate = 2 ** ((changes[confirmations] - changes[0]) / confirmations);
  // Twice the geometric tail also covers changes that shrink like 1/n² or faster.
  return rate < 1 ? largest + 1 - Math.log2(1 - rate) : Infinity;
}
