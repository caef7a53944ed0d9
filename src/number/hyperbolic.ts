import { fail } from "../base/index.js";
import type { Arithmetic } from "./arithmetic.js";
import { exp, expm1, log1p } from "./exponential.js";
import { ONE, TWO } from "./ratio.js";
import { isWide, type Real } from "./real.js";
import { requireNonNegative, sqrt } from "./roots.js";
import { isNegative, isZero } from "./sign.js";

type Unary = (R: Arithmetic, x: Real) => Real;

/** Extends a rising function of a narrow x ≥ 0 to an odd function of any x. */
function oddAndRising(f: Unary): Unary {
  const extended: Unary = (R, x) => {
    if (isWide(x)) return R.monotone(x, (end) => extended(R, end));
    return isNegative(x) ? R.neg(f(R, R.neg(x))) : f(R, x);
  };
  return extended;
}

export const sinh = oddAndRising((R, x) => {
  const rise = expm1(R, x);
  return R.scale(R.add(rise, R.div(rise, R.add(rise, ONE))), -1);
});

export function cosh(R: Arithmetic, x: Real): Real {
  if (isWide(x)) return R.monotone(R.abs(x), (end) => cosh(R, end));
  const power = exp(R, R.abs(x));
  return R.scale(R.add(power, R.inverse(power)), -1);
}

export const tanh = oddAndRising((R, x) => {
  const fall = expm1(R, R.neg(R.scale(x, 1)));
  return R.neg(R.div(fall, R.add(fall, TWO)));
});

export const asinh = oddAndRising((R, x) => {
  const square = R.mul(x, x);
  return log1p(R, R.add(x, R.div(square, R.add(ONE, sqrt(R, R.add(ONE, square))))));
});

export function acosh(R: Arithmetic, x: Real): Real {
  const excess = R.sub(x, ONE);
  requireNonNegative(R, excess, "acosh of a number below 1");
  if (isWide(x)) return R.monotone(x, (end) => acosh(R, end));
  return log1p(R, R.add(excess, sqrt(R, R.mul(excess, R.add(x, ONE)))));
}

const atanhInside = oddAndRising((R, x) => R.scale(log1p(R, R.div(R.scale(x, 1), R.sub(ONE, x))), -1));

export function atanh(R: Arithmetic, x: Real): Real {
  const gap = R.sub(ONE, R.abs(x));
  requireNonNegative(R, gap, "atanh of a number outside [-1, 1]");
  if (isZero(gap)) fail("undefined", "atanh is infinite at ±1");
  if (isWide(x) && isZero(R.low(gap))) fail("undecided", "the argument of atanh cannot be told from ±1");
  return atanhInside(R, x);
}
