import { BITS_PER_DIGIT, dot, type Interruptible, requireInteger, tabulate } from "../../base/index.js";
import { complex } from "../../field/complex.js";
import type { Complex, Field, OrderedField, RealField } from "../../field/types.js";
import { roundedMul } from "../common/checked.js";
import { requireCall, requireOrderedCall, requireRealField, requireRounded } from "../common/requirements.js";
import { log2Largest } from "../common/sizes.js";
import { readStep, readVector } from "../differences/arguments.js";
import type { RankOptions } from "../linear/gram-schmidt.js";
import { leastSquaresSolver } from "../linear/least-squares.js";
import type { Vector } from "../linear/vector.js";
import type { Polynomial } from "../polynomial/arithmetic.js";
import { polynomialRoots } from "../roots/polynomial-roots.js";
import { chebyshevSeries } from "./chebyshev.js";

/** Options of `prony` and `pronyWaves`. */
export interface PronyOptions extends RankOptions, Interruptible {}

/** Terms that add up to the samples. */
export interface PronyFit<Term> {
  /** As many as were asked for, or fewer where fewer explain the samples. */
  readonly terms: Term[];
  /** log₁₀ of the largest misfit at a sample. */
  readonly log10Residual: number;
}

/** amplitude·ratioᵏ at sample k. */
export interface Exponential<T> {
  readonly ratio: Complex<T>;
  readonly amplitude: Complex<T>;
}

/** cosine·cos ωt + sine·sin ωt at the time t from the first sample, with ω the frequency. */
export interface Sinusoid<T> {
  readonly frequency: T;
  readonly cosine: T;
  readonly sine: T;
}

/**
 * Prony's method: `count` geometric terms from at least 2·count evenly spaced samples. The ratios are the
 * roots of the recurrence that fits the samples in least squares. It is very sensitive to noise, most of
 * all for ratios close together. In `rational` an irrational ratio has 30 digits.
 *
 * Breakdown: `undefined` for a repeated ratio, which stands for a term such as k·ratioᵏ.
 */
export function prony<T>(
  F: OrderedField<T>,
  samples: Vector<T>,
  count: number,
  options: PronyOptions = {},
): PronyFit<Exponential<T>> | undefined {
  requireOrderedCall(F, options);
  const y = readSamples(F, samples, count, 2);
  const windows = (n: number): T[][] => tabulate(y.length - n, (i) => y.slice(i, i + n + 1));
  const ratios = simpleRoots(F, shortestRecurrence(F, windows, count, options), options);
  if (!ratios) return undefined;
  const C = complex(F);
  const times = roundedMul(C);
  const powers = [ratios.map(() => C.one)];
  while (powers.length < y.length) powers.push(powers[powers.length - 1].map((z, j) => times(z, ratios[j])));
  const values = y.map((value) => C.of(value));
  const fit = amplitudes(C, powers, values, options);
  const terms = fit && ratios.map((ratio, j) => ({ ratio, amplitude: fit.shares[j] }));
  return terms && { terms, log10Residual: fit.log10Residual };
}

/**
 * Prony's method for undamped waves: `count` sinusoids, by rising frequency, from at least 3·count samples
 * at the spacing `step` (default 1). Frequencies come out between 0 and π/step; a constant counts as one
 * wave, of frequency 0.
 *
 * Breakdown: `undefined` if the frequencies are not real and distinct, as when the samples grow or decay.
 */
export function pronyWaves<T>(
  F: RealField<T>,
  samples: Vector<T>,
  count: number,
  options: PronyOptions & { readonly step?: T } = {},
): PronyFit<Sinusoid<T>> | undefined {
  requireCall(F, options);
  requireRealField(F, "a fit of waves");
  requireRounded(F, "a fit of waves");
  const y = readSamples(F, samples, count, 3);
  const step = readStep(F, options.step ?? F.one);
  // On a wave y[i + j] + y[i − j] = 2·Tⱼ(cos ω)·y[i], so the recurrence is a Chebyshev series in cos ω.
  const windows = (n: number): T[][] =>
    tabulate(y.length - 2 * n, (i) => tabulate(n + 1, (j) => F.add(y[i + n + j], y[i + n - j])));
  const recurrence = chebyshevSeries(F, shortestRecurrence(F, windows, count, options));
  const cosines = simpleRoots(F, recurrence.polynomial(), options);
  if (!cosines?.every(({ im }) => F.isZero(im))) return undefined;
  const falling = cosines.map(({ re }) => re).reverse();

  // Near ±1 acos magnifies rounding, so a cosine there counts as ±1 if the samples allow it.
  const log2Slack = (-2 / 3) * F.digits * BITS_PER_DIGIT;
  const snapped = falling.map((c) =>
    F.log2Abs(F.sub(F.abs(c), F.one)) < log2Slack ? F.from(Math.sign(F.compare(c, F.zero))) : c,
  );
  const fit = waveFit(F, y, snapped, step, options);
  if (fit && fit.log10Residual * BITS_PER_DIGIT <= log2Largest(F, y) + log2Slack) return fit;
  return waveFit(F, y, falling, step, options);
}

