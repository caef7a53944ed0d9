import { badArgument } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { requireCall, requireElement } from "../../methods/common/requirements.js";
import { requireVector } from "../../methods/linear/arguments.js";
import type { Matrix, Operator } from "../../methods/linear/matrix.js";
import { asOperator } from "../../methods/linear/matrix-arithmetic.js";
import { type Vector, vectors } from "../../methods/linear/vector.js";
import { cycleIterates, type CycleOptions, type CycleState } from "./cycling.js";

/**
 * The eigenvector of a known dominant eigenvalue μ, which for PageRank is 1: `cycleIterates` on x ← A·x/μ. The limit
 * is the part of x0 along that eigenvector, so a probability vector stays one. It is 0 if x0 has no such
 * part, or if μ is no eigenvalue. The method `gqe` is generalised quadratic extrapolation.
 */
export function dominantEigenvectorIterates<T>(
  F: Field<T>,
  A: Matrix<T> | Operator<T>,
  eigenvalue: T,
  x0: Vector<T>,
  options: CycleOptions<T> = {},
): Generator<CycleState<T> | undefined> {
  requireCall(F, options);
  requireElement(F, "the eigenvalue", eigenvalue);
  if (F.isZero(eigenvalue)) badArgument("the eigenvalue", 0, "other than 0");
  requireVector(F, "x0", x0);
  if (vectors(F).isZero(x0)) badArgument("x0", 0, "a vector other than 0");
  const apply = asOperator(F, A, x0.length);
  return cycleIterates(F, (x) => apply(x).map((entry) => F.div(entry, eigenvalue)), x0, options);
}
