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
  const signed = (x: T): T => (random() < 0.5 ? x : F.neg(x));

  return ({ t, y }, slope, near, step) => {
    const log2Step = F.log2Abs(step);
    /** The least of some changes of f, as a change of y. A jump can swell only one of them. */
    const leastResponse = (pairs: readonly Pair<T>[], log2Factor: number): number[] => {
      const responses = pairs.flatMap(([from, to]) => {
        if (!from || !to) return [];
        const difference = V.sub(to, from);
        // Rounding errors have no pattern, so they escape the damping that the true response would meet.
        const [plain, mixed] = [difference, difference.map(signed)].map((x) =>
          log2Sizes(F, near.damped(step, x)),
        );
        return [plain.map((size, i) => Math.max(size, mixed[i]) + log2Factor + log2Step)];
      });
      return tabulate(y.length, (i) =>
        responses.length ? Math.min(...responses.map((sizes) => sizes[i])) : -Infinity,
      );
    };
    const shift = y.map((entry) => signed(F.mul(entry, shares[Math.floor(random() * shares.length)])));
    const sides = [V.add(y, shift), V.sub(y, shift)].map((state): Pair<T> => [slope, f(t, state)]);
    const fromState = leastResponse(sides, shiftBits + 1).map((size, i) =>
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

  /** Component i failed in a step of length 2^step, by an error that terms of 2^size would explain. */
  note(i: number, step: number, size: number, log2Slope: number): void {
    const first = this.suspects[i];
    if (size < -BELOW_BITS || size > Math.max(log2Slope, 0) + ABOVE_BITS) this.suspects[i] = undefined;
    else if (!first || step > first.step || size < first.size - 4) this.suspects[i] = { step, size };
    else if (step <= first.step - SHRINK_BITS)
      this.terms[i] = Math.max(this.terms[i], first.size + 2, size + 2);
  }
}
