import { dot, log2Sum } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { roundedMul, withoutOverflow } from "../common/checked.js";
import { explainedByRounding } from "./sizes.js";

/** The linear conditions on a rational approximant p/q of f. */
export interface Conditions<T> {
  /** rows[i][j] is coefficient i of f times basis polynomial j, so that q·f has the coefficients rows·q. */
  readonly rows: readonly (readonly T[])[];
  /** log₂ of the size against which an entry is rounded. */
  log2Scale(entry: T): number;
  readonly check?: () => void;
}

interface Judged<T> extends Conditions<T> {
  log2Noise(log2Size: number): number;
}

/** A denominator, and the number of terms of its numerator. */
interface Entry<T> {
  readonly q: T[];
  readonly terms: number;
}

/**
 * The p and q of least degrees, p's at most `degree`, for which q·f − p vanishes in every row. q is monic.
 * In a rounded field a row counts as met once the rounding of its own terms explains what is left. So a
 * degenerate table gives its reduced entry, and not a pole and a zero that nearly cancel.
 */
export function leastApproximant<T>(F: Field<T>, given: Conditions<T>, degree: number): { p: T[]; q: T[] } {
  const conditions = { ...given, log2Noise: explainedByRounding(F) };
  const width = conditions.rows[0].length;
  const entry = (terms: number, most: number): Entry<T> | undefined => {
    const q = denominator(F, conditions, terms, most);
    return q && { q, terms };
  };
  // With one more unknown than conditions there is always a solution.
  let least = entry(degree + 1, width) as Entry<T>;
  if (conditions.log2Noise(0) > -Infinity) {
    // Rounding leaves many entries that fit. Those along the diagonal approximate best; but late coefficients
    // show a far pole only faintly, and then the shortest numerator gives the true degrees.
    const shortened = (from: Entry<T>, most: number): Entry<T> =>
      furthest(from, from.terms, (drop) => entry(from.terms - drop, most));
    const diagonal = furthest(least, Math.min(degree + 1, width - 1), (k) =>
      entry(degree + 1 - k, width - k),
    );
    least = [shortened(diagonal, diagonal.q.length), shortened(least, width)].reduce((a, b) =>
      b.terms + b.q.length < a.terms + a.q.length ? b : a,
    );
  }
  const p = conditions.rows.slice(0, least.terms).map((row) => {
    const { value, isNoise } = applied(F, conditions, row, least.q);
    return isNoise ? F.zero : value;
  });
  return { p, q: least.q };
}

/** The last of start, attempt(1), …, attempt(most) that exists. Usually that is `start`, so 1 is tried first. */
function furthest<V>(start: V, most: number, attempt: (k: number) => V | undefined): V {
  let [found, low, high] = [start, 0, most + 1];
  while (high - low > 1) {
    const k = low === 0 ? 1 : (low + high) >> 1;
    const candidate = attempt(k);
    if (candidate === undefined) high = k;
    else [found, low] = [candidate, k];
  }
  return found;
}

/** One coefficient of q·f. */
interface Applied<T> {
  readonly value: T;
  /** log₂ of the share of its terms that did not cancel. */
  readonly log2Survival: number;
  readonly isNoise: boolean;
}

function applied<T>(F: Field<T>, conditions: Judged<T>, row: readonly T[], q: readonly T[]): Applied<T> {
  const value = withoutOverflow(F, "the approximant", dot(F, q, row));
  const log2Terms = q.reduce(
    (sum, c, j) => log2Sum(sum, F.log2Abs(c) + conditions.log2Scale(row[j])),
    -Infinity,
  );
  const log2Value = F.log2Abs(value);
  return {
    value,
    log2Survival: log2Value - log2Terms,
    isNoise: log2Value <= conditions.log2Noise(log2Terms),
  };
}

/**
 * The shortest monic q, of at most `most` terms, that meets the rows from `first` on, by elimination on columns.
 * Each pivot is the entry that has cancelled least, so no scaling of f or of its variable changes a decision.
 */
function denominator<T>(F: Field<T>, conditions: Judged<T>, first: number, most: number): T[] | undefined {
  const times = roundedMul(F);
  const open = new Set(conditions.rows.slice(first));
  const pivots: { row: readonly T[]; q: T[]; value: T }[] = [];
  while (pivots.length < most) {
    conditions.check?.();
    const q = [...pivots.map(() => F.zero), F.one];
    const log2Terms = pivots.map(() => -Infinity);
    for (const pivot of pivots) {
      const factor = F.div(dot(F, q, pivot.row), pivot.value);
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
      return [
        ...log2Terms.map((size, j) => (F.log2Abs(q[j]) <= conditions.log2Noise(size) ? F.zero : q[j])),
        F.one,
      ];
    const pivot = violated.reduce((a, b) => (b.log2Survival > a.log2Survival ? b : a));
    pivots.push(pivot);
    open.delete(pivot.row);
  }
  return undefined;
}
