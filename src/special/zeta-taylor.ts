import { Cache, fail, requireFewTerms, tabulate } from "../base/index.js";
import { series } from "../field/series.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { bernoulli } from "../number/bernoulli.js";
import { exp, log, pow } from "../number/exponential.js";
import { termsNeeded } from "../number/hypergeometric.js";
import { HALF, int, ONE } from "../number/ratio.js";
import { errorTerm, estimate, log2Lower, log2Upper, type Real } from "../number/real.js";
import { isPositive } from "../number/sign.js";
import { stepsToAsymptotic } from "./bernoulli-series.js";

/**
 * The Taylor coefficients of (e^(−uL) − 1)/u at a u near 0, where dividing would cancel. They are
 * (−L)ʲ⁺¹·Iⱼ/j!, with Iⱼ = ∫τʲ·e^(−uLτ) dτ over [0, 1]. The recurrence for Iⱼ is stable downwards,
 * so the mean value theorem gives a good enough start.
 */
function integralNearPole(R: Arithmetic, u: Real, L: Real, length: number): Real[] {
  const rate = R.neg(R.mul(u, L));
  const atOne = exp(R, rate);
  const size = log2Upper(rate);
  const moments: Real[] = [];
  const start = length + termsNeeded(R, (j) => size - Math.log2(length + j));
  for (let j = start, moment = R.div(R.hull(ONE, atOne), int(start + 1)); j > 0; j--) {
    moment = R.div(R.sub(atOne, R.mul(rate, moment)), int(j));
    if (j <= length) moments.unshift(moment);
  }
  let factor = R.one;
  return moments.map((moment, j) => R.mul(moment, (factor = R.div(R.mul(factor, L), int(-Math.max(j, 1))))));
}

/**
 * Euler–Maclaurin summation on series, with Johansson's bound (Numer. Algorithms 69, 2015) on |t| ≤ 1.
 */
function bySummation(R: Arithmetic, s: Real, a: Real, length: number): Real[] {
  if (!isPositive(a)) fail("unsupported", "zeta(s, a) is expanded in s only for a > 0");
  const [lowest, largest] = [estimate(R.low(s)) - 1, 2 ** log2Upper(s) + 1];
  const steps = stepsToAsymptotic(R, R.low(a), largest);
  requireFewTerms(steps);
  const S = R.guarded(32 + 2 * length + Math.max(0, 1 - lowest) * Math.log2(steps + 2));
  const P = series<Real>(S, length);
  const inversePower = (x: Real): Real[] => {
    const logX = log(S, x);
    let term = pow(S, x, S.neg(s));
    return tabulate(length, (j) => (j ? (term = S.div(S.mul(term, logX), int(-j))) : term));
  };

  let sum = P.zero;
  for (let k = 0; k < steps; k++) {
    R.budget.check();
    sum = P.add(sum, inversePower(S.add(a, int(k))));
  }
  const x = S.add(a, int(steps));
  const distance = S.sub(s, ONE);
  const integral =
    log2Lower(distance) < 0
      ? integralNearPole(S, distance, log(S, x), length)
      : P.div(P.sub(P.mul([x], inversePower(x)), P.one), P.variable(distance));

  let corrections: readonly Real[] = [HALF];
  let factor = P.div(P.variable(s), [S.scale(x, 1)]);
  let remainder = 2 + (1 - lowest) * (lowest < 1 ? log2Upper(x) : log2Lower(x));
  for (let k = 1; ; k++) {
    R.budget.check();
    corrections = P.add(corrections, P.mul([bernoulli(2 * k, R.budget)], factor));
    const fall = Math.log2((largest + 2 * k - 2) * (largest + 2 * k - 1)) - 2 * (2.65 + log2Lower(x));
    remainder += fall;
    if (lowest + 2 * k > 2 && (remainder < -R.bits - 16 || fall > 0)) break;
    const rise = P.mul(P.variable(S.add(s, int(2 * k - 1))), P.variable(S.add(s, int(2 * k))));
    factor = P.div(P.mul(factor, rise), [S.mul(S.square(x), int((2 * k + 1) * (2 * k + 2)))]);
  }
  const total = P.add(P.add(sum, integral), P.mul(corrections, inversePower(x)));
  return P.coefficients(total).map((c) => R.widen(c, errorTerm(remainder)));
}

const stieltjes = /* @__PURE__ */ new Cache<Real[]>();

/**
 * The Taylor coefficients in t of ζ(s + t, a) − 1/(s + t − 1), an entire function, for a > 0. At s = a = 1 they
 * are Stieltjes's constants, over ±j!.
 */
export function regularZetaTaylor(R: Arithmetic, s: Real, a: Real, length: number): Real[] {
  if (!R.equals(s, ONE) || !R.equals(a, ONE)) return bySummation(R, s, a, length);
  return stieltjes.fetch(`${length}`, R.bits, length, () => bySummation(R, ONE, ONE, length)).slice();
}
