// Floats as text.
import { MAX_EXPANDED_EXPONENT } from "../../language/text/limits.js";
import { FLOAT64, ordinalOf } from "./formats.js";

/** As C's %a and Python's float.hex write it, without the sign. */
export const HEXADECIMAL =
  /(?<![\p{L}\d_.])0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d{1,4})(?![\d.])/giu;
/** With the forms that C libraries, Fortran and MSVC print. */
const NOT_FINITE = /^([+-]?)(?:([qs]?nan(?:\(\w*\))?|1\.#(?:ind|[qs]nan)0*)|inf|infinity|∞|1\.#inf0*)$/i;

/** The text with each hexadecimal float as a decimal of exactly its value. */
export function withoutHexadecimals(text: string): string {
  return text.replace(HEXADECIMAL, (_, whole: string, places = "", exponent: string) => {
    let [units, twos] = [BigInt(`0x${whole}${places}`), Number(exponent) - 4 * places.length];
    for (; twos < 0 && units % 2n === 0n; twos++) units /= 2n;
    if (twos >= 0) return `${units << BigInt(twos)}.0`;
    const digits = String(units * 5n ** BigInt(-twos));
    // The parser would read a longer exponent as a power, which a program would then round.
    return twos < -MAX_EXPANDED_EXPONENT
      ? `0.${digits.padStart(-twos, "0")}e${Math.max(0, digits.length + twos)}`
      : `${digits}.0e${twos}`;
  });
}

/** ±Infinity or NaN, if the text names one. */
export function notFiniteIn(text: string): number | undefined {
  const match = NOT_FINITE.exec(text);
  return match ? (match[2] ? NaN : Number(`${match[1]}Infinity`)) : undefined;
}

/** The shortest decimal that reads back as this double, with the sign of a zero. */
export function writeDecimal(x: number): string {
  return Object.is(x, -0) ? "-0" : String(x);
}

/** As C's %a, but for subnormals, which are normalised too. */
export function writeHexadecimal(x: number): string {
  if (!Number.isFinite(x)) return String(x);
  const sign = x < 0 || Object.is(x, -0) ? "-" : "";
  if (x === 0) return `${sign}0x0p+0`;
  const lift = Math.abs(x) < 1 ? 64 : 0;
  const bits = ordinalOf(FLOAT64, Math.abs(x) * 2 ** lift);
  const exponent = Number(bits >> 52n) - 1023 - lift;
  const places = BigInt.asUintN(52, bits).toString(16).padStart(13, "0").replace(/0+$/, "");
  return `${sign}0x1${places && "."}${places}p${exponent < 0 ? "" : "+"}${exponent}`;
}
