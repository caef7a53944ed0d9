import { derivative } from "../../algebra/asymptotic/calculus.js";
import type { Frame } from "../../algebra/asymptotic/frame.js";
import { termsToTree } from "../../algebra/asymptotic/to-tree.js";
import { frequencyOf, periodOfWave } from "../../algebra/asymptotic/waves.js";
import type { Constants } from "../../algebra/exact/constants.js";
import { BITS_PER_DIGIT, Cache, sumOf, tabulate } from "../../base/index.js";
import { bigfloat } from "../../field/bigfloat.js";
import { compile } from "../../language/compile.js";
import { gaussianWindow, windowLength } from "../../methods/accelerate/window.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { around } from "../../number/ball.js";
import { type Bulk, dotOf, entryOf, gathered, measured, midpoints, totalOf } from "../../number/bulk/bulk.js";
import { pi } from "../../number/constants.js";
import { int } from "../../number/ratio.js";
import { errorTerm, estimate, log2Upper, nearestInteger, type Real } from "../../number/real.js";
import type { Context } from "../core/context.js";
import { limitOnLadder, type Sequence } from "../tails/extrapolate.js";
import { ladderWidth, type Rungs } from "../tails/ladder.js";
import { periodOfWaves, smoothLadder } from "./ladder.js";
import {
  leverageOf,
  remembering,
  ROUNDING_BITS,
  runningSums,
  type Summed,
  type TailStrategy,
  type Terms,
} from "./tail.js";

const METHOD = "Gaussian window on the partial sums";
const SAFETY_BITS = 12;
const MAX_WINDOW = 400_000;
const MAX_HARMONIC = 64;

const knownWindows = /* @__PURE__ */ new Cache<Bulk>();

/** Exact weights that damp every frequency from `lowest` up by 2^−bits, once they are scaled to sum to 1. */
function windowWeights(R: Arithmetic, lowest: number, bits: number): Bulk {
  const S = R.guarded(2 * ROUNDING_BITS);
  const digits = bits / BITS_PER_DIGIT;
  return knownWindows.fetch(`${lowest} ${bits} ${S.bits}`, S.bits, windowLength(lowest, digits), () => {
    const rounded = gaussianWindow(bigfloat(S.digits + 8), lowest, digits, { check: () => R.budget.check() });
    const exact = rounded.map((weight) => around(weight));
    return midpoints(gathered(exact, S.bits));
  });
}

/** The partial sums with every frequency from `lowest` up damped by 2^−bits. It exists from `earliest` on. */
export function smoothed(
  terms: Terms,
  R: Arithmetic,
  log2Tolerance: number,
  lowest: number,
  bits = R.bits,
): Sequence & { earliest: bigint } {
  const sums = runningSums(terms, R, log2Tolerance);
  const weights = windowWeights(R, lowest, bits);
  const { length } = weights.values;
  const S = R.guarded(ROUNDING_BITS);
  const half = BigInt(length >> 1);
  const total = totalOf(weights);
  const mean = (values: Bulk): Real => S.div(dotOf(weights, values, R.budget), total);
  // For a smooth function, every few weights give the same mean: what that aliases is damped as well.
  const step = Math.max(1, Math.floor(Math.PI / lowest));

  return {
    get averaging() {
      const sparse = weights.values.flatMap((_, j) =>
        (j - (length >> 1)) % step ? [] : [entryOf(weights, j)],
      );
      const scale = S.inverse(sumOf<Real>(S, sparse));
      return { weights: sparse.map((weight) => S.mul(weight, scale)), step };
    },
    earliest: terms.start + half,
    value: (n) => mean(sums.run(n - half, length)),
    change(n, count) {
      const local = runningSums({ ...terms, start: n - half }, R, log2Tolerance).run(
        n - half,
        length + count,
      );
      const steps = tabulate(length, (j) => local.values[j + count] - local.values[j]);
      return mean(measured(steps, local.places, local.error + 1));
    },
  };
}

/** A purely oscillating series: the windowed mean must be the same at two distant centres. */
function sumWaves(terms: Terms, R: Arithmetic, lowest: number): Summed | undefined {
  const leverage = leverageOf(terms, windowLength(lowest, R.digits) / 4);
  const S = R.guarded(2 * SAFETY_BITS + leverage);
  const sums = smoothed(terms, S, terms.size - S.bits, lowest);
  const half = sums.earliest - terms.start;
  const [near, far] = [half / 8n, half].map((offset) => sums.value(sums.earliest + offset));
  const miss = log2Upper(S.sub(near, far)) + SAFETY_BITS + leverage;
  return miss < terms.size - R.bits
    ? { value: S.widen(far, errorTerm(miss)), method: METHOD, strength: "estimated" }
    : undefined;
}

