import { BITS_PER_DIGIT, requireInteger } from "../base/index.js";
import { absolute } from "./integer.js";
import { int, ratioBits } from "./ratio.js";
import { isRatio, log2Upper, midpoint, nearestInteger, type Real } from "./real.js";
import { isZero } from "./sign.js";

/** The part of `Arithmetic` that printing needs. */
interface Scaling {
  withBits(bits: number): Scaling;
  mul(x: Real, y: Real): Real;
  div(x: Real, y: Real): Real;
  powInt(x: Real, n: number): Real;
  abs(x: Real): Real;
  high(x: Real): Real;
  isBelow(x: Real, y: Real): boolean;
}

/** significand × 10^exponent. */
export interface Decimal10 {
  readonly significand: bigint;
  readonly exponent: number;
}

/** x·10ⁿ with room for `digits` digits, and exact for a fraction. */
function shifted(R: Scaling, x: Real, n: number, digits: number): Real {
  const exactRoom = isRatio(x) ? ratioBits(x) + Math.abs(n) * BITS_PER_DIGIT : 0;
  const wider = R.withBits(Math.max(digits * BITS_PER_DIGIT, exactRoom) + 64);
  const power = wider.powInt(int(10), Math.abs(n));
  return n < 0 ? wider.div(x, power) : wider.mul(x, power);
}

/** The midpoint of x rounded to `digits` significant digits, halves away from 0. */
export function roundToDigits(R: Scaling, x: Real, digits: number): Decimal10 {
  const mid = midpoint(x);
  if (isZero(mid)) return { significand: 0n, exponent: 0 };
  const size = R.abs(mid);
  const ceiling = 10n ** BigInt(digits);
  // Start safely low, and step up while there is a digit too many.
  const log10 = log2Upper(size) / BITS_PER_DIGIT;
  for (let exponent = Math.floor(log10 - 1e-9 - Math.abs(log10) * 1e-14) - digits + 1; ; exponent++) {
    const significand = nearestInteger(shifted(R, size, -exponent, digits));
    if (significand < ceiling) return { significand: size === mid ? significand : -significand, exponent };
  }
}

/** The midpoint of x as a multiple of 10^exponent, of which it has at most `digits` digits. */
export function roundToPlace(R: Scaling, x: Real, exponent: number, digits: number): Decimal10 {
  const isNegligible = log2Upper(midpoint(x)) < (exponent - 1) * BITS_PER_DIGIT;
  return {
    significand: isNegligible ? 0n : nearestInteger(shifted(R, midpoint(x), -exponent, digits)),
    exponent,
  };
}

/** Positional where that needs no padding zeros before the point and few after it, else scientific. */
export function printDecimal({ significand, exponent }: Decimal10): string {
  if (significand === 0n) return "0";
  const sign = significand < 0n ? "-" : "";
  const digits = absolute(significand).toString();
  const whole = digits.length + exponent;
  if (exponent === 0) return sign + digits;
  if (exponent < 0 && whole > 0) return `${sign}${digits.slice(0, whole)}.${digits.slice(whole)}`;
  if (exponent < 0 && whole > -6) return `${sign}0.${"0".repeat(-whole)}${digits}`;
  return `${sign}${digits[0]}${digits.length > 1 ? "." : ""}${digits.slice(1)}e${whole > 0 ? "+" : ""}${whole - 1}`;
}

/** Drops the zeros that end the digits after the point. */
export function trimZeros(text: string): string {
  const [digits, ...exponent] = text.split("e");
  if (!digits.includes(".")) return text;
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return [digits.slice(0, digits[end - 1] === "." ? end - 1 : end), ...exponent].join("e");
}

export function formatReal(R: Scaling, x: Real, digits: number): string {
  requireInteger("digits", digits, 1, 2_000_000);
  return printDecimal(roundToDigits(R, x, digits));
}

/** Two digits that bound |x| from above, as "1.3e-50". */
export function formatBound(R: Scaling, x: Real): string {
  if (isZero(x)) return "0";
  const { significand, exponent } = boundInDoubles(log2Upper(x)) ?? boundOnBalls(R, x);
  const digits = `${significand}`;
  return `${digits[0]}.${digits[1]}e${exponent + digits.length - 1}`;
}

/** Undefined where the rounding of a logarithm could change the digits. */
function boundInDoubles(log2: number): Decimal10 | undefined {
  const log10 = log2 / BITS_PER_DIGIT;
  const exponent = Math.floor(log10) - 1;
  const leading = 10 ** (log10 - exponent);
  const isClear = Math.abs(log2) < 1e5 && Math.abs(leading - Math.round(leading)) > 1e-6;
  return isClear ? { significand: BigInt(Math.ceil(leading)), exponent } : undefined;
}

function boundOnBalls(R: Scaling, x: Real): Decimal10 {
  const bound = R.high(R.abs(x));
  const { significand, exponent } = roundToDigits(R, bound, 2);
  const covers = R.isBelow(shifted(R, bound, -exponent, 2), int(significand));
  return { significand: covers ? significand : significand + 1n, exponent };
}
