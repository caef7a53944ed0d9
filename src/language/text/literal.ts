import { log2Integer } from "../../number/integer.js";
import type { Ratio } from "../../number/ratio.js";
import { negate, number, operation, power } from "../build.js";
import type { Tree } from "../tree.js";
import { MAX_EXPANDED_EXPONENT } from "./limits.js";

/** The exact value of mantissa × 10^exponent; a long power of ten stays a power. */
export function readLiteral(mantissa: string, exponent: number): Tree {
  if (Math.abs(exponent) > MAX_EXPANDED_EXPONENT) {
    const tens = exponent < 0 ? negate(number(-exponent)) : number(exponent);
    return operation("*", readLiteral(mantissa, 0), power(number(10), tens));
  }
  const [whole, decimals = ""] = mantissa.split(".");
  const [digits, places] = [BigInt(whole + decimals), decimals.length - exponent];
  const isInteger = places <= 0 || digits === 0n;
  return number(isInteger ? digits * 10n ** BigInt(Math.abs(places)) : shiftDown(digits, places));
}

/** digits/10^places in lowest terms. Only twos and fives can cancel, and a gcd of long numbers takes seconds. */
function shiftDown(digits: bigint, places: number): Ratio {
  const twos = Math.min(places, factorsOfTwo(digits));
  let [num, fives] = [digits >> BigInt(twos), places];
  for (let step = 2 ** Math.floor(Math.log2(places)); step >= 1 && num % 5n === 0n; step /= 2) {
    const power = 5n ** BigInt(step);
    if (step <= fives && num % power === 0n) [num, fives] = [num / power, fives - step];
  }
  return { num, den: (5n ** BigInt(fives)) << BigInt(places - twos) };
}

function factorsOfTwo(n: bigint): number {
  return Math.round(log2Integer(n & -n));
}

/** A run of more zeros than this is written as an exponent. */
const MOST_ZEROS = 9;

/** The literal that reads as x ≥ 0, if its decimal expansion ends. */
export function writeLiteral({ num, den }: Ratio): string | undefined {
  const twos = factorsOfTwo(den);
  const fives = Math.round((log2Integer(den) - twos) / Math.log2(5));
  if ((5n ** BigInt(fives)) << BigInt(twos) !== den) return undefined;
  const places = Math.max(twos, fives);
  const digits = String((num * 5n ** BigInt(places - fives)) << BigInt(places - twos));

  let significant = digits.length;
  while (significant > 1 && digits[significant - 1] === "0") significant--;
  const exponent = digits.length - places - 1;
  const zeros = Math.max(-exponent, digits.length - significant);
  if (zeros > MOST_ZEROS && Math.abs(exponent) <= MAX_EXPANDED_EXPONENT) {
    return `${withPoint(digits.slice(0, significant), significant - 1)}e${exponent}`;
  }
  return withPoint(digits, places);
}

function withPoint(digits: string, places: number): string {
  const padded = digits.padStart(places + 1, "0");
  return places === 0 ? padded : `${padded.slice(0, -places)}.${padded.slice(-places)}`;
}
