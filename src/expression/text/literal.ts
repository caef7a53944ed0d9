import { log2Integer } from "../../field/integer.js";
import { expandNumeral, type Ratio, readNumeral } from "../../field/ratio.js";
import type { Tree } from "../tree.js";
import { MAX_EXPANDED_EXPONENT } from "./limits.js";
import { binary, integer } from "./nodes.js";

/** The exact value of mantissa × 10^exponent; a long power of ten stays a power. */
export function readLiteral(mantissa: string, exponent: number): Tree {
  if (Math.abs(exponent) > MAX_EXPANDED_EXPONENT) {
    return binary(readLiteral(mantissa, 0), "*", binary(integer(10), "^", integer(exponent)));
  }
  return { kind: "number", value: expandNumeral(readNumeral(`${mantissa}e${exponent}`)) };
}

/** A run of more zeros than this is written as an exponent. */
const MOST_ZEROS = 9;

/** The literal that reads as x ≥ 0, if its decimal expansion ends. */
export function writeLiteral({ num, den }: Ratio): string | undefined {
  const twos = Math.round(log2Integer(den & -den));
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
