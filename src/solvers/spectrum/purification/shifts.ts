import { badArgument, BITS_PER_DIGIT, requireChoice, requireInteger } from "../../../base/index.js";
import type { Field } from "../../../field/types.js";
import { requireCall, requireElement, requireField } from "../../../methods/common/requirements.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import type { Vector } from "../../../methods/linear/vector.js";
import { type Random, seededRandom } from "../../../methods/random/generators.js";

/** Options of `purificationShifts`. */
export interface ShiftOptions<T> {
  /** δ, about the error of the eigenvalues and below their least gap. Default: about 100 roundings of the largest. */
  readonly error?: T;
  /**
   * What becomes of the weight of the eigenvalue just used: `"multiply"`, the default, scales it by δ/gap;
   * `"set"` makes it δ/gap against a largest weight of 1.
   */
  readonly reset?: "multiply" | "set";
  /** For the first weights, and for start vectors. */
  readonly random?: Random;
}

/** A list of eigenvalues, seen from one of them. Sizes are binary logarithms. */
export interface KnownSpectrum {
  /** The index of one copy of each eigenvalue that differs from the target. */
  readonly others: readonly number[];
  readonly log2Radius: number;
  /** From the target to the nearest other eigenvalue. */
  readonly log2Gap: number;
  /** Between the two nearest eigenvalues. */
  readonly log2LeastGap: number;
}

/** Merges eigenvalues that are equal, or within about 100 roundings of the largest. */
export function knownSpectrum<T>(F: Field<T>, eigenvalues: Vector<T>, target: number): KnownSpectrum {
  requireVector(F, "eigenvalues", eigenvalues);
  requireInteger("target", target, 0, eigenvalues.length - 1);
  const log2Radius = Array.from(eigenvalues, F.log2Abs).reduce((a, b) => Math.max(a, b));
  const blur = log2Blur(F, log2Radius);
  const kept = [target];
  let [log2Gap, log2LeastGap] = [Infinity, Infinity];
  for (let i = 0; i < eigenvalues.length; i++) {
    let nearest = Infinity;
    for (const j of kept) nearest = Math.min(nearest, F.log2Abs(F.sub(eigenvalues[i], eigenvalues[j])));
    if (nearest <= blur) continue;
    kept.push(i);
    log2Gap = Math.min(log2Gap, F.log2Abs(F.sub(eigenvalues[i], eigenvalues[target])));
    log2LeastGap = Math.min(log2LeastGap, nearest);
  }
  return { others: kept.slice(1), log2Radius, log2Gap, log2LeastGap };
}

/** In a field of few digits, 100 roundings would merge eigenvalues that are plainly apart. */
function log2Blur<T>(F: Field<T>, log2Radius: number): number {
  return log2Radius - Math.max(F.digits - 1, 0.9 * F.digits) * BITS_PER_DIGIT;
}

/** Chooses shifts by estimates of how much of each eigenvector is left. */
export interface Schedule {
  /** The index of the eigenvalue with the largest weight; `undefined` once all weights are 0. */
  next(): number | undefined;
  /** Replaces each weight by its reciprocal. */
  refresh(): void;
}

export function schedule<T>(
  F: Field<T>,
  eigenvalues: Vector<T>,
  spectrum: KnownSpectrum,
  options: ShiftOptions<T>,
): Schedule {
  const { error, reset = "multiply", random = seededRandom() } = options;
  const { others, log2LeastGap } = spectrum;
  requireChoice("reset", reset, ["multiply", "set"]);
  if (error !== undefined) requireElement(F, "error", error);
  const log2Error =
    error === undefined ? Math.min(log2Blur(F, spectrum.log2Radius), log2LeastGap - 4) : F.log2Abs(error);
  if (error !== undefined && !(log2Error < log2LeastGap))
    badArgument("error", F.format(error), "below the least gap between eigenvalues");
  const values = others.map((i) => eigenvalues[i]);
  // Logarithms, since the weights span far more than the range of a double.
  const weights = Float64Array.from(others, () => Math.log2(1 - random()));
  return {
    next() {
      let chosen = 0;
      for (let i = 1; i < weights.length; i++) if (weights[i] > weights[chosen]) chosen = i;
      const own = weights[chosen];
      if (!(own > -Infinity)) return undefined;
      let largest = -Infinity;
      for (let i = 0; i < weights.length; i++) {
        weights[i] += F.log2Abs(F.sub(values[i], values[chosen])) - log2LeastGap;
        if (weights[i] > largest) largest = weights[i];
      }
      const level = largest > -Infinity ? largest : 0;
      for (let i = 0; i < weights.length; i++) weights[i] -= level;
      weights[chosen] = log2Error - log2LeastGap + (reset === "set" ? 0 : own - level);
      return others[chosen];
    },
    refresh: () => weights.forEach((weight, i) => (weights[i] = weight > -Infinity ? -weight : weight)),
  };
}

/**
 * The indices of the shifts that stabilised purification uses, in order. They do not depend on the vector,
 * and never name the target. In an exact field each comes once; elsewhere they go on without end.
 */
export function purificationShifts<T>(
  F: Field<T>,
  eigenvalues: Vector<T>,
  target: number,
  options: ShiftOptions<T> = {},
): Generator<number> {
  requireCall(F, options);
  const { next } = schedule(F, eigenvalues, knownSpectrum(F, eigenvalues, target), options);
  return (function* () {
    for (let shift = next(); shift !== undefined; shift = next()) yield shift;
  })();
}

/**
 * For each eigenvalue, log₁₀ of the factor by which the `shifts` (indices) have changed its component against
 * that of the target, when a shift leaves `error` of its own component. It is 0 at the target.
 */
export function purificationFactors<T>(
  F: Field<T>,
  eigenvalues: Vector<T>,
  target: number,
  shifts: readonly number[],
  error: T,
): number[] {
  requireField(F);
  requireVector(F, "eigenvalues", eigenvalues);
  requireInteger("target", target, 0, eigenvalues.length - 1);
  requireElement(F, "error", error);
  if (!Array.isArray(shifts)) badArgument("shifts", shifts, "an array of indices");
  const distance = (i: number, j: number): number => F.log2Abs(F.sub(eigenvalues[i], eigenvalues[j]));
  for (const j of shifts) {
    requireInteger("a shift", j, 0, eigenvalues.length - 1);
    if (distance(target, j) === -Infinity)
      badArgument("a shift", j, "the index of an eigenvalue other than the target");
  }
  const factor = (i: number, j: number): number =>
    (distance(i, j) > -Infinity ? distance(i, j) : F.log2Abs(error)) - distance(target, j);
  return Array.from(
    eigenvalues,
    (_, i) => shifts.reduce((total, j) => total + factor(i, j), 0) / BITS_PER_DIGIT,
  );
}
