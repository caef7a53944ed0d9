import { badArgument, type Budget, fail, UNLIMITED } from "../base/index.js";
import { absolute, bitBound, floorDivide, gcd, log2Integer, toBigInt } from "./integer.js";

/** num/den with den > 0. The functions here take and give lowest terms. */
export interface Ratio {
  readonly num: bigint;
  readonly den: bigint;
}

export function int(n: number | bigint): Ratio {
  return { num: typeof n === "bigint" ? n : toBigInt(n), den: 1n };
}

export const ZERO: Ratio = { num: 0n, den: 1n };
export const ONE: Ratio = { num: 1n, den: 1n };
export const MINUS_ONE: Ratio = { num: -1n, den: 1n };
export const TWO: Ratio = { num: 2n, den: 1n };
export const HALF: Ratio = { num: 1n, den: 2n };

export function ratio(
  numerator: bigint | number,
  denominator: bigint | number,
  budget: Budget = UNLIMITED,
): Ratio {
  const num = BigInt(numerator);
  const den = BigInt(denominator);
  if (den === 1n) return { num, den };
  if (den === 0n) fail("undefined", "division by zero");
  const common = den < 0n ? -gcd(num, den, budget) : gcd(num, den, budget);
  return { num: num / common, den: den / common };
}

/** Guards the `fromRatio` of a public field. */
export function requireBigInts(num: bigint, den: bigint): void {
  if (typeof num !== "bigint") badArgument("a numerator", num, "a bigint");
  if (typeof den !== "bigint") badArgument("a denominator", den, "a bigint");
}

export function addRatios(x: Ratio, y: Ratio): Ratio {
  if (x.den === 1n && y.den === 1n) return { num: x.num + y.num, den: 1n };
  if (x.den === y.den) return ratio(x.num + y.num, x.den);
  // Both gcds are cheap when either operand is short (Knuth, TAOCP 4.5.1).
  const shared = gcd(x.den, y.den);
  const num = x.num * (y.den / shared) + y.num * (x.den / shared);
  const common = gcd(num, shared);
  return { num: num / common, den: (x.den / shared) * (y.den / common) };
}

export function multiplyRatios(x: Ratio, y: Ratio): Ratio {
  if (x.den === 1n && y.den === 1n) return { num: x.num * y.num, den: 1n };
  const a = gcd(x.num, y.den);
  const b = gcd(y.num, x.den);
  return { num: (x.num / a) * (y.num / b), den: (x.den / b) * (y.den / a) };
}

export function negateRatio(x: Ratio): Ratio {
  return { num: -x.num, den: x.den };
}

export function invertRatio(x: Ratio): Ratio {
  if (x.num === 0n) fail("undefined", "division by zero");
  return x.num < 0n ? { num: -x.den, den: -x.num } : { num: x.den, den: x.num };
}

export function floorRatio(x: Ratio): bigint {
  return floorDivide(x.num, x.den);
}

export function log2Ratio(x: Ratio): number {
  return x.den === 1n ? log2Integer(x.num) : log2Integer(x.num) - log2Integer(x.den);
}

/** The bits it takes to write x down. */
export function ratioBits(x: Ratio): number {
  return bitBound(x.num) + (x.den === 1n ? 1 : bitBound(x.den));
}

export function printRatio(x: Ratio): string {
  return x.den === 1n ? `${x.num}` : `${x.num}/${x.den}`;
}

/** num/den × 10^exponent: a number as typed, with its power of ten not yet multiplied out. */
export interface Numeral extends Ratio {
  readonly exponent: number;
}

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const FRACTION = /^([+-]?\d+)\s*\/\s*(\d+)$/;
/** The largest power of ten that is multiplied out. */
const MAX_TENS = 2_000_000;

export function readNumeral(value: bigint | number | string): Numeral {
  if (typeof value === "bigint" || Number.isSafeInteger(value))
    return { num: BigInt(value), den: 1n, exponent: 0 };
  if (typeof value !== "string" && typeof value !== "number")
    badArgument("a number", value, "a string, a number or a bigint");
  const text = String(value).trim();
  const fraction = FRACTION.exec(text);
  if (fraction) return { ...ratio(BigInt(fraction[1]), BigInt(fraction[2])), exponent: 0 };
  const [, sign, whole, decimals = "", tens = "0"] =
    DECIMAL.exec(text) ?? badArgument("a number", value, "finite, and written as a decimal or a fraction");
  if (Math.abs(Number(tens)) > 1e14) badArgument("a decimal exponent", tens, "at most 10^14 in size");
  return { num: BigInt(`${sign}0${whole}${decimals}`), den: 1n, exponent: Number(tens) - decimals.length };
}

export function expandNumeral({ num, den, exponent }: Numeral): Ratio {
  if (exponent === 0 || num === 0n) return { num, den };
  if (Math.abs(exponent) > MAX_TENS) fail("unsupported", `10^${exponent} is too long to write as a fraction`);
  const power = int(10n ** BigInt(Math.abs(exponent)));
  return multiplyRatios({ num, den }, exponent > 0 ? power : invertRatio(power));
}

/** The fraction of smallest denominator in [low, high], by continued fractions. */
export function simplestBetween(low: Ratio, high: Ratio): Ratio {
  if (low.num <= 0n && high.num >= 0n) return ZERO;
  if (high.num < 0n) return negateRatio(simplestBetween(negateRatio(high), negateRatio(low)));
  let [a, b, c, d] = [low.num, low.den, high.num, high.den];
  let [num, lastNum, den, lastDen] = [1n, 0n, 0n, 1n];
  for (;;) {
    const whole = a / b;
    const final = whole * b === a ? whole : (whole + 1n) * d <= c ? whole + 1n : undefined;
    if (final !== undefined) return { num: final * num + lastNum, den: absolute(final * den + lastDen) };
    [num, lastNum, den, lastDen] = [whole * num + lastNum, num, whole * den + lastDen, den];
    [a, b, c, d] = [d, c - whole * d, b, a - whole * b];
  }
}
