import { withoutOverflow } from "../field/checked.js";
import { dot } from "../field/generic.js";
import { log2Sum } from "../field/real/real.js";
import type { Field } from "../field/types.js";
import { log2Noise, product } from "../linear/scalars.js";

/** The linear conditions on a rational approximant p/q of f. */
export interface Conditions<T> {
  /** rows[i][j] is the i-th coefficient of f times the j-th basis polynomial, so q·f has the coefficients rows·q. */
  readonly rows: readonly (readonly T[])[];
  /** log₂ of the size against which an entry is rounded. */
  log2Scale(entry: T): number;
  readonly check?: () => void;
}

/** Rounding may grow by this many bits before a condition counts as violated. */
const MARGIN_BITS = 1;

/**
 * The p and q of least degrees, p's at most `degree`, for which q·f − p vanishes in every row. q is monic.
 * In a rounded field a row counts as met once the rounding of its own terms explains what is left. So a
 * degenerate table gives its reduced entry, and not a pole and a zero that nearly cancel.
 */
export function leastApproximant<T>(
  F: Field<T>,
  conditions: Conditions<T>,
  degree: number,
): { p: T[]; q: T[] } {
  const { rows } = conditions;
  // With one more unknown than conditions there is always a solution.
  let q = denominator(F, conditions, degree + 1) as T[];
  let length = degree + 1;
  // Late coefficients show the far poles only faintly, so the lowest numerator that fits also gives the best q.
  for (let tooShort = -1; log2Noise(F, 0) > -Infinity && length - tooShort > 1;) {
    const trial = length === degree + 1 ? degree : (tooShort + length) >> 1;
    const candidate = denominator(F, conditions, trial);
    if (candidate) [q, length] = [candidate, trial];
    else tooShort = trial;
  }
  const p = rows.slice(0, length).map((row) => {
    const { value, isNoise } = applied(F, conditions, row, q);
    return isNoise ? F.zero : value;
  });
  return { p, q };
}

/** One coefficient of q·f, and the size of the terms that made it. */
function applied<T>(
  F: Field<T>,
  { log2Scale }: Conditions<T>,
  row: readonly T[],
  q: readonly T[],
): { value: T; log2Terms: number; isNoise: boolean } {
  const value = withoutOverflow(F, "the approximant", dot(F, q, row));
  const log2Terms = q.reduce((total, c, j) => log2Sum(total, F.log2Abs(c) + log2Scale(row[j])), -Infinity);
  return { value, log2Terms, isNoise: F.log2Abs(value) <= log2Noise(F, log2Terms) + MARGIN_BITS };
}

/**
 * The monic q of least degree that meets the rows from `first` on, by elimination on columns. Each pivot is
 * the entry that has cancelled least, so no scaling of f or of its variable changes a decision.
 */
function denominator<T>(F: Field<T>, conditions: Conditions<T>, first: number): T[] | undefined {
  const times = product(F);
  const open = new Set(conditions.rows.slice(first));
  const pivots: { row: readonly T[]; q: T[]; value: T }[] = [];
  while (pivots.length < conditions.rows[0].length) {
    conditions.check?.();
    const q = [...pivots.map(() => F.zero), F.one];
    const log2Terms = q.map(() => -Infinity);
    for (const pivot of pivots) {
      const { value } = applied(F, conditions, pivot.row, q);
      const factor = F.div(value, pivot.value);
      pivot.q.forEach((c, j) => {
        const term = times(factor, c);
        q[j] = F.sub(q[j], term);
        log2Terms[j] = log2Sum(log2Terms[j], F.log2Abs(term));
      });
    }
    const violated = [...open]
      .map((row) => ({ row, q, ...applied(F, conditions, row, q) }))
      .filter(({ isNoise }) => !isNoise);
    if (violated.length === 0)
      return q.map((c, j) =>
        F.log2Abs(c) <= log2Noise(F, log2Terms[j]) + MARGIN_BITS && j < pivots.length ? F.zero : c,
      );
    const survival = (entry: { value: T; log2Terms: number }): number =>
      F.log2Abs(entry.value) - entry.log2Terms;
    const pivot = violated.reduce((a, b) => (survival(b) > survival(a) ? b : a));
    pivots.push(pivot);
    open.delete(pivot.row);
  }
  return undefined;
}
