import { fail, requireFewTerms } from "../base/index.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { bernoulli, requireBernoulliUpTo } from "../number/bernoulli.js";
import { hasUnderflowed, pow } from "../number/exponential.js";
import { binomialRow } from "../number/integer.js";
import { HALF, int, ONE } from "../number/ratio.js";
import { estimate, integerOf, isWide, log2Upper, type Real } from "../number/real.js";
import { holdsZero, isPositive, isZero } from "../number/sign.js";
import { bernoulliSeries, stepsToAsymptotic } from "./bernoulli-series.js";

/** s − 1, which must not be 0. */
export function distanceToPole(R: Arithmetic, s: Real): Real {
  const distance = R.sub(s, ONE);
  if (isZero(distance)) fail("undefined", "zeta has a pole at 1");
  if (holdsZero(distance)) fail("undecided", "the argument of zeta cannot be told from its pole at 1");
  return distance;
}

/** ζ(1 − n, a) = −Bₙ(a)/n, with the Bernoulli polynomial. */
function polynomialOrder(R: Arithmetic, n: number, a: Real): Real {
  requireBernoulliUpTo(n);
  const S = R.guarded(n + 24);
  const row = binomialRow(n);
  const value = row.reduce<Real>(
    (inner, choose, k) => S.add(S.mul(inner, a), S.mul(int(choose), bernoulli(k, R.budget))),
    S.zero,
  );
  return R.div(value, int(-n));
}

/** ζ(s, a) = Σ (k + a)^−s, continued to every s ≠ 1 by Euler–Maclaurin summation. */
export function hurwitz(R: Arithmetic, s: Real, a: Real): Real {
  const distance = distanceToPole(R.guarded(24), s);
  if (isWide(a) && isPositive(a) && isPositive(s)) return R.monotone(a, (end) => hurwitz(R, s, end));
  if (isWide(s) && !isWide(a) && isPositive(distance) && isPositive(a)) {
    if (R.isBelow(ONE, a)) return R.monotone(s, (end) => hurwitz(R, end, a));
    return R.add(pow(R, a, R.neg(s)), hurwitz(R, s, R.add(a, ONE)));
  }
  const order = integerOf(s);
  if (order !== undefined && order <= 0n) return polynomialOrder(R, 1 - Number(order), a);
  const lowest = estimate(R.low(s));
  requireBernoulliUpTo(2 - lowest);
  const steps = stepsToAsymptotic(R, R.low(a), Math.abs(lowest) / 2);
  const S = R.guarded(Math.max(0, 1 - lowest) * Math.log2(2 + Math.min(steps, 2 ** 32)) + 24);
  const minusS = S.neg(s);
  let sum = S.zero;
  for (let k = 0; ; k++) {
    R.budget.check();
    const x = S.add(a, int(k));
    const term = pow(S, x, minusS);
    requireFewTerms(k - Math.min(0, estimate(x)));
    const integral = S.div(S.mul(term, x), distance);
    if (k >= steps) {
      const step = (j: number): Real =>
        S.div(S.mul(S.add(s, int(2 * j - 1)), S.add(s, int(2 * j))), int((2 * j + 1) * (2 * j + 2)));
      const first = S.div(S.mul(s, term), S.scale(x, 1));
      const tolerance = Math.max(log2Upper(sum), log2Upper(integral)) - S.bits;
      const tail = bernoulliSeries(S, x, first, step, tolerance, Math.ceil((2 - lowest) / 2));
      return R.add(sum, S.add(S.add(integral, S.mul(term, HALF)), tail));
    }
    sum = S.add(sum, term);
    const isNegligible = log2Upper(integral) < log2Upper(sum) - S.bits || hasUnderflowed(integral);
    if (isNegligible && isPositive(distance) && isPositive(x)) return R.widen(sum, integral);
  }
}
