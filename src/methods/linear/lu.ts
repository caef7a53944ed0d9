import { fail, type Interruptible, log2Sum, requireChoice, tabulate } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { quotient, withoutOverflow } from "../common/checked.js";
import { isEnclosing } from "../common/kinds.js";
import { requireCall } from "../common/requirements.js";
import { log2Noise } from "../common/rounding.js";
import { requireVector } from "./arguments.js";
import { kernels } from "./kernels.js";
import { identity, type Matrix, requireSquare, rowsLike, transpose } from "./matrix.js";
import { inContainerOf, type Vector, workingCopy, workingZeros, type Writable } from "./vector.js";

/** Options of `solveLinear`, `lu` and their kin. */
export interface LuOptions extends Interruptible {
  /** Where a pivot is sought: in its column (`"partial"`, the default) or in all that is left (`"complete"`). */
  readonly pivoting?: "partial" | "complete";
  /** Go on past a pivot that is only rounding error, as inverse iteration must. Default: false. */
  readonly allowNoisyPivots?: boolean;
}

/** A factorised square matrix A. */
export interface Factorization<T> {
  /** The x with A·x = rhs; `undefined` if it overflows. */
  solve(rhs: Vector<T>): Vector<T> | undefined;
  readonly determinant: T;
}

/** A[rowOrder[i]][columnOrder[j]] = (lower·upper)[i][j]. */
export interface Lu<T> extends Factorization<T> {
  /** Lower triangular, with a unit diagonal. */
  readonly lower: Matrix<T>;
  readonly upper: Matrix<T>;
  readonly rowOrder: readonly number[];
  readonly columnOrder: readonly number[];
}

/**
 * Gaussian elimination, kept for many right-hand sides. Exact in an exact field.
 *
 * Breakdown: `undefined` when a pivot is 0, a ball around 0, or no larger than its own rounding
 * error. Short of that, a solution loses about log₁₀ of the condition number
 * in digits; balls show the loss.
 */
export function lu<T>(F: Field<T>, A: Matrix<T>, options: LuOptions = {}): Lu<T> | undefined {
  requireCall(F, options);
  const { pivoting = "partial", allowNoisyPivots = false, check } = options;
  requireSquare(F, "the matrix", A);
  requireChoice("pivoting", pivoting, ["partial", "complete"]);
  const K = kernels(F);
  const n = A.length;
  const rows = A.map((row) => workingCopy(F, row));
  const [rowOrder, columnOrder] = [tabulate(n, (i) => i), tabulate(n, (i) => i)];
  let exchanges = 0;
  for (let k = 0; k < n; k++) {
    const [row, column] = largestEntry(F, rows, k, pivoting === "complete" ? n : k + 1);
    if (row !== k) [rows, rowOrder].forEach((list) => exchange<unknown>(list, k, row));
    if (column !== k) [...rows, columnOrder].forEach((list) => exchange<unknown>(list, k, column));
    exchanges += Number(row !== k) + Number(column !== k);
    const pivot = rows[k][k];
    withoutOverflow(F, "the elimination", pivot);
    if (quotient(F, pivot, pivot) === undefined) return undefined;
    if (!allowNoisyPivots && isNoisy(F, rows, k)) return undefined;
    for (let i = k + 1; i < n; i++) {
      check?.();
      if (F.isZero(rows[i][k])) continue;
      rows[i][k] = F.div(rows[i][k], pivot);
      K.subtractMultiple(rows[i], rows[i][k], rows[k], k + 1, n);
    }
  }
  const part = (entry: (i: number, j: number) => T): Matrix<T> =>
    rowsLike(
      A,
      tabulate(n, (i) => tabulate(n, (j) => entry(i, j))),
    );
  return {
    rowOrder,
    columnOrder,
    get lower() {
      return part((i, j) => (j < i ? rows[i][j] : j === i ? F.one : F.zero));
    },
    get upper() {
      return part((i, j) => (j < i ? F.zero : rows[i][j]));
    },
    get determinant() {
      const value = balancedProduct(F, rows, (row, k) => row[k]);
      return exchanges % 2 ? F.neg(value) : value;
    },
    solve(rhs) {
      requireVector(F, "rhs", rhs, n);
      const permuted = rowOrder.map((i) => rhs[i]);
      const y = workingCopy(F, permuted);
      for (let k = 1; k < n; k++) y[k] = K.subtractProducts(y[k], rows[k], y, 0, k);
      for (let k = n - 1; k >= 0; k--) {
        check?.();
        const component = quotient(F, K.subtractProducts(y[k], rows[k], y, k + 1, n), rows[k][k]);
        if (component === undefined) return undefined;
        y[k] = component;
      }
      const x = workingCopy(F, y);
      columnOrder.forEach((j, k) => (x[j] = y[k]));
      return inContainerOf(rhs, x);
    },
  };
}

