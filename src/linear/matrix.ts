import { badArgument } from "../field/error.js";
import { tabulate } from "../field/generic.js";
import type { Field } from "../field/types.js";
import { conjugation, requireShape, requireVector, type Vector, vectors, zerosLike } from "./vector.js";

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

/** The n×n identity matrix. */
export function identity<T>(F: Field<T>, n: number): Matrix<T> {
  return tabulate(n, (i) => tabulate(n, (j) => (i === j ? F.one : F.zero)));
}

/** Rows become columns, with no conjugation. */
export function transpose<T>(A: Matrix<T>): Matrix<T> {
  return tabulate(A[0].length, (j) => A.map((row) => row[j]));
}

/** The conjugate transpose. */
export function adjoint<T>(F: Field<T>, A: Matrix<T>): Matrix<T> {
  const conjugate = conjugation(F);
  return transpose(A).map((row) => row.map(conjugate));
}

/** A·x. */
export function applyMatrix<T>(F: Field<T>, A: Matrix<T>, x: Vector<T>): Vector<T> {
  const V = vectors(F);
  const image = zerosLike(F, x, A.length);
  A.forEach((row, i) => (image[i] = V.dot(row, x)));
  return image;
}

/** A·B. */
export function multiplyMatrices<T>(F: Field<T>, A: Matrix<T>, B: Matrix<T>): Matrix<T> {
  const V = vectors(F);
  return A.map((row) => V.combine(row, B));
}

/** A matrix or an operator on vectors of `dimension` entries, as an operator whose sizes are checked. */
export function asOperator<T>(F: Field<T>, A: Matrix<T> | Operator<T>, dimension: number): Operator<T> {
  if (typeof A !== "function") {
    requireMatrix(F, "the matrix", A, { rows: dimension, columns: dimension });
    return (x) => applyMatrix(F, A, x);
  }
  return (x) => {
    const image = A(x);
    requireShape("the operator's result", image, dimension);
    return image;
  };
}
