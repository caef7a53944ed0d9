import { type BigFloat, bigfloat, bitsFor } from "../field/bigfloat.js";
import type { Complex } from "../field/complex-types.js";
import { complex } from "../field/complex.js";
import { around } from "../field/real/ball.js";
import type { ElementaryField, Field, RealField } from "../field/types.js";

/** Digits that absorb the rounding errors of a stable process. */
export const GUARD_DIGITS = 10;

/** A field to work in on behalf of another, with the maps between the two. */
export interface Guarded<T, W = unknown> {
  readonly field: ElementaryField<W>;
  raise(x: T): W;
  lower(x: W): T;
}

/** The field of the real and imaginary parts of F, which is F if that is not complex. */
export function partsOf<T>(F: Field<T>): Field<unknown> {
  return ("parts" in F ? F.parts : F) as Field<unknown>;
}

/** Whether `guarded` adds digits to F. Doubles are chosen for their speed, and so stay as they are. */
export function takesGuardDigits<T>(F: Field<T>): boolean {
  return "toBall" in partsOf(F) && typeof partsOf(F).zero !== "number";
}

/** Binary floats of `digits` digits, real or complex as F is; F itself if it takes no guard digits. */
export function guarded<T>(F: ElementaryField<T>, digits: number): Guarded<T> {
  if (!takesGuardDigits(F)) return { field: F, raise: (x: T) => x, lower: (x: T) => x } as Guarded<T>;
  const parts = partsOf(F) as RealField<unknown>;
  const field = bigfloat(Math.ceil(digits));
  const raise = (x: unknown): BigFloat => field.fromBall(parts.toBall(x, bitsFor(field.digits)));
  const lower = (x: BigFloat): unknown => parts.fromBall(around(x));
  if (!("conjugate" in F)) return { field, raise, lower } as Guarded<T>;
  return {
    field: complex(field),
    raise: (z: Complex<unknown>) => ({ re: raise(z.re), im: raise(z.im) }),
    lower: (z: Complex<BigFloat>) => ({ re: lower(z.re), im: lower(z.im) }),
  } as unknown as Guarded<T>;
}
