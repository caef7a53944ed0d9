import { log2Sum, MAX_TERMS } from "../base/index.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { log1p, pow } from "../number/exponential.js";
import { sumByLinearRatios, sumByRatios, termsNeeded } from "../number/hypergeometric.js";
import { gcd, toBigInt } from "../number/integer.js";
import { int, ONE, type Ratio, ratio } from "../number/ratio.js";
import {
  errorTerm,
  estimate,
  integerOf,
  isRatio,
  isShortRatio,
  log2Lower,
  log2Radius,
  log2Upper,
  type Real,
} from "../number/real.js";
import { isNegative } from "../number/sign.js";

/** j ↦ w(j + 1)/(a + j + 1), written out for short fractions, where it is most of the work. */
function firstOrderStep(R: Arithmetic, w: Real, a: Real): (j: number) => Real {
  if (!isRatio(w) || !isRatio(a) || !isShortRatio(w))
    return (j) => R.div(R.mul(w, int(j + 1)), R.add(a, int(j + 1)));
  const { num, den } = ratio(w.num, w.den);
  const [rise, start, slope] = [num * a.den, den * a.num, den * a.den];
  return (j) => {
    const k = toBigInt(j + 1);
    return { num: rise * k, den: start + slope * k };
  };
}

/** `firstOrderSeries` for fractions so short that doubles hold its steps; else undefined. */
export function firstOrderOfFractions(R: Arithmetic, z: Ratio, a: Ratio): Real | undefined {
  const gap = z.den - z.num;
  if (gap > 2 ** 53) return undefined;
  const common = gcd(z.num, gap);
  const den = gap / common;
  const rise = Number((-z.num / common) * a.den);
  const sum = sumByLinearRatios(R, rise, Number(den * a.num), Number(den * a.den));
  return sum && R.mul(sum, { num: z.den * a.den, den: gap * a.num });
}

/** Φ(z, 1, a) = ₂F₁(1, 1; a + 1; w)/(a(1 − z)) with w = z/(z − 1) in (0, 1), for z < 0 < a. */
export function firstOrderSeries(R: Arithmetic, z: Real, a: Real): Real {
  const quick = isRatio(z) && isRatio(a) && firstOrderOfFractions(R, z, a);
  if (quick) return quick;
  const S = R.guarded(24);
  const gap = S.sub(ONE, z);
  const w = S.neg(S.div(z, gap));
  const [size, offset] = [log2Upper(w), Math.min(estimate(a), 1e300)];
  const count = termsNeeded(S, (j) => size - Math.log2(1 + offset / (j + 1)));
  const { sum, next } = sumByRatios(S, count, firstOrderStep(S, w, a));
  return R.div(S.widen(sum, S.mul(next, gap)), S.mul(a, gap));
}

/** Φ(z, 1, n) for an integer n ≥ 1: −log(1 − z) less its first n − 1 terms, over zⁿ. */
export function firstOrderLogarithm(R: Arithmetic, z: Real, n: number): Real {
  const S = R.guarded(24 + Math.log2(n) + n * Math.max(0, -log2Lower(z)));
  const { sum } = sumByRatios(S, n - 1, (j) => S.mul(z, { num: toBigInt(j + 1), den: toBigInt(j + 2) }));
  return R.div(S.neg(S.add(log1p(S, S.neg(z)), S.mul(z, sum))), S.powInt(z, n));
}

/** Whether each term of the defining series is a short fraction times the one before. */
export function hasShortRatios(z: Real, s: Real, a: Real): boolean {
  return integerOf(s) !== undefined && log2Upper(s) < 4 && isShortRatio(z) && isShortRatio(a);
}

/** The bits that cancel in the defining series where z < 0 and s < 0: its terms peak far above its sum. */
function cancellation(R: Arithmetic, z: Real, s: Real): number {
  const [growth, decay] = [-estimate(R.low(s)), -log2Upper(z) * Math.LN2];
  if (!isNegative(z) || growth <= 0 || decay <= 0) return 0;
  return (growth + 1) * Math.log2(Math.hypot(1, Math.PI / decay));
}

/** log₂(1 + k/a). */
function log2Stretch(k: number, log2A: number): number {
  const log2Share = Math.log2(k) - log2A;
  return log2Share > 0 ? log2Sum(0, log2Share) : Math.log1p(2 ** log2Share) / Math.LN2;
}

/** At least as many terms as the defining series needs, for a > 0; Infinity if it does not get there. */
export function directSeriesLength(R: Arithmetic, z: Real, s: Real, a: Real): number {
  const lowest = Math.min(estimate(R.low(s)), 1e300);
  const [log2Z, log2A] = [log2Upper(z), lowest < 0 ? log2Lower(a) : log2Upper(a)];
  const wanted = R.bits + 24 + cancellation(R, z, s) - Math.min(0, log2Lower(R.sub(ONE, z)));
  for (let count = 1; count <= MAX_TERMS; count = Math.ceil(1.25 * count)) {
    if (count * log2Z - lowest * log2Stretch(count, log2A) < -wanted) return count;
  }
  return Infinity;
}

/** The defining series, cut after at most the `count` terms that `directSeriesLength` gave. */
export function directSeries(R: Arithmetic, z: Real, s: Real, a: Real, count: number): Real {
  const S = R.guarded(32 + cancellation(R, z, s));
  const [minusS, growth] = [S.neg(s), -estimate(S.low(s))];
  const [log2Z, log2A] = [log2Upper(z), log2Lower(a)];
  // For s ≥ 0 the integral for Φ shows that a tail is at most its first term over min(1, 1 − z).
  const log2Gap = isNegative(S.low(s)) ? undefined : Math.min(0, log2Lower(S.sub(ONE, z)));
  const log2TailOverTerm = (k: number): number => {
    if (log2Gap !== undefined) return -log2Gap;
    // From term k on, each is at most 2^fall times the one before.
    const fall = log2Z + growth * log2Stretch(1, log2Sum(log2A, Math.log2(k)));
    return fall < (log2Z - 1) * 2 ** -24 ? 1 - Math.log2(1 - 2 ** fall) : Infinity;
  };
  if (hasShortRatios(z, s, a)) {
    const step = (k: number): Real => S.mul(z, pow(S, S.div(S.add(a, int(k)), S.add(a, int(k + 1))), s));
    const { sum, next } = sumByRatios(S, count, step);
    return R.mul(S.widen(sum, S.mul(next, errorTerm(log2TailOverTerm(count)))), pow(S, a, minusS));
  }
  // A power of z kept as a fraction would soon cost a long division a term.
  let [sum, power, largest]: [Real, Real, number] = [S.zero, S.ball(ONE), -Infinity];
  for (let k = 0; ; k++) {
    R.budget.spend(S.bits);
    const term = S.mul(power, pow(S, S.add(a, int(k)), minusS));
    const size = log2Upper(term);
    largest = Math.max(largest, size);
    // Terms far below the radius of the sum add nothing.
    const needed = Math.min(S.bits, largest - log2Radius(sum) + 8);
    if (k === count || size < largest - needed) {
      const tail = size + log2TailOverTerm(k);
      if (k === count || tail < largest - needed) return R.widen(sum, errorTerm(tail));
    }
    sum = S.add(sum, term);
    power = S.mul(power, z);
  }
}
