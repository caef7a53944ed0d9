import { badArgument } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { ONE } from "../../number/ratio.js";
import { ifFinite, isFiniteIn, quotient } from "../common/checked.js";
import { requireFinite } from "../common/requirements.js";
import { mapped } from "../iterate/sequence.js";
import { requireShape, requireVector } from "../linear/arguments.js";
import { identity } from "../linear/matrix.js";
import { type Vector, type Writable, zerosLike } from "../linear/vector.js";
import {
  type Exponent,
  extrapolation,
  type Gains,
  type Ladder,
  ladderGains,
  polynomialGains,
  readExponent,
} from "./ladder.js";
import { corrected, deepest, type Row, tableau, type TableauOptions } from "./tableau.js";

/** An approximation, and the step that was really taken to get it. */
export type Sample<T> = readonly [step: T, value: T | undefined];

/** A `Sample` whose value is a vector. */
export type VectorSample<T> = readonly [step: T, value: Vector<T> | undefined];

/** Options of `richardson` and its tableaux: the powers of the step in the error, and the depth. */
export interface RichardsonOptions extends Ladder, TableauOptions {}

/** Options of `rationalExtrapolation` and its tableaux. */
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
  return ladderTableau(F, samples, scalars(F, linearRule), options);
}

/**
 * `richardsonTableau` on vectors of one length, component by component. The gains are computed once for
 * all components. An entry breaks down as a whole.
 */
export function vectorRichardsonTableau<T>(
  F: Field<T>,
  samples: Iterable<VectorSample<T>>,
  options: RichardsonOptions = {},
): Generator<Row<Vector<T>>> {
  return ladderTableau(F, samples, componentwise(F, linearRule), options);
}

/**
 * The weights c for which Σ c[i]·z(steps[i]) is free of the first `steps.length − 1` powers of the ladder.
 * They sum to 1. Breakdown: `undefined` where steps repeat, or the ladder has too few powers.
 */
export function richardsonWeights<T>(
  F: Field<T>,
  steps: readonly T[],
  ladder: Ladder = {},
): Vector<T> | undefined {
  requireVector(F, "steps", steps);
  const units = identity(F, steps.length);
  const samples = steps.map((step, i): VectorSample<T> => [step, units[i]]);
  return [...vectorRichardsonTableau(F, samples, ladder)].at(-1)?.[steps.length - 1];
}

/** Aitken–Neville interpolation: row[q] is the polynomial through the latest q + 1 samples, at `at`. */
export function interpolationTableau<T>(
  F: Field<T>,
  samples: Iterable<Sample<T>>,
  at: T,
  options: TableauOptions = {},
): Generator<Row<T>> {
  requireFinite(F, "at", at);
  return sampleTableau(F, samples, polynomialGains(F, ONE, at), scalars(F, linearRule), options);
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
  const gains = rationalGains(F, options);
  return sampleTableau(F, nonzeroSteps(F, samples), gains, scalars(F, rationalRule), options);
}

/** `rationalTableau` on vectors of one length, component by component. An entry breaks down as a whole. */
export function vectorRationalTableau<T>(
  F: Field<T>,
  samples: Iterable<VectorSample<T>>,
  options: RationalOptions = {},
): Generator<Row<Vector<T>>> {
  const entries = componentwise(F, rationalRule);
  return sampleTableau(F, nonzeroSteps(F, samples), rationalGains(F, options), entries, options);
}

function rationalGains<T>(F: Field<T>, { spacing = 1 }: RationalOptions): Gains<T> {
  return polynomialGains(F, readExponent("spacing", spacing), F.zero);
}

/** An entry, from the two that it refines and the one that those share (0 in the first column). */
type Rule = <T>(F: Field<T>, older: T, newer: T, shared: T | undefined, gain: T) => T | undefined;

const linearRule: Rule = (F, older, newer, _, gain) => ifFinite(F, extrapolation(F, older, newer, gain));

const rationalRule: Rule = (F, older, newer, shared, gain) => {
  if (shared === undefined) return undefined;
  const change = F.sub(newer, older);
  if (F.isZero(change)) return newer;
  // The classical denominator ρ·(1 − share) − 1, times gain = 1/(ρ − 1).
  const share = F.equals(older, shared) ? undefined : quotient(F, change, F.sub(newer, shared));
  if (share === undefined) return undefined;
  const denominator = F.sub(F.one, F.mul(share, F.add(F.one, gain)));
  return ifFinite(F, corrected(F, newer, F.mul(gain, change), denominator));
};

/** What a tableau holds: scalars, or vectors. */
interface Entries<T, V> {
  /** The value of sample `index`, unless it is not finite. */
  admit(value: V, index: number): V | undefined;
  zeroLike(value: V): V;
  combine(older: V, newer: V, shared: V | undefined, gain: T): V | undefined;
}

function scalars<T>(F: Field<T>, rule: Rule): Entries<T, T> {
  return {
    admit: (value) => ifFinite(F, value),
    zeroLike: () => F.zero,
    combine: (older, newer, shared, gain) => rule(F, older, newer, shared, gain),
  };
}

function componentwise<T>(F: Field<T>, rule: Rule): Entries<T, Vector<T>> {
  let length: number | undefined;
  return {
    admit(value, index) {
      requireShape(`sample ${index}`, value, length);
      length = value.length;
      for (const component of value) if (!isFiniteIn(F, component)) return undefined;
      return value;
    },
    zeroLike: (value) => zerosLike(F, value),
    combine(older, newer, shared, gain) {
      const entry = newer.slice() as Writable<T>;
      for (let i = 0; i < entry.length; i++) {
        const component = rule(F, older[i], newer[i], shared?.[i], gain);
        if (component === undefined) return undefined;
        entry[i] = component;
      }
      return entry;
    },
  };
}

type Samples<T, V> = Iterable<readonly [step: T, value: V | undefined]>;

function ladderTableau<T, V>(
  F: Field<T>,
  samples: Samples<T, V>,
  entries: Entries<T, V>,
  options: RichardsonOptions,
): Generator<Row<V>> {
  const depth = options.exponents && Math.min(options.exponents.length, options.depth ?? Infinity);
  return sampleTableau(F, nonzeroSteps(F, samples), ladderGains(F, options), entries, {
    ...options,
    depth: depth ?? options.depth,
  });
}

function sampleTableau<T, V>(
  F: Field<T>,
  samples: Samples<T, V>,
  gainsFor: Gains<T>,
  entries: Entries<T, V>,
  options: TableauOptions,
): Generator<Row<V>> {
  let gains: Row<T> = [];
  const values = mapped(samples, ([step, value], index) => {
    requireFinite(F, `step ${index}`, step);
    gains = gainsFor(step, Math.min(index, options.depth ?? Infinity));
    return value === undefined ? undefined : entries.admit(value, index);
  });
  const entry = (row: Row<V>, previous: Row<V>): V | undefined => {
    const q = row.length - 1;
    const [older, newer, gain] = [previous[q], row[q], gains[q]];
    if (older === undefined || newer === undefined || gain === undefined) return undefined;
    return entries.combine(older, newer, q === 0 ? entries.zeroLike(newer) : previous[q - 1], gain);
  };
  return tableau(values, { reach: (index) => index, stride: 1, entry }, options);
}

function nonzeroSteps<T, V>(F: Field<T>, samples: Samples<T, V>): Samples<T, V> {
  return mapped(samples, (sample, index) =>
    F.isZero(sample[0]) ? badArgument(`step ${index}`, 0, "nonzero") : sample,
  );
}
