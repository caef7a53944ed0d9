import { bernoulli } from "../field/bernoulli.js";
import { HALF, int, MINUS_ONE, ONE, ratio, TWO } from "../field/ratio.js";
import type { Arithmetic } from "../field/real/arithmetic.js";
import { sinPi } from "../field/real/circular.js";
import { ln2, pi } from "../field/real/constants.js";
import { expm1, pow } from "../field/real/exponential.js";
import { estimate, integerOf, isNegative, isPositive, isWide, type Real } from "../field/real/real.js";
import { gamma } from "./gamma.js";
import { distanceToPole, hurwitz } from "./hurwitz.js";
import { momentSum } from "./moment-sum.js";
import { rising } from "./products.js";

/** Up to this index, a Bernoulli number is the quickest way to ζ. */
const BERNOULLI_REACH = 1000;

/** k ↦ k^−s, with a true power taken only at the primes. */
function inversePowers(R: Arithmetic, s: Real): (k: number) => Real {
  const minusS = R.neg(s);
  if (integerOf(s) !== undefined) return (k) => pow(R, int(k), minusS);
  const known = new Map<number, Real>();
  const power = (k: number): Real => {
    let value = known.get(k);
    if (value) return value;
    let factor = 2;
    while (factor * factor <= k && k % factor) factor++;
    value = factor * factor > k ? pow(R, int(k), minusS) : R.mul(power(factor), power(k / factor));
    known.set(k, value);
    return value;
  };
  return power;
}

/** Riemann's ζ(s), or with `a` Hurwitz's ζ(s, a). */
export function zeta(R: Arithmetic, s: Real, a?: Real): Real {
  if (a && !R.equals(a, ONE)) return hurwitz(R, s, a);
  const distance = distanceToPole(R.guarded(24), s);
  if (isWide(s)) {
    // ζ falls throughout (−2.7, 1) and (1, ∞).
    if (R.isBelow(ratio(-5, 2), s)) return R.monotone(s, (end) => zeta(R, end));
    if (!R.isBelow(s, MINUS_ONE)) return R.hull(zeta(R, R.min(s, int(-2))), zeta(R, R.max(s, int(-2))));
  }
  const S = R.guarded(32);
  const n = integerOf(s);
  if (n !== undefined) {
    if (n < 0n && n % 2n === 0n) return R.zero;
    if (n === 0n) return R.neg(HALF);
    if (n < 0n && -n < BERNOULLI_REACH) return R.div(bernoulli(1 - Number(n), R.budget), int(n - 1n));
    if (n > 0n && n % 2n === 0n && n < Math.min(BERNOULLI_REACH, R.bits / 4)) {
      const numerator = S.mul(S.abs(bernoulli(Number(n), R.budget)), S.powInt(S.scale(pi(S), 1), n));
      return R.div(numerator, S.scale(rising(S, ONE, Number(n)), 1));
    }
  }
  if (isNegative(S.add(s, HALF))) {
    const T = R.guarded(80);
    const mirrored = T.sub(ONE, s);
    const factor = T.mul(T.scale(pow(T, T.scale(pi(T), 1), distance), 1), sinPi(T, T.div(s, TWO)));
    return R.mul(factor, T.mul(gamma(T, mirrored), zeta(R, mirrored)));
  }
  const isSteep = R.bits / estimate(distance) < Math.log2(R.bits / 4) && isPositive(distance);
  if (isSteep || !isPositive(s)) return hurwitz(R, s, ONE);
  const power = inversePowers(S, s);
  const alternating = momentSum(S, MINUS_ONE, (k) => power(k + 1));
  return R.div(alternating, S.neg(expm1(S, S.neg(S.mul(distance, ln2(S))))));
}
