import { badArgument, fail, requireInteger } from "../../base/index.js";
import type { ElementaryField } from "../../field/types.js";
import { conjugation, realPart } from "../common/kinds.js";
import { withRoots } from "../common/requirements.js";
import { log2Unit } from "../common/rounding.js";
import { kernels } from "./kernels.js";
import { identity, log2Size, type Matrix, requireHermitian, rowsLike } from "./matrix.js";
import { modulus, phase } from "./norm.js";
import { type Diagonalized, rotationSlope } from "./tridiagonal-qr.js";
import { workingCopy, type Writable } from "./vector.js";

/** The Hermitian matrix similar to A in which Jacobi's rotation of the axes p and q has made entry [p][q] zero. */
export function jacobiRotation<T>(F: ElementaryField<T>, A: Matrix<T>, p: number, q: number): Matrix<T> {
  withRoots(F, "a rotation");
  requireHermitian(F, "the matrix", A);
  requireInteger("p", p, 0, A.length - 1);
  requireInteger("q", q, 0, A.length - 1);
  if (p === q) badArgument("q", q, "different from p");
  const rows = A.map((row) => workingCopy(F, row));
  if (!F.isZero(rows[p][q])) annihilate(F, rows, [], p, q);
  return rowsLike(A, rows);
}

/** A Hermitian matrix, by cyclic sweeps of Jacobi's rotations. */
export function byJacobi<T>(
  F: ElementaryField<T>,
  A: Matrix<T>,
  wantsVectors: boolean,
  check?: () => void,
): Diagonalized<T> {
  const rows = A.map((row) => workingCopy(F, row));
  const conjugates = wantsVectors ? identity(F, A.length).map((row) => workingCopy(F, row)) : [];
  const floor = log2Size(F, A) + 8 * log2Unit(F);
  for (let sweep = 0; sweep < 60 + Math.log2(F.digits); sweep++) {
    let rotations = 0;
    for (let p = 0; p < rows.length; p++) {
      check?.();
      for (let q = p + 1; q < rows.length; q++) {
        // Judged against its own two diagonal entries, which keeps the small eigenvalues of a graded matrix.
        const scale = (F.log2Abs(rows[p][p]) + F.log2Abs(rows[q][q])) / 2;
        if (F.log2Abs(rows[p][q]) <= Math.max(scale + log2Unit(F), floor)) continue;
        annihilate(F, rows, conjugates, p, q);
        rotations++;
      }
    }
    if (rotations > 0) continue;
    const conjugate = conjugation(F);
    const vectors = conjugates.map((row) =>
      workingCopy(
        F,
        row.map((entry) => conjugate(entry)),
      ),
    );
    return { values: rows.map((row, i) => realPart(F, row[i])), vectors };
  }
  return fail("unsupported", "Jacobi's rotations did not converge");
}

/** rows ← G·rows·G* and basis ← G·basis, for the unitary G that clears entry [p][q]. */
function annihilate<T>(
  F: ElementaryField<T>,
  rows: Writable<T>[],
  basis: Writable<T>[],
  p: number,
  q: number,
): void {
  const [K, conjugate] = [kernels(F), conjugation(F)];
  const [a, d] = [realPart(F, rows[p][p]), realPart(F, rows[q][q])];
  const isComplex = "conjugate" in F;
  const [b, turn] = [isComplex ? modulus(F, rows[p][q]) : rows[p][q], phase(F, rows[p][q])];
  const slope = rotationSlope(F, a, d, b);
  const c = F.div(F.one, F.sqrt(F.add(F.one, F.mul(slope, slope))));
  for (const M of basis.length > 0 ? [rows, basis] : [rows]) {
    if (isComplex) for (let j = 0; j < rows.length; j++) M[q][j] = F.mul(turn, M[q][j]);
    K.rotate(M[p], M[q], c, F.mul(slope, c));
  }
  [rows[p][p], rows[q][q]] = [F.sub(a, F.mul(slope, b)), F.add(d, F.mul(slope, b))];
  rows[p][q] = rows[q][p] = F.zero;
  for (let j = 0; j < rows.length; j++) {
    rows[j][p] = conjugate(rows[p][j]);
    rows[j][q] = conjugate(rows[q][j]);
  }
}