/** A⁻¹, or `undefined` where `lu` breaks down. */
export function inverse<T>(F: Field<T>, A: Matrix<T>, options: LuOptions = {}): Matrix<T> | undefined {
  requireCall(F, options);
  const factors = lu(F, A, options);
  if (!factors) return undefined;
  const columns = identity(F, A.length).map((unit) => factors.solve(unit));
  return columns.every((column) => column !== undefined) ? rowsLike(A, transpose(columns)) : undefined;
}

/** The determinant: 0 where `lu` finds the matrix singular, except on balls, which throw `undecided`. */
export function determinant<T>(F: Field<T>, A: Matrix<T>, options: LuOptions = {}): T {
  requireCall(F, options);
  const factors = lu(F, A, options);
  if (factors) return factors.determinant;
  if (isEnclosing(F)) fail("undecided", "a pivot of the determinant cannot be told from 0");
  return F.zero;
}

/** Π factor(item), ordered so that a partial product overflows only if the whole does. */
export function balancedProduct<T, I>(
  F: Field<T>,
  items: readonly I[],
  factor: (item: I, k: number) => T,
): T {
  const factors = items.map(factor).sort((a, b) => F.log2Abs(a) - F.log2Abs(b));
  let [total, low, high] = [F.one, 0, factors.length - 1];
  while (low <= high) total = F.mul(total, factors[F.log2Abs(total) > 0 ? low++ : high--]);
  return withoutOverflow(F, "the determinant", total);
}

export function exchange<E>(list: { [index: number]: E }, i: number, j: number): void {
  [list[i], list[j]] = [list[j], list[i]];
}

function largestEntry<T>(F: Field<T>, rows: Writable<T>[], k: number, columnEnd: number): [number, number] {
  let [row, column, largest] = [k, k, -Infinity];
  for (let i = k; i < rows.length; i++)
    for (let j = k; j < columnEnd; j++) {
      const size = F.log2Abs(rows[i][j]);
      if (size > largest) [row, column, largest] = [i, j, size];
    }
  return [row, column];
}

/**
 * Whether pivot k is within its own rounding error. To first order that is one rounding of |y|·|L|·|U|·|x|,
 * where x and y would be null vectors of the leading block, so the scale of a row or a column does not matter.
 */
function isNoisy<T>(F: Field<T>, rows: Writable<T>[], k: number): boolean {
  if (log2Noise(F, 0) === -Infinity) return false;
  const total = (from: number, to: number, term: (j: number) => number): number =>
    tabulate(to - from, (j) => term(from + j)).reduce(log2Sum, -Infinity);
  const size = F.log2Abs(rows[k][k]);
  const cancelled = total(0, k, (j) => F.log2Abs(rows[k][j]) + F.log2Abs(rows[j][k]));
  // Only a pivot that has lost half its digits is worth the O(k²) operations.
  if (cancelled === -Infinity || size > (cancelled + log2Noise(F, cancelled)) / 2) return false;
  const K = kernels(F);
  const [x, y] = [workingZeros(F, k + 1), workingZeros(F, k + 1)];
  x[k] = y[k] = F.one;
  for (let i = k - 1; i >= 0; i--) {
    x[i] = F.div(K.subtractProducts(F.zero, rows[i], x, i + 1, k + 1), rows[i][i]);
    K.subtractMultiple(y, y[i + 1], rows[i + 1], 0, i + 1);
  }
  const [across, down] = [x, y].map((vector) => Array.from(vector, F.log2Abs));
  const left = (i: number): number =>
    log2Sum(
      down[i],
      total(i + 1, k + 1, (j) => down[j] + F.log2Abs(rows[j][i])),
    );
  const right = (i: number): number => total(i, k + 1, (j) => across[j] + F.log2Abs(rows[i][j]));
  return (
    size <=
    log2Noise(
      F,
      total(0, k + 1, (i) => left(i) + right(i)),
    ) -
      1
  );
}
