// The size of rounding errors, as binary logarithms.
import { BITS_PER_DIGIT } from "../../base/index.js";
import type { Field, OrderedField } from "../../field/types.js";
import { isEnclosing, roundsAbsolutely } from "./kinds.js";

/** log₂ of one rounding error in a value of size 2^log2Size: at worst, half its last decimal place. */
export function log2Rounding(F: Pick<Field<unknown>, "digits">, log2Size: number): number {
  // A space of vectors rounds as its field does.
  const isAbsolute = roundsAbsolutely(("field" in F ? F.field : F) as Field<unknown>);
  return (isAbsolute ? Math.max(log2Size, 0) : log2Size) - (F.digits - 1) * BITS_PER_DIGIT - 1;
}

/** Like `log2Rounding`, for deciding what is noise. Balls carry their own error, so for them it is −Infinity. */
export function log2Noise<T>(F: Field<T>, log2Size: number): number {
  return isEnclosing(F) ? -Infinity : log2Rounding(F, log2Size);
}

/** log₂ of the relative size at which a term no longer changes a sum, in a binary floating field. */
export function log2Unit<T>(F: Field<T>): number {
  return -F.digits * BITS_PER_DIGIT - 3;
}

/** Whether rounding alone could account for the differences among some values. */
export function areLevel<T>(F: OrderedField<T>, values: readonly T[]): boolean {
  const noise = log2Rounding(F, F.log2Abs(values[0]));
  return values.every((value) => F.log2Abs(F.sub(value, values[0])) <= noise);
}

/** The digits to ask of a method that loses only a few to rounding. */
export function nearlyAllDigits({ digits }: Pick<Field<unknown>, "digits">): number {
  return Math.max(digits - Math.max(3, Math.min(digits / 20, 6)), digits / 2, 1);
}
