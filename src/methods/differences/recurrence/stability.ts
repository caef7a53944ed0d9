import { type Interruptible, requireInteger, tabulate } from "../../../base/index.js";
import type { Field } from "../../../field/types.js";
import { conjugation, realSign } from "../../common/kinds.js";
import { requireCall } from "../../common/requirements.js";
import { cholesky } from "../../linear/cholesky.js";
import { lu } from "../../linear/lu.js";
import { adjoint, identity, type Matrix, requireMatrix, requireSquare } from "../../linear/matrix.js";
import { addMatrices } from "../../linear/matrix-arithmetic.js";
import { monic, type Polynomial } from "../../polynomial/arithmetic.js";
import { withDegree } from "../../polynomial/transforms.js";

/**
 * Whether every root of p lies strictly inside the unit circle, so that all solutions of its
 * recurrence die out: the Schur–Cohn test. Exact in an exact field; in others, rounding decides for a
 * root on or very near the circle.
 */
export function isSchurStable<T>(F: Field<T>, p: Polynomial<T>, options: Interruptible = {}): boolean {
  requireCall(F, options);
  const { check } = options;
  const conjugate = conjugation(F);
  for (let q = monic(F, withDegree(F, p, 0)); q.length > 1;) {
    check?.();
    const [constant, mirrored] = [q[0], q.map(conjugate).reverse()];
    if (!(realSign(F, F.sub(F.one, F.mul(constant, conjugate(constant)))) > 0)) return false;
    q = monic(F, q.map((c, k) => F.sub(c, F.mul(constant, mirrored[k]))).slice(1));
  }
  return true;
}

/** The equation is solved as one linear system in all n² entries. */
const MAX_DIMENSION = 40;

/**
 * The P with P − AᴴPA = Q, where Q is the identity by default. Then V(Y) = YᴴPY falls by YᴴQY with
 * each step Y ← AY. `undefined` if an eigenvalue of A times the conjugate of another, or its own, is 1.
 */
export function solveLyapunov<T>(
  F: Field<T>,
  A: Matrix<T>,
  Q?: Matrix<T>,
  options: Interruptible = {},
): Matrix<T> | undefined {
  requireCall(F, options);
  requireSquare(F, "the matrix", A);
  const n = A.length;
  requireInteger("the size of the matrix", n, 1, MAX_DIMENSION);
  if (Q !== undefined) requireMatrix(F, "Q", Q, { rows: n, columns: n });
  const conjugate = conjugation(F);
  const pairs = tabulate(n * n, (index) => [Math.floor(index / n), index % n]);
  const system = pairs.map(([i, j]) =>
    pairs.map(([k, l]) => F.sub(i === k && j === l ? F.one : F.zero, F.mul(conjugate(A[k][i]), A[l][j]))),
  );
  const fall = Q ?? identity(F, n);
  const entries = lu(F, system, options)?.solve(pairs.map(([i, j]) => fall[i][j]));
  return entries && tabulate(n, (i) => entries.slice(i * n, (i + 1) * n));
}

/** Whether every solution of Y ← AY dies out, by Lyapunov's criterion: P − AᴴPA = I has a positive definite solution. */
export function isLyapunovStable<T>(F: Field<T>, A: Matrix<T>, options: Interruptible = {}): boolean {
  requireCall(F, options);
  const P = solveLyapunov(F, A, undefined, options);
  // P + Pᴴ is as definite as P, and Hermitian despite rounding.
  return P !== undefined && cholesky(F, addMatrices(F, P, adjoint(F, P)), { rootFree: true }) !== undefined;
}
