import { fail, sumOf } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { isFloat64 } from "../common/kinds.js";
import { requireField } from "../common/requirements.js";
import { requireKind } from "./arguments.js";
import { multiplyDoubles } from "./doubles.js";
import { kernels } from "./kernels.js";
import {
  type Matrix,
  type Operator,
  requireMatrix,
  requireRows,
  requireSquare,
  rowsLike,
  transpose,
} from "./matrix.js";
import { type Vector, vectors, zerosLike } from "./vector.js";

/** A·x. */
export function applyMatrix<T>(F: Field<T>, A: Matrix<T>, x: Vector<T>): Vector<T> {
  requireField(F);
  requireKind(F, "the vector", x);
  requireRows(F, "the matrix", A);
  const V = vectors(F);
  const image = zerosLike(F, x, A.length);
  A.forEach((row, i) => (image[i] = V.dot(row, x)));
  return image;
}

/** A·B. */
export function multiplyMatrices<T>(F: Field<T>, A: Matrix<T>, B: Matrix<T>): Matrix<T> {
  requireField(F);
  requireRows(F, "the left factor", A);
  requireRows(F, "the right factor", B);
  if (A[0].length !== B.length) fail("invalid", `the dimensions ${A[0].length} and ${B.length} do not match`);
  if (isFloat64(F)) {
    const [rows, columns] = [A, transpose(B)].map((M) =>
      M.map((row) => new Float64Array(row as ArrayLike<number>)),
    );
    return rowsLike(B, multiplyDoubles(rows, columns) as unknown as Matrix<T>);
  }
  const K = kernels(F);
  return A.map((row) => {
    const total = zerosLike(F, B[0]);
    B.forEach((other, k) => K.subtractMultiple(total, F.neg(row[k]), other, 0, total.length));
    return total;
  });
}

/** A + factor·B; the factor is 1 by default. */
export function addMatrices<T>(F: Field<T>, A: Matrix<T>, B: Matrix<T>, factor: T = F.one): Matrix<T> {
  requireField(F);
  requireRows(F, "the first term", A);
  requireRows(F, "the second term", B);
  if (A.length !== B.length) fail("invalid", `the dimensions ${A.length} and ${B.length} do not match`);
  const V = vectors(F);
  return A.map((row, i) => V.addScaled(row, factor, B[i]));
}

/** factor·A. */
export function scaleMatrix<T>(F: Field<T>, factor: T, A: Matrix<T>): Matrix<T> {
  requireField(F);
  requireRows(F, "the matrix", A);
  const V = vectors(F);
  return A.map((row) => V.scale(factor, row));
}

/** A + shift·I. */
export function shiftDiagonal<T>(F: Field<T>, A: Matrix<T>, shift: T): Matrix<T> {
  return A.map((row, i) => row.map((entry, j) => (i === j ? F.add(entry, shift) : entry)));
}

/** The sum of the diagonal of a square matrix. */
export function trace<T>(F: Field<T>, A: Matrix<T>): T {
  requireField(F);
  requireSquare(F, "the matrix", A);
  const diagonal = A.map((row, i) => row[i]);
  return sumOf(F, diagonal);
}

/** A matrix or an operator on vectors of `dimension` entries, as an operator whose sizes are checked. */
export function asOperator<T>(F: Field<T>, A: Matrix<T> | Operator<T>, dimension: number): Operator<T> {
  if (typeof A !== "function") {
    requireMatrix(F, "the matrix", A, { rows: dimension, columns: dimension });
    return (x) => applyMatrix(F, A, x);
  }
  return (x) => {
    const image = A(x);
    requireKind(F, "the operator's result", image, dimension);
    return image;
  };
}
