import { badArgument, requireInteger, requireIterable, requireOptions } from "../../base/index.js";
import { log2Rounding } from "../common/rounding.js";
import {
  drive,
  type Estimate,
  type Measure,
  type Outcome,
  type SecondLook,
  type StoppingOptions,
} from "./driver.js";
import { hintsOf } from "./hints.js";
import { NOISE_BITS, outlastsRest } from "./look-ahead.js";
import { mapped } from "./sequence.js";

/** Options of `converge`. */
export interface ConvergeOptions extends StoppingOptions {
  /**
   * How many of the latest changes must be within the tolerance. Default: a third of the steps so far,
   * from 2 to 200, because nonlinear transformations can rest on a wrong value for that long. If it is
   * given, a rest is not watched any longer.
   */
  readonly confirmations?: number;
}

const MAX_CONFIRMATIONS = 200;
const DRIFT_STEPS = 20;

/**
 * Takes estimates until they settle. `undefined`, NaN and Infinity count as steps that broke down.
 * By default it asks for half the field's digits (in an exact field, for exact agreement), takes at
 * most 1000 steps, and gives up after 20 that bring nothing better.
 *
 * The error is judged from the changes between estimates and the rate at which they shrink. Estimates
 * that have stopped moving, as they do in a run of zero terms, are watched for 12 more steps, and
 * `partialSums` for at least 64.
 */
export function converge<V>(
  F: Measure<V>,
  estimates: Iterable<V | undefined>,
  options: ConvergeOptions = {},
): Outcome<V> {
  if (typeof F?.log2Abs !== "function" || typeof F.sub !== "function")
    badArgument("the first argument", F, "a field, or the vectors over one");
  requireIterable("the estimates", estimates);
  requireOptions(options);
  const { confirmations } = options;
  if (confirmations !== undefined) requireInteger("confirmations", confirmations, 1, MAX_CONFIRMATIONS);
  const { log2Doubt = (): number => -Infinity, isTermwise = false } = hintsOf(estimates);
  const latest: V[] = [];
  const confirm: SecondLook<V> = (estimate, ...rest) =>
    confirmations === undefined && isResting(F, latest)
      ? outlastsRest(F, isTermwise)(estimate, ...rest)
      : estimate.log2Error;
  const defaults = { digits: Math.max(F.digits / 2, 1), maxSteps: 1000, patience: 20, confirm };
  const noted = mapped(withObservedErrors(F, estimates, confirmations), (estimate) => {
    if (estimate && latest.push(estimate.value) > DRIFT_STEPS) latest.shift();
    return estimate && { ...estimate, log2Error: Math.max(estimate.log2Error, log2Doubt()) };
  });
  const outcome = drive(F, noted, options, defaults);
  if (outcome.reason === "converged" || outcome.best === latest.at(-1) || !isDrifting(F, latest))
    return outcome;
  // The values have walked on from the one with the least estimate, which was the luckiest and not the truest.
  return { ...outcome, best: latest.at(-1), log10Error: Infinity };
}

function isResting<V>(F: Measure<V>, values: readonly V[]): boolean {
  const [before, last] = values.slice(-2);
  return F.log2Abs(F.sub(last, before)) <= log2Rounding(F, F.log2Abs(last)) + NOISE_BITS;
}

/** Whether some successive values keep a direction: noise, even growing noise, gets about as far in one step. */
function isDrifting<V>(F: Measure<V>, values: readonly V[]): boolean {
  if (values.length < 2) return false;
  const longest = Math.max(...values.slice(1).map((value, k) => F.log2Abs(F.sub(value, values[k]))));
  return F.log2Abs(F.sub(values[values.length - 1], values[0])) > longest + Math.log2(3);
}

/**
 * Gives each value the error that its latest changes suggest. Unless told how many `confirmations` suffice, it
 * allows for slow methods. Their single moves can zigzag or be tiny, so the error is at least the way come over
 * the last fifth of the steps. And they rest where rounding swallows their moves, which is about as many
 * roundings from the limit as they take steps to gain a digit.
 */
export function* withObservedErrors<V>(
  F: Measure<V>,
  values: Iterable<V | undefined>,
  confirmations?: number,
): Generator<Estimate<V> | undefined> {
  let previous: V | undefined;
  let count = 0;
  const changes: number[] = [];
  let marks: { value: V; count: number }[] = [];
  for (const value of values) {
    if (value === undefined || !(F.log2Abs(value) < Infinity)) {
      yield undefined;
      continue;
    }
    if (previous !== undefined) changes.push(F.log2Abs(F.sub(value, previous)));
    const span = confirmations ?? Math.min(Math.max(2, Math.floor((count + 1) / 3)), MAX_CONFIRMATIONS);
    if (changes.length > span + 1) changes.shift();
    previous = value;
    const log2Floor = log2Rounding(F, F.log2Abs(value));
    const log2Error = log2Remainder(changes, span, log2Floor, confirmations === undefined);
    if (confirmations !== undefined) {
      yield { value, log2Error, log2Floor };
      continue;
    }
    if (count >= 1.25 * (marks.at(-1)?.count ?? 0)) marks = [...marks.slice(-1), { value, count }];
    const log2Least = F.log2Abs(F.sub(value, marks[0].value));
    yield { value, log2Error, log2Least, log2Floor: log2Floor + Math.log2(1 + count++ / 8) };
  }
}

/** log₂ of all further changes together, if the recent ones go on shrinking as they have. */
function log2Remainder(
  changes: readonly number[],
  confirmations: number,
  log2Floor: number,
  isWary: boolean,
): number {
  if (changes.length < confirmations) return Infinity;
  const largest = Math.max(...changes.slice(-confirmations));
  if (largest <= log2Floor + NOISE_BITS) return largest;
  const slope = (changes[confirmations] - changes[0]) / confirmations;
  const rate = 2 ** (isWary ? Math.max(slope, steadySlope(changes)) : slope);
  // Twice the geometric tail also covers changes that shrink like 1/n² or faster.
  return rate < 1 ? largest + 1 - Math.log2(1 - rate) : Infinity;
}

/**
 * The rise per step of the changes, where long and short moves alternate and the first and last can suggest a
 * fast rate that the sequence does not have: between the peaks of the two halves, or without the first change.
 */
function steadySlope(changes: readonly number[]): number {
  const [count, half] = [changes.length, changes.length >> 1];
  const ofPeaks = (Math.max(...changes.slice(-half)) - Math.max(...changes.slice(0, half))) / (count - half);
  return Math.max(ofPeaks, (changes[count - 1] - changes[1]) / (count - 2));
}
