import { fail } from "../field/error.js";
import { tabulate } from "../field/generic.js";
import { int, ONE } from "../field/ratio.js";
import type { Arithmetic } from "../field/real/arithmetic.js";
import { log1p, pow } from "../field/real/exponential.js";
import { sumByRatios, termsNeeded } from "../field/real/hypergeometric.js";
import {
  estimate,
  integerOf,
  isNegative,
  isPositive,
  isWide,
  isZero,
  log2Upper,
  type Real,
  requireSign,
} from "../field/real/real.js";
import { lerchIntegral } from "./lerch-integral.js";
import { momentSum, momentSumRate } from "./moment-sum.js";
import { zeta } from "./zeta.js";

/** A series that gains fewer bits a term than this loses to the integral. */
const SLOWEST_RATE = 0.04;
const MAX_RATIONAL_ORDER = 2000n;

/** Φ(z, −m, a), a rational function of z: Σ zʲ·Δʲ(aᵐ)/(1 − z)ʲ⁺¹. */
function negativeIntegerOrder(R: Arithmetic, z: Real, m: number, a: Real): Real {
  const S = R.guarded(m * (Math.log2(m + 2) + 1));
  const gap = S.sub(ONE, z);
  const step = S.div(z, gap);
  let row = tabulate(m + 1, (k) => S.powInt(S.add(a, int(k)), m));
  const differences = tabulate(m + 1, () => {
    R.budget.check();
    const [first] = row;
    row = row.slice(1).map((value, k) => S.sub(value, row[k]));
    return first;
  });
  const total = differences.reduceRight(
    (inner, difference) => (R.budget.check(), S.add(difference, S.mul(inner, step))),
  );
  return R.div(total, gap);
}

/** Φ(z, 1, a) = ₂F₁(1, 1; a + 1; w)/(a(1 − z)) with w = z/(z − 1) in (0, 1), for z < 0 < a. */
function firstOrder(R: Arithmetic, z: Real, a: Real): Real {
  const S = R.guarded(24);
  const gap = S.sub(ONE, z);
  const w = S.neg(S.div(z, gap));
  const [size, offset] = [log2Upper(w), Math.min(estimate(a), 1e300)];
  const count = termsNeeded(S, (j) => size - Math.log2(1 + offset / (j + 1)));
  const { sum, next } = sumByRatios(S, count, (j) => S.div(S.mul(w, int(j + 1)), S.add(a, int(j + 1))));
  return R.div(S.widen(sum, S.mul(next, gap)), S.mul(a, gap));
}

/** The defining series, for |z| < 1 and a > 0, until a geometric bound on its tail is negligible. */
function directSeries(R: Arithmetic, z: Real, s: Real, a: Real): Real {
  const S = R.guarded(24);
  const growth = Math.max(0, -estimate(S.low(s)));
  const offset = Math.min(estimate(S.low(a)), 1e300);
  let [sum, power, largest] = [S.zero, S.one, -Infinity];
  for (let k = 0; ; k++) {
    R.budget.check();
    const term = S.mul(power, pow(S, S.add(a, int(k)), S.neg(s)));
    largest = Math.max(largest, log2Upper(term));
    // From here on, each term is at most 2^fall times the one before.
    const fall = log2Upper(z) + growth * Math.log2(1 + 1 / (offset + k));
    const isSpent = log2Upper(term) < largest - S.bits || (isWide(sum) && log2Upper(term) < largest - 24);
    if (isSpent && fall < -SLOWEST_RATE / 2)
      return R.widen(sum, S.mul(term, int(Math.ceil(2 / (1 - 2 ** fall)))));
    sum = S.add(sum, term);
    power = S.mul(power, z);
  }
}

/** Lerch's Φ(z, s, a) = Σ zᵏ/(k + a)ˢ, continued to every z < 1. */
export function lerchphi(R: Arithmetic, z: Real, s: Real, a: Real): Real {
  if (isZero(z)) return pow(R, a, R.neg(s));
  const side = requireSign(R.sub(z, ONE), "the distance of z from 1 in lerchphi or polylog");
  if (side === 0) {
    if (requireSign(R.sub(s, ONE), "the distance of the order from 1") > 0) return zeta(R, s, a);
    fail("undefined", "lerchphi and polylog are infinite at z = 1 for orders up to 1");
  }
  const order = integerOf(s);
  if (order !== undefined && order <= 0n) {
    if (-order > MAX_RATIONAL_ORDER)
      fail("unsupported", `integer orders below -${MAX_RATIONAL_ORDER} are too costly`);
    return negativeIntegerOrder(R, z, -Number(order), a);
  }
  if (side > 0) fail("complex", "lerchphi and polylog are not real for z > 1");
  if (!isPositive(a)) return shifted(R, z, s, a);
  if (isPositive(s)) {
    // The integrand of Φ is then positive, rising with z and falling with a.
    if (isWide(z)) return R.monotone(z, (end) => lerchphi(R, end, s, a));
    if (isWide(a)) return R.monotone(a, (end) => lerchphi(R, z, s, end));
  }
  const rate = -log2Upper(z);
  if (isNegative(z) && rate < 2) {
    if (order === 1n && rate > -4) return firstOrder(R, z, a);
    if (isPositive(s) && !isWide(s) && momentSumRate(z) > 0.4) {
      return R.round(momentSum(R.guarded(24), z, (k, S) => pow(S, S.add(a, int(k)), S.neg(s))));
    }
  }
  return rate > SLOWEST_RATE ? directSeries(R, z, s, a) : lerchIntegral(R, z, s, a);
}

/** Takes off the terms with k + a ≤ 0, which are real only for an integer order. */
function shifted(R: Arithmetic, z: Real, s: Real, a: Real): Real {
  const S = R.guarded(24);
  let [sum, power, offset] = [S.zero, S.one, a];
  while (!isPositive(offset)) {
    R.budget.check();
    sum = S.add(sum, S.mul(power, pow(S, offset, S.neg(s))));
    [power, offset] = [S.mul(power, z), S.add(offset, ONE)];
  }
  return R.add(sum, S.mul(power, lerchphi(S, z, s, offset)));
}

/** Liₛ(z) = z·Φ(z, s, 1). */
export function polylog(R: Arithmetic, s: Real, z: Real): Real {
  if (isZero(z)) return R.zero;
  if (integerOf(s) === 1n && R.isBelow(z, ONE)) return R.neg(log1p(R, R.neg(z)));
  if (isWide(z) && isPositive(s) && !isPositive(R.sub(R.high(z), ONE))) {
    return R.monotone(z, (end) => polylog(R, s, end));
  }
  return R.mul(z, lerchphi(R, z, s, ONE));
}
