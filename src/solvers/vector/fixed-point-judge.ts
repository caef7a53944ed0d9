import { BITS_PER_DIGIT } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { powerOfTwo } from "../../methods/common/sizes.js";
import { roundedVector, vectors, zerosLike } from "../../methods/linear/vector.js";
import type { Random } from "../../methods/random/generators.js";
import { probedError } from "./fixed-point-error.js";
import { isOpposed } from "./fixed-point-safeguard.js";
import {
  isClose,
  type MapCall,
  type MapCaller,
  type Rounding,
  type RunState,
} from "./fixed-point-samples.js";

/**
 * Why `fixedPoint` gave no value.
 * - `budget`: it took `maxSteps` steps, or its exact fractions grew too long.
 * - `stalled`: the residual stopped falling, or rounding allows fewer digits than were asked for.
 * - `unconfirmed`: the residual is tiny but bounds no error; the fixed point may not be isolated.
 * - `diverged`: the residual grew without bound.
 * - `breakdown`: the iteration left the domain of g, or the method could not take a step.
 */
export type FixedPointShortfall = "budget" | "stalled" | "unconfirmed" | "diverged" | "breakdown";

export interface Goal {
  /** The digits to go for, and the digits or places that are enough. */
  readonly aim: number;
  readonly digits: number;
  readonly places: number;
  readonly maxSteps: number;
  readonly probe: boolean;
  readonly random: Random;
}

interface JudgeSettings<T> extends Goal {
  readonly rounding: Rounding;
  readonly sample: MapCaller<T>;
  /** Whether the method holds a plain orbit, which deserves its whole budget. */
  readonly isPatient: boolean;
}

/** All probes together may call the map this often for each step that is allowed. */
const PROBE_CALLS_PER_STEP = 2;
/** Bits by which a probe's estimate tends to exceed the residual times the amplification that the run has shown. */
const MARGIN = 5;
/** Calls without progress after which a small residual is worth a probe. */
const SHORT_REST = 12;
/** Calls without progress after which a run is given up: with a small residual, and with a large one. */
const LONG_REST = 100;
const HOPELESS = 1000;

/** log₂ of the error allowed in a value of size 2^log2Size. */
export function log2Tolerance(log2Size: number, digits: number, places: number): number {
  return Math.max(log2Size - digits * BITS_PER_DIGIT, -places * BITS_PER_DIGIT);
}

/** Decides when a run's error is worth measuring, and when the run has no more to give. */
export class Judge<T> {
  /** The answer so far, and log₂ of its error. */
  point: MapCall<T>;
  log2Error = Infinity;
  readonly #field: Field<T>;
  readonly #progress: RunState<T>;
  readonly #settings: JudgeSettings<T>;
  readonly #start: MapCall<T>;
  #callsLeft: number;
  #hasTriedZero = false;
  /** The size of the residual at the latest measurement, and log₂ of the error's ratio to it. */
  #measured: { readonly size: number; readonly amplification: number } | undefined;

