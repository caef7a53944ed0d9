import { fail, unless } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { roundsAbsolutely } from "./kinds.js";

/** False for the Infinity and NaN of `float64`, and of fields built on it. */
export function isFiniteIn<T>(F: Field<T>, x: T): boolean {
  return typeof x === "number" ? Number.isFinite(x) : F.log2Abs(x) < Infinity;
}

/** x, unless it is missing or not finite. */
export function ifFinite<T>(F: Field<T>, x: T | undefined): T | undefined {
  return x !== undefined && isFiniteIn(F, x) ? x : undefined;
}

/** A result computed from finite input, or an error that says what overflowed. */
export function withoutOverflow<T>(F: Field<T>, what: string, x: T): T {
  return isFiniteIn(F, x) ? x : fail("unsupported", `${what} overflowed ${F.name}; use bigfloat`);
}

/** x/y, or `undefined` where y cannot be told from 0 or anything overflowed. */
export function quotient<T>(F: Field<T>, x: T, y: T): T | undefined {
  if (F.isZero(y) || !isFiniteIn(F, y)) return undefined;
  // Only a ball can leave a division undecided.
  return ifFinite(F, typeof y === "number" ? F.div(x, y) : unless(["undecided"], () => F.div(x, y)));
}

/** x·y at the field's precision. A fixed-point product is exact, so a chain of them would grow without end. */
export function roundedProduct<T>(F: Field<T>, x: T, y: T): T {
  const product = F.mul(x, y);
  return roundsAbsolutely(F) ? F.div(product, F.one) : product;
}

/** `roundedProduct` for a loop: the field is looked at once. */
export function roundedMul<T>(F: Field<T>): (x: T, y: T) => T {
  return roundsAbsolutely(F) ? (x, y) => roundedProduct(F, x, y) : F.mul;
}
