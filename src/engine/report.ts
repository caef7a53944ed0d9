import { BITS_PER_DIGIT } from "../base/index.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { printRatio, type Ratio } from "../number/ratio.js";
import { accuracy, type Real } from "../number/real.js";
import { formatBound, printDecimal, roundToDigits, trimZeros } from "../number/text.js";
import type { Result } from "./result.js";

/** The digits of x that can be printed: its radius is then under a third of the last one's unit. */
export function sureDigits(x: Real): number {
  return Math.max(0, Math.floor(accuracy(x) / BITS_PER_DIGIT - 0.5));
}

export type Figures = Required<Pick<Result, "value" | "digits" | "error">>;

/** x rounded to `digits`, with a bound on its distance from every point of x. */
export function figuresOf(coarse: Arithmetic, x: Real, digits: number): Figures {
  const rounded = roundToDigits(coarse, x, digits);
  const R = coarse.withBits(digits * BITS_PER_DIGIT + 128);
  const printed = R.fromNumeral({ num: rounded.significand, den: 1n, exponent: rounded.exponent });
  return { value: printDecimal(rounded), digits, error: formatBound(coarse, R.sub(x, printed)) };
}

/** A fraction's decimal loses the zeros that end it, if nothing was rounded away. */
export function figuresOfRatio(coarse: Arithmetic, x: Ratio, digits: number): Figures & { fraction: string } {
  const { significand, exponent } = roundToDigits(coarse, x, digits);
  const power = 10n ** BigInt(Math.abs(exponent));
  const isWhole =
    exponent < 0 ? x.num * power === significand * x.den : x.num === significand * power * x.den;
  const figures = isWhole
    ? { value: trimZeros(printDecimal({ significand, exponent })), digits, error: "0" }
    : figuresOf(coarse, x, digits);
  return { ...figures, fraction: printRatio(x) };
}