  constructor(F: Field<T>, progress: RunState<T>, settings: JudgeSettings<T>) {
    [this.#field, this.#progress, this.#settings] = [F, progress, settings];
    [this.#start, this.point] = [progress.best, progress.best];
    this.#callsLeft = PROBE_CALLS_PER_STEP * settings.maxSteps;
  }

  /** Looks at the run after a step, which may be its last, and gives the reason to end it if there is one. */
  review(isLast: boolean): FixedPointShortfall | undefined {
    const { best, idle, count, amplification = Infinity } = this.#progress;
    const { aim, digits, rounding, isPatient } = this.#settings;
    if (this.log2Error === Infinity || best.size < this.point.size - 2)
      [this.point, this.log2Error] = [best, Infinity];
    const isExact = this.#field.digits === Infinity;
    if ((isExact || best.scale === -Infinity) && vectors(this.#field).isZero(best.residual))
      return this.#accept(best);

    const isSmall = !isExact && isClose(best, rounding);
    // In the Euclidean norm, a contraction's residual can rise for any number of steps before it falls.
    const mayBeHopeless = !isPatient || best.size <= rounding(this.#start.size) + MARGIN;
    const rest = isSmall ? LONG_REST : mayBeHopeless ? HOPELESS : Infinity;
    const patience = Math.max(rest, (count - idle) / 2);
    const isOver = isLast || best.size === -Infinity || idle >= patience;
    if (isExact) return isOver ? "stalled" : undefined;

    const likelyError = best.size + Math.max(amplification + MARGIN, this.#measured?.amplification ?? 0);
    const isDue = likelyError <= Math.min(this.#goal(digits), this.#goal(aim) + MARGIN);
    const isResting =
      (isSmall && idle >= Math.max(SHORT_REST, count / 8)) ||
      (isOver && (isSmall || best.size < this.#start.size - 10));
    const isNew = !this.#measured || best.size < this.#measured.size - 2;
    if ((isDue || isResting || best.size === -Infinity) && isNew) this.#measure(best);

    const shrinkage = (this.#start.scale - best.scale) / (digits * BITS_PER_DIGIT);
    const mayBeZero = isOver
      ? shrinkage > 1 / 2 && this.log2Error > best.scale
      : shrinkage > 1 && likelyError > best.scale;
    if (mayBeZero && !this.#hasTriedZero) this.#tryZero(best);

    if (this.#callsLeft <= 0) return "budget";
    if (!isOver) return undefined;
    if (!isSmall || this.log2Error < best.scale) return "stalled";
    // A point can run so far that the residual it started with is lost in its rounding.
    const hasFled =
      best.scale > this.#start.scale + 10 &&
      Math.max(best.size, rounding(best.scale)) + 2 >= this.#start.size;
    return hasFled ? "diverged" : "unconfirmed";
  }

  #goal(digits: number): number {
    return log2Tolerance(this.#progress.best.scale, digits, this.#settings.places);
  }

  #accept(exact: MapCall<T>): undefined {
    [this.point, this.log2Error] = [exact, -Infinity];
  }

  #measure(at: MapCall<T>): void {
    const { probe, rounding, random, sample, digits } = this.#settings;
    const { count, amplification } = this.#progress;
    const size = Math.max(at.size, rounding(at.scale));
    const probed = probe
      ? probedError(this.#field, at, {
          sample: (x) => (this.#callsLeft-- > 0 ? sample(x) : undefined),
          isSpent: () => this.#callsLeft <= 0,
          rounding,
          random,
          inside: this.#start.x,
          goal: this.#goal(digits),
          patience: 2 * Math.max(LONG_REST, count),
        })
      : undefined;
    const fromRun = (): number => size + 3 + (amplification ?? (at.size === -Infinity ? 0 : Infinity));
    const error = this.#callsLeft <= 0 ? Infinity : (probed ?? fromRun());
    // After a probe that found no bound, the next waits for a far smaller residual.
    this.#measured = { size: at.size - (error < Infinity ? 0 : 16), amplification: error - size };
    [this.point, this.log2Error] = [at, error];
  }

  /** No relative goal is met on the way to 0. So 0 is taken if it is fixed, and draws in as the run has seen. */
  #tryZero(near: MapCall<T>): void {
    const [F, { sample, rounding }] = [this.#field, this.#settings];
    const V = vectors(F);
    this.#hasTriedZero = true;
    const origin = sample(zerosLike(F, near.x));
    if (!origin || !V.isZero(origin.residual)) return;
    const shift = Math.round(4 * rounding(0));
    const nearer = sample(roundedVector(F, V.scale(powerOfTwo(F, shift), near.x)));
    if (!nearer || nearer.size - shift > Math.max(near.size, near.scale) + 2) return;
    if (isOpposed(F, nearer.residual, near.x) || !isOpposed(F, nearer.residual, near.residual))
      this.#accept(origin);
  }
}
