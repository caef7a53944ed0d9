import { BITS_PER_DIGIT, type Interruptible, requireOptions } from "../../base/index.js";
import type { Complex, ComplexField, ElementaryField, RealField } from "../../field/types.js";
import { GUARD_DIGITS, guarded, takesGuardDigits } from "../common/guard.js";
import { realSign } from "../common/kinds.js";
import { requireRounded } from "../common/requirements.js";
import { byHessenbergQr, type Complexes, complexesOver } from "./hessenberg-qr.js";
import { log2Size, mapEntries, type Matrix, requireSquare } from "./matrix.js";

type Value = Complex<unknown>;

/**
 * All eigenvalues of a square matrix, with repeats, ascending by real and then imaginary part.
 *
 * In doubles they are exact for a matrix within a few roundings of A, so a k-fold defective one keeps
 * 1/k of its digits. Other fields raise the precision until two runs agree: with d the digits of F,
 * an eigenvalue is within 10^−d·|λ| + 10^−2d·‖A‖, and a part that is smaller than that comes back as 0.
 */
export function eigenvalues<T>(F: RealField<T>, A: Matrix<T>, options?: Interruptible): Complex<T>[];
export function eigenvalues<T>(
  F: ComplexField<T> & ElementaryField<Complex<T>>,
  A: Matrix<Complex<T>>,
  options?: Interruptible,
): Complex<T>[];
export function eigenvalues<T>(F: ElementaryField<T>, A: Matrix<T>, options: Interruptible = {}): Value[] {
  requireRounded(F, "an eigenvalue iteration");
  requireOptions(options);
  const { check } = options;
  requireSquare(F, "the matrix", A);
  const { C } = complexesOver(F);
  const values = takesGuardDigits(F) ? toFullPrecision(F, A, check) : byHessenbergQr(F, A, check);
  const sign = (part: unknown): number => realSign(C, C.of(part));
  return values.sort((z, w) => sign(C.sub(z, w).re) || sign(C.sub(z, w).im));
}

function toFullPrecision<T>(F: ElementaryField<T>, A: Matrix<T>, check?: () => void): Value[] {
  const size = log2Size(F, A);
  const bits = (F.digits + 1) * BITS_PER_DIGIT;
  const tolerance = (C: Complexes, z: Value): number => Math.max(C.log2Abs(z), size - bits) - bits;
  const run = (digits: number): { C: Complexes; values: Value[]; lower: (x: unknown) => T } => {
    const { field, raise, lower } = guarded(F, digits);
    return { C: complexesOver(field).C, values: byHessenbergQr(field, mapEntries(A, raise), check), lower };
  };
  // By Elsner's bound no eigenvalue moves further than the n-th root of a relative change in A.
  const enough = A.length * (2 * F.digits + GUARD_DIGITS);
  // Two runs that both round an entry away would agree, so the first has room for the smallest.
  let digits = Math.min(F.digits + GUARD_DIGITS + spread(F, A), enough);
  let earlier = run(digits).values;
  for (digits += GUARD_DIGITS; ; digits = Math.min(2 * digits, enough)) {
    const { C, values, lower } = run(digits);
    if (digits < enough && !agree(C, values, earlier, (z) => tolerance(C, z))) {
      earlier = values;
      continue;
    }
    return values.map((z) => {
      const [re, im] = [z.re, z.im].map((part) =>
        C.log2Abs(C.of(part)) > tolerance(C, z) ? part : C.zero.re,
      );
      return "conjugate" in F ? (lower({ re, im }) as Value) : { re: lower(re), im: lower(im) };
    });
  }
}

/** The digits between the norm of A and its least entry that is not 0. */
function spread<T>(F: ElementaryField<T>, A: Matrix<T>): number {
  const sizes = mapEntries(A, F.log2Abs).flat().filter(Number.isFinite);
  const size = log2Size(F, A);
  return sizes.reduce((most, entry) => Math.max(most, size - entry), 0) / BITS_PER_DIGIT;
}

/** Whether each value has a partner of its own among the others. */
function agree(
  C: Complexes,
  values: readonly Value[],
  others: readonly Value[],
  tolerance: (z: Value) => number,
): boolean {
  const unmatched = new Set(others.keys());
  return values.every((z) => {
    const partner = [...unmatched].find((k) => C.log2Abs(C.sub(z, others[k])) <= tolerance(z));
    return partner !== undefined && unmatched.delete(partner);
  });
}
