import { fail, type Interruptible, tabulate } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { roundedMul, withoutOverflow } from "../common/checked.js";
import { conjugation } from "../common/kinds.js";
import { requireCall } from "../common/requirements.js";
import { safeScale } from "../common/sizes.js";
import { requireVector } from "./arguments.js";
import { type GramSchmidt, gramSchmidt, type RankOptions, rankThreshold } from "./gram-schmidt.js";
import { kernels } from "./kernels.js";
import { identity, log2Size, type Matrix, requireMatrix, rowsLike, transpose } from "./matrix.js";
import { inContainerOf, type Vector, vectors, workingCopy, workingZeros } from "./vector.js";

/** Options of `leastSquares`, `pseudoInverse` and `rank`. */
export interface LeastSquaresOptions extends RankOptions, Interruptible {}

/** A matrix A of any shape and rank, factorised for least squares. */
export interface LeastSquaresSolver<T> {
  readonly rank: number;
  /** A†·rhs. */
  solve(rhs: Vector<T>): Vector<T>;
}

/** Of all x that minimise ‖A·x − rhs‖, the shortest. A has any shape and rank; exact in an exact field. */
export function leastSquares<T>(
  F: Field<T>,
  A: Matrix<T>,
  rhs: Vector<T>,
  options: LeastSquaresOptions = {},
): Vector<T> {
  requireCall(F, options);
  return leastSquaresSolver(F, A, options).solve(rhs);
}

/** The Moore–Penrose inverse A†. */
export function pseudoInverse<T>(F: Field<T>, A: Matrix<T>, options: LeastSquaresOptions = {}): Matrix<T> {
  requireCall(F, options);
  const { solve } = leastSquaresSolver(F, A, options);
  return rowsLike(A, transpose(identity(F, A.length).map((unit) => solve(unit))));
}

/** The number of independent columns, as `leastSquares` counts them. */
export function rank<T>(F: Field<T>, A: Matrix<T>, options: LeastSquaresOptions = {}): number {
  requireCall(F, options);
  return leastSquaresSolver(F, A, options).rank;
}

/** A complete orthogonal decomposition with no square roots: A = Q·R, and below full rank also R* = Z·S. */
export function leastSquaresSolver<T>(
  F: Field<T>,
  A: Matrix<T>,
  options: LeastSquaresOptions = {},
): LeastSquaresSolver<T> {
  requireMatrix(F, "the matrix", A);
  const [V, K, conjugate, times] = [vectors(F), kernels(F), conjugation(F), roundedMul(F)];
  const width = A[0].length;
  const scale = safeScale(F, log2Size(F, A));
  const columns = tabulate(width, (j) => A.map((row) => (scale === F.one ? row[j] : F.mul(scale, row[j]))));
  const { basis, rows, order } = pivotedQr(F, columns, options);

  const rowBasis = gramSchmidt(F, { rankDigits: Infinity });
  if (order.length < width)
    for (const row of rows) {
      options.check?.();
      const conjugated = row.map((entry) => conjugate(entry));
      rowBasis.append(workingCopy(F, conjugated));
    }

  return {
    rank: order.length,
    solve(rhs) {
      requireVector(F, "rhs", rhs, A.length);
      options.check?.();
      const rhsScale = safeScale(F, V.log2Abs(rhs));
      const { coefficients } = basis.project(workingCopy(F, V.scale(rhsScale, rhs)));
      const x = workingZeros(F, width);
      if (order.length === width)
        for (let k = width - 1; k >= 0; k--)
          x[order[k]] = K.subtractProducts(coefficients[k], rows[k], x, 0, width);
      else
        rowBasis.solveAdjoint(coefficients).forEach((share, k) => {
          K.subtractMultiple(x, F.neg(F.div(share, rowBasis.squares[k])), rowBasis.q[k], 0, width);
        });
      const factor = F.div(scale, rhsScale);
      const solution = x.map((entry) => withoutOverflow(F, "the solution", times(factor, entry)));
      return inContainerOf(rhs, solution);
    },
  };
}

/** Gram–Schmidt that takes the longest remaining column next. `rows` is R, with its columns in their first order. */
function pivotedQr<T>(
  F: Field<T>,
  columns: readonly Vector<T>[],
  options: LeastSquaresOptions,
): { basis: GramSchmidt<T>; rows: T[][]; order: number[] } {
  const [V, K] = [vectors(F), kernels(F)];
  const threshold = rankThreshold(F, options);
  const basis = gramSchmidt(F, { rankDigits: Infinity });
  const height = columns[0].length;
  const rows: T[][] = [];
  const order: number[] = [];
  // `reference` is the size of the terms that went into a column, against which its remainder is judged.
  let open = columns.map((column, index) => {
    const length = V.log2Abs(column);
    return { index, rest: workingCopy(F, column), length, reference: length };
  });
  while (order.length < height) {
    open = open.filter(({ length, reference }) => length > threshold(reference));
    if (open.length === 0) break;
    const pivot = open.reduce((longest, column) => (column.length > longest.length ? column : longest));
    open = open.filter((column) => column !== pivot);
    const k = order.length;
    if (!basis.append(pivot.rest))
      fail("unsupported", `the columns differ too much in scale for ${F.name}; use bigfloat`);
    order.push(pivot.index);
    rows.push(columns.map(() => F.zero));
    basis.r[k].forEach((correction, i) => (rows[i][pivot.index] = F.add(rows[i][pivot.index], correction)));
    for (const column of open) {
      options.check?.();
      const share = F.div(V.inner(basis.q[k], column.rest), basis.squares[k]);
      K.subtractMultiple(column.rest, share, basis.q[k], 0, height);
      rows[k][column.index] = share;
      column.length = V.log2Abs(column.rest);
      column.reference = Math.max(column.reference, pivot.reference + F.log2Abs(share));
    }
  }
  return { basis, rows, order };
}
