import type { Constants } from "../../algebra/exact/constants.js";
import { tabulate, unless } from "../../base/index.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { type Bulk, gathered, sliced } from "../../number/bulk/bulk.js";
import { log2Integer } from "../../number/integer.js";
import { errorTerm, log2Upper, type Real } from "../../number/real.js";
import { type Averaging, fitLadder } from "./fits.js";
import { ladderWidth, type Rungs } from "./ladder.js";

export interface Sequence {
  value(n: bigint): Real;
  /** The values at n, n + stride, … together, if that is quicker. */
  run?(n: bigint, count: number, stride: number): Bulk | undefined;
  /** value(n + count) − value(n), given about what value(n) is. It needs only `count` terms, however far out. */
  change(n: bigint, count: number, from: Real): Real;
  /** If each value is a mean of the sequence that follows the ladder. */
  readonly averaging?: Omit<Averaging, "stride">;
}

export interface Extrapolation {
  /** The sequence at a working precision, with errors below 2^log2Tolerance. */
  readonly sequence: (R: Arithmetic, log2Tolerance: number) => Sequence;
  readonly ladder: Rungs;
  /** The expansion in 1/n converges, or behaves well, beyond this. */
  readonly radius: number;
  /** The first n at which the ladder holds to full accuracy. */
  readonly earliest: number;
  /** The ladder holds only along multiples of this. */
  readonly period?: number;
  /** The least distance between samples. */
  readonly spacing?: number;
  /** Whether a far n costs no more than a near one. */
  readonly isRandomAccess: boolean;
  /** log₂ of the size against which accuracy is measured. */
  readonly size: number;
}

export interface Extrapolated {
  readonly method: string;
  readonly limit: Real;
  /** The samples, at n = stride·(start + i), with the arithmetic that they need. */
  readonly samples: {
    readonly R: Arithmetic;
    readonly values: Bulk;
    readonly start: number;
    readonly stride: number;
  };
}

const MAX_SYSTEM = 420;
const MAX_INDEX = 2_000_000;
const ATTEMPTS = 4;
/** The margin between a held-out miss and the error that is claimed. */
const SAFETY_BITS = 8;

function primeFrom(least: number): number {
  for (let n = least; ; n++) {
    let factor = 2;
    while (factor * factor <= n && n % factor) factor++;
    if (factor * factor > n) return n;
  }
}

function log2Factorial(n: number): number {
  return n < 2 ? 0 : (n * Math.log(n / Math.E) + Math.log(2 * Math.PI * n) / 2) * Math.LOG2E;
}

/** How many samples the ladder says that `bits` take. Its coefficients grow like radiusʲ or like j!/(2π)ʲ. */
function samplesNeeded(
  { ladder, radius }: Extrapolation,
  bits: number,
  start: number,
  stride: number,
): number {
  const width = ladderWidth(ladder);
  const log2Radius = Math.log2(radius);
  for (let count = 1, gained = 0; ; count++) {
    gained += Math.log2(stride * (start + count)) / width;
    const depth = count / width;
    if (gained - depth * log2Radius >= bits && gained - log2Factorial(depth) + 2.65 * depth >= bits)
      return count + 4;
  }
}

/** The bits that the weights of the fit cancel. */
function cancellation(count: number, start: number, width: number): number {
  const size = (i: number): number =>
    count * Math.log2(start + i) - log2Factorial(i) - log2Factorial(count - 1 - i);
  // The sizes rise to one peak.
  let [low, high] = [0, count - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (size(middle) < size(middle + 1)) low = middle + 1;
    else high = middle;
  }
  return size(low) + (width > 1 ? 2 * count : 0) + 32;
}

/**
 * The limit of a sequence that follows a ladder, or undefined if it does not. The fit must forecast samples
 * that it has not seen: steps far out. A wrong ladder shows most near the sum of the abscissas, so the far
 * samples lie around and beyond that.
 */
export function limitOnLadder(K: Constants, R: Arithmetic, problem: Extrapolation): Extrapolated | undefined {
  const { ladder, radius, earliest, size, period = 1 } = problem;
  const width = ladderWidth(ladder);
  if (!(Math.max(radius, earliest) < MAX_INDEX)) return undefined;
  const spacing = width > 1 ? Math.max(radius, 16) : Math.max(radius / 6, earliest / (R.bits / 4), 1);
  const least = period * Math.ceil(Math.max(spacing, problem.spacing ?? 1) / period);
  // A sequence known only by its samples may hide a period, which a stride with the same factor would never see.
  const stride = period === 1 && least > 1 && !problem.isRandomAccess ? primeFrom(Math.max(least, 7)) : least;
  const fewest = width > 1 || problem.spacing ? 2 : Math.ceil(R.bits / 64);
  const start = Math.max(Math.ceil(Math.max(radius, earliest) / stride), fewest);
  const goal = R.bits + SAFETY_BITS;
  let count = samplesNeeded(problem, goal, start, stride);
  for (let attempt = 0, previous = 0; attempt < ATTEMPTS; attempt++) {
    if ((width > 1 && count > MAX_SYSTEM) || stride * (start + count) > MAX_INDEX) return undefined;
    const S = R.guarded(cancellation(count, start, width));
    const sequence = problem.sequence(S, size - S.bits);
    const at = (abscissa: number | bigint): bigint => BigInt(stride) * BigInt(abscissa);
    const values =
      sequence.run?.(at(start), count + 1, stride) ??
      gathered(
        tabulate(count + 1, (i) => sequence.value(at(start + i))),
        S.bits + 32,
      );
    const sensitive = BigInt(Math.ceil(((start + count / 2) * count) / width));
    const far = [sensitive / 8n + BigInt(2 * (start + count)), sensitive / 2n + BigInt(4 * (start + count))];
    if (problem.isRandomAccess) far.push(4n * sensitive, sensitive << 10n, sensitive << 40n);
    const T = S.guarded(log2Integer(far[far.length - 1]));
    const averaging = sequence.averaging && { ...sequence.averaging, stride };
    const fit = fitLadder(K, T, ladder, values, start, averaging);
    if (!fit) return undefined;

    // A rich ladder can mimic a slow divergence for a long way, but its limit then drifts with the samples.
    let miss = log2Upper(fit.drift) + Math.log2(start + count);
    for (const x of far) {
      // A step at x that is off by ε means that the rest of the way is off by about x·ε.
      const reach = log2Integer(x);
      const precise = problem.isRandomAccess
        ? problem.sequence(R.guarded(32), size - goal - reach - 16)
        : sequence;
      const from = fit.forecast(x);
      const step = T.sub(fit.forecast(x + 1n), from);
      // Parts of a term, such as 4^k, may leave the range of exponents at the furthest point.
      const actual = unless(reach > 32 ? ["unsupported"] : [], () => precise.change(at(x), stride, from));
      if (actual) miss = Math.max(miss, log2Upper(T.sub(step, actual)) + reach);
    }
    const gained = size - miss;
    if (gained >= goal) {
      const limit = S.widen(fit.limit, errorTerm(miss + SAFETY_BITS));
      return {
        method: fit.method,
        limit,
        samples: { R: S, values: sliced(values, 0, count), start, stride },
      };
    }
    if (gained < Math.max(goal / 3, previous + 8)) return undefined;
    previous = gained;
    count = Math.ceil((count * goal * 1.05) / gained) + 2 * width;
  }
  return undefined;
}
