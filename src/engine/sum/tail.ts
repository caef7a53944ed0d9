import { tabulate } from "../../base/index.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { around } from "../../number/ball.js";
import { atPlaces, type Bulk, measured, totalOf } from "../../number/bulk/bulk.js";
import { dyadic } from "../../number/dyadic.js";
import { log2Integer } from "../../number/integer.js";
import { log2Of } from "../../number/magnitude.js";
import { int } from "../../number/ratio.js";
import { accuracy, log2Radius, log2Upper, type Real } from "../../number/real.js";
import { Accumulator } from "../../number/scaled.js";
import type { Analysis } from "../core/analysis.js";
import { type BulkSampler, FEWEST_IN_BULK, MOST_IN_BULK } from "../core/bulk-sampler.js";
import type { Context, Lambda } from "../core/context.js";
import type { Sampler } from "../core/sampler.js";
import type { Strategy } from "../core/strategy.js";
import type { Sequence } from "../tails/extrapolate.js";
import { farSamples } from "../tails/far-samples.js";

export interface TermAt {
  /** A term to the relative accuracy of R, or to within 2^log2Tolerance. */
  (R: Arithmetic, n: bigint, log2Tolerance: number): Real;
  /** The same for at most `count` terms that are read in order from `first`, if they can be taken in batches. */
  readonly from?: (R: Arithmetic, first: bigint, log2Tolerance: number, count: number) => (n: bigint) => Real;
  /** The same for a lone term far out. */
  readonly probe?: TermAt;
  /** The quicker way to a run of terms, where it serves. */
  readonly bulks?: BulkSampler | undefined;
}

export function termsOf(sampler: Sampler): TermAt {
  const at: TermAt = (R, n, log2Tolerance) => sampler.at(R, int(n), log2Tolerance);
  const probe: TermAt = (R, n, log2Tolerance) => sampler.probe(R, int(n), log2Tolerance);
  return Object.assign(at, { probe, from: sampler.termsFrom.bind(sampler), bulks: sampler.bulks });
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
  return Object.assign(single, { from, probe: at.probe, bulks: at.bulks });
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
export interface Tail extends Terms, Lambda {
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

export type TailStrategy = Strategy<[tail: Tail, R: Arithmetic], Summed>;

/** log₂ of the largest of a few terms from `start` on; 0 if they all vanish. */
export function sizeOfTerms(R: Arithmetic, at: TermAt, start: bigint, known = -Infinity): number {
  const coarse = R.withBits(64);
  const together = at.bulks?.terms(coarse, start, FEWEST_IN_BULK, known - 8, "largest");
  const sizes = together
    ? [together.size]
    : [0n, 1n, 2n, 5n].map((offset) => log2Upper(at(coarse, start + offset, known - 8)));
  const size = Math.max(known, ...sizes);
  return size > -Infinity ? size : 0;
}

/** A steady part that shows over a stretch this long adds up to 2^leverage times as much over the whole tail. */
export function leverageOf({ start }: Terms, stretch: number): number {
  return Math.max(0, log2Integer(start) - Math.log2(stretch));
}

/**
 * Whether the terms are seen to fall below the accuracy wanted, and to stay there. The methods for oscillating
 * series cannot tell a constant amplitude, so terms that are only sampled need this.
 */
export function fadesOut({ at, size }: Terms, R: Arithmetic, isCallback = false): boolean {
  const floor = size - R.bits;
  const largest = (n: bigint): number =>
    Math.max(...[0n, 1n, 2n, 5n].map((i) => log2Upper((at.probe ?? at)(R.withBits(64), n + i, floor - 8))));
  let hasFaded = false;
  for (const [, amplitude] of farSamples(R.budget, largest)) {
    if (hasFaded && amplitude >= floor) return false;
    hasFaded = amplitude < floor;
    if (hasFaded && !isCallback) break;
  }
  return hasFaded;
}

/** Room for the rounding of a million additions. */
export const ROUNDING_BITS = 20;

/** A `Sequence` of sums that are kept in scaled integers. */
export interface PartialSums extends Sequence {
  run(n: bigint, count: number, stride?: number): Bulk;
}

/** value(n) is the sum of the terms from `start` to n − 1. */
export function runningSums({ at, start }: Terms, R: Arithmetic, log2Tolerance: number): PartialSums {
  const sum = new Accumulator(ROUNDING_BITS - log2Tolerance);
  const { places } = sum;
  const totals = [0n];
  const termTolerance = log2Tolerance - 12;
  let term: ((n: bigint) => Real) | undefined;
  function extendTo(length: number): void {
    while (totals.length < length) {
      const first = start + BigInt(totals.length - 1);
      const count = Math.min(length - totals.length, MOST_IN_BULK);
      const terms = at.bulks?.terms(R, first, count, termTolerance);
      if (terms) totals.push(...sum.addEach(atPlaces(terms, places), terms.error));
      for (let i = 0, n = first; i < count && !terms; i++, n++) {
        sum.add((term ??= termsFrom(at, R, start, termTolerance, Infinity))(n));
        totals.push(sum.total);
      }
    }
  }
  return {
    run(n, count, stride = 1) {
      const first = Number(n - start);
      const end = first + (count - 1) * stride + 1;
      extendTo(end);
      const values =
        stride === 1 ? totals.slice(first, end) : tabulate(count, (i) => totals[first + i * stride]);
      return measured(values, places, log2Of(sum.error()));
    },
    value(n) {
      const index = Number(n - start);
      extendTo(index + 1);
      return around(dyadic(totals[index], -places), sum.error());
    },
    change(n, count) {
      if (count === 1) return at(R, n, termTolerance);
      const terms = count <= MOST_IN_BULK && at.bulks?.terms(R, n, count, termTolerance);
      if (terms) return totalOf(terms);
      const part = new Accumulator(places);
      const farTerm = termsFrom(at, R, n, termTolerance, count);
      for (let i = 0; i < count; i++) part.add(farTerm(n + BigInt(i)));
      return part.value();
    },
  };
}
