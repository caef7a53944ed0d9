import type { Interruptible } from "../field/checked.js";
import { BITS_PER_DIGIT } from "../field/generic.js";
import type { ElementaryField } from "../field/types.js";
import { GUARD_DIGITS, guarded, takesGuardDigits } from "./guard.js";
import { byJacobi } from "./jacobi.js";
import {
  addMatrices,
  adjoint,
  log2Size,
  mapEntries,
  type Matrix,
  requireHermitian,
  scaleMatrix,
} from "./matrix.js";
import { withPositiveLead } from "./norm.js";
import { realSign, requireChoice, requireRounded, safeScale } from "./scalars.js";
import { byTridiagonalQr, type Diagonalized } from "./tridiagonal-qr.js";
import { inContainerOf, type Vector } from "./vector.js";

const METHODS = { qr: byTridiagonalQr, jacobi: byJacobi };

export interface SymmetricEigenOptions extends Interruptible {
  /** `"qr"` (the default), or `"jacobi"`: slower, but in doubles it keeps the small eigenvalues of a graded definite matrix. */
  readonly method?: "qr" | "jacobi";
  /** False leaves `vectors` empty, and saves most of the work. */
  readonly vectors?: boolean;
}

export interface SymmetricEigen<T> {
  /** Ascending, with repeats. In a complex field their imaginary parts are 0. */
  readonly values: readonly T[];
  /** Orthonormal; vectors[k] belongs to values[k], and its largest entry is positive. */
  readonly vectors: readonly Vector<T>[];
}

/**
 * Eigenvalues and eigenvectors of a symmetric or Hermitian matrix.
 *
 * In doubles an eigenvalue is off by a few roundings of ‖A‖. Other fields work with as many more
 * digits as small eigenvalues and gaps need: with d the digits of F, every eigenvalue above
 * 10^−2d·‖A‖ keeps its d digits, and a smaller one comes back as 0.
 */
export function symmetricEigen<T>(
  F: ElementaryField<T>,
  A: Matrix<T>,
  options: SymmetricEigenOptions = {},
): SymmetricEigen<T> {
  const { method = "qr", vectors: wantsVectors = true, check } = options;
  requireRounded(F, "an eigenvalue iteration");
  requireHermitian(F, "the matrix", A);
  requireChoice("method", method, Object.keys(METHODS));
  const size = log2Size(F, A);
  const isGuarded = takesGuardDigits(F) && size > -Infinity;
  const mostLost = 2 * F.digits;
  const attempt = (lost: number): SymmetricEigen<T> => {
    const { field: W, raise, lower } = guarded(F, F.digits + lost + GUARD_DIGITS);
    const { values, vectors } = sortedEigen(W, mapEntries(A, raise), (B) =>
      METHODS[method](W, B, wantsVectors, check),
    );
    const depth = (x: unknown): number => (size - W.log2Abs(x)) / BITS_PER_DIGIT;
    const gaps = wantsVectors ? values.slice(1).map((value, k) => W.sub(value, values[k])) : [];
    const needed = Math.min(
      [...values, ...gaps].reduce<number>((most, x) => Math.max(most, depth(x)), 0),
      mostLost,
    );
    // Past the digits in use, a depth is only a lower bound.
    if (isGuarded && needed > lost) return attempt(needed < W.digits - 4 ? Math.ceil(needed) + 1 : mostLost);
    return {
      values: values.map((value) => (isGuarded && depth(value) > mostLost ? F.zero : lower(value))),
      vectors: vectors.map((x) => inContainerOf(A[0], Array.from(withPositiveLead(W, x), lower))),
    };
  };
  return attempt(Math.min(GUARD_DIGITS, mostLost));
}

function sortedEigen<T>(
  F: ElementaryField<T>,
  A: Matrix<T>,
  diagonalize: (A: Matrix<T>) => Diagonalized<T>,
): SymmetricEigen<T> {
  const scale = safeScale(F, log2Size(F, A));
  const half = scaleMatrix(F, F.div(scale, F.from(2)), A);
  const { values, vectors } = diagonalize(addMatrices(F, half, adjoint(F, half)));
  const order = values.map((_, k) => k).sort((i, j) => realSign(F, F.sub(values[i], values[j])));
  return {
    values: order.map((k) => F.div(values[k], scale)),
    vectors: vectors.length > 0 ? order.map((k) => vectors[k]) : [],
  };
}
