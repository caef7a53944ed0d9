import { badArgument, tabulate } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { log2Noise } from "../../methods/common/rounding.js";
import { safeScale } from "../../methods/common/sizes.js";
import { requireEntries, requireShape, requireVector } from "../../methods/linear/arguments.js";
import { identity, type Matrix, requireMatrix } from "../../methods/linear/matrix.js";
import { type Vector, type VectorSpace, zerosLike } from "../../methods/linear/vector.js";

/** A member of a sequence. A matrix is treated as the vector of its rows, end to end. */
export type Iterate<T> = Vector<T> | Matrix<T>;

/**
 * A linear functional: y for Σ y[i]·x[i]. On matrices, Y for trace(Yᵀ·S), `"trace"`, or two vectors for
 * leftᵀ·S·right. Nothing is conjugated.
 */
export type IterateFunctional<T> =
  Iterate<T> | "trace" | { readonly left: Vector<T>; readonly right: Vector<T> };

/** The shape that the members of one sequence share. */
export interface Layout<T, E> {
  readonly dimension: number;
  /** The entries of x as a new vector, NaN included. Another shape is an error. */
  flatten(name: string, x: E): Vector<T>;
  restore(entries: Vector<T>): E;
  /** The y for which the functional is Σ y[i]·x[i] on flattened members. */
  weightsOf(functional: IterateFunctional<T>): Vector<T>;
}

/** Whether the step that led to x is no more than its rounding. */
export function isAtRest<T>(V: VectorSpace<T>, x: Vector<T>, step: Vector<T>): boolean {
  return V.log2Abs(step) <= log2Noise(V.field, V.log2Abs(x));
}

/** A multiple of x whose products with x neither overflow nor underflow. Only doubles need it. */
export function tamed<T>(V: VectorSpace<T>, x: Vector<T>): Vector<T> {
  const scale = safeScale(V.field, V.log2Abs(x));
  return scale === V.field.one ? x : V.scale(scale, x);
}

export function isMatrix<T>(F: Field<T>, x: Iterate<T>): x is Matrix<T> {
  // The elements of a field of series are arrays themselves.
  const row: unknown = Array.isArray(F.zero) ? (x?.[0] as unknown[] | undefined)?.[0] : x?.[0];
  return Array.isArray(row) || row instanceof Float64Array;
}

export function layoutOf<T, E extends Iterate<T>>(F: Field<T>, name: string, first: E): Layout<T, E> {
  requireShape<unknown>(name, first as Vector<unknown>);
  const layout = isMatrix(F, first) ? matrixLayout(F, name, first) : vectorLayout(F, first.length);
  return layout as unknown as Layout<T, E>;
}

function vectorLayout<T>(F: Field<T>, dimension: number): Layout<T, Vector<T>> {
  return {
    dimension,
    flatten(name, x) {
      requireEntries(F, name, x, dimension);
      return x.slice();
    },
    restore: (entries) => entries.slice(),
    weightsOf: (functional) => functional as Vector<T>,
  };
}

function matrixLayout<T>(F: Field<T>, firstName: string, first: Matrix<T>): Layout<T, Matrix<T>> {
  requireShape(`row 0 of ${firstName}`, first[0]);
  const [rows, columns, container] = [first.length, first[0].length, first[0].slice(0, 0)];

  function flatten(name: string, S: Matrix<T>): Vector<T> {
    if (!Array.isArray(S)) badArgument(name, S, "a matrix");
    if (S.length !== rows) badArgument(`the number of rows of ${name}`, S.length, `${rows}`);
    const entries = zerosLike(F, container, rows * columns);
    S.forEach((row, i) => {
      requireEntries(F, `row ${i} of ${name}`, row, columns);
      for (let j = 0; j < columns; j++) entries[i * columns + j] = row[j];
    });
    return entries;
  }

  function asMatrix(functional: IterateFunctional<T>): Matrix<T> {
    if (functional === "trace") {
      if (rows !== columns)
        badArgument("functional", functional, `other than the trace on ${rows}×${columns} matrices`);
      return identity(F, rows);
    }
    if (typeof functional === "object" && functional !== null && "left" in functional) {
      const { left, right } = functional;
      requireVector(F, "functional.left", left, rows);
      requireVector(F, "functional.right", right, columns);
      return Array.from(left, (weight) => right.map((entry) => F.mul(weight, entry)));
    }
    requireMatrix(F, "functional", functional as Matrix<T>, { rows, columns });
    return functional as Matrix<T>;
  }

  return {
    dimension: rows * columns,
    flatten,
    restore: (entries) => tabulate(rows, (i) => entries.slice(i * columns, (i + 1) * columns)),
    weightsOf: (functional) => flatten("functional", asMatrix(functional)),
  };
}
