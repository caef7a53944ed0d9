import { log2Integer } from "../../field/integer.js";
import { int } from "../../field/ratio.js";
import type { Arithmetic } from "../../field/real/arithmetic.js";
import { accuracy, log2Radius, log2Upper, type Real } from "../../field/real/real.js";
import type { Analysis } from "../core/analysis.js";
import type { Context, Formula } from "../core/context.js";
import type { Sampler } from "../core/sampler.js";
import type { Sequence } from "../model/extrapolate.js";
import { farSamples } from "../model/far-samples.js";

/** A term to the relative accuracy of R, or to within 2^log2Tolerance. */
export type TermAt = (R: Arithmetic, n: bigint, log2Tolerance: number) => Real;

export function termsOf(sampler: Sampler): TermAt {
  return (R, n, log2Tolerance) => sampler.at(R, int(n), log2Tolerance);
}

const MAX_REMEMBERED = 200_000;

/** For methods that pass over the same terms more than once. */
export function remembering(at: TermAt): TermAt {
  const known = new Map<bigint, Real>();
  return (R, n, log2Tolerance) => {
    let term = known.get(n);
    if (!term || (log2Radius(term) > log2Tolerance && accuracy(term) < R.bits)) {
      term = at(R, n, log2Tolerance);
      if (known.size < MAX_REMEMBERED) known.set(n, term);
    }
    return term;
  };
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

/** value(n) is the sum of the terms from `start` to n − 1. */
export function partialSums({ at, start }: Terms, R: Arithmetic, log2Tolerance: number): Sequence {
  const sums = [R.zero];
  const S = R.guarded(ROUNDING_BITS);
  const term = (n: bigint): Real => at(R, n, log2Tolerance - 12);
  return {
    value(n) {
      const count = Number(n - start);
      while (sums.length <= count)
        sums.push(S.add(sums[sums.length - 1], term(start + BigInt(sums.length - 1))));
      return sums[count];
    },
    change(n, count) {
      let total = R.zero;
      for (let i = 0; i < count; i++) total = S.add(total, term(n + BigInt(i)));
      return total;
    },
  };
}
