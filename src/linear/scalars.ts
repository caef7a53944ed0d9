import type { Complex } from "../field/complex-types.js";
import { badArgument, fail } from "../field/error.js";
import { float64 } from "../field/float64.js";
import { BITS_PER_DIGIT, integerPower } from "../field/generic.js";
import type { ElementaryField, Field, OrderedField, RealField } from "../field/types.js";
import { log2Rounding } from "../iterate/driver.js";
import { partsOf } from "./guard.js";

function roundingOf<T>(F: Field<T>): RealField<unknown>["rounding"] | undefined {
  return (partsOf(F) as Partial<RealField<unknown>>).rounding;
}

/** Whether F is `ball`, or complex over it. */
export function isEnclosing<T>(F: Field<T>): boolean {
  return roundingOf(F) === "enclosing";
}

/** Whether F is `fixed`, or complex over it. */
export function isFixedPoint<T>(F: Field<T>): boolean {
  return roundingOf(F) === "absolute";
}

/** x·y at the field's precision: exact fixed-point products would double in length at each step. */
export function product<T>(F: Field<T>): (x: T, y: T) => T {
  return isFixedPoint(F) ? (x, y) => F.div(F.mul(x, y), F.one) : F.mul;
}

/** log₂ of the rounding error in a value of size 2^log2Size. Balls carry their own, so for them it is −Infinity. */
export function log2Noise<T>(F: Field<T>, log2Size: number): number {
  return isEnclosing(F) ? -Infinity : log2Rounding(F, isFixedPoint(F) ? Math.max(log2Size, 0) : log2Size);
}

/** log₂ of the relative size at which a term no longer changes a sum, in a binary floating field. */
export function log2Unit<T>(F: Field<T>): number {
  return -F.digits * BITS_PER_DIGIT - 3;
}

export function powerOfTwo<T>(F: Field<T>, exponent: number): T {
  return integerPower(F, F.from(2), exponent);
}

/** A power of 2 that brings values of size 2^log2Size to where their squares fit in a double. Elsewhere 1. */
export function safeScale<T>(F: Field<T>, log2Size: number): T {
  const isSafe = partsOf(F) !== float64 || Math.abs(log2Size) < 100 || !Number.isFinite(log2Size);
  return isSafe ? F.one : powerOfTwo(F, -Math.max(-1000, Math.min(1000, Math.round(log2Size))));
}

/** The sign of a value that is real, although its field may be complex and so have no order. */
export function realSign<T>(F: Field<T>, x: T): number {
  const parts = partsOf(F) as OrderedField<unknown>;
  if (!("compare" in parts)) badArgument("the field", F.name, "ordered, or complex over an ordered field");
  return Math.sign(parts.compare("parts" in F ? (x as Complex<unknown>).re : x, parts.zero));
}

/** F itself, if it has square roots. */
export function withRoots<T>(F: Field<T>, what: string): ElementaryField<T> {
  if ("sqrt" in F) return F as ElementaryField<T>;
  return fail("invalid", `${what} needs square roots, which ${F.name} does not have`);
}

export function requireRealField<T>(F: Field<T>, what: string): void {
  if (!("atan2" in F))
    fail("invalid", `${what} needs a real field with functions, such as bigfloat, not ${F.name}`);
}

/** Refuses fields in which a process that is cut off at the rounding level has no meaning. */
export function requireRounded<T>(F: Field<T>, what: string): void {
  if (F.digits === Infinity) fail("invalid", `${what} cannot be exact; use bigfloat instead of ${F.name}`);
  if (isEnclosing(F)) fail("invalid", `${what} gives no enclosure; use bigfloat instead of ${F.name}`);
}

/** Refuses a name that is not among `names`. */
export function requireChoice(option: string, name: string, names: readonly string[]): void {
  if (!names.includes(name)) badArgument(option, name, `one of ${names.map((n) => `"${n}"`).join(", ")}`);
}
