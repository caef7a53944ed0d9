import { BITS_PER_DIGIT, fail, requireChoice, requireInteger, tabulate } from "../../../base/index.js";
import type { OrderedField } from "../../../field/types.js";
import { largestOf, realRoot, smallestOf } from "../../../methods/common/ordered.js";
import {
  requireField,
  requireOrdered,
  requireRange,
  withRoots,
} from "../../../methods/common/requirements.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import { inverse } from "../../../methods/linear/lu.js";
import {
  identity,
  log2Size,
  type Matrix,
  requireHermitian,
  requireMatrix,
  requireSquare,
  transpose,
} from "../../../methods/linear/matrix.js";
import {
  addMatrices,
  multiplyMatrices,
  scaleMatrix,
  shiftDiagonal,
} from "../../../methods/linear/matrix-arithmetic.js";
import { type SymmetricEigen, symmetricEigen } from "../../../methods/linear/symmetric-eigen.js";
import { vectors } from "../../../methods/linear/vector.js";
import { economicCoefficients, MAX_MEMORY, requireScheme, scliBound, type ScliScheme } from "./design.js";

/** The iteration xₖ = Σⱼ C[j]·xₖ₋ₚ₊ⱼ + N·b for the quadratic xᵀAx/2 + bᵀx, oldest term first. */
export interface ScliMatrices<T> {
  readonly C: readonly Matrix<T>[];
  readonly N: Matrix<T>;
}

/**
 * - a scheme: C[j] = a[j]·A + b[j]·I.
 * - `"newton"`: the minimiser in one step.
 * - `"coordinate"`: the expected step of random coordinate descent, which is Jacobi's damped by 1/n.
 * - `{ spectral: p }`: the scheme of order p that attains `scliBound`, from the eigenvectors of A. An exact
 *   field must supply them as `eigen`: orthogonal, of any length.
 */
export type ScliMethod<T> =
  ScliScheme<T> | "newton" | "coordinate" | { readonly spectral: number; readonly eigen?: SymmetricEigen<T> };

export function requireMatrices<T>(F: OrderedField<T>, matrices: ScliMatrices<T>, n?: number): void {
  requireSquare(F, "N", matrices?.N);
  const { C, N } = matrices;
  const size = { rows: n ?? N.length, columns: n ?? N.length };
  requireMatrix(F, "N", N, size);
  requireInteger("the number of matrices C", C?.length, 1, MAX_MEMORY);
  C.forEach((block, j) => requireMatrix(F, `C[${j}]`, block, size));
}

/** The matrices of a method on the quadratic whose Hessian is the symmetric positive definite A. */
export function scliMatrices<T>(F: OrderedField<T>, A: Matrix<T>, method: ScliMethod<T>): ScliMatrices<T> {
  requireOrdered(F);
  requireHermitian(F, "A", A);
  const [n, minusOne] = [A.length, F.neg(F.one)];
  const unit = identity(F, n);
  if (typeof method !== "object" || method === null)
    requireChoice("method", method, ["newton", "coordinate"]);
  if (method === "newton") {
    const inverted = inverse(F, A) ?? fail("invalid", "A is singular");
    return { C: [scaleMatrix(F, F.zero, unit)], N: scaleMatrix(F, minusOne, inverted) };
  }
  if (method === "coordinate") {
    A.forEach((row, i) => requireRange(F, `A[${i}][${i}]`, row[i], "positive"));
    const N = unit.map((row, i) => vectors(F).scale(F.div(minusOne, F.mul(F.from(n), A[i][i])), row));
    return { C: [addMatrices(F, unit, multiplyMatrices(F, N, A))], N };
  }
  if ("spectral" in method) return spectralMatrices(F, A, method.spectral, method.eigen);
  requireScheme(F, method);
  const { a, b } = method;
  return {
    C: Array.from(a, (factor, j) => shiftDiagonal(F, scaleMatrix(F, factor, A), b[j])),
    N: scaleMatrix(
      F,
      a.reduce((sum, factor) => F.add(sum, factor)),
      unit,
    ),
  };
}

function spectralMatrices<T>(
  F: OrderedField<T>,
  A: Matrix<T>,
  order: number,
  eigen: SymmetricEigen<T> = symmetricEigen(withRoots(F, "a spectral scheme without eigen"), A),
): ScliMatrices<T> {
  const [V, n, { values, vectors: axes }] = [vectors(F), A.length, eigen];
  requireVector(F, "eigen.values", values, n);
  requireMatrix(F, "eigen.vectors", axes, { rows: n, columns: n });
  const mu = smallestOf(F, values);
  requireRange(F, "the least eigenvalue of A", mu, "positive");
  const { nu } = scliBound(F, { mu, L: largestOf(F, values) }, order);
  const withValues = (diagonal: readonly T[]): Matrix<T> =>
    multiplyMatrices(
      F,
      transpose(axes),
      axes.map((u, i) => V.scale(F.div(diagonal[i], V.dot(u, u)), u)),
    );
  const gap = log2Size(F, addMatrices(F, A, withValues(values), F.neg(F.one)));
  if (!(gap <= log2Size(F, A) - (F.digits * BITS_PER_DIGIT) / 2))
    fail("invalid", "eigen does not diagonalise A");
  const rows = values.map((value) =>
    economicCoefficients(F, realRoot(F, F.neg(F.mul(nu, value)), order), order),
  );
  return {
    C: tabulate(order, (j) => withValues(rows.map((row) => row[j]))),
    N: scaleMatrix(F, nu, identity(F, n)),
  };
}

/** The block companion matrix, which takes the last p iterates one step on. Its spectral radius is the rate. */
export function scliCompanion<T>(F: OrderedField<T>, matrices: ScliMatrices<T>): Matrix<T> {
  requireField(F);
  requireMatrices(F, matrices);
  const { C, N } = matrices;
  const shifts = identity(F, C.length * N.length).slice(N.length);
  return [...shifts, ...N.map((_, i) => C.flatMap((block) => Array.from(block[i])))];
}
