import { fail } from "../../../base/index.js";
import type { Field } from "../../../field/types.js";
import { quotient } from "../../../methods/common/checked.js";
import { conjugation } from "../../../methods/common/kinds.js";
import { requireField } from "../../../methods/common/requirements.js";
import { requireEntries, requireVector } from "../../../methods/linear/arguments.js";
import type { VectorMap } from "../../../methods/linear/callbacks.js";
import { kernels } from "../../../methods/linear/kernels.js";
import { type Matrix, requireMatrix } from "../../../methods/linear/matrix.js";
import { type Vector, vectors, type Writable } from "../../../methods/linear/vector.js";
import { pairwiseDot } from "../pairwise.js";

/**
 * One sweep of Kaczmarz's method for A·x = b, as a map: x is projected on each equation in turn. A has any
 * shape. Sweeps converge to the solution nearest the start, if there is one. A is used in place, not copied.
 */
export function kaczmarzSweep<T>(F: Field<T>, A: Matrix<T>, b: Vector<T>): VectorMap<T> {
  requireField(F);
  requireMatrix(F, "the matrix", A);
  requireVector(F, "b", b, A.length);
  const [V, K, dot] = [vectors(F), kernels(F), pairwiseDot(F)];
  const normals = "conjugate" in F ? A.map((row) => row.map(conjugation(F))) : A;
  const squares = A.map((row, i) => {
    const square = V.inner(row, row);
    if (quotient(F, F.one, square) !== undefined) return square;
    return fail(
      "invalid",
      `row ${i} of the matrix is 0, or its squared length is out of the range of ${F.name}`,
    );
  });
  return (start) => {
    requireEntries(F, "x", start, A[0].length);
    const x = start.slice() as Writable<T>;
    A.forEach((row, i) => {
      K.subtractMultiple(x, F.div(F.sub(dot(row, x), b[i]), squares[i]), normals[i], 0, x.length);
    });
    return x;
  };
}
