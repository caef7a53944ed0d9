import { BITS_PER_DIGIT } from "../../base/index.js";
import { bigfloat } from "../../field/bigfloat.js";
import { dyadic } from "../../number/dyadic.js";

export type DecimalMark = "." | ",";

/** Digits in groups of three, parted by the other mark, a space or an apostrophe. */
const GROUPED = {
  ".": /^[+-]?[1-9]\d{0,2}(?:[, '’]\d{3})+(?=\.|$)/,
  ",": /^[+-]?[1-9]\d{0,2}(?:[. '’]\d{3})+(?=,|$)/,
};
const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d{1,6})?$/;
const FRACTION = /^[+-]?\d+\/0*[1-9]\d*$/;
/** Fortran's D and Q, its bare three-digit exponent, Mathematica's *^, and ×10^. */
const EXPONENT = /(?:[dq]|\*\^| ?[×x*·] ?10\^|(?<=\.\d{1,40})(?=[+-]\d{3}$))(?=[+-]?\d+$)/i;

const HEXADECIMAL = /^([+-]?)0x([\da-f]{1,1000})(?:\.([\da-f]{0,1000}))?p([+-]?\d{1,5})$/i;
const DOUBLE_NIBBLES = 14;

/** C's %a as a decimal. A double becomes the text that it prints as; a longer float keeps the digits that it is good for. */
function fromHexadecimal(text: string): string | undefined {
  const [, sign, whole, fraction = "", exponent] = HEXADECIMAL.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const nibbles = whole + fraction;
  const value = dyadic(
    BigInt(`0x${nibbles}`) * (sign === "-" ? -1n : 1n),
    Number(exponent) - 4 * fraction.length,
  );
  const F = bigfloat(Math.max(17, Math.floor((4 * fraction.length) / BITS_PER_DIGIT)));
  const isDouble = nibbles.length <= DOUBLE_NIBBLES && (F.isZero(value) || Math.abs(F.log2Abs(value)) < 1022);
  return isDouble ? String(F.toNumber(value)) : F.format(value, F.digits);
}

/** A cell as a decimal or a fraction that `readNumeral` takes, with every digit kept; undefined if it is no number. */
export function numeralOf(cell: string, mark: DecimalMark): string | undefined {
  if (mark === "." && PLAIN.test(cell)) return cell;
  const narrow = cell.replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize("NFKC"));
  const signed = narrow.replace(/[−–‒]/g, "-").replace(/\s/g, " ");
  const ungrouped = signed.replace(GROUPED[mark], (whole) => whole.replace(/[^\d+-]/g, ""));
  if (mark === "," && ungrouped.includes(".")) return undefined;
  const text = (mark === "," ? ungrouped.replace(",", ".") : ungrouped).replace(EXPONENT, "e");
  if (PLAIN.test(text) || FRACTION.test(text)) return text;
  return fromHexadecimal(mark === "," ? ungrouped.replace(",", ".") : ungrouped);
}

export function isNumber(cell: string): boolean {
  return numeralOf(cell, ".") !== undefined || numeralOf(cell, ",") !== undefined;
}

/** What programs and spreadsheets write where a number failed. */
export const FAILED_NUMBER =
  /^(?:[+-]?(?:nan|inf|infinity|∞)|n\/a|na|null|none|#[A-Z/0]+[!?]|#N\/A|#NV|\*+|#{4,}$)$/i;

/** A number, or what was meant for one: such a cell makes no title or heading. */
export function resemblesNumber(cell: string): boolean {
  if (isNumber(cell) || FAILED_NUMBER.test(cell) || /^[+-]?0x[\da-f]+\./i.test(cell)) return true;
  const digits = cell.replace(/\D/g, "").length;
  return /\d[.,]|[.,]\d/.test(cell) && !/[\s=]|[a-z]{3}|[.,].*\./i.test(cell) && digits >= cell.length / 2;
}
