import { type BigFloat, bigfloat, bitsFor } from "../../field/bigfloat.js";
import { complex } from "../../field/complex.js";
import type { Complex, ElementaryField, Field, RealField } from "../../field/types.js";
import { around } from "../../number/ball.js";
import { partsOf } from "./kinds.js";

/** Digits that absorb the rounding errors of a stable process. */
export const GUARD_DIGITS = 10;

/** A field to work in on behalf of another, with the maps between the two. */
export interface Guarded<T, W = unknown> {
  readonly field: ElementaryField<W>;
  raise(x: T): W;
  lower(x: W): T;
}

/** Whether `guarded` adds digits to F. Doubles are chosen for their speed, and so stay as they are. */
export function takesGuardDigits<T>(F: Field<T>): boolean {
  return "toBall" in partsOf(F) && typeof partsOf(F).zero !== "number";
}

/** Binary floats of `digits` digits for any real field, doubles included. */
export function widened<T>(
  F: RealField<T>,
  digits: number,
): Guarded<T, BigFloat> & { readonly field: RealField<BigFloat> } {
  const field = bigfloat(Math.ceil(digits));
  return {
    field,
    raise: (x) => field.fromBall(F.toBall(x, bitsFor(field.digits))),
    lower: (x) => F.fromBall(around(x)),
  };
}

/** Binary floats of `digits` digits, real or complex as F is; F itself if it takes no guard digits. */
export function guarded<T>(F: ElementaryField<T>, digits: number): Guarded<T> {
  if (!takesGuardDigits(F)) return { field: F, raise: (x: T) => x, lower: (x: T) => x } as Guarded<T>;
  const { field, raise, lower } = widened(partsOf(F) as RealField<unknown>, digits);
  if (!("conjugate" in F)) return { field, raise, lower } as Guarded<T>;
  return {
    field: complex(field),
    raise: (z: Complex<unknown>) => ({ re: raise(z.re), im: raise(z.im) }),
    lower: (z: Complex<BigFloat>) => ({ re: lower(z.re), im: lower(z.im) }),
  } as unknown as Guarded<T>;
}
