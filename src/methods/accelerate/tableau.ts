import { type Interruptible, requireInteger } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { ifFinite, quotient } from "../common/checked.js";
import { mapped } from "../iterate/sequence.js";

/**
 * The entries that one more value adds to a tableau: row[0] is that value, and row[q] is the entry of
 * column q that ends on it. `undefined` marks a breakdown, and every entry that depends on one.
 */
export type Row<T> = readonly (T | undefined)[];

/** A sequence to transform. It may be another transformation's output, breakdowns included. */
export type Values<T> = Iterable<T | undefined>;

/** Options that every transformation built on a tableau takes. */
export interface TableauOptions extends Interruptible {
  /** Apply the transformation at most this many times, to the latest values. It bounds the work of a step. */
  readonly depth?: number;
}

export interface TableauRule<V> {
  /** The last column that the values 0…index reach. */
  reach(index: number): number;
  /** Columns from one estimate of the limit to the next; those between are auxiliary. */
  readonly stride: number;
  /** The next entry of `row`, given the two rows before it. */
  entry(row: Row<V>, previous: Row<V>, earlier: Row<V>, index: number): V | undefined;
}

/** The rows of a triangular scheme. Only the latest three are held. */
export function* tableau<V>(
  values: Values<V>,
  scheme: TableauRule<V>,
  { depth, check }: TableauOptions,
): Generator<Row<V>> {
  if (depth !== undefined) requireInteger("depth", depth, 0);
  let [previous, earlier]: Row<V>[] = [[], []];
  let index = 0;
  for (const value of values) {
    check?.();
    const row = [value];
    const last = Math.min(scheme.reach(index), (depth ?? Infinity) * scheme.stride);
    while (row.length <= last) row.push(scheme.entry(row, previous, earlier, index));
    yield row;
    [previous, earlier] = [row, previous];
    index++;
  }
}

/** The deepest estimate in a row. The untransformed value counts only where the row has no other column. */
export function deepest<T>(row: Row<T>, stride = 1): T | undefined {
  if (row.length <= stride) return row[0];
  return row.findLast((entry, column) => entry !== undefined && column > 0 && column % stride === 0);
}

/** One estimate for each value: the deepest that the scheme reaches. */
export function transformed<T>(
  F: Field<T>,
  values: Values<T>,
  scheme: TableauRule<T>,
  options: TableauOptions,
): Generator<T | undefined> {
  return mapped(tableau(finiteValues(F, values), scheme, options), (row) => deepest(row, scheme.stride));
}

export function finiteValues<T>(F: Field<T>, values: Values<T>): Values<T> {
  return mapped(values, (value) => ifFinite(F, value));
}

/** A formula on entries that may have broken down: `undefined` if one has, or if the result overflows. */
export function ofEntries<T>(
  F: Field<T>,
  entries: Row<T>,
  formula: (...entries: T[]) => T | undefined,
): T | undefined {
  return entries.includes(undefined) ? undefined : ifFinite(F, formula(...(entries as T[])));
}

/** base + numerator/denominator, or `undefined` where the denominator cannot be told from 0. */
export function corrected<T>(F: Field<T>, base: T, numerator: T, denominator: T): T | undefined {
  const correction = quotient(F, numerator, denominator);
  return correction === undefined ? undefined : F.add(base, correction);
}
