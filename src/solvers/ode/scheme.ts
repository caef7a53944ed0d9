import type { Vector } from "../../methods/linear/vector.js";
import type { OdePoint } from "./problem.js";

/** The step to try, as log₂ of its length, and the order in the scheme's own units. */
export interface Aim {
  readonly log2Step: number;
  readonly level: number;
}

/** One step, as far as it got. */
export interface Attempt<T> {
  /** The change of y. Changes round less than states do. */
  readonly change: Vector<T>;
  /** For each component, log₂ of its estimated error. */
  readonly errors: readonly number[];
  /** log₂ of how much the step magnified rounding errors. */
  readonly log2Amplification: number;
  readonly isAccepted: boolean;
  /** log₂ of the factor by which the step should change, and the level to go with it. */
  advice(mayGrow: boolean): { readonly rescaling: number; readonly level: number };
}

/** For each component, log₂ of the error allowed in a change whose rounding is magnified by so much. */
export type Tolerance<T> = (change: Vector<T>, log2Amplification: number) => readonly number[];

/** What a scheme knows of the problem near one point. An explicit scheme knows nothing. */
export interface Neighbourhood<T> {
  /** What is left after the step of a small disturbance of y. */
  damped(step: T, disturbance: Vector<T>): Vector<T>;
  /** Whether `damped` can change anything. */
  readonly isDamping?: boolean;
  /** log₂ of the fastest rate at which a disturbance grows. */
  readonly log2Growth: number;
}

export interface Departure<T> extends Neighbourhood<T> {
  /** `undefined` if the step breaks down. */
  attempt(step: T, level: number, tolerance: Tolerance<T>): Attempt<T> | undefined;
}

/** A one-step method that estimates its own error, set up for one tolerance. */
export interface Scheme<T> {
  readonly firstLevel: number;
  depart(from: OdePoint<T>, slope: Vector<T>): Departure<T>;
}

/** As binary logarithms: the relative error allowed in a step, and the amplification of rounding that fits in it. */
export interface Precision {
  readonly tolerance: number;
  readonly amplification: number;
}

/** log₂ of the largest ratio of error to tolerance. No error counts as far below, but finite. */
export function largestExcess(errors: readonly number[], allowed: readonly number[]): number {
  return errors.reduce(
    (most, error, i) => (error === -Infinity ? most : Math.max(most, error - allowed[i])),
    -64,
  );
}

/** log₂ of the factor that brings an error of this power of the step safely within the tolerance. */
export function rescalingFor(excess: number, power: number): number {
  return -(excess + 1) / power - 0.07;
}
