import { log2Integer } from "../../field/integer.js";
import { int } from "../../field/ratio.js";
import type { Arithmetic } from "../../field/real/arithmetic.js";
import { around } from "../../field/real/ball.js";
import { dyadic } from "../../field/real/dyadic.js";
import { Accumulator } from "../../field/real/fixed-point.js";
import type { Magnitude } from "../../field/real/magnitude.js";
import { accuracy, log2Radius, log2Upper, type Real } from "../../field/real/real.js";
import type { Analysis } from "../core/analysis.js";
import type { Context, Formula } from "../core/context.js";
import type { Sampler } from "../core/sampler.js";
import type { Sequence } from "../model/extrapolate.js";
import { farSamples } from "../model/far-samples.js";

export interface TermAt {
  /** A term to the relative accuracy of R, or to within 2^log2Tolerance. */
  (R: Arithmetic, n: bigint, log2Tolerance: number): Real;
  /** The same for at most `count` terms that are read in order from `first`, if they can be taken in batches. */
  readonly from?: (R: Arithmetic, first: bigint, log2Tolerance: number, count: number) => (n: bigint) => Real;
}

export function termsOf(sampler: Sampler): TermAt {
  const at: TermAt = (R, n, log2Tolerance) => sampler.at(R, int(n), log2Tolerance);
  return Object.assign(at, { from: sampler.termsFrom.bind(sampler) });
}

function termsFrom(
  at: TermAt,
  R: Arithmetic,
  first: bigint,
  log2Tolerance: number,
  count: number,
): (n: bigint) => Real {
  return at.from?.(R, first, log2Tolerance, count) ?? ((n) => at(R, n, log2Tolerance));
}

const MAX_REMEMBERED = 200_000;

/** For methods that pass over the same terms more than once. */
export function remembering(at: TermAt): TermAt {
  const known = new Map<bigint, Real>();
  const from: TermAt["from"] = (R, first, log2Tolerance, count) => {
    const afresh = termsFrom(at, R, first, log2Tolerance, count);
    return (n) => {
      let term = known.get(n);
      if (!term || (log2Radius(term) > log2Tolerance && accuracy(term) < R.bits)) {
        term = afresh(n);
        if (known.size < MAX_REMEMBERED) known.set(n, term);
      }
      return term;
    };
  };
  const single: TermAt = (R, n, log2Tolerance) => from(R, n, log2Tolerance, 1)(n);
  return Object.assign(single, { from });
}

/** The terms of a series from `start` on, as all that the sampling methods need. */
export interface Terms {
  readonly at: TermAt;
  readonly start: bigint;
  /** log₂ of the size against which accuracy is measured. */
  readonly size: number;
  /** Whether a far term costs no more than a near one. */
  readonly isRandomAccess: boolean;
}

/** The part of a convergent series past the onset of its asymptotics. */
export interface Tail extends Terms, Formula {
  readonly context: Context;
  readonly analysis: Analysis;
  readonly sampler: Sampler;
  /** log₂ of the onset. */
  readonly onset: number;
}

export interface Summed {
  readonly value: Real;
  readonly method: string;
  readonly strength: "proven" | "estimated";
}

/** Sums a tail, or gives undefined if it does not apply or its check fails. */
export type TailStrategy = (tail: Tail, R: Arithmetic) => Summed | undefined;

/** log₂ of the largest of a few terms from `start` on; 0 if they all vanish. */
export function sizeOfTerms(R: Arithmetic, at: TermAt, start: bigint, known = -Infinity): number {
  const coarse = R.withBits(64);
  const sizes = [0n, 1n, 2n, 5n].map((offset) => log2Upper(at(coarse, start + offset, known - 8)));
  const size = Math.max(known, ...sizes);
  return size > -Infinity ? size : 0;
}

/** A steady part that shows over a stretch this long adds up to 2^leverage times as much over the whole tail. */
export function leverageOf({ start }: Terms, stretch: number): number {
  return Math.max(0, log2Integer(start) - Math.log2(stretch));
}

/**
 * Whether the terms are seen to fall below the accuracy wanted. The methods for oscillating series cannot tell
 * a constant amplitude, so terms that are only sampled need this.
 */
export function fadesOut({ at, size }: Terms, R: Arithmetic): boolean {
  const floor = size - R.bits;
  const largest = (n: bigint): number =>
    Math.max(...[0n, 1n, 2n, 5n].map((i) => log2Upper(at(R.withBits(64), n + i, floor - 8))));
  for (const [, amplitude] of farSamples(R.budget, largest)) if (amplitude < floor) return true;
  return false;
}

/** Room for the rounding of a million additions. */
export const ROUNDING_BITS = 20;

/** A `Sequence` of sums that are kept in fixed point. */
export interface PartialSums extends Sequence {
  readonly places: number;
  /** The sums up to n, n + 1, …, n + count − 1, and a bound on the error of each. */
  run(n: bigint, count: number): { totals: bigint[]; error: Magnitude };
}

/** value(n) is the sum of the terms from `start` to n − 1. */
export function partialSums({ at, start }: Terms, R: Arithmetic, log2Tolerance: number): PartialSums {
  const sum = new Accumulator(ROUNDING_BITS - log2Tolerance);
  const totals = [0n];
  const termTolerance = log2Tolerance - 12;
  const term = termsFrom(at, R, start, termTolerance, Infinity);
  const run: PartialSums["run"] = (n, count) => {
    const first = Number(n - start);
    for (let next = start + BigInt(totals.length - 1); totals.length < first + count; next++) {
      sum.add(term(next));
      totals.push(sum.total);
    }
    return { totals: totals.slice(first, first + count), error: sum.error() };
  };
  return {
    places: sum.places,
    run,
    value(n) {
      const { totals, error } = run(n, 1);
      return around(dyadic(totals[0], -sum.places), error);
    },
    change(n, count) {
      const part = new Accumulator(sum.places);
      const farTerm = termsFrom(at, R, n, termTolerance, count);
      for (let i = 0; i < count; i++) part.add(farTerm(n + BigInt(i)));
      return part.value();
    },
  };
}
