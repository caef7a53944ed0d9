import type { Arithmetic } from "../number/arithmetic.js";
import { cosPi } from "../number/circular.js";
import { pi } from "../number/constants.js";
import { log, nearIdentity } from "../number/exponential.js";
import { primesUpTo, productOf } from "../number/integer.js";
import { HALF, int, MINUS_ONE, ONE } from "../number/ratio.js";
import { integerOf, isShortRatio, isWide, log2Upper, type Real } from "../number/real.js";
import { isPositive } from "../number/sign.js";
import { bernoulliHorner, bernoulliSeries, bernoulliTerms, stepsToAsymptotic } from "./bernoulli-series.js";
import { eulerConstant } from "./constants.js";
import { reflectionSine } from "./gamma.js";
import { fitsExactly, reciprocalSum, successor } from "./products.js";

export const digammaTerms = /* @__PURE__ */ bernoulliTerms((k) => 2 * k);

export function realDigamma(R: Arithmetic, x: Real): Real {
  const S = R.guarded(24);
  const sine = isPositive(x) ? undefined : reflectionSine(S, x, "digamma");
  if (isWide(x)) return R.monotone(x, (end) => realDigamma(R, end));
  if (sine) return R.sub(realDigamma(S, S.sub(ONE, x)), S.div(S.mul(pi(S), cosPi(S, x)), sine));
  // Steps from a short fraction are so cheap that many more of them pay, by sparing Bernoulli numbers.
  const steps = stepsToAsymptotic(S, x, isShortRatio(x) && R.bits > 10_000 ? 12 * R.bits : 0);
  const n = integerOf(x);
  if (n !== undefined && steps > 0) return R.sub(reciprocalSum(S, ONE, Number(n) - 1), eulerConstant(S));
  const far = S.add(x, int(steps));
  const step = (k: number): Real => ({ num: BigInt(k), den: BigInt(k + 1) });
  const y = S.inverse(S.square(far));
  const quick = bernoulliHorner(S, digammaTerms, y, -S.bits - log2Upper(y));
  const tail = quick ? S.mul(quick, y) : bernoulliSeries(S, far, S.scale(y, -1), step, -S.bits);
  return R.sub(S.sub(S.sub(log(S, far), S.div(HALF, far)), tail), reciprocalSum(S, x, steps));
}

/** Hₓ = ψ(x + 1) + γ, for any real x but the negative integers. */
export function realHarmonic(R: Arithmetic, x: Real): Real {
  const n = integerOf(x);
  // The denominator of Hₙ is close to eⁿ.
  if (n !== undefined && n >= 0n && fitsExactly(R, Number(n) * Math.LOG2E))
    return harmonicNumber(R, Number(n));
  if (isWide(x) && R.isBelow(MINUS_ONE, x)) return R.monotone(x, (end) => realHarmonic(R, end));
  const formula = (S: Arithmetic): Real => S.add(realDigamma(S, successor(S, x)), eulerConstant(S));
  if (isWide(x) || log2Upper(x) > -8) return R.round(formula(R.guarded(12)));
  // Near 0, Hₓ is within 1.3x² of ζ(2)·x.
  const zetaTwo = R.div(R.square(pi(R)), int(6));
  return nearIdentity(R, R.mul(zetaTwo, x), formula);
}

/** Hₙ over the least common multiple of 1, …, n, which is far shorter than n!. */
function harmonicNumber(R: Arithmetic, n: number): Real {
  function split(from: number, to: number): [num: bigint, den: bigint] {
    if (to - from <= 1) return [BigInt(to - from), BigInt(from)];
    R.budget.spend(20 * (to - from));
    const middle = (from + to) >> 1;
    const [[a, b], [c, d]] = [split(from, middle), split(middle, to)];
    return [a * d + c * b, b * d];
  }
  const highestPower = (p: number, power = p): number => (power * p > n ? power : highestPower(p, power * p));
  const common = productOf(primesUpTo(n).map((p) => BigInt(highestPower(p))));
  const [num, den] = split(1, n + 1);
  return R.fromRatio((num * common) / den, common);
}
