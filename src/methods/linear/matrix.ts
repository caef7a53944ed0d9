import { badArgument, BITS_PER_DIGIT, fail, log2Sum, requireInteger, tabulate } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { conjugation } from "../common/kinds.js";
import { requireField } from "../common/requirements.js";
import { requireKind, requireShape, requireVector } from "./arguments.js";
import { inContainerOf, type Vector, vectors } from "./vector.js";

/** A matrix, as its rows. */
export type Matrix<T> = readonly Vector<T>[];

/** A linear map that is known only by what it does to a vector. */
export type Operator<T> = (x: Vector<T>) => Vector<T>;

/** Refuses anything but a non-empty rectangle of finite elements of F, of the given size if any. */
export function requireMatrix<T>(
  F: Field<T>,
  name: string,
  A: Matrix<T>,
  { rows, columns }: { readonly rows?: number; readonly columns?: number } = {},
): void {
  if (!Array.isArray(A)) badArgument(name, A, "an array of rows");
  if (rows === undefined ? A.length === 0 : A.length !== rows)
    badArgument(`the number of rows of ${name}`, A.length, rows === undefined ? "at least 1" : `${rows}`);
  A.forEach((row, i) => requireVector(F, `${name}[${i}]`, row, columns ?? (i ? A[0].length : undefined)));
}

export function requireSquare<T>(F: Field<T>, name: string, A: Matrix<T>): void {
  requireMatrix(F, name, A, { columns: A?.length });
}

/** Refuses a matrix that differs from its adjoint in more than the last quarter of its digits. */
export function requireHermitian<T>(F: Field<T>, name: string, A: Matrix<T>): void {
  requireSquare(F, name, A);
  const conjugate = conjugation(F);
  const allowed = log2Size(F, A) - 0.75 * F.digits * BITS_PER_DIGIT;
  for (let i = 0; i < A.length; i++)
    for (let j = 0; j <= i; j++)
      if (F.log2Abs(F.sub(A[i][j], conjugate(A[j][i]))) > allowed)
        fail(
          "invalid",
          `${name} must be symmetric or Hermitian, but [${i}][${j}] is ${F.format(A[i][j])} and [${j}][${i}] is ${F.format(A[j][i])}`,
        );
}

/** An estimate of log₂ of the Frobenius norm. */
export function log2Size<T>(F: Field<T>, A: Matrix<T>): number {
  const V = vectors(F);
  return A.reduce((total, row) => log2Sum(total, 2 * V.log2Abs(row)), -Infinity) / 2;
}

/** The rows of A, in the container that the rows of `model` have. */
export function rowsLike<T>(model: Matrix<T>, A: Matrix<T>): Matrix<T> {
  return A.map((row) => inContainerOf(model[0], row));
}

/** The matrix of f(entry), in plain arrays. */
export function mapEntries<T, W>(A: Matrix<T>, f: (entry: T) => W): W[][] {
  return A.map((row) => tabulate(row.length, (j) => f(row[j])));
}

/** The n×n identity matrix. */
export function identity<T>(F: Field<T>, n: number): Matrix<T> {
  requireField(F);
  requireInteger("the size of a matrix", n, 1);
  return tabulate(n, (i) => tabulate(n, (j) => (i === j ? F.one : F.zero)));
}

/** Rows become columns, with no conjugation. */
export function transpose<T>(A: Matrix<T>): Matrix<T> {
  requireRectangle("the matrix", A);
  const columns = tabulate(A[0].length, (j) => A.map((row) => row[j]));
  return rowsLike(A, columns);
}

/** The conjugate transpose. */
export function adjoint<T>(F: Field<T>, A: Matrix<T>): Matrix<T> {
  requireField(F);
  const conjugate = conjugation(F);
  return transpose(A).map((row) => row.map(conjugate));
}

/** Like `requireMatrix`, without looking at the entries. */
function requireRectangle<T>(name: string, A: Matrix<T>): void {
  if (!Array.isArray(A) || A.length === 0) badArgument(name, A, "an array of at least one row");
  A.forEach((row, i) => {
    if (!row?.length || row.length !== A[0].length)
      requireShape(`row ${i} of ${name}`, row, i ? A[0].length : undefined);
  });
}

export function requireRows<T>(F: Field<T>, name: string, A: Matrix<T>): void {
  requireRectangle(name, A);
  requireKind(F, name, A[0]);
}
