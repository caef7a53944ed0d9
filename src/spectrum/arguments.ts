import { requireRange } from "../field/arguments.js";
import type { Complex } from "../field/complex-types.js";
import { badArgument, fail } from "../field/error.js";
import { BITS_PER_DIGIT, sumOf } from "../field/generic.js";
import { GUARD_DIGITS, guarded } from "../field/guard.js";
import { requireRealField, requireRounded } from "../field/requirements.js";
import type { RealField } from "../field/types.js";

/** The field in which a spectrum is computed. Its values have another type than T, which no caller sees. */
export interface Workspace<T> {
  readonly W: RealField<T>;
  raise(x: T): T;
  lower(x: T): T;
  raiseComplex(z: Complex<T>): Complex<T>;
  lowerComplex(z: Complex<T>): Complex<T>;
}

export function requireRatio<T>(F: RealField<T>, ratio: T): void {
  requireRealField(F, "a limit spectrum");
  requireRounded(F, "a limit spectrum");
  requireRange(F, "ratio", ratio, "positive");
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

/** Weights that sum to 1 in the workspace: equal if none is given, else the given ones, which must nearly do so. */
export function shares<T>(
  F: RealField<T>,
  { W, raise }: Workspace<T>,
  given: readonly (T | undefined)[],
): T[] {
  if (given.every((weight) => weight === undefined))
    return given.map(() => W.div(W.one, W.from(given.length)));
  const weights = given.map((weight, i) => {
    requireRange(F, `weight ${i}`, weight as T, "positive");
    return raise(weight as T);
  });
  const total = sumOf(W, weights);
  if (W.log2Abs(W.sub(total, W.one)) > -0.75 * F.digits * BITS_PER_DIGIT)
    fail("invalid", `the weights must sum to 1, not ${W.format(total, F.digits)}`);
  return weights.map((weight) => W.div(weight, total));
}

/** ε, which must lie between 10^−mostDigits and 1. */
export function requireTolerance<T>(F: RealField<T>, tolerance: T, mostDigits: number): void {
  requireRange(F, "tolerance", tolerance, "positive");
  const digits = -F.log2Abs(tolerance) / BITS_PER_DIGIT;
  if (digits <= 0 || digits > mostDigits + 1e-9)
    badArgument("tolerance", F.format(tolerance), `from 1e-${mostDigits} up to 1`);
}
