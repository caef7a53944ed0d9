import { BITS_PER_DIGIT } from "../../base/index.js";
import type { Complex, RealField } from "../../field/types.js";
import { GUARD_DIGITS, guarded } from "../../methods/common/guard.js";

/** The field in which a spectrum is computed. Its values have another type than T, which no caller sees. */
export interface Workspace<T> {
  readonly W: RealField<T>;
  raise(x: T): T;
  lower(x: T): T;
  raiseComplex(z: Complex<T>): Complex<T>;
  lowerComplex(z: Complex<T>): Complex<T>;
}

/** Adds guard digits for eigenvalues that span `log2Spread` bits, and for a ratio near 0, 1 or ∞. */
export function workspace<T>(F: RealField<T>, ratio: T, log2Spread: number): Workspace<T> {
  const fromOne = F.equals(ratio, F.one) ? 0 : Math.max(-F.log2Abs(F.sub(ratio, F.one)), 0);
  const lostBits = log2Spread + Math.abs(F.log2Abs(ratio)) + fromOne;
  const { field, raise, lower } = guarded(
    F,
    F.digits + GUARD_DIGITS + lostBits / BITS_PER_DIGIT,
  ) as unknown as {
    field: RealField<T>;
  } & Pick<Workspace<T>, "raise" | "lower">;
  return {
    W: field,
    raise,
    lower,
    raiseComplex: (z) => ({ re: raise(z.re), im: raise(z.im) }),
    lowerComplex: (z) => ({ re: lower(z.re), im: lower(z.im) }),
  };
}
