import { requireChoice } from "../../../base/index.js";
import type { Field } from "../../../field/types.js";
import { conjugation } from "../../../methods/common/kinds.js";
import { requireCall } from "../../../methods/common/requirements.js";
import { log2Noise } from "../../../methods/common/rounding.js";
import { safeScale } from "../../../methods/common/sizes.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import { log2Size, type Matrix, requireMatrix } from "../../../methods/linear/matrix.js";
import { addMatrices, applyMatrix } from "../../../methods/linear/matrix-arithmetic.js";
import { roundedVector, type Vector, vectors } from "../../../methods/linear/vector.js";
import { isSoundPivot } from "./secant.js";

/** The matrix column·rowᵀ, with no conjugation. */
export interface OuterProduct<T> {
  readonly column: Vector<T>;
  readonly row: Vector<T>;
}

/**
 * B corrected by a matrix of rank one so that it agrees with `target` on s. With R = B − target and u = Rs,
 * the rule `"adjusted"` takes off u·u*R/(u*u), which lowers the rank of R and its Frobenius norm;
 * `"symmetric"` (SR1) takes off u·u* / (u*s), which keeps a Hermitian R Hermitian. B is kept if u is 0.
 *
 * Breakdown: `undefined` where the symmetric rule has u*s = 0.
 *
 * @see H. Ye, D. Lin, X. Chang and Z. Zhang, arXiv:2403.16734, eqs. 12 and 13.
 */
export function rankOneUpdate<T>(
  F: Field<T>,
  B: Matrix<T>,
  target: Matrix<T>,
  s: Vector<T>,
  options: { readonly rule?: "adjusted" | "symmetric" } = {},
): Matrix<T> | undefined {
  requireCall(F, options);
  const { rule = "adjusted" } = options;
  requireVector(F, "s", s);
  requireMatrix(F, "B", B, { rows: s.length, columns: s.length });
  requireMatrix(F, "target", target, { rows: s.length, columns: s.length });
  requireChoice("rule", rule, ["adjusted", "symmetric"]);
  const V = vectors(F);
  const R = addMatrices(F, B, target, F.neg(F.one));
  const correction = adjustedCorrection(F, B, R, s);
  if (!correction) return B;
  if (rule === "adjusted") return withoutOuterProduct(F, B, correction);
  const [u, unit] = [applyMatrix(F, R, s), correction.column];
  const pivot = V.inner(unit, s);
  if (!isSoundPivot(F, pivot, V.log2Abs(unit) + V.log2Abs(s))) return undefined;
  const row = V.scale(F.div(F.one, pivot), unit.map(conjugation(F)));
  return withoutOuterProduct(F, B, { column: u, row });
}

/** u·u*R/(u*u) for u = Rs; `undefined` where u is no more than the rounding of B·s. */
export function adjustedCorrection<T>(
  F: Field<T>,
  B: Matrix<T>,
  R: Matrix<T>,
  s: Vector<T>,
): OuterProduct<T> | undefined {
  const V = vectors(F);
  const u = applyMatrix(F, R, s);
  if (V.log2Abs(u) <= log2Noise(F, log2Size(F, B) + V.log2Abs(s))) return undefined;
  const column = V.scale(safeScale(F, V.log2Abs(u)), u);
  const row = V.scale(F.div(F.one, V.inner(column, column)), V.combine(column.map(conjugation(F)), R));
  return { column, row };
}

export function withoutOuterProduct<T>(F: Field<T>, A: Matrix<T>, outer: OuterProduct<T>): Matrix<T> {
  const V = vectors(F);
  return A.map((row, i) => roundedVector(F, V.addScaled(row, F.neg(outer.column[i]), outer.row)));
}
