import { badArgument, BITS_PER_DIGIT, log2Sum, requireInteger, tabulate } from "../../base/index.js";
import type { RealField } from "../../field/types.js";
import { finiteFunction } from "../common/callbacks.js";
import { requireCall, requireRealField, requireRounded } from "../common/requirements.js";
import { log2Rounding, nearlyAllDigits } from "../common/rounding.js";
import { log2Largest } from "../common/sizes.js";
import { drive, type Estimate, type Outcome, type StoppingOptions } from "../iterate/driver.js";
import { fourierTransform } from "../linear/fourier.js";
import { type ChebyshevSeries, chebyshevSeries } from "./chebyshev.js";
import { type IntervalOptions, span } from "./interval.js";
import { chebyshevNodes, type NodeOptions } from "./nodes.js";
import { sizedBy } from "./sizes.js";

/** The polynomial of this degree that meets f at `degree` + 1 Chebyshev nodes, in O(n log n) operations. */
export function chebyshevInterpolant<T>(
  F: RealField<T>,
  f: (x: T) => T,
  degree: number,
  options: NodeOptions<T> = {},
): ChebyshevSeries<T> {
  requireCall(F, options);
  requireRealField(F, "a Chebyshev interpolant");
  requireInteger("degree", degree, options.kind === 2 ? 1 : 0);
  const sample = finiteFunction(F, "f", f);
  const values = chebyshevNodes(F, degree + 1, options).map((x) => sample(x));
  return chebyshevSeries(F, (options.kind === 2 ? fromExtrema : fromZeros)(F, values), options);
}

/** Σ″ x[k]·cos(πjk/n) for j = 0…n, doubled: the transform of the even extension of x[0…n]. */
function cosineTransform<T>(F: RealField<T>, x: readonly T[]): T[] {
  const even = [...x, ...x.slice(1, -1).reverse()];
  return fourierTransform(F, even)
    .slice(0, x.length)
    .map(({ re }) => re);
}

/** The coefficients of the polynomial with these values at the rising extrema of Tₙ. */
function fromExtrema<T>(F: RealField<T>, values: readonly T[]): T[] {
  const n = values.length - 1;
  return cosineTransform(F, values.toReversed()).map((c, k) => F.div(c, F.from(k % n === 0 ? 2 * n : n)));
}

/** The same from the rising zeros of Tₙ, which are every second extremum of T₂ₙ. */
function fromZeros<T>(F: RealField<T>, values: readonly T[]): T[] {
  const n = values.length;
  const spread = tabulate(2 * n + 1, (j) => (j % 2 ? values[n - 1 - (j >> 1)] : F.zero));
  return cosineTransform(F, spread)
    .slice(0, n)
    .map((c, k) => F.div(c, F.from(k === 0 ? 2 * n : n)));
}

/** Options of `chebyshevFit`. */
export interface ChebyshevFitOptions<T> extends IntervalOptions<T>, StoppingOptions {}

const FIRST_DEGREE = 16;
/** The degree 2¹⁹ is the last that `chebyshevNodes` serves. */
const MOST_STEPS = 15;
/** Points of [−1, 1] that lie on none of the grids, where a wave that aliases on them all still shows. */
const PROBES = tabulate(12, (k) => 2 * (((k + 1) * Math.SQRT2) % 1) - 1);
/** The dropped tail may take this share of the tolerance, in bits. */
const TAIL_BITS = 4;

/**
 * A Chebyshev series for f of whatever degree the tolerance needs; `digits` count against the largest |f|.
 * Each step doubles the degree, by default from 128 up to 32,768. That suits smooth functions; a kink or a
 * singular end gives a few digits. It only samples, so a narrow peak can escape it.
 */
export function chebyshevFit<T>(
  F: RealField<T>,
  f: (x: T) => T,
  options: ChebyshevFitOptions<T> = {},
): Outcome<ChebyshevSeries<T>> & { readonly evaluations: number } {
  requireCall(F, options);
  requireRealField(F, "a Chebyshev fit");
  requireRounded(F, "a Chebyshev fit");
  const { digits = nearlyAllDigits(F), places = Infinity, maxSteps = 0 } = options;
  if (maxSteps > MOST_STEPS) badArgument("maxSteps", maxSteps, `at most ${MOST_STEPS}`);
  const { interval, fromUnit } = span(F, options.interval);
  const checked = finiteFunction(F, "f", f);
  let [evaluations, log2Size] = [0, -Infinity];
  const sample = (x: T): T => {
    options.check?.();
    evaluations++;
    const y = checked(x);
    log2Size = Math.max(log2Size, F.log2Abs(y));
    return y;
  };

  function* estimates(): Generator<Estimate<ChebyshevSeries<T>>> {
    const grid = (degree: number): T[] => chebyshevNodes(F, degree + 1, { interval, kind: 2 });
    const probes = PROBES.map((t) => fromUnit(F.from(t))).map((x) => ({ x, y: sample(x) }));
    let values = grid(FIRST_DEGREE).map(sample);
    let [coarse, lastChange] = [fromExtrema(F, values), Infinity];
    for (let degree = 2 * FIRST_DEGREE; ; degree *= 2) {
      const known = values;
      values = grid(degree).map((x, j) => (j % 2 ? sample(x) : known[j / 2]));
      const fine = fromExtrema(F, values);
      const differences = fine.map((c, k) => F.sub(c, coarse[k] ?? F.zero));
      const change = log2Largest(F, cosineTransform(F, differences));
      const log2Floor = log2Rounding(F, log2Size) + 1;
      const goal = Math.max(log2Size - digits * BITS_PER_DIGIT, -places * BITS_PER_DIGIT);
      const { kept, log2Tail } = withoutTail(F, fine, goal - TAIL_BITS);
      const value = chebyshevSeries(F, kept, { interval });
      const misses = probes.map(({ x, y }) => F.sub(value.at(x), y));
      const observed = Math.max(laterChanges(change, lastChange), log2Largest(F, misses));
      yield { value, log2Error: log2Sum(observed, log2Tail), log2Floor };
      [coarse, lastChange] = [fine, change];
    }
  }

  const measure = sizedBy<T, ChebyshevSeries<T>>(F, () => log2Size);
  return { ...drive(measure, estimates(), options, { digits, maxSteps: 11, minSteps: 3 }), evaluations };
}

/** Changes that shrink more slowly than this are taken for noise or for a jump, and summed at this rate. */
const SLOWEST_RATE = 0.9;
/** A doubling that gains fewer bits than this has met a singularity, where one small change may be luck. */
const ERRATIC_BITS = 4;

/** log₂ of the latest change and all later ones, if they go on shrinking at its rate. */
function laterChanges(log2Change: number, log2Earlier: number): number {
  if (log2Change <= log2Earlier - ERRATIC_BITS) return log2Change + 1;
  const rate = Math.min(2 ** (log2Change - log2Earlier), SLOWEST_RATE);
  return Math.max(log2Change, log2Earlier) - Math.log2(1 - rate);
}

function withoutTail<T>(
  F: RealField<T>,
  c: readonly T[],
  log2Budget: number,
): { kept: T[]; log2Tail: number } {
  let [length, log2Tail] = [c.length, -Infinity];
  for (; length > 1; length--) {
    const longer = log2Sum(log2Tail, F.log2Abs(c[length - 1]));
    if (longer > log2Budget) break;
    log2Tail = longer;
  }
  return { kept: c.slice(0, length), log2Tail };
}
