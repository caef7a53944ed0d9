import { badArgument } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { requireCall } from "../common/requirements.js";
import { requireShape, requireVector } from "./arguments.js";
import { lu, type LuOptions } from "./lu.js";
import type { Matrix } from "./matrix.js";
import type { Vector } from "./vector.js";

/**
 * The x with matrix·x = rhs, by Gaussian elimination. The arguments are kept.
 *
 * Breakdown: `undefined` when a pivot cannot be told from 0, as in `lu`. An ill-conditioned system
 * loses digits in silence; balls show the loss.
 */
export function solveLinear<T>(
  F: Field<T>,
  matrix: Matrix<T>,
  rhs: readonly T[],
  options?: LuOptions,
): T[] | undefined;
export function solveLinear<T>(
  F: Field<T>,
  matrix: Matrix<T>,
  rhs: Vector<T>,
  options?: LuOptions,
): Vector<T> | undefined;
export function solveLinear<T>(
  F: Field<T>,
  matrix: Matrix<T>,
  rhs: Vector<T>,
  options: LuOptions = {},
): Vector<T> | undefined {
  requireCall(F, options);
  if (!Array.isArray(matrix)) badArgument("the matrix", matrix, "an array of rows");
  if (matrix.length === 0 && rhs?.length === 0) return rhs.slice();
  requireVector(F, "rhs", rhs);
  const n = rhs.length;
  if (matrix.length !== n) badArgument("the number of rows", matrix.length, `${n}, the length of rhs`);
  matrix.forEach((row, i) => requireShape(`row ${i}`, row, n));
  return lu(F, matrix, options)?.solve(rhs);
}
