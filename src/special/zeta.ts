import type { Arithmetic } from "../number/arithmetic.js";
import { bernoulli, bernoulliDenominator } from "../number/bernoulli.js";
import { sinPi } from "../number/circular.js";
import { ln2, pi } from "../number/constants.js";
import { expm1, pow } from "../number/exponential.js";
import { bitBound, primesUpTo } from "../number/integer.js";
import { HALF, int, MINUS_ONE, ONE, ratio } from "../number/ratio.js";
import {
  errorTerm,
  estimate,
  integerOf,
  isWide,
  log2Radius,
  log2Upper,
  nearestInteger,
  type Real,
} from "../number/real.js";
import { isNegative, isPositive } from "../number/sign.js";
import { realGamma, stirlingLoss } from "./gamma.js";
import { distanceToPole, hurwitz } from "./hurwitz.js";
import { alternatingZeta } from "./moment-sum.js";
import { rising } from "./products.js";

/** Up to this index, a Bernoulli number is the quickest way to ζ. */
const BERNOULLI_REACH = 400;

/** For a large s. A prime's factor is so near 1 that it needs only the bits that reach the result. */
function eulerProduct(R: Arithmetic, s: Real): Real {
  const lowest = Math.min(estimate(R.low(s)), 2 ** 40);
  const last = Math.max(2, Math.ceil(2 ** (R.bits / (lowest - 1))));
  let product = R.one;
  for (const p of primesUpTo(last)) {
    R.budget.check();
    const coarse = R.withBits(R.bits + 8 - lowest * Math.log2(p));
    const power = coarse.ball(pow(coarse, int(p), R.neg(s)));
    product = R.sub(product, coarse.mul(coarse.round(product), power));
  }
  // ζ times the product is 1 plus some of the k^−s past the last prime, and s > 2.
  return R.div(R.widen(ONE, errorTerm((1 - lowest) * Math.log2(last))), product);
}

/** ζ(s) = 2(2π)^(s−1)·sin(πs/2)·Γ(1 − s)·ζ(1 − s). */
function reflected(R: Arithmetic, s: Real): Real {
  const S = R.guarded(Math.min(stirlingLoss(s), 80));
  const mirrored = S.sub(ONE, s);
  const factor = S.div(S.scale(sinPi(S, S.scale(s, -1)), 1), pow(S, S.scale(pi(S), 1), mirrored));
  return R.mul(factor, S.mul(realGamma(S, mirrored), realZeta(R, mirrored)));
}

/** A fraction where that fits: its denominator is known, so a narrow enough ball settles its numerator. */
function atNegativeOdd(R: Arithmetic, s: number): Real {
  const den = BigInt(1 - s) * bernoulliDenominator(1 - s);
  const bits = log2Upper(reflected(R.withBits(64), int(s))) + bitBound(den);
  if (bits > R.exactBits) return reflected(R.withBits(R.bits), int(s));
  const S = R.withBits(bits + 32);
  const num = S.mul(reflected(S, int(s)), int(den));
  return log2Radius(num) < -2 ? R.fromRatio(nearestInteger(num), den) : R.div(num, int(den));
}

/** Riemann's ζ(s), or with `a` Hurwitz's ζ(s, a). */
export function realZeta(R: Arithmetic, s: Real, a?: Real): Real {
  if (a && !R.equals(a, ONE)) return hurwitz(R, s, a);
  const distance = distanceToPole(R.guarded(24), s);
  if (isWide(s)) {
    // ζ falls throughout (−2.7, 1) and (1, ∞).
    if (R.isBelow(ratio(-5, 2), s)) return R.monotone(s, (end) => realZeta(R, end));
    if (!R.isBelow(s, MINUS_ONE))
      return R.hull(realZeta(R, R.min(s, int(-2))), realZeta(R, R.max(s, int(-2))));
  }
  const S = R.guarded(32);
  const n = integerOf(s);
  if (n !== undefined) {
    if (n < 0n && n % 2n === 0n) return R.zero;
    if (n === 0n) return R.neg(HALF);
    if (n < 0n && -n < BERNOULLI_REACH) return R.div(bernoulli(1 - Number(n), R.budget), int(n - 1n));
    if (n < 0n && -n < R.exactBits) return atNegativeOdd(R, Number(n));
    if (n > 0n && n % 2n === 0n && n < Math.min(BERNOULLI_REACH, R.bits / 4)) {
      const numerator = S.mul(S.abs(bernoulli(Number(n), R.budget)), S.powInt(S.scale(pi(S), 1), n));
      return R.div(numerator, S.scale(rising(S, ONE, Number(n)), 1));
    }
  }
  if (isNegative(S.add(s, HALF))) return reflected(R, s);
  if (!isPositive(s)) return hurwitz(R, s, ONE);
  if (isPositive(distance) && S.bits / estimate(distance) < Math.log2(2 * S.bits))
    return R.round(eulerProduct(S, s));
  return R.div(alternatingZeta(S, s), S.neg(expm1(S, S.neg(S.mul(distance, ln2(S))))));
}
