import { badArgument } from "../../../base/index.js";
import type { Field } from "../../../field/types.js";
import { requireCall } from "../../../methods/common/requirements.js";
import { log2Noise } from "../../../methods/common/rounding.js";
import {
  type LeastSquaresOptions,
  leastSquaresSolver,
  pseudoInverse,
} from "../../../methods/linear/least-squares.js";
import {
  identity,
  log2Size,
  type Matrix,
  requireMatrix,
  rowsLike,
  transpose,
} from "../../../methods/linear/matrix.js";
import { addMatrices, multiplyMatrices, scaleMatrix } from "../../../methods/linear/matrix-arithmetic.js";

/** The blocks of a matrix, [[A, B], [C, D]]. They may have any shapes that fit together. */
export type Blocks<T> = readonly [readonly [Matrix<T>, Matrix<T>], readonly [Matrix<T>, Matrix<T>]];

/** The pseudo-Schur complement A − B·D†·C of the block D, which has any shape and rank. */
export function pseudoSchurComplement<T>(
  F: Field<T>,
  blocks: Blocks<T>,
  options: LeastSquaresOptions = {},
): Matrix<T> {
  requireCall(F, options);
  requireBlocks(F, blocks);
  const [[A, B], [C, D]] = blocks;
  const through = multiplyMatrices(F, B, multiplyMatrices(F, pseudoInverse(F, D, options), C));
  return addMatrices(F, A, through, F.neg(F.one));
}

/**
 * A left inverse of [[A, B], [C, D]] by bordering: with S = D − C·A†·B, it is
 * [[A† + A†·B·S†·C·A†, −A†·B·S†], [−S†·C·A†, S†]]. It need not be the pseudo-inverse.
 *
 * Breakdown: `undefined` unless A and S have independent columns. That D has them is not enough.
 *
 * @see C. Brezinski and M. Redivo-Zaglia, Linear Algebra Appl. 389 (2004), 189–213, Eq. 6.
 */
export function borderedLeftInverse<T>(
  F: Field<T>,
  blocks: Blocks<T>,
  options: LeastSquaresOptions = {},
): Matrix<T> | undefined {
  requireCall(F, options);
  requireBlocks(F, blocks);
  const [[A, B], [C, D]] = blocks;
  const times = (X: Matrix<T>, Y: Matrix<T>): Matrix<T> => multiplyMatrices(F, X, Y);
  const minusOne = F.neg(F.one);
  const undoA = leftInverse(F, A, options);
  if (!undoA) return undefined;
  const [left, right] = [times(undoA, B), times(C, undoA)];
  const through = times(C, left);
  const undoS = leftInverse(F, addMatrices(F, D, through, minusOne), options);
  if (!undoS || hasCancelled(F, undoS, through)) return undefined;
  const lower = scaleMatrix(F, minusOne, times(undoS, right));
  const upper = scaleMatrix(F, minusOne, times(left, undoS));
  const corner = addMatrices(F, undoA, times(left, lower), minusOne);
  return rowsLike(A, [...beside([corner, upper]), ...beside([lower, undoS])]);
}

/** Matrices of one height, side by side. */
function beside<T>(blocks: readonly Matrix<T>[]): T[][] {
  return blocks[0].map((_, i) => blocks.flatMap((block) => Array.from(block[i])));
}

function leftInverse<T>(F: Field<T>, A: Matrix<T>, options: LeastSquaresOptions = {}): Matrix<T> | undefined {
  const { rank, solve } = leastSquaresSolver(F, A, options);
  return rank < A[0].length ? undefined : transpose(identity(F, A.length).map((unit) => solve(unit)));
}

/** Whether S is, in some direction, no more than the rounding of the term that was subtracted to form it. */
function hasCancelled<T>(F: Field<T>, undoS: Matrix<T>, subtracted: Matrix<T>): boolean {
  return log2Noise(F, log2Size(F, multiplyMatrices(F, undoS, subtracted))) > 0;
}

function requireBlocks<T>(F: Field<T>, blocks: Blocks<T>): void {
  const isPair = (x: unknown): boolean => Array.isArray(x) && x.length === 2;
  if (!isPair(blocks) || !blocks.every(isPair)) badArgument("the blocks", blocks, "[[A, B], [C, D]]");
  const [[A, B], [C, D]] = blocks;
  requireMatrix(F, "A", A);
  requireMatrix(F, "B", B, { rows: A.length });
  requireMatrix(F, "C", C, { columns: A[0].length });
  requireMatrix(F, "D", D, { rows: C.length, columns: B[0].length });
}
