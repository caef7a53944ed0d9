import { type Interruptible, requireInteger } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { requireCall } from "../common/requirements.js";
import { powerOfTwo } from "../common/sizes.js";
import { inverse } from "./lu.js";
import { adjoint, log2Size, type Matrix, requireMatrix, requireSquare, rowsLike } from "./matrix.js";
import { addMatrices, multiplyMatrices, scaleMatrix, shiftDiagonal } from "./matrix-arithmetic.js";

/** Options of `newtonSchulzIterates`. */
export interface NewtonSchulzOptions<T> {
  /** X₀. Default: a multiple of A* from which the iteration converges. */
  readonly start?: Matrix<T>;
}

/**
 * The iterates X₀, X₁, … of X ← X·(2I − A·X), each of which squares I − A·X. They tend to A⁻¹.
 *
 * Breakdown: yields `undefined` and ends at an overflow, or once ‖I − A·X‖ has passed 2¹⁰⁰⁰.
 */
export function newtonSchulzIterates<T>(
  F: Field<T>,
  A: Matrix<T>,
  options: NewtonSchulzOptions<T> = {},
): Generator<Matrix<T> | undefined> {
  requireCall(F, options);
  requireSquare(F, "the matrix", A);
  const size = log2Size(F, A);
  const shrink = size === -Infinity ? F.one : powerOfTwo(F, -Math.ceil(size));
  const { start = scaleMatrix(F, shrink, scaleMatrix(F, shrink, adjoint(F, A))) } = options;
  requireMatrix(F, "start", start, { rows: A.length, columns: A.length });
  return (function* () {
    for (let X = start; log2Size(F, X) < Infinity;) {
      yield X;
      const excess = shiftDiagonal(F, multiplyMatrices(F, A, X), F.neg(F.one));
      if (log2Size(F, excess) > 1000) break;
      X = addMatrices(F, X, multiplyMatrices(F, X, excess), F.neg(F.one));
    }
    yield undefined;
  })();
}

/** A₁₁ − A₁₂·A₂₂⁻¹·A₂₁, where A₁₁ is the leading block of `size` rows; `undefined` if A₂₂ is singular. */
export function schurComplement<T>(
  F: Field<T>,
  A: Matrix<T>,
  size: number,
  options: Interruptible = {},
): Matrix<T> | undefined {
  requireCall(F, options);
  return partition(F, A, size, options)?.complement;
}

/** A⁻¹ from the inverses of A₂₂ and of its Schur complement; `undefined` if either is singular. */
export function partitionedInverse<T>(
  F: Field<T>,
  A: Matrix<T>,
  size: number,
  options: Interruptible = {},
): Matrix<T> | undefined {
  requireCall(F, options);
  const parts = partition(F, A, size, options);
  const corner = parts && inverse(F, parts.complement, options);
  if (!corner) return undefined;
  const opposite = scaleMatrix(F, F.neg(F.one), corner);
  const [right, below] = [
    multiplyMatrices(F, opposite, parts.across),
    multiplyMatrices(F, parts.down, opposite),
  ];
  const rest = addMatrices(F, parts.trailingInverse, multiplyMatrices(F, parts.down, right), F.neg(F.one));
  return rowsLike(A, [
    ...corner.map((row, i) => [...row, ...right[i]]),
    ...below.map((row, i) => [...row, ...rest[i]]),
  ]);
}

/** `across` is A₁₂·A₂₂⁻¹ and `down` is A₂₂⁻¹·A₂₁. */
function partition<T>(
  F: Field<T>,
  A: Matrix<T>,
  size: number,
  options: Interruptible = {},
): Record<"complement" | "trailingInverse" | "across" | "down", Matrix<T>> | undefined {
  requireSquare(F, "the matrix", A);
  requireInteger("the size of the leading block", size, 1, A.length - 1);
  const [[A11, A12], [A21, A22]] = [A.slice(0, size), A.slice(size)].map((rows) => [
    rows.map((row) => row.slice(0, size)),
    rows.map((row) => row.slice(size)),
  ]);
  const trailingInverse = inverse(F, A22, options);
  if (!trailingInverse) return undefined;
  const [across, down] = [
    multiplyMatrices(F, A12, trailingInverse),
    multiplyMatrices(F, trailingInverse, A21),
  ];
  return {
    complement: addMatrices(F, A11, multiplyMatrices(F, A12, down), F.neg(F.one)),
    trailingInverse,
    across,
    down,
  };
}
