// Past its roots, a rational term is a convergent series in 1/k with a geometric majorant. Its tail is then a
// sum of zeta values, with a rigorous bound.
import type { IntegerPolynomial } from "../../../algebra/rational-functions.js";
import type { Arithmetic } from "../../../number/arithmetic.js";
import { atMost, boundOfSum } from "../../../number/bound.js";
import { enclosing } from "../../../number/bulk/bulk.js";
import { log2Integer, toBigInt } from "../../../number/integer.js";
import type { Real } from "../../../number/real.js";
import type { PowerTails } from "../../../special/power-tails.js";
import { LEAST_GAIN, type RationalTerm } from "./term.js";

export const ZETA_METHOD = "zeta values for the tail";

/** Where the tail starts, the bits that each power of 1/k gains there, and how many powers it takes. */
export interface Cut {
  readonly start: bigint;
  readonly gain: number;
  readonly count: number;
}

/** For terms that fall like k^−fall. `cost` is about how many times dearer they are than fractions. */
export function cutFor(R: Arithmetic, { reach }: RationalTerm, first: bigint, fall: number, cost = 1): Cut {
  // At high precision, more terms cost less than the Bernoulli numbers that they spare.
  const forSpeed = R.bits * Math.max(1 / 4, Math.min(R.bits / 1500, 8) / cost);
  const power =
    1n << toBigInt(Math.ceil(Math.log2(Math.max(forSpeed, fall + 16, 2 ** (reach + LEAST_GAIN)))));
  const start = first > power ? first : power;
  const gain = -atMost(reach - log2Integer(start));
  return { start, gain, count: Math.ceil((R.bits + 4) / gain) + 1 };
}

/** The coefficients of p(N/t)·tⁿ, for p of degree n: the constant is p's leading term at N. */
export function inverted(p: IntegerPolynomial, start: bigint): bigint[] {
  let power = 1n;
  return p.map((c, i) => c * (i ? (power *= start) : power)).reverse();
}

/**
 * The first coefficients of (top/lead)/(bottom/bottom[0]) in scaled integers. Each step errs by under 2 units, and
 * passes on under half of the earlier errors, so that each coefficient is within 4.
 */
export function quotientSeries(
  R: Arithmetic,
  top: readonly bigint[],
  lead: bigint,
  bottom: readonly bigint[],
  count: number,
): bigint[] {
  const shift = toBigInt(R.bits);
  const series: bigint[] = [];
  for (let i = 0; i < count; i++) {
    let sum = 0n;
    for (let l = 1; l < bottom.length && l <= i; l++) if (bottom[l]) sum += bottom[l] * series[i - l];
    series.push(i < top.length ? (top[i] << shift) / lead - sum / bottom[0] : -sum / bottom[0]);
    if (i % 64 === 63) R.budget.check();
  }
  return series;
}

/**
 * Σ series[i]·tails(lowest + i). The coefficients are within 8 units, and the true ones, those left out too, are
 * at most 3·2^(−gain·i).
 */
export function tailOfSeries(
  R: Arithmetic,
  { gain }: Cut,
  series: readonly bigint[],
  tails: PowerTails,
  lowest: number,
): Real {
  let total = 0n;
  let worst = -Infinity;
  for (let i = 0; i < series.length; i++) {
    if (series[i] === 0n) continue;
    const { value, error } = tails.at(lowest + i, gain * i - R.bits, R.budget);
    total += series[i] * value;
    worst = Math.max(worst, error + Math.max(2 - gain * i, 4 - R.bits));
  }
  const largest = tails.sizeAt(lowest);
  const inherited = boundOfSum(worst + 1, largest + 3 - R.bits) + Math.log2(series.length);
  return enclosing(total, R.bits + tails.places, boundOfSum(inherited, largest + 2 - gain * series.length));
}
