import { BITS_PER_DIGIT } from "../base/index.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { log2Most, zone } from "../number/complex/arithmetic.js";
import { printRatio, type Ratio, ratio } from "../number/ratio.js";
import { accuracy, errorTerm, isExact, log2Radius, log2Upper, midpoint, type Real } from "../number/real.js";
import {
  type Decimal10,
  formatBound,
  printDecimal,
  roundToDigits,
  roundToPlace,
  trimZeros,
} from "../number/text.js";
import type { Result } from "./result.js";

/** The digits of x that can be printed: its radius is then under a third of the last one's unit. */
export function sureDigits(x: Real): number {
  return Math.max(0, Math.floor(accuracy(x) / BITS_PER_DIGIT - 0.5));
}

/** The larger part of a value, widened by the error of the other. Its sure digits are those of the value. */
export function leadingPart(R: Arithmetic, parts: readonly Real[]): Real {
  if (parts.length === 1) return parts[0];
  const [larger, smaller] = [...parts].sort((x, y) => log2Upper(midpoint(y)) - log2Upper(midpoint(x)) || 0);
  return R.widen(larger, errorTerm(log2Radius(smaller)));
}

/** At least the modulus. */
export function modulusOf(R: Arithmetic, parts: readonly Real[]): Real {
  return parts.length === 1 ? parts[0] : errorTerm(log2Most(zone(parts[0], parts[1])));
}

export type Figures = Required<Pick<Result, "value" | "digits" | "error">> & Pick<Result, "re" | "im">;

/** "a + bi" from the texts of the parts, without a real part that is 0. */
function joined([re, im]: readonly string[], unit: string): string {
  if (im === undefined) return re;
  return re === "0" ? im + unit : `${re} ${im.startsWith("-") ? `- ${im.slice(1)}` : `+ ${im}`}${unit}`;
}

function written(texts: readonly string[]): Pick<Figures, "value" | "re" | "im"> {
  return { value: joined(texts, "i"), ...(texts.length > 1 && { re: texts[0], im: texts[1] }) };
}

/** The parts rounded where the larger one has `digits` digits. */
function rounded(coarse: Arithmetic, parts: readonly Real[], digits: number): Decimal10[] {
  const own = parts.map((x) => roundToDigits(coarse, x, digits));
  if (parts.length === 1) return own;
  const exponent = Math.max(...own.filter(({ significand }) => significand !== 0n).map((x) => x.exponent));
  return parts.map((x, j) =>
    own[j].exponent === exponent ? own[j] : roundToPlace(coarse, x, exponent, digits),
  );
}

/** A value, or its two parts, rounded to `digits`, with a bound on its distance from every point. That of an estimate is never 0. */
export function figuresOf(
  coarse: Arithmetic,
  value: Real | readonly Real[],
  digits: number,
  isEstimated = false,
): Figures {
  const parts = [value].flat();
  const decimals = rounded(coarse, parts, digits);
  const R = coarse.withBits(digits * BITS_PER_DIGIT + 128);
  const misses = decimals.map(({ significand, exponent }, j) =>
    R.sub(parts[j], R.fromNumeral({ num: significand, den: 1n, exponent })),
  );
  const doubt =
    isEstimated && parts.every(isExact) ? Math.max(...parts.map(log2Upper)) - R.bits + 120 : -Infinity;
  const error = formatBound(coarse, R.widen(modulusOf(R, misses), errorTerm(doubt)));
  return { ...written(decimals.map(printDecimal)), digits, error };
}

/** The decimal of a fraction loses the zeros that end it, if nothing was rounded away. */
export function figuresOfRatios(
  coarse: Arithmetic,
  unreduced: readonly Ratio[],
  digits: number,
): Figures & { fraction: string } {
  const parts = unreduced.map(({ num, den }) => ratio(num, den));
  const decimals = rounded(coarse, parts, digits);
  const isWhole = decimals.every(({ significand, exponent }, j) => {
    const [{ num, den }, power] = [parts[j], 10n ** BigInt(Math.abs(exponent))];
    return exponent < 0 ? num * power === significand * den : num === significand * power * den;
  });
  const figures = isWhole
    ? { ...written(decimals.map((x) => trimZeros(printDecimal(x)))), digits, error: "0" }
    : figuresOf(coarse, parts, digits);
  return {
    ...figures,
    fraction:
      parts.length > 1 ? complexFormula(printRatio(parts[0]), printRatio(parts[1])) : printRatio(parts[0]),
  };
}

/** Text for re + i·im, from formulas for the parts. */
export function complexFormula(re: string, im: string): string {
  const isPlain = !/ [+-] /.test(im);
  const factor = isPlain ? im : `(${im})`;
  return joined([re, /^-?1$/.test(im) ? im.replace("1", "") : `${factor}*`], "i");
}
