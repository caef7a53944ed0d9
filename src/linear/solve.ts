import { type Interruptible, quotient, requireFinite } from "../field/checked.js";
import { badArgument } from "../field/error.js";
import type { Field } from "../field/types.js";

/**
 * The x with matrix·x = rhs, by Gaussian elimination with partial pivoting. The arguments are kept.
 *
 * Breakdown: `undefined` when a pivot cannot be told from 0. Rounding can hide a singularity, and
 * an ill-conditioned system loses digits in silence; balls show both.
 */
export function solveLinear<T>(
  F: Field<T>,
  matrix: readonly (readonly T[])[],
  rhs: readonly T[],
  { check }: Interruptible = {},
): T[] | undefined {
  const rows = augmented(F, matrix, rhs);
  const n = rows.length;
  for (let k = 0; k < n; k++) {
    const sizes = rows.slice(k).map((row) => F.log2Abs(row[k]));
    const best = k + sizes.reduce((at, size, i) => (size > sizes[at] ? i : at), 0);
    [rows[k], rows[best]] = [rows[best], rows[k]];
    for (const row of rows.slice(k + 1)) {
      check?.();
      if (F.isZero(row[k])) continue;
      const factor = quotient(F, row[k], rows[k][k]);
      if (factor === undefined) return undefined;
      for (let j = k + 1; j <= n; j++) row[j] = F.sub(row[j], F.mul(factor, rows[k][j]));
    }
  }
  const x = new Array<T>(n);
  for (let k = n - 1; k >= 0; k--) {
    check?.();
    let rest = rows[k][n];
    for (let j = k + 1; j < n; j++) rest = F.sub(rest, F.mul(rows[k][j], x[j]));
    const component = quotient(F, rest, rows[k][k]);
    if (component === undefined) return undefined;
    x[k] = component;
  }
  return x;
}

function augmented<T>(F: Field<T>, matrix: readonly (readonly T[])[], rhs: readonly T[]): T[][] {
  const n = rhs.length;
  if (matrix.length !== n) badArgument("the number of rows", matrix.length, `${n}, the length of rhs`);
  return matrix.map((row, i) => {
    if (row.length !== n) badArgument(`the length of row ${i}`, row.length, `${n}`);
    const entries = [...row, rhs[i]];
    for (const entry of entries) requireFinite(F, `each entry of equation ${i}`, entry);
    return entries;
  });
}
