// What kind of field F is, for the methods that are written once and adapt to it.
import { badArgument } from "../../base/index.js";
import { float64 } from "../../field/float64.js";
import type { Complex, ComplexField, Field, OrderedField, RealField } from "../../field/types.js";

/** The field of the real and imaginary parts of F, which is F if that is not complex. */
export function partsOf<T>(F: Field<T>): Field<unknown> {
  return ("parts" in F ? F.parts : F) as Field<unknown>;
}

export function isFloat64<T>(F: Field<T>): boolean {
  return (F as Field<unknown>) === float64;
}

/** Whether F is `float64`, or complex over it. */
export function holdsDoubles<T>(F: Field<T>): boolean {
  return isFloat64(partsOf(F));
}

export function hasFunctions<T>(F: OrderedField<T>): F is RealField<T> {
  return "nthroot" in F;
}

function roundingOf<T>(F: Field<T>): RealField<unknown>["rounding"] | undefined {
  return (partsOf(F) as Partial<RealField<unknown>>).rounding;
}

/** Whether F is `ball`, or complex over it. */
export function isEnclosing<T>(F: Field<T>): boolean {
  return roundingOf(F) === "enclosing";
}

/** Whether F is `fixed`, or complex over it. */
export function roundsAbsolutely<T>(F: Field<T>): boolean {
  return roundingOf(F) === "absolute";
}

/** Complex conjugation in F: the identity unless F is complex. */
export function conjugation<T>(F: Field<T>): (x: T) => T {
  return "conjugate" in F ? ((F as unknown as ComplexField<unknown>).conjugate as (x: T) => T) : (x) => x;
}

/** The real part of x, as an element of F. */
export function realPart<T>(F: Field<T>, x: T): T {
  if (!("conjugate" in F)) return x;
  return (F as unknown as ComplexField<unknown>).of((x as Complex<unknown>).re) as T;
}

/** −1, 0 or 1 as x is below, equal to or above y. Both are real, although their field may be complex. */
export function realOrder<T>(F: Field<T>, x: T, y: T): number {
  const parts = partsOf(F) as OrderedField<unknown>;
  if (!("compare" in parts)) badArgument("the field", F.name, "ordered, or complex over an ordered field");
  if (!("parts" in F)) return Math.sign(parts.compare(x, y));
  return Math.sign(parts.compare((x as Complex<unknown>).re, (y as Complex<unknown>).re));
}

/** The sign of a value that is real, although its field may be complex and so have no order. */
export function realSign<T>(F: Field<T>, x: T): number {
  return realOrder(F, x, F.zero);
}
