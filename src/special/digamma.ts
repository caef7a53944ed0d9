import { HALF, int, ONE } from "../field/ratio.js";
import type { Arithmetic } from "../field/real/arithmetic.js";
import { cosPi } from "../field/real/circular.js";
import { pi } from "../field/real/constants.js";
import { log, nearIdentity } from "../field/real/exponential.js";
import { integerOf, isPositive, isWide, log2Upper, type Real } from "../field/real/real.js";
import { bernoulliSeries, stepsToAsymptotic } from "./bernoulli-series.js";
import { euler } from "./constants.js";
import { reflectionSine } from "./gamma.js";
import { isShortProduct, reciprocalSum } from "./products.js";

export function digamma(R: Arithmetic, x: Real): Real {
  const S = R.guarded(24);
  const sine = isPositive(x) ? undefined : reflectionSine(S, x, "digamma");
  if (isWide(x)) return R.monotone(x, (end) => digamma(R, end));
  if (sine) return R.sub(digamma(S, S.sub(ONE, x)), S.div(S.mul(pi(S), cosPi(S, x)), sine));
  const steps = stepsToAsymptotic(S, x);
  const n = integerOf(x);
  if (n !== undefined && steps > 0) return R.sub(reciprocalSum(S, ONE, Number(n) - 1), euler(S));
  const far = S.add(x, int(steps));
  const step = (k: number): Real => ({ num: BigInt(k), den: BigInt(k + 1) });
  const tail = bernoulliSeries(S, far, S.div(HALF, S.square(far)), step, -S.bits);
  return R.sub(S.sub(S.sub(log(S, far), S.div(HALF, far)), tail), reciprocalSum(S, x, steps));
}

/** Hₓ = ψ(x + 1) + γ, for any real x but the negative integers. */
export function harmonic(R: Arithmetic, x: Real): Real {
  const n = integerOf(x);
  const isExactlyWanted = R.exactBits > 2 * R.bits;
  if (n !== undefined && n >= 0n && (isExactlyWanted ? isShortProduct(R, n, log2Upper(x)) : n < R.bits / 4)) {
    return reciprocalSum(R, ONE, Number(n));
  }
  const formula = (S: Arithmetic): Real => S.add(digamma(S, S.add(x, ONE)), euler(S));
  if (isWide(x) || log2Upper(x) > -8) return formula(R);
  // Near 0, Hₓ is within 1.3x² of ζ(2)·x.
  const zetaTwo = R.div(R.square(pi(R)), int(6));
  return nearIdentity(R, R.mul(zetaTwo, x), formula);
}
