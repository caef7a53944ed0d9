import { BITS_PER_DIGIT, fail, type Interruptible, requireChoice, requireOptions } from "../../base/index.js";
import type { ElementaryField } from "../../field/types.js";
import { withoutOverflow } from "../common/checked.js";
import { GUARD_DIGITS, guarded, takesGuardDigits } from "../common/guard.js";
import { realPart, realSign } from "../common/kinds.js";
import { requireCall, requireRounded } from "../common/requirements.js";
import { safeScale } from "../common/sizes.js";
import { requireVector } from "./arguments.js";
import { byJacobi } from "./jacobi.js";
import { adjoint, log2Size, mapEntries, type Matrix, requireHermitian } from "./matrix.js";
import { addMatrices, scaleMatrix } from "./matrix-arithmetic.js";
import { withPositiveLead } from "./norm.js";
import { byTridiagonalQr, type Diagonalized, ofTridiagonal } from "./tridiagonal-qr.js";
import { inContainerOf, type Vector } from "./vector.js";

const METHODS = { qr: byTridiagonalQr, jacobi: byJacobi };

/** Options of `symmetricEigen`. */
export interface SymmetricEigenOptions extends Interruptible {
  /** `"qr"` (the default), or `"jacobi"`: slower, but in doubles it keeps the small eigenvalues of a graded definite matrix. */
  readonly method?: "qr" | "jacobi";
  /** False leaves `vectors` empty, and saves most of the work. */
  readonly vectors?: boolean;
}

/** The eigenvalues and eigenvectors of a symmetric or Hermitian matrix. */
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
  requireCall(F, options);
  const { method = "qr", vectors: wantsVectors = true, check } = options;
  requireRounded(F, "an eigenvalue iteration");
  requireHermitian(F, "the matrix", A);
  requireChoice("method", method, Object.keys(METHODS));
  const { values, vectors } = toFullPrecision(F, A, (W, B) => {
    const half = scaleMatrix(W, W.fromRatio(1n, 2n), B);
    return METHODS[method](W, addMatrices(W, half, adjoint(W, half)), wantsVectors, check);
  });
  return { values, vectors: vectors.map((x) => inContainerOf(A[0], x)) };
}

/**
 * The eigenvalues, ascending, of the symmetric or Hermitian matrix with n entries on its diagonal and n − 1
 * beside it, in O(n²) operations. As accurate as those of `symmetricEigen`.
 */
export function tridiagonalEigenvalues<T>(
  F: ElementaryField<T>,
  diagonal: Vector<T>,
  beside: Vector<T>,
  options: Interruptible = {},
): Vector<T> {
  requireRounded(F, "an eigenvalue iteration");
  requireOptions(options);
  const { check } = options;
  requireVector(F, "diagonal", diagonal);
  requireVector(F, "beside", beside, diagonal.length - 1);
  if (!Array.from(diagonal).every((x) => F.equals(x, realPart(F, x))))
    fail("invalid", "the diagonal must be real");
  const { values } = toFullPrecision(F, [diagonal, [...beside, F.zero]], (W, [d, e]) =>
    ofTridiagonal(W, Array.from(d), Array.from(e).slice(0, -1), [], check),
  );
  return inContainerOf(diagonal, values);
}

/** Runs `diagonalize` on the entries in a field with enough digits, and sorts its results. */
function toFullPrecision<T>(
  F: ElementaryField<T>,
  entries: Matrix<T>,
  diagonalize: <W>(field: ElementaryField<W>, entries: Matrix<W>) => Diagonalized<W>,
): SymmetricEigen<T> {
  const size = log2Size(F, entries);
  const isGuarded = takesGuardDigits(F) && size > -Infinity;
  const mostLost = 2 * F.digits;
  for (let lost = Math.min(GUARD_DIGITS, mostLost); ;) {
    const { field: W, raise, lower } = guarded(F, F.digits + lost + GUARD_DIGITS);
    const scale = safeScale(W, size);
    const found = diagonalize(W, scaleMatrix(W, scale, mapEntries(entries, raise)));
    const order = found.values
      .map((_, k) => k)
      .sort((i, j) => realSign(W, W.sub(found.values[i], found.values[j])));
    const values = order.map((k) => W.div(found.values[k], scale));
    const vectors = found.vectors.map((_, k) => found.vectors[order[k]]);
    const depth = (x: unknown): number => (size - W.log2Abs(x)) / BITS_PER_DIGIT;
    const gaps = vectors.slice(1).map((_, k) => W.sub(values[k + 1], values[k]));
    const deepest = [...values, ...gaps].map(depth).reduce((a, b) => Math.max(a, b));
    const needed = Math.min(deepest, mostLost);
    if (!isGuarded || needed <= lost)
      return {
        values: values.map((x) =>
          isGuarded && depth(x) > mostLost ? F.zero : withoutOverflow(F, "an eigenvalue", lower(x)),
        ),
        vectors: vectors.map((x) => Array.from(withPositiveLead(W, x), lower)),
      };
    // Near the digits in use, a depth is only a lower bound.
    lost = needed < W.digits - 4 ? Math.ceil(needed) + 1 : mostLost;
  }
}
