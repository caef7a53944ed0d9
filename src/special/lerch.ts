import { fail, requireFewTerms } from "../base/index.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { log, log1p, pow } from "../number/exponential.js";
import { int, ONE } from "../number/ratio.js";
import {
  estimate,
  integerOf,
  isExact,
  isRatio,
  isWide,
  log2Lower,
  log2Upper,
  midpoint,
  type Real,
} from "../number/real.js";
import { holdsZero, isNegative, isPositive, isZero, requireSign } from "../number/sign.js";
import { lerchIntegral } from "./lerch-integral.js";
import { lerchRational } from "./lerch-rational.js";
import {
  directSeries,
  directSeriesLength,
  firstOrderLogarithm,
  firstOrderOfFractions,
  firstOrderSeries,
  hasShortRatios,
} from "./lerch-series.js";
import { momentSum, momentSumRate } from "./moment-sum.js";
import { inversionPolynomial, MAX_INTEGER_ORDER, polylogNearOne } from "./polylog-integer.js";
import { realZeta } from "./zeta.js";

/** Below this, the first-order series at short fractions is taken without weighing the other methods. */
const QUICK_SERIES_BITS = 1500;

/** For the first order, −4 < z < 0 and a > 0. */
function atModestFractions(R: Arithmetic, z: Real, s: Real, a: Real): Real | undefined {
  if (!isRatio(z) || !isRatio(s) || !isRatio(a) || s.num !== s.den) return undefined;
  return z.num < 0n && -z.num < 4n * z.den && a.num > 0n ? firstOrderOfFractions(R, z, a) : undefined;
}

/** Lerch's Φ(z, s, a) = Σ zᵏ/(k + a)ˢ, continued to every z < 1. */
export function realLerch(R: Arithmetic, z: Real, s: Real, a: Real): Real {
  if (isZero(z)) return pow(R, a, R.neg(s));
  const quick = R.bits < QUICK_SERIES_BITS && atModestFractions(R, z, s, a);
  if (quick) return quick;
  const side = requireSign(R.sub(z, ONE), "the distance of z from 1 in lerchphi or polylog");
  if (side === 0) {
    if (requireSign(R.sub(s, ONE), "the distance of the order from 1") > 0) return realZeta(R, s, a);
    fail("undefined", "lerchphi and polylog are infinite at z = 1 for orders up to 1");
  }
  const order = integerOf(s);
  if (order !== undefined && order <= 0n) return lerchRational(R, z, -Number(order), a);
  if (side > 0) {
    if (!isPositive(s) && R.holdsInteger(s))
      fail("undecided", "the order of lerchphi or polylog at z > 1 cannot be told from an integer");
    fail("complex", "lerchphi and polylog are not real for z > 1");
  }
  if (!isPositive(a)) return shifted(R, z, s, a);
  if (isPositive(s)) {
    // The integrand of Φ is then positive, rising with z and falling with a.
    if (isWide(z)) return R.monotone(z, (end) => realLerch(R, end, s, a));
    if (isWide(a)) return R.monotone(a, (end) => realLerch(R, z, s, end));
    if (isWide(s) && isNegative(z)) return fromMidpoints(R, z, s, a, (...mids) => realLerch(R, ...mids));
    if (isWide(s) && R.isBelow(ONE, a)) return R.monotone(s, (end) => realLerch(R, z, end, a));
    if (isWide(s)) return shifted(R, z, s, a);
  }
  return byCheapestMethod(R, z, s, a);
}

