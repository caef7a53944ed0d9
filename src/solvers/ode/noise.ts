import { BITS_PER_DIGIT, log2Sum, tabulate } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { log2Sizes, powerOfTwo, stepOfSize } from "../../methods/common/sizes.js";
import { type Vector, vectors } from "../../methods/linear/vector.js";
import type { Random } from "../../methods/random/generators.js";
import type { OdePoint, Slope } from "./problem.js";
import type { Neighbourhood } from "./scheme.js";

/** The b for which one rounding in F is at most 2^−b. Binary fields have a few bits more than their digits. */
export function precisionBits<T>(F: Field<T>): number {
  let bits = Math.floor((F.digits - 1) * BITS_PER_DIGIT);
  const most = bits + 16;
  while (bits < most && !F.equals(F.add(F.one, powerOfTwo(F, -bits)), F.one)) bits++;
  return bits;
}

/** Each component is moved by up to 2^−this of itself: far above rounding, and seldom across a jump. */
const SHIFT_BITS = 20;
/** The rounding of f is measured on so many values, by differences of this order. */
const [NOISE_SAMPLES, NOISE_ORDER] = [9, 3];
/** The time is moved by 2^−this of the step. */
const DELAY_BITS = 10;

/**
 * For each component, log₂ of the terms that a step adds to it before they cancel: about
 * |step|·(Σ|∂f/∂y[j]|·|y[j]| + |∂f/∂t|·|t|). One rounding of that size is an error which no shorter step
 * removes. It tells a component that is small from one that is nothing but rounding.
 */
export function inflowGauge<T>(
  F: Field<T>,
  f: Slope<T>,
  bits: number,
  random: Random,
  hidden: HiddenRounding,
): (from: OdePoint<T>, slope: Vector<T>, near: Neighbourhood<T>, step: T) => NoiseInflow {
  const V = vectors(F);
  const shiftBits = Math.min(SHIFT_BITS, bits / 2);
  const shares = tabulate(16, () => stepOfSize(F, -shiftBits - random()));
  // Wide enough to change the rounding of small terms, yet a high difference over them holds nothing else.
  const wideShares = tabulate(16, () => stepOfSize(F, -0.4 * bits - random()));
  const signed = (x: T): T => (random() < 0.5 ? x : F.neg(x));

  return ({ t, y }, slope, near, step) => {
    const log2Step = F.log2Abs(step);
    const afterStep = (noise: Vector<T>): number[] => log2Sizes(F, near.damped(step, noise));
    /** The least of some changes of f, as a change of y. A jump can swell only one of them. */
    const leastResponse = (pairs: readonly Pair<T>[], log2Factor: number, noise?: number[]): number[] => {
      const responses = pairs.flatMap(([from, to]) => {
        if (!from || !to) return [];
        const difference = V.sub(to, from);
        // Rounding errors may have no pattern, and so escape the damping that the true response would meet.
        const undamped = V.log2Abs(difference) + log2Factor;
        const escaped =
          noise?.map((size) => Math.min(size, undamped)) ??
          afterStep(difference.map(signed)).map((size) => size + log2Factor);
        return [afterStep(difference).map((size, i) => Math.max(size + log2Factor, escaped[i]) + log2Step)];
      });
      return tabulate(y.length, (i) =>
        responses.length ? Math.min(...responses.map((sizes) => sizes[i])) : -Infinity,
      );
    };
    const shifted = (scale: readonly T[]): Vector<T> =>
      y.map((entry) => signed(F.mul(entry, scale[Math.floor(random() * scale.length)])));
    /** The rounding of f after the step. A term that two equations share is rounded alike in both, and so damped. */
    function measured(): number[] | undefined {
      const shift = V.sub(V.add(y, shifted(wideShares)), y);
      const values = tabulate(NOISE_SAMPLES, (k) =>
        k === 0 ? slope : f(t, V.addScaled(y, F.from(k), shift)),
      );
      if (!values.every((value) => value !== undefined)) return undefined;
      let differences = values;
      for (let order = 0; order < NOISE_ORDER; order++)
        differences = differences.slice(1).map((value, k) => V.sub(value, differences[k]));
      return differences
        .map(afterStep)
        .reduce((most, sizes) => most.map((size, i) => Math.max(size, sizes[i])));
    }
    const shift = shifted(shares);
    const sides = [V.add(y, shift), V.sub(y, shift)].map((state): Pair<T> => [slope, f(t, state)]);
    const noise = near.isDamping ? measured()?.map((size) => size + bits) : undefined;
    const fromState = leastResponse(sides, shiftBits + 1, noise).map((size, i) =>
      Math.max(size, hidden.terms[i] + log2Step),
    );

    const log2Time = log2Sum(F.log2Abs(t), log2Step);
    const log2Delay = Math.min(0, Math.max(-DELAY_BITS, log2Time - bits + 3 - log2Step));
    const delay = F.mul(step, stepOfSize(F, log2Delay));
    const later = f(F.add(t, delay), y);
    const spells: Pair<T>[] = [[slope, later]];
    // In a step of a few roundings of t, a jump is itself the noise.
    if (log2Delay < -3) spells.push([later, f(F.add(t, F.add(delay, delay)), y)]);
    const fromTime = leastResponse(spells, log2Time - log2Step - log2Delay);
    return { fromState, total: fromState.map((size, i) => log2Sum(size, fromTime[i])) };
  };
}

type Pair<T> = readonly [Vector<T> | undefined, Vector<T> | undefined];

export interface NoiseInflow {
  /** All but what the rounding of t brings. */
  readonly fromState: readonly number[];
  readonly total: readonly number[];
}

/** Hidden rounding is looked for from 2^−this to 2^that times one rounding of 1, or of f if that is larger. */
const [BELOW_BITS, ABOVE_BITS] = [14, 10];
/** A truncation error would have collapsed once the step is 2^this times shorter. */
const SHRINK_BITS = 4;

/**
 * Finds cancellation inside f that its derivatives do not show, as in 1 − cos t near 0. Its mark is an
 * error for each unit of time that is as small as rounding, and that shorter steps do not reduce.
 */
export class HiddenRounding {
  /** For each component, log₂ of the size of the terms that cancel in f; −Infinity if none were found. */
  readonly terms: number[];
  private readonly suspects: ({ step: number; size: number } | undefined)[] = [];

  constructor(dimension: number) {
    this.terms = tabulate(dimension, () => -Infinity);
  }

  /** Errors at two places say nothing of each other: near a sharp turn the steps shrink, and the errors do not. */
  moveOn(): void {
    this.suspects.length = 0;
  }

  /** Component i failed in a step of length 2^step, by an error that terms of 2^size would explain. */
  note(i: number, step: number, size: number, log2Slope: number): void {
    const first = this.suspects[i];
    if (size < -BELOW_BITS || size > Math.max(log2Slope, 0) + ABOVE_BITS) this.suspects[i] = undefined;
    else if (!first || step > first.step || size < first.size - 4) this.suspects[i] = { step, size };
    else if (step <= first.step - SHRINK_BITS)
      this.terms[i] = Math.max(this.terms[i], first.size + 2, size + 2);
  }
}
