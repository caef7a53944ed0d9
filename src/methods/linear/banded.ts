import { badArgument, type Interruptible, requireInteger, tabulate } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { quotient, roundedMul } from "../common/checked.js";
import { requireCall } from "../common/requirements.js";
import { log2Noise } from "../common/rounding.js";
import { requireVector } from "./arguments.js";
import { kernels } from "./kernels.js";
import { balancedProduct, exchange, type Factorization } from "./lu.js";
import { type Matrix, requireMatrix } from "./matrix.js";
import { inContainerOf, type Vector, vectors, workingCopy } from "./vector.js";

/** Options of `bandedLu` and `solveBanded`. */
export interface BandedOptions extends Interruptible {
  /** The number of diagonals below the main one. Default: as many as above it. */
  readonly below?: number;
}

/**
 * Gaussian elimination with partial pivoting in a band, in time linear in the number of rows.
 * band[i][k] is the entry in row i and column i + k − below; places outside the matrix are ignored.
 * `undefined` when a pivot cannot be told from 0.
 */
export function bandedLu<T>(
  F: Field<T>,
  band: Matrix<T>,
  options: BandedOptions = {},
): Factorization<T> | undefined {
  requireCall(F, options);
  requireMatrix(F, "the band", band);
  const [n, width] = [band.length, band[0].length];
  if (options.below === undefined && width % 2 === 0)
    badArgument("the width of the band", width, "odd, unless `below` is given");
  const { below = (width - 1) / 2, check } = options;
  requireInteger("below", below, 0, width - 1);
  const [K, times] = [kernels(F), roundedMul(F)];
  // Each row starts at its first column that is not yet eliminated, which leaves room for the fill.
  const rows = band.map((row, i) => {
    const first = Math.max(0, i - below);
    return tabulate(width, (k) =>
      first + k < n && first + k - i + below < width ? row[first + k - i + below] : F.zero,
    );
  });
  const cancelled = rows.map(() => -Infinity);
  const pivotRows: number[] = [];
  const multipliers: T[] = [];
  for (let k = 0; k < n; k++) {
    check?.();
    const last = Math.min(k + below, n - 1);
    let best = k;
    for (let i = k + 1; i <= last; i++) if (F.log2Abs(rows[i][0]) > F.log2Abs(rows[best][0])) best = i;
    pivotRows.push(best);
    exchange(rows, k, best);
    exchange(cancelled, k, best);
    const pivot = rows[k][0];
    if (quotient(F, pivot, pivot) === undefined) return undefined;
    // Rounding errors pile up along the band like a random walk.
    if (cancelled[k] > -Infinity && F.log2Abs(pivot) <= log2Noise(F, cancelled[k]) + Math.log2(k) / 2)
      return undefined;
    for (let i = k + 1; i <= last; i++) {
      const factor = F.div(rows[i][0], pivot);
      multipliers.push(factor);
      K.subtractMultiple(rows[i], factor, rows[k], 1, width);
      cancelled[i] = F.log2Abs(factor) + F.log2Abs(rows[k][1]);
      rows[i].shift();
      rows[i].push(F.zero);
    }
  }
  return {
    get determinant() {
      return balancedProduct(F, rows, (row, k) => (pivotRows[k] === k ? row[0] : F.neg(row[0])));
    },
    solve(rhs) {
      requireVector(F, "rhs", rhs, n);
      const x = workingCopy(F, rhs);
      for (let k = 0, used = 0; k < n; k++) {
        if (pivotRows[k] !== k) exchange(x, k, pivotRows[k]);
        for (let i = k + 1; i <= k + below && i < n; i++)
          x[i] = F.sub(x[i], times(multipliers[used++], x[k]));
      }
      for (let k = n - 1; k >= 0; k--) {
        let rest = x[k];
        for (let j = 1; j < width && k + j < n; j++) rest = F.sub(rest, times(rows[k][j], x[k + j]));
        x[k] = F.div(rest, rows[k][0]);
      }
      return vectors(F).log2Abs(x) < Infinity ? inContainerOf(rhs, x) : undefined;
    },
  };
}

/** The x with A·x = rhs, for A given by its band as in `bandedLu`; `undefined` if A is singular. */
export function solveBanded<T>(
  F: Field<T>,
  band: Matrix<T>,
  rhs: Vector<T>,
  options: BandedOptions = {},
): Vector<T> | undefined {
  requireCall(F, options);
  return bandedLu(F, band, options)?.solve(rhs);
}

/** The x with A·x = rhs, for A with n entries on its diagonal and n − 1 on either side; `undefined` if A is singular. */
export function solveTridiagonal<T>(
  F: Field<T>,
  lower: Vector<T>,
  diagonal: Vector<T>,
  upper: Vector<T>,
  rhs: Vector<T>,
  options: Interruptible = {},
): Vector<T> | undefined {
  requireCall(F, options);
  const { check } = options;
  requireVector(F, "diagonal", diagonal);
  const n = diagonal.length;
  requireVector(F, "lower", lower, n - 1);
  requireVector(F, "upper", upper, n - 1);
  const band = tabulate(n, (i) => [lower[i - 1] ?? F.zero, diagonal[i], upper[i] ?? F.zero]);
  return solveBanded(F, band, rhs, { check });
}