/** Waves on top of a smooth part: the window leaves that part, whose ladder is then extrapolated. */
function sumWavesOnLadder(
  K: Constants,
  terms: Terms,
  R: Arithmetic,
  lowest: number,
  ladder: Rungs,
): Summed | undefined {
  // The fit amplifies what the window lets through, the less so the further apart its samples are.
  const bits = (0.72 + 0.5 * ladderWidth(ladder)) * R.bits + 16;
  const length = windowLength(lowest, bits / BITS_PER_DIGIT);
  const result = limitOnLadder(K, R, {
    sequence: (S, log2Tolerance) => smoothed(terms, S, log2Tolerance, lowest, bits),
    ladder,
    radius: Number(terms.start),
    earliest: Number(terms.start) + length / 2,
    spacing: length / 6,
    isRandomAccess: false,
    size: terms.size,
  });
  return result && { value: result.limit, method: `${METHOD}, then ${result.method}`, strength: "estimated" };
}

/** Sums a series whose frequencies, folded into [0, π], are all at least `lowest`, apart from a `ladder`. */
export function sumWindowed(
  K: Constants,
  terms: Terms,
  R: Arithmetic,
  lowest: number,
  ladder?: Rungs,
): Summed | undefined {
  if (!(lowest > 0) || windowLength(lowest, R.digits) > MAX_WINDOW) return undefined;
  return ladder ? sumWavesOnLadder(K, terms, R, lowest, ladder) : sumWaves(terms, R, lowest);
}

/**
 * The lowest local frequency at n among the waves, folded into (0, π]. Their multiples count too, as far as
 * `harmonics`: the later ones are fainter, and so need less of the damping that a window gives at its edge.
 */
export function lowestFrequency(context: Context, frame: Frame, n: bigint, harmonics = 1): number {
  const { S, K } = context;
  let lowest = Math.PI;
  for (const wave of frame.waves) {
    if (!frequencyOf(S, wave)) return 0;
    const R = K.coarse.withBits(192);
    const rate = compile(context.reals(R), termsToTree(S, derivative(frame, wave.phase), "x"))(int(n));
    const period = periodOfWave(S, wave);
    const turns = R.div(rate, R.scale(pi(R), 1));
    for (let m = 1; m <= (frame.fundamentals.has(wave) ? harmonics : 1); m++) {
      const multiple = R.mul(turns, int(m));
      const folded = 2 * Math.PI * Math.abs(estimate(R.sub(multiple, int(nearestInteger(multiple)))));
      // A multiple that is a whole number of turns belongs to the smooth part.
      if (!period || BigInt(m) % period !== 0n)
        lowest = Math.min(lowest, folded / Math.sqrt(1 - (m - 1) / harmonics));
    }
  }
  return lowest;
}

export const windowed: TailStrategy = (tail, R) => {
  const { context, analysis } = tail;
  const { frame, expansion } = analysis;
  if (frame.waves.size === 0 || frame.isRough) return undefined;

  // With a short period, sampling once a period is cheaper than a window on each sample.
  const ladder = periodOfWaves(tail) ? undefined : smoothLadder(tail);
  // Harmonics nearly always bring a steady part, if only further down the expansion.
  const isPure =
    expansion.terms.length > 0 &&
    expansion.terms.every((term) => term.wave) &&
    !(frame.hasHarmonics && ladder);
  const terms = { ...tail, at: remembering(tail.at) };
  let tried = Infinity;
  // Each power of 1/n that comes with a harmonic is worth about 9 bits where the window lies.
  const [fewest, most] = frame.hasHarmonics
    ? [
        Math.ceil((R.bits * Math.sqrt(ladder ? ladderWidth(ladder) : 1)) / (3 + 9 * frame.harmonicDecay)) + 1,
        MAX_HARMONIC,
      ]
    : [1, 1];
  for (let harmonics = fewest; harmonics <= Math.max(fewest, most); harmonics *= 2) {
    // A phase like √k slows down, so the window and the frequency at its far end depend on each other.
    let lowest = Math.PI;
    for (let round = 0, last = 0; round < 12 && lowest > 1e-5 && lowest !== last; round++) {
      last = lowest;
      const length = windowLength(lowest, R.digits + 8);
      const ends = [length >> 4, 2 * length].map((offset) => tail.start + BigInt(offset));
      lowest = Math.min(...ends.map((n) => lowestFrequency(context, frame, n, harmonics)));
    }
    if (lowest > 0.8 * tried) continue;
    tried = lowest;
    const sum =
      (isPure && sumWindowed(context.K, terms, R, lowest)) ||
      (ladder && sumWindowed(context.K, terms, R, lowest, ladder));
    if (sum) return sum;
  }
  return undefined;
};
