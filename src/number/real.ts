import { fail } from "../base/index.js";
import type { Ball } from "./ball.js";
import * as B from "./ball.js";
import * as D from "./dyadic.js";
import { absolute, floorDivide } from "./integer.js";
import * as M from "./magnitude.js";
import { log2Ratio, type Ratio } from "./ratio.js";

/**
 * What is known of a real number: its exact fraction while that stays short (not always in lowest
 * terms), else a ball. Short fractions multiply in linear time, and keep integers recognisable.
 */
export type Real = Ratio | Ball;

export function isRatio(x: Real): x is Ratio {
  return "den" in x;
}

const SHORT = 1n << 192n;

/** Whether x is a fraction of a few words, by which a long number multiplies in linear time. */
export function isShortRatio(x: Real): boolean {
  return isRatio(x) && x.den < SHORT && absolute(x.num) < SHORT;
}

export function isExact(x: Real): boolean {
  return isRatio(x) || x.radius.lead === 0;
}

/** Whether a first-order bound around the midpoint would be poor, relatively or absolutely. */
export function isWide(x: Real): x is Ball {
  return !isRatio(x) && (x.ends !== undefined || x.radius.size > Math.min(x.mid.size, 0) - B.WIDE_BITS);
}

/** The integer that x certainly is, if it is one short enough to write out. */
export function integerOf(x: Real): bigint | undefined {
  if (isRatio(x)) return x.den === 1n ? x.num : x.num % x.den === 0n ? x.num / x.den : undefined;
  if (x.radius.lead !== 0 || x.mid.size > 2 ** 20) return undefined;
  const floor = D.toInteger(x.mid, -1);
  return floor === D.toInteger(x.mid, 1) ? floor : undefined;
}

/** An integer nearest the midpoint. */
export function nearestInteger(x: Real): bigint {
  return isRatio(x) ? floorDivide(2n * x.num + x.den, 2n * x.den) : D.toInteger(x.mid, 0);
}

/** The midpoint as a double: an estimate. */
export function estimate(x: Real): number {
  if (!isRatio(x)) return x.mid.size > 1024 ? x.mid.lead * Infinity : 2 * x.mid.lead * 2 ** (x.mid.size - 1);
  const quotient = Number(x.num) / Number(x.den);
  if (Number.isFinite(quotient) && (quotient !== 0 || x.num === 0n)) return quotient;
  return D.toNumber(D.divide(D.dyadic(x.num), D.dyadic(x.den), 64));
}

/** log₂ of the largest absolute value in x, to the accuracy of a double: `atMost` makes it a bound. */
export function log2Upper(x: Real): number {
  if (isRatio(x)) return log2Ratio(x);
  const { mid, radius } = x;
  return radius.size < mid.size - 60
    ? Math.log2(Math.abs(mid.lead) * M.UP) + mid.size
    : M.log2Of(B.upperBound(x));
}

/** log₂ of the smallest absolute value in x, to the accuracy of a double. */
export function log2Lower(x: Real): number {
  return isRatio(x) ? log2Ratio(x) : M.log2Of(B.lowerBound(x));
}

export function log2Radius(x: Real): number {
  return isRatio(x) ? -Infinity : M.log2Of(x.radius);
}

/** The leading bits of x that are sure: Infinity if exact, at most 0 if x may be 0. */
export function accuracy(x: Real): number {
  return isRatio(x) || x.radius.lead === 0 ? Infinity : D.log2Abs(x.mid) - M.log2Of(x.radius);
}

/** The midpoint alone, as an exact number. */
export function midpoint(x: Real): Real {
  return isRatio(x) ? x : B.around(x.mid);
}

/** An exact ball as a fraction, when that is short enough to be the faster of the two. */
export function preferRatio(x: Real): Real {
  return !isRatio(x) && isExact(x) && Math.abs(x.mid.exponent) < 128 && x.mid.size < 128
    ? D.toRatio(x.mid)
    : x;
}

/** The exact value of a finite double. */
export function exactly(x: number): Ball {
  return B.around(D.fromNumber(x));
}

/** 2ⁿ, for an integer n. */
export function twoToThe(n: number): Ball {
  return B.around(D.dyadic(1n, n));
}

/** The ball 0 ± 2^log2Radius. */
export function errorTerm(log2Radius: number): Ball {
  if (!(log2Radius < D.MAX_SIZE)) fail("undecided", "an error bound is not finite");
  return B.around(D.NOUGHT, M.fromLog2(log2Radius));
}
