import { type Interruptible, requireInteger, tabulate } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { quotient, withoutOverflow } from "../common/checked.js";
import { requireCall } from "../common/requirements.js";
import { log2Largest } from "../common/sizes.js";
import { readVector } from "../differences/arguments.js";
import type { Vector } from "../linear/vector.js";
import { evaluatePolynomial, trimPolynomial } from "../polynomial/arithmetic.js";
import { type ChebyshevSeries, chebyshevSeries } from "./chebyshev.js";
import { leastApproximant } from "./denominator.js";
import type { IntervalOptions } from "./interval.js";

/** A quotient of polynomials that matches the start of a Taylor series. */
export interface PadeApproximant<T> {
  /** Constant first, without leading zeros; `[]` is 0. */
  readonly numerator: T[];
  /** Likewise, with the constant 1. */
  readonly denominator: T[];
  /** How many Taylor coefficients it reproduces: m + n + 1, or fewer where no function of these degrees can. */
  readonly matched: number;
  /** The value at x; `undefined` at a pole. */
  at(x: T): T | undefined;
}

const MAX_DEGREE = 2000;

/**
 * The Padé approximant of degrees at most m over n, from the first m + n + 1 Taylor coefficients. Every entry
 * of the table has one: in a degenerate block it is the block's fraction, in lowest terms.
 *
 * Rounding: the coefficients of a high entry are very sensitive, though its values are not. Where lower
 * degrees already match every Taylor coefficient to within its rounding, those are what it gives.
 */
export function pade<T>(
  F: Field<T>,
  taylor: Vector<T>,
  m: number,
  n: number,
  options: Interruptible = {},
): PadeApproximant<T> {
  requireCall(F, options);
  const { check } = options;
  const c = readCoefficients(F, taylor, m, n, m + n + 1);
  const rows = tabulate(m + n + 1, (i) => tabulate(n + 1, (j) => c[i - j] ?? F.zero));
  const { p, q } = leastApproximant(F, { rows, log2Scale: F.log2Abs, check }, m);
  // The only factor that the least solution can share is a power of x.
  const shared = q.findIndex((coefficient) => !F.isZero(coefficient));
  const [numerator, denominator] = [p, q].map((part) =>
    trimPolynomial(F, over(F, part.slice(shared), q[shared])),
  );
  return {
    numerator,
    denominator,
    matched: m + n + 1 - shared,
    at: (x) => quotient(F, evaluatePolynomial(F, numerator, x), evaluatePolynomial(F, denominator, x)),
  };
}

/** A quotient of two Chebyshev series on one interval. */
export interface ChebyshevRatio<T> {
  readonly numerator: ChebyshevSeries<T>;
  /** Its first coefficient is 1. */
  readonly denominator: ChebyshevSeries<T>;
  /** The value at x; `undefined` at a pole. */
  at(x: T): T | undefined;
}

/**
 * Maehly's ratio p/q of degrees at most m over n, from the first m + 2n + 1 Chebyshev coefficients of f:
 * q·f − p has no term up to T_{m+n}. Unlike Padé's, its error is spread over the interval.
 *
 * Kernel: a rational function of those degrees. Breakdown: `undefined` if q has no constant term, and so
 * certainly a zero in the interval. Other q may have one too.
 */
export function maehly<T>(
  F: Field<T>,
  coefficients: Vector<T>,
  m: number,
  n: number,
  options: IntervalOptions<T> & Interruptible = {},
): ChebyshevRatio<T> | undefined {
  requireCall(F, options);
  const c = readCoefficients(F, coefficients, m, n, m + 2 * n + 1);
  // In f = Σ halves[|k|]·Tₖ over all integers k, a product with Tⱼ is a pair of shifts.
  const halves = c.map((coefficient, k) => (k === 0 ? coefficient : F.div(coefficient, F.from(2))));
  const rows = tabulate(m + n + 1, (i) =>
    tabulate(n + 1, (j) => (i === 0 ? halves[j] : F.add(halves[i + j], halves[Math.abs(i - j)]))),
  );
  // Chebyshev coefficients come from samples, so each is rounded against the largest.
  const log2Size = log2Largest(F, c) - SAMPLED_BITS;
  const log2Scale = (entry: T): number => Math.max(F.log2Abs(entry), log2Size);
  const { p, q } = leastApproximant(F, { rows, log2Scale, check: options.check }, m);
  if (quotient(F, F.one, q[0]) === undefined) return undefined;
  const [numerator, denominator] = [p, q].map((part) => {
    const trimmed = trimPolynomial(F, over(F, part, q[0]));
    return chebyshevSeries(F, trimmed.length > 0 ? trimmed : [F.zero], options);
  });
  return { numerator, denominator, at: (x) => quotient(F, numerator.at(x), denominator.at(x)) };
}

/** A transform averages the rounding of its samples, and gains about this many bits. */
const SAMPLED_BITS = 2;

function readCoefficients<T>(
  F: Field<T>,
  coefficients: Vector<T>,
  m: number,
  n: number,
  needed: number,
): T[] {
  requireInteger("m", m, 0, MAX_DEGREE);
  requireInteger("n", n, 0, MAX_DEGREE);
  const c = readVector(F, "the coefficients", coefficients);
  requireInteger(`the number of coefficients for degrees ${m} over ${n}`, c.length, needed);
  return c;
}

function over<T>(F: Field<T>, coefficients: readonly T[], divisor: T): T[] {
  return coefficients.map((c) => withoutOverflow(F, "a coefficient", F.div(c, divisor)));
}
