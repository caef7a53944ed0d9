import { fail } from "../field/error.js";
import { HALF, int, ONE } from "../field/ratio.js";
import type { Arithmetic } from "../field/real/arithmetic.js";
import { pow } from "../field/real/exponential.js";
import {
  estimate,
  holdsZero,
  integerOf,
  isPositive,
  isWide,
  isZero,
  log2Upper,
  type Real,
} from "../field/real/real.js";
import { bernoulliSeries, stepsToAsymptotic } from "./bernoulli-series.js";

/** s − 1, which must not be 0. */
export function distanceToPole(R: Arithmetic, s: Real): Real {
  const distance = R.sub(s, ONE);
  if (isZero(distance)) fail("undefined", "zeta has a pole at 1");
  if (holdsZero(distance)) fail("undecided", "the argument of zeta cannot be told from its pole at 1");
  return distance;
}

/** ζ(s, a) = Σ (k + a)^−s, continued to every s ≠ 1 by Euler–Maclaurin summation. */
export function hurwitz(R: Arithmetic, s: Real, a: Real): Real {
  const distance = distanceToPole(R, s);
  if (isWide(a) && isPositive(a) && isPositive(s)) return R.monotone(a, (end) => hurwitz(R, s, end));
  if (isWide(s) && isPositive(distance) && R.isBelow(ONE, a))
    return R.monotone(s, (end) => hurwitz(R, end, a));
  const order = integerOf(s);
  // At these orders the series ends by itself, as a Bernoulli polynomial.
  const isPolynomial = order !== undefined && order <= 0n && !holdsZero(a);
  const lowest = estimate(R.low(s));
  const steps = isPolynomial ? 0 : stepsToAsymptotic(R, R.low(a), Math.abs(lowest) / 2);
  const growth = Math.max(0, 1 - lowest) * Math.log2(2 + (isPolynomial ? -lowest : steps));
  const S = R.guarded(growth + 24);
  const minusS = S.neg(s);
  let sum = S.zero;
  for (let k = 0; ; k++) {
    R.budget.check();
    const x = S.add(a, int(k));
    const term = pow(S, x, minusS);
    const integral = S.div(S.mul(term, x), distance);
    if (k >= steps) {
      const step = (j: number): Real =>
        S.div(S.mul(S.add(s, int(2 * j - 1)), S.add(s, int(2 * j))), int((2 * j + 1) * (2 * j + 2)));
      const first = S.div(S.mul(s, term), S.scale(x, 1));
      const tolerance = Math.max(log2Upper(sum), log2Upper(integral)) - S.bits;
      const safeFrom = isPolynomial ? Infinity : Math.ceil((2 - lowest) / 2);
      const tail = bernoulliSeries(S, x, first, step, tolerance, safeFrom);
      return R.add(sum, S.add(S.add(integral, S.mul(term, HALF)), tail));
    }
    sum = S.add(sum, term);
    const isSpent = isPositive(distance) && isPositive(x) && log2Upper(integral) < log2Upper(sum) - S.bits;
    if (isSpent) return R.widen(sum, integral);
  }
}
