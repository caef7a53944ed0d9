// The transformations that are applied to their own output, and the ways in which those can seem to have settled.
import type { Field } from "../../field/types.js";
import { log2Noise } from "../common/rounding.js";
import { log2Largest } from "../common/sizes.js";
import { withHints } from "../iterate/hints.js";
import { mapped, sequence } from "../iterate/sequence.js";
import {
  deepest,
  finiteValues,
  type Row,
  tableau,
  type TableauOptions,
  type TableauRule,
  type Values,
} from "./tableau.js";

/**
 * One estimate for each value, from a scheme that knows nothing of their indices: the deepest that it reaches. A zero
 * term would pin all later estimates to one value, so it gives `undefined` and is passed over.
 */
export function iterated<T>(
  F: Field<T>,
  values: Values<T>,
  scheme: TableauRule<T>,
  options: TableauOptions,
): Generator<T | undefined> {
  let pending: T | undefined;
  const source = tableau(
    sequence(() => pending),
    scheme,
    options,
  );
  /** The latest first. */
  let rows: Row<T>[] = [[], [], [], [], []];
  const estimates = mapped(finiteValues(F, values), (value) => {
    const [last, before] = [rows[0][0], rows[1][0]];
    const log2Before = last === undefined || before === undefined ? NaN : F.log2Abs(F.sub(last, before));
    if (value !== undefined && last !== undefined && isZeroTerm(F, last, value, log2Before)) return undefined;
    pending = value;
    rows = [source.next().value as Row<T>, ...rows.slice(0, 4)];
    return deepest(rows[0], scheme.stride);
  });
  // A column can look regular for one step by chance.
  const doubtAt = (age: number): number => log2Doubt(F, rows.slice(age, age + 4), scheme.stride);
  return withHints(estimates, { log2Doubt: () => Math.max(doubtAt(0), doubtAt(1)) });
}

/** The steps of a column are regular while the ratio of two changes by less than this many bits. */
const REGULAR_BITS = 0.5;

/**
 * From a column whose steps are irregular, or shrink more slowly than those of the column before, the estimates can rest on one wrong value for many steps. So that column
 * is trusted to gain only half as many digits as the one before it did.
 */
function log2Doubt<T>(F: Field<T>, rows: readonly Row<T>[], stride: number): number {
  const estimate = deepest(rows[0], stride);
  let [doubt, gain, slowest] = [-Infinity, 0, Infinity];
  for (let column = 0; estimate !== undefined && rows[0][column] !== undefined; column += stride) {
    const entries = rows.map((row) => row[column]).filter((entry) => entry !== undefined);
    const own = log2Largest(
      F,
      entries.slice(0, 2).map((entry) => F.sub(entry, estimate)),
    );
    const [a, b, c] = entries.slice(1).map((older, age) => F.log2Abs(F.sub(entries[age], older)));
    if (column <= stride && Math.max(a, b) <= log2Noise(F, F.log2Abs(estimate)) + SLACK_BITS) return own;
    const isRegular = Math.abs(a - 2 * b + c) < REGULAR_BITS && a - b < slowest;
    if (column > 0 && !isRegular) return Math.max(own, doubt - gain / 2);
    slowest = column > 0 ? a - b + REGULAR_BITS / 8 : a < b ? 0 : Infinity;
    [doubt, gain] = [own, column > 0 ? Math.max(doubt - own, 0) : 0];
  }
  return doubt;
}

/** A computed term is off by up to 2^this roundings of the sum. */
const SLACK_BITS = 5;
/** A step that falls by this many bits at once, down to rounding, stands for a zero. */
const ABRUPT_BITS = 10;

/** Whether the step between two sums is 0, or would be but for rounding. `log2Before` is of the step before. */
export function isZeroTerm<T>(F: Field<T>, from: T, to: T, log2Before: number): boolean {
  const step = F.sub(to, from);
  const noise = log2Noise(F, F.log2Abs(to)) + SLACK_BITS;
  return F.isZero(step) || (F.log2Abs(step) <= noise && log2Before > noise + ABRUPT_BITS);
}
