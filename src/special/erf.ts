import type { Arithmetic } from "../number/arithmetic.js";
import { exp } from "../number/exponential.js";
import { sumByRatios, termsNeeded } from "../number/hypergeometric.js";
import { int, ONE, TWO } from "../number/ratio.js";
import { estimate, isExact, isWide, log2Upper, midpoint, type Real } from "../number/real.js";
import { isNegative, isZero } from "../number/sign.js";
import { rootPi } from "./constants.js";

/** Whether the asymptotic series of erfc, whose smallest term is about e^(−x²), reaches full precision. */
function isFar(R: Arithmetic, x: Real): boolean {
  return estimate(x) ** 2 > (R.bits + 48) * Math.LN2;
}

/** e^(−x²)/√π. */
function bell(R: Arithmetic, x: Real): Real {
  const wider = R.guarded(2 * Math.min(log2Upper(x), 32));
  return R.div(exp(R, wider.neg(wider.square(x))), rootPi(R));
}

/** erf or erfc of a narrow ball from its midpoint, since their series would magnify the radius. */
function fromMidpoint(R: Arithmetic, f: (R: Arithmetic, x: Real) => Real, x: Real): Real {
  const mid = midpoint(x);
  const coarse = R.withBits(64);
  return R.widen(f(R, mid), coarse.mul(coarse.scale(bell(coarse, x), 1), coarse.sub(x, mid)));
}

export function realErf(R: Arithmetic, x: Real): Real {
  if (isZero(x)) return R.zero;
  if (isWide(x)) return R.monotone(x, (end) => realErf(R, end));
  if (!isExact(x)) return fromMidpoint(R, realErf, x);
  if (isNegative(x)) return R.neg(realErf(R, R.neg(x)));
  if (isFar(R, x)) return R.sub(ONE, realErfc(R, x));
  // Σ (2x²)ʲ/(2j + 1)!! has no cancellation, and past 2x² terms they fall by 2 a step.
  const S = R.guarded(24);
  const twiceSquare = S.scale(S.square(x), 1);
  const size = log2Upper(twiceSquare);
  const needed = termsNeeded(R, (j) => size - Math.log2(2 * j + 3));
  const count = Math.max(Math.ceil(2 ** size), needed);
  const { sum, next } = sumByRatios(S, count, (j) => S.div(twiceSquare, int(2 * j + 3)));
  return R.mul(S.mul(S.scale(x, 1), bell(S, x)), S.widen(sum, S.scale(next, 1)));
}

export function realErfc(R: Arithmetic, x: Real): Real {
  if (isWide(x)) return R.monotone(x, (end) => realErfc(R, end));
  if (!isExact(x)) return fromMidpoint(R, realErfc, x);
  if (isNegative(x)) return R.sub(TWO, realErfc(R, R.neg(x)));
  if (!isFar(R, x)) return R.sub(ONE, realErf(R.guarded(estimate(x) ** 2 / Math.LN2 + 8), x));
  // The asymptotic series alternates, and its remainder is below the first term left out.
  const S = R.guarded(24);
  const twiceSquare = S.scale(S.square(x), 1);
  const size = log2Upper(twiceSquare);
  const count = termsNeeded(R, (j) => Math.log2(2 * j + 1) - size);
  const { sum, next } = sumByRatios(S, count, (j) => S.div(int(-2 * j - 1), twiceSquare));
  return R.mul(S.div(bell(S, x), x), S.widen(sum, next));
}
