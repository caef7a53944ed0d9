import type { Field } from "../../field/types.js";
import { mapped } from "../iterate/sequence.js";
import { type AbscissaOptions, firstAbscissa } from "./difference.js";
import { richardson, type RichardsonOptions } from "./richardson.js";
import { corrected, ofEntries, type Row, transformed, type Values } from "./tableau.js";

/** Options of `neville`: where the indices start, and the powers of 1/n in the error. */
export interface NevilleOptions extends AbscissaOptions, RichardsonOptions {}

/**
 * Neville's transformation in its recursive form: after each partial sum, the limit that
 * `nevilleCoefficient` gives from all the sums so far. A ladder in the options replaces the powers
 * 1/x, 1/x², … by any others, logarithms included; it is then `richardson` with h = 1/x.
 */
export function neville<T>(
  F: Field<T>,
  sums: Values<T>,
  options: NevilleOptions = {},
): Generator<T | undefined> {
  const start = firstAbscissa(options);
  if ((options.order ?? options.spacing ?? options.exponents) !== undefined) {
    const samples = mapped(sums, (sum, index) => [F.fromRatio(1n, BigInt(start + index)), sum] as const);
    return richardson(F, samples, options);
  }
  // On this ladder the gains are ratios of short integers, so an entry takes linear time.
  const entry = (row: Row<T>, previous: Row<T>, _earlier: Row<T>, index: number): T | undefined => {
    const m = row.length;
    return ofEntries(F, [previous[m - 1], row[m - 1]], (older, newer) =>
      corrected(F, newer, F.mul(F.sub(newer, older), F.from(start + index - m)), F.from(m)),
    );
  };
  return transformed(F, sums, { reach: (index) => index, stride: 1, entry }, options);
}
