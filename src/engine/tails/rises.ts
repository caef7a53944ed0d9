// How far out a callback may still change its behaviour: where it grows again after it has fallen.
import { NO_ENCLOSURE, unless } from "../../base/index.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { int, ONE, type Ratio, ratio } from "../../number/ratio.js";
import { log2Lower, log2Upper, midpoint, type Real } from "../../number/real.js";
import type { IndexSet } from "../core/analysis.js";
import type { Context, Lambda } from "../core/context.js";
import { Sampler } from "../core/sampler.js";
import { DOUBLE_BITS, farSamples } from "./far-samples.js";

/** It is sampled at every step out to 2^this, and over wide balls out to 2^WIDE_REACH. */
const DENSE_REACH = 11;
const WIDE_REACH = 64;
/** The first octaves hold too few samples to tell a size. */
const FIRST_OCTAVE = 3;
/** On the reals the steps are shorter than 1, and keep off the integers. */
const REAL_STEP = ratio(701, 997);
/** The differences of this order, of every other sample, take out a smooth part whether or not it alternates. */
const DIFFERENCE_ORDER = 6;
/** Growth by less than 2^this may come from where the samples happen to fall. */
const RISE_BITS = 6;
/** Each scan ends after this many steps of the callback. */
const MAX_STEPS = 60_000;
const MAX_HALVINGS = 48;

/** log₂ of the largest value in an octave: at least `low`, at most `high`. */
interface Height {
  readonly low: number;
  readonly high: number;
}

/** The end of the last octave that stands far above an earlier one, where that lies far below one earlier still. */
function lastRiseOf(heights: readonly Height[], negligibleBits: number): number {
  let [peak, trough, rise] = [-Infinity, Infinity, 0];
  heights.forEach(({ low, high }, j) => {
    if (low > trough + RISE_BITS && low + j > peak - negligibleBits) [rise, trough] = [j + 1, Infinity];
    peak = Math.max(peak, high);
    if (high < peak - 2 || high === -Infinity) trough = Math.min(trough, high);
  });
  return rise;
}

function raise(heights: Height[], j: number, value: Real): void {
  const { low = -Infinity, high = -Infinity } = heights[j] ?? {};
  heights[j] = { low: Math.max(low, log2Lower(value)), high: Math.max(high, log2Upper(value)) };
}

/** The heights of the differences of the samples at every step, which show a bump far below the values themselves. */
function denseHeights(
  { ledger }: Context,
  R: Arithmetic,
  at: (x: Real) => Real | undefined,
  step: Ratio,
): Height[] {
  const heights: Height[] = [];
  const rows: Real[][] = [[], []];
  const limit = ledger.callbackSteps + MAX_STEPS;
  for (let n = 1; ledger.callbackSteps < limit; n++) {
    const x = midpoint(R.mul(int(n), step));
    const j = Math.floor(log2Upper(x));
    let value = j < DENSE_REACH ? at(x) : undefined;
    if (!value && j >= FIRST_OCTAVE) break;
    const row = value ? rows[n % 2] : (rows[n % 2] = []);
    for (let order = 0; value && order < DIFFERENCE_ORDER; order++) {
      const before: Real | undefined = row[order];
      row[order] = value;
      value = before && R.sub(value, before);
    }
    if (value && j >= FIRST_OCTAVE) raise(heights, j, value);
  }
  return heights;
}

/** The heights of the values in each octave, at its start and where ever narrower balls say that they may be largest. */
function wideHeights(
  { ledger }: Context,
  R: Arithmetic,
  at: (x: Real) => Real | undefined,
  reach: number,
): Height[] {
  const heights: Height[] = [];
  const limit = ledger.callbackSteps + MAX_STEPS;
  const heightOver = ([low, high]: readonly bigint[]): number => {
    const range = at(R.hull(int(low), int(high)));
    return range ? log2Upper(range) : Infinity;
  };
  for (let j = FIRST_OCTAVE; j < reach && ledger.callbackSteps < limit; j++) {
    let span = [1n << BigInt(j), 2n << BigInt(j)];
    const look = (n: bigint): void =>
      [0n, 1n, 2n].forEach((i) => raise(heights, j, at(int(n + i)) ?? R.zero));
    look(span[0]);
    const calm = Math.max(heights[j].high, heights[j - 1]?.high ?? -Infinity) + 2;
    for (
      let count = 0, top = heightOver(span);
      top > calm && span[1] - span[0] > 1n && count < MAX_HALVINGS;
      count++
    ) {
      const middle = (span[0] + span[1]) / 2n;
      const [left, right] = [
        [span[0], middle],
        [middle, span[1]],
      ].map((half) => ({ half, top: heightOver(half) }));
      ({ half: span, top } = right.top >= left.top ? right : left);
    }
    look(span[0]);
  }
  return heights;
}

/** log₂ of the point up to which a tree with a callback is seen to rise again, in a bump or a step. */
export function lastRise(context: Context, f: Lambda, domain: IndexSet): number {
  const { K, ledger } = context;
  const R = K.coarse.withBits(K.zeroBits / 2);
  const sampler = new Sampler(context, f);
  const at = (x: Real): Real | undefined => {
    R.budget.check();
    return ledger.probing(() => unless(NO_ENCLOSURE, () => sampler.once(R, x)));
  };
  const dense = denseHeights(context, R, at, domain === "integers" ? ONE : REAL_STEP);
  const limit = ledger.callbackSteps + MAX_STEPS;
  const [far, means]: Height[][] = [[], []];
  const run = (n: bigint): Real[] => [0n, 1n, 2n].flatMap((i) => at(int(n + i)) ?? []);
  for (const [j, values] of farSamples(R.budget, run)) {
    if (ledger.callbackSteps > limit || values.length === 0) break;
    for (const value of values) raise(far, j, value);
    // Under terms that alternate, a small steady part shows in their mean, for as long as a double holds their parity.
    if (j < DOUBLE_BITS && values.length === 3)
      raise(means, j, R.add(R.add(values[0], values[2]), R.scale(values[1], 1)));
  }
  // Wide balls are too dear for a callback whose cost grows with its argument.
  const wide =
    far.length > 3 * DENSE_REACH ? wideHeights(context, R, at, Math.min(far.length, WIDE_REACH)) : [];
  return Math.max(...[dense, wide, far, means].map((heights) => lastRiseOf(heights, R.bits)));
}
