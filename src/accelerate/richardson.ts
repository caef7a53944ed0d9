import { ifFinite, quotient, requireFinite } from "../field/checked.js";
import { badArgument } from "../field/error.js";
import { ONE } from "../field/ratio.js";
import type { Field } from "../field/types.js";
import { mapped } from "../iterate/sequence.js";
import {
  type Exponent,
  extrapolated,
  type Gains,
  type Ladder,
  ladderGains,
  polynomialGains,
  readExponent,
} from "./ladder.js";
import { corrected, deepest, ofEntries, type Row, tableau, type TableauOptions } from "./tableau.js";

/** An approximation, and the step that was really taken to get it. */
export type Sample<T> = readonly [step: T, value: T | undefined];

export interface RichardsonOptions extends Ladder, TableauOptions {}

export interface RationalOptions extends TableauOptions {
  /** The interpolant is rational in h^spacing. Default 1. */
  readonly spacing?: Exponent;
}

/**
 * Repeated Richardson extrapolation to the step 0, on any distinct steps: one estimate for each sample.
 *
 * Kernel: q + 1 samples give exactly L on L plus the first q powers of the ladder. Where the ladder is
 * wrong the output still looks plausible; `observedOrders` tests its first power.
 *
 * Breakdown: a repeated step or a missing value spoils the entries that span it. The deepest that
 * survives is used; `undefined` if none does.
 */
export function richardson<T>(
  F: Field<T>,
  samples: Iterable<Sample<T>>,
  options: RichardsonOptions = {},
): Generator<T | undefined> {
  return mapped(richardsonTableau(F, samples, options), (row) => deepest(row));
}

/** The rows of `richardson`: row[q] is free of the first q powers, and uses the latest q + 1 samples. */
export function richardsonTableau<T>(
  F: Field<T>,
  samples: Iterable<Sample<T>>,
  options: RichardsonOptions = {},
): Generator<Row<T>> {
  const depth = options.exponents && Math.min(options.exponents.length, options.depth ?? Infinity);
  return sampleTableau(F, nonzeroSteps(F, samples), ladderGains(F, options), linearRule, {
    ...options,
    depth: depth ?? options.depth,
  });
}

/** Aitken–Neville interpolation: row[q] is the polynomial through the latest q + 1 samples, at `at`. */
export function interpolationTableau<T>(
  F: Field<T>,
  samples: Iterable<Sample<T>>,
  at: T,
  options: TableauOptions = {},
): Generator<Row<T>> {
  requireFinite(F, "at", at);
  return sampleTableau(F, samples, polynomialGains(F, ONE, at), linearRule, options);
}

/**
 * Bulirsch–Stoer extrapolation: `richardson` with rational functions in place of polynomials.
 *
 * Kernel: q + 1 samples give exactly the value at 0 of a rational function of h^spacing with degrees
 * ⌊q/2⌋ over ⌈q/2⌉.
 *
 * Breakdown: at a pole of the interpolant, and where no interpolant passes through all the samples.
 * A zero sample is such a case; the plain recurrence would repeat it, and seem to have converged.
 *
 * @see R. Bulirsch and J. Stoer, Numer. Math. 6 (1964), 413–427.
 */
export function rationalExtrapolation<T>(
  F: Field<T>,
  samples: Iterable<Sample<T>>,
  options: RationalOptions = {},
): Generator<T | undefined> {
  return mapped(rationalTableau(F, samples, options), (row) => deepest(row));
}

/** The rows of `rationalExtrapolation`: row[q] uses the latest q + 1 samples. */
export function rationalTableau<T>(
  F: Field<T>,
  samples: Iterable<Sample<T>>,
  options: RationalOptions = {},
): Generator<Row<T>> {
  const gains = polynomialGains(F, readExponent("spacing", options.spacing ?? 1), F.zero);
  return sampleTableau(F, nonzeroSteps(F, samples), gains, rationalRule, options);
}

/** The next entry of `row`. */
type Rule = <T>(F: Field<T>, row: Row<T>, previous: Row<T>, gain: T | undefined) => T | undefined;

const linearRule: Rule = (F, row, previous, gain) =>
  extrapolated(F, previous[row.length - 1], row[row.length - 1], gain);

const rationalRule: Rule = (F, row, previous, gain) => {
  const q = row.length;
  const entries = [previous[q - 1], row[q - 1], q < 2 ? F.zero : previous[q - 2], gain];
  return ofEntries(F, entries, (older, newer, shared, weight) => {
    const change = F.sub(newer, older);
    if (F.isZero(change)) return newer;
    // The classical denominator ρ·(1 − share) − 1, times gain = 1/(ρ − 1).
    const share = F.equals(older, shared) ? undefined : quotient(F, change, F.sub(newer, shared));
    if (share === undefined) return undefined;
    return corrected(F, newer, F.mul(weight, change), F.sub(F.one, F.mul(share, F.add(F.one, weight))));
  });
};

function sampleTableau<T>(
  F: Field<T>,
  samples: Iterable<Sample<T>>,
  gainsFor: Gains<T>,
  rule: Rule,
  options: TableauOptions,
): Generator<Row<T>> {
  let gains: Row<T> = [];
  const values = mapped(samples, ([step, value], index) => {
    requireFinite(F, `step ${index}`, step);
    gains = gainsFor(step, Math.min(index, options.depth ?? Infinity));
    return ifFinite(F, value);
  });
  const entry = (row: Row<T>, previous: Row<T>): T | undefined =>
    rule(F, row, previous, gains[row.length - 1]);
  return tableau(values, { reach: (index) => index, stride: 1, entry }, options);
}

function nonzeroSteps<T>(F: Field<T>, samples: Iterable<Sample<T>>): Iterable<Sample<T>> {
  return mapped(samples, (sample, index) =>
    F.isZero(sample[0]) ? badArgument(`step ${index}`, 0, "nonzero") : sample,
  );
}
