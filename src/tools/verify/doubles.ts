import { nearestDouble } from "../../field/conversion.js";
import { Arithmetic } from "../../number/arithmetic.js";
import { toNumber } from "../../number/dyadic.js";
import { exactly, isRatio, log2Upper, midpoint, type Real, twoToThe } from "../../number/real.js";
import { holdsZero } from "../../number/sign.js";

/** log₂ of the spacing of the subnormals, and of the largest doubles. */
const [FINEST, COARSEST] = [-1074, 971];
const COARSE = /* @__PURE__ */ new Arithmetic(128);

/** Shortest round-trip form, with the sign of a zero. */
export function writeDouble(x: number): string {
  return Object.is(x, -0) ? "-0" : String(x);
}

/** The double nearest the midpoint, ties to even. */
export function nearest(x: Real): number {
  return isRatio(x) ? nearestDouble(x.num, x.den) : toNumber(x.mid);
}

/** log₂ of the spacing of doubles at the midpoint of x. A power of two has the wider spacing, that above it. */
export function log2Spacing(R: Arithmetic, x: Real): number {
  const size = R.abs(midpoint(x));
  const guess = Math.round(log2Upper(size));
  if (guess < -1030 || guess > 1030) return guess < 0 ? FINEST : COARSEST;
  const power = guess < 0 ? { num: 1n, den: 1n << BigInt(-guess) } : { num: 1n << BigInt(guess), den: 1n };
  const isBelow = isRatio(size)
    ? size.num * power.den < power.num * size.den
    : R.isBelow(size, twoToThe(guess));
  return Math.min(COARSEST, Math.max(FINEST, guess - Number(isBelow) - 52));
}

/** Whether x is narrow against the spacing of doubles. */
export function isSharp(R: Arithmetic, x: Real, bits: number): boolean {
  const width = log2Upper(R.sub(R.high(x), R.low(x)));
  return width < (holdsZero(x) ? FINEST : Math.max(log2Spacing(R, x), log2Upper(x) - 53)) - bits;
}

/** Whether all of x has one nearest double and one spacing. */
export function isDecided(R: Arithmetic, x: Real): boolean {
  const [low, high] = [R.low(x), R.high(x)];
  return nearest(low) === nearest(high) && log2Spacing(R, low) === log2Spacing(R, high);
}

/** |computed − truth| over the spacing at the truth; undefined, for infinite, if `computed` is NaN or overflowed wrongly. */
export function ulpsBetween(R: Arithmetic, computed: number, truth: Real): Real | undefined {
  if (!Number.isFinite(computed)) return computed === nearest(truth) ? R.zero : undefined;
  return midpoint(R.scale(R.abs(R.sub(exactly(computed), midpoint(truth))), -log2Spacing(R, truth)));
}

export function log2Ulps(ulps: Real | undefined): number {
  return ulps ? COARSE.log2Abs(ulps) : Infinity;
}

const view = /* @__PURE__ */ new DataView(new ArrayBuffer(8));

/** A double's place in the order of all doubles, with both zeros at 0. */
export function ordinalOf(x: number): bigint {
  view.setFloat64(0, Math.abs(x));
  return x < 0 ? -view.getBigInt64(0) : view.getBigInt64(0);
}

export function doubleAt(ordinal: bigint): number {
  view.setBigInt64(0, ordinal < 0n ? -ordinal : ordinal);
  return ordinal < 0n ? -view.getFloat64(0) : view.getFloat64(0);
}