function waveFit<T>(
  F: RealField<T>,
  y: T[],
  cosines: readonly T[],
  step: T,
  options: Interruptible,
): PronyFit<Sinusoid<T>> | undefined {
  if (cosines.some((c) => F.compare(F.abs(c), F.one) > 0)) return undefined;
  const angles = cosines.map((c) => F.acos(c));
  // At the angles 0 and π the sine vanishes at every sample.
  const hasSine = cosines.map((c) => !F.equals(F.abs(c), F.one));
  const waves = y.map((_, k) =>
    angles.flatMap((angle, j) => {
      const phase = F.mul(angle, F.from(k));
      return hasSine[j] ? [F.cos(phase), F.sin(phase)] : [F.cos(phase)];
    }),
  );
  const fit = amplitudes(F, waves, y, options);
  if (!fit) return undefined;
  let next = 0;
  const terms = angles.map((angle, j) => ({
    frequency: F.div(angle, step),
    cosine: fit.shares[next++],
    sine: hasSine[j] ? fit.shares[next++] : F.zero,
  }));
  return { terms, log10Residual: fit.log10Residual };
}

function readSamples<T>(F: Field<T>, samples: Vector<T>, count: number, perTerm: number): T[] {
  const y = readVector(F, "samples", samples);
  requireInteger("count", count, 1);
  requireInteger(`the number of samples for ${count} terms`, y.length, perTerm * count);
  return y;
}

/**
 * The monic combination of the entries of each window that comes nearest to 0, for the largest order up to
 * `count` that the samples determine. `windows(n)` has n + 1 entries in each row.
 */
function shortestRecurrence<T>(
  F: Field<T>,
  windows: (n: number) => T[][],
  count: number,
  options: PronyOptions,
): T[] {
  for (let n = count; n > 0; n--) {
    const rows = windows(n);
    const earlier = rows.map((row) => row.slice(0, n));
    const { rank, solve } = leastSquaresSolver(F, earlier, options);
    if (rank === n) return [...solve(rows.map((row) => F.neg(row[n]))), F.one];
  }
  return [F.one];
}

function simpleRoots<T>(
  F: OrderedField<T>,
  p: Polynomial<T>,
  { check }: Interruptible,
): Complex<T>[] | undefined {
  if (p.length === 1) return [];
  const roots = polynomialRoots(F, p, { check });
  if (roots.reason !== "converged" || roots.value.length < p.length - 1) return undefined;
  return roots.value.map(({ value }) => value);
}

/** The shares of the columns that fit the samples best; `undefined` if the columns cannot be told apart. */
function amplitudes<T>(
  F: Field<T>,
  rows: T[][],
  samples: T[],
  { check }: Interruptible,
): { shares: T[]; log10Residual: number } | undefined {
  const solver = rows[0].length > 0 ? leastSquaresSolver(F, rows, { check }) : undefined;
  if (solver && solver.rank < rows[0].length) return undefined;
  const shares = solver ? [...solver.solve(samples)] : [];
  // Rounding splits a repeated root, and the two halves then cancel by half the digits.
  const log2Limit = log2Largest(F, samples) + (F.digits * BITS_PER_DIGIT) / 3;
  if (rows.some((row) => row.some((entry, j) => F.log2Abs(entry) + F.log2Abs(shares[j]) > log2Limit)))
    return undefined;
  const misfits = rows.map((row, k) => F.sub(dot(F, row, shares), samples[k]));
  return { shares, log10Residual: log2Largest(F, misfits) / BITS_PER_DIGIT };
}
