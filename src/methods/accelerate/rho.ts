import type { Field } from "../../field/types.js";
import { mapped } from "../iterate/sequence.js";
import {
  corrected,
  deepest,
  finiteValues,
  ofEntries,
  type Row,
  tableau,
  type TableauOptions,
  type Values,
} from "./tableau.js";

/** Options of `wynnRho`. */
export interface RhoOptions<T> extends TableauOptions {
  /** The point x[n] of the value s[n], growing without bound. Default n. */
  readonly abscissa?: (n: number) => T;
}

/**
 * Wynn's ρ-algorithm: Thiele's rational interpolant in x, taken at infinity. One estimate for each value.
 *
 * Kernel: 2k + 1 values give exactly the limit of a ratio of two polynomials of degree k in x[n]. It
 * suits errors in whole powers of 1/x, and does nothing for alternating series.
 *
 * Breakdown: the deepest column that survives is used; `undefined` if none does.
 *
 * @see P. Wynn, Proc. Cambridge Philos. Soc. 52 (1956), 663–671.
 */
export function wynnRho<T>(
  F: Field<T>,
  values: Values<T>,
  options: RhoOptions<T> = {},
): Generator<T | undefined> {
  return mapped(rhoTableau(F, values, options), (row) => deepest(row, 2));
}

/** The rows of `wynnRho`. Even columns estimate the limit. */
export function rhoTableau<T>(
  F: Field<T>,
  values: Values<T>,
  options: RhoOptions<T> = {},
): Generator<Row<T>> {
  const { abscissa = (n) => F.from(n) } = options;
  const points: T[] = [];
  const point = (n: number): T => (points[n] ??= abscissa(n));
  const entry = (row: Row<T>, previous: Row<T>, _earlier: Row<T>, index: number): T | undefined => {
    const k = row.length;
    return ofEntries(
      F,
      [k < 2 ? F.zero : previous[k - 2], previous[k - 1], row[k - 1]],
      (base, older, newer) => corrected(F, base, F.sub(point(index), point(index - k)), F.sub(newer, older)),
    );
  };
  return tableau(finiteValues(F, values), { reach: (index) => index, stride: 2, entry }, options);
}
