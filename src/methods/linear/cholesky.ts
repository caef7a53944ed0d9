import { type Interruptible, unless } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { quotient, roundedMul } from "../common/checked.js";
import { conjugation, realPart, realSign } from "../common/kinds.js";
import { requireCall, withRoots } from "../common/requirements.js";
import { log2Noise } from "../common/rounding.js";
import { requireVector } from "./arguments.js";
import { kernels } from "./kernels.js";
import { balancedProduct, type Factorization } from "./lu.js";
import { type Matrix, requireHermitian, rowsLike } from "./matrix.js";
import { inContainerOf, type Vector, vectors, workingCopy, workingZeros, type Writable } from "./vector.js";

/** Options of the factorisations that have a form without square roots. */
export interface RootFreeOptions extends Interruptible {
  /** Keep a unit triangle and a separate diagonal, and take no square roots. Default: only in a field without them. */
  readonly rootFree?: boolean;
}

/** A = lower·diag(diagonal)·lower*. Either `diagonal` or, when root-free, the diagonal of `lower` is all ones. */
export interface Cholesky<T> extends Factorization<T> {
  readonly lower: Matrix<T>;
  readonly diagonal: Vector<T>;
}

/** Cholesky's factorisation of a symmetric or Hermitian matrix; `undefined` unless it is positive definite beyond rounding. */
export function cholesky<T>(
  F: Field<T>,
  A: Matrix<T>,
  options: RootFreeOptions = {},
): Cholesky<T> | undefined {
  requireCall(F, options);
  const { rootFree = !("sqrt" in F), check } = options;
  requireHermitian(F, "the matrix", A);
  const root = rootFree ? undefined : withRoots(F, "Cholesky's factor").sqrt;
  const [K, conjugate, times, n] = [kernels(F), conjugation(F), roundedMul(F), A.length];
  const pivots = workingZeros(F, n);
  const unit: Writable<T>[] = [];
  // Row j of lower·diag(pivots), conjugated.
  const weighted: Writable<T>[] = [];
  for (let i = 0; i < n; i++) {
    check?.();
    const row = workingZeros(F, n);
    for (let j = 0; j < i; j++)
      row[j] = F.div(K.subtractProducts(A[i][j], row, weighted[j], 0, j), pivots[j]);
    const scaledRow = row.map((entry, j) => times(conjugate(entry), pivots[j]));
    weighted.push(workingCopy(F, scaledRow));
    pivots[i] = realPart(F, K.subtractProducts(A[i][i], row, weighted[i], 0, i));
    const isNoise = !(F.log2Abs(pivots[i]) > log2Noise(F, F.log2Abs(A[i][i])));
    if (isNoise || quotient(F, pivots[i], pivots[i]) === undefined) return undefined;
    if (unless(["undecided"], () => realSign(F, pivots[i])) !== 1) return undefined;
    row[i] = F.one;
    unit.push(row);
  }
  const roots = root && pivots.map((pivot) => root(pivot));
  return {
    lower: rowsLike(
      A,
      roots
        ? unit.map((row) => row.map((entry, j) => times(entry, roots[j])))
        : unit.map((row) => row.slice()),
    ),
    diagonal: inContainerOf(
      A[0],
      pivots.map((pivot) => (roots ? F.one : pivot)),
    ),
    get determinant() {
      return balancedProduct(F, Array.from(pivots), (pivot) => pivot);
    },
    solve(rhs) {
      requireVector(F, "rhs", rhs, n);
      const y = workingCopy(F, rhs);
      for (let k = 1; k < n; k++) y[k] = K.subtractProducts(y[k], unit[k], y, 0, k);
      // Conjugating the unknowns lets the rows of the lower factor serve as columns of its adjoint.
      for (let k = 0; k < n; k++) y[k] = conjugate(F.div(y[k], pivots[k]));
      for (let k = n - 1; k > 0; k--) K.subtractMultiple(y, y[k], unit[k], 0, k);
      return vectors(F).log2Abs(y) < Infinity
        ? inContainerOf(
            rhs,
            y.map((entry) => conjugate(entry)),
          )
        : undefined;
    },
  };
}