/** For z < 1 and a > 0. The limits are rough break-even points between the methods. */
function byCheapestMethod(R: Arithmetic, z: Real, s: Real, a: Real): Real {
  const [order, offset] = [integerOf(s), integerOf(a)];
  const hasCheapTerms = hasShortRatios(z, s, a);
  if (order === 1n && log2Upper(z) > -4) {
    const hasSeries = isNegative(z) && log2Upper(z) < 4;
    const lost = Number(offset) * Math.max(0, -log2Lower(z));
    if (Number(offset) <= R.bits * (hasSeries ? 0.125 : 25) && lost < R.bits)
      return firstOrderLogarithm(R, z, Number(offset));
    if (hasSeries) return firstOrderSeries(R, z, a);
  }
  const direct = directSeriesLength(R, z, s, a);
  if (isNegative(z) && isPositive(s)) {
    const rate = momentSumRate(z);
    if (rate > (hasCheapTerms ? 0.1 : 1) && (1.5 * R.bits) / rate < direct)
      return fromMidpoints(R, z, s, a, (...mids) => accelerated(R, ...mids));
  }
  const termsPerBit = hasCheapTerms ? Math.max(25, R.bits / 4) : 25;
  if (direct <= termsPerBit * (R.bits + 12 * Math.max(0, -estimate(R.low(s)))) && direct < Infinity)
    return directSeries(R, z, s, a, direct);
  if (holdsZero(z) && isPositive(R.high(z)) && isNegative(R.low(z))) {
    const above = realLerch(R, R.hull(R.zero, R.high(z)), s, a);
    return R.hull(realLerch(R, R.hull(R.low(z), R.zero), s, a), above);
  }
  // A tiny a would stretch the integral over many octaves.
  return log2Upper(a) < -4 && log2Upper(z) < 64 ? shifted(R, z, s, a) : lerchIntegral(R, z, s, a);
}

function accelerated(R: Arithmetic, z: Real, s: Real, a: Real): Real {
  return R.round(momentSum(R.guarded(24), z, (k, S) => pow(S, S.add(a, int(k)), S.neg(s))));
}

/**
 * Φ over balls with z < 0 < s and a > 0, from its value at their midpoints. There aˢ·Φ is the mean of
 * 1/(1 − z·e^(−t)) ≤ 1 under a gamma distribution of t, so its slopes in z, a and s are at most
 * 1/(1 − z), s/a and |log a| + √ψ′(s) ≤ |log a| + 1/s + 1, each times a^−s.
 */
function fromMidpoints(
  R: Arithmetic,
  z: Real,
  s: Real,
  a: Real,
  f: (z: Real, s: Real, a: Real) => Real,
): Real {
  const value = f(midpoint(z), midpoint(s), midpoint(a));
  if ([z, s, a].every(isExact)) return value;
  const C = R.withBits(64 + Math.min(Math.max(0, log2Upper(s)), 64));
  const change = (x: Real, slope: Real): Real => C.abs(C.mul(C.sub(x, midpoint(x)), slope));
  const [first, gap] = [pow(C, a, C.neg(s)), C.sub(ONE, z)];
  const orderSlope = C.add(C.abs(log(C, a)), C.add(C.inverse(s), ONE));
  const spread = C.add(C.add(change(z, C.inverse(gap)), change(a, C.div(s, a))), change(s, orderSlope));
  const range = R.widen(value, C.mul(spread, first));
  return isWide(range) ? R.clamp(range, C.low(C.div(first, gap)), C.high(first)) : range;
}

/** Takes off the first term, and all with k + a ≤ 0, which are real only for an integer order. */
function shifted(R: Arithmetic, z: Real, s: Real, a: Real): Real {
  const S = R.guarded(24 + Math.min(Math.max(0, log2Upper(z)), 64));
  let [sum, power, offset] = [S.zero, S.one, a];
  do {
    R.budget.check();
    sum = S.add(sum, S.mul(power, pow(S, offset, S.neg(s))));
    [power, offset] = [S.mul(power, z), S.add(offset, ONE)];
    requireFewTerms(-estimate(S.low(offset)));
  } while (!isPositive(offset));
  return R.add(sum, S.mul(power, realLerch(S, z, s, offset)));
}

/** Liₛ(z) = z·Φ(z, s, 1). */
export function realPolylog(R: Arithmetic, s: Real, z: Real): Real {
  if (isZero(z)) return R.zero;
  const n = Number(integerOf(s));
  if (n === 1 && R.isBelow(z, ONE)) return R.neg(log1p(R, R.neg(z)));
  if (isWide(z) && isPositive(s) && !isPositive(R.sub(R.high(z), ONE))) {
    return R.monotone(z, (end) => realPolylog(R, s, end));
  }
  if (n > 1 && n <= MAX_INTEGER_ORDER && !isWide(z) && R.isBelow(z, ONE)) {
    const S = R.guarded(16);
    if (estimate(z) > 0.95) return R.round(polylogNearOne(S, n, z));
    if (estimate(z) < -2) {
      const mirrored = realPolylog(S, s, S.inverse(z));
      return R.add(inversionPolynomial(S, n, z), n % 2 ? mirrored : S.neg(mirrored));
    }
  }
  return R.mul(z, realLerch(R, z, s, ONE));
}
