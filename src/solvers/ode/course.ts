import type { Field } from "../../field/types.js";
import type { Feature } from "../../methods/common/survey.js";
import type { Vector } from "../../methods/linear/vector.js";
import type { OdePoint, Slope } from "./problem.js";
import type { Precision, Scheme } from "./scheme.js";
import type { BlowUp } from "./singularity.js";

/** An initial value problem, with all that its passes share. Sizes are binary logarithms throughout. */
export interface Course<T> {
  readonly F: Field<T>;
  readonly f: Slope<T>;
  schemeFor(precision: Precision): Scheme<T>;
  readonly start: OdePoint<T>;
  readonly initialSlope: Vector<T>;
  /** The times at which the state is wanted, in order. The last is the end. */
  readonly stops: readonly T[];
  /** The precision of F. */
  readonly bits: number;
  /** The relative and the absolute error that the caller allows. */
  readonly goal: { readonly relative: number; readonly absolute: number };
  /** Where f changes with t on a scale that a long step would miss. */
  readonly features: readonly Feature<T>[];
  readonly longestStep: number;
  readonly maxSteps: number;
}

export interface PassSettings extends Precision {
  /** The longest step, as a part of the whole range. */
  readonly longestShare: number;
  /** Whether each step is put wrong on purpose, by as much as it is allowed to be. */
  readonly isDisturbed: boolean;
  /** A disturbance is 2^this times the most rounding that its step may have made. */
  readonly noiseMargin: number;
  readonly seed: number;
  /** The mesh of an earlier pass. What that pass had to slow down for, this one may not skip. */
  readonly guide: readonly number[];
}

/** The state at a stop, with the sizes against which its error is judged. */
export interface Arrival<T> extends OdePoint<T> {
  /** Below this a component has died out. */
  readonly negligible: readonly number[];
  /** How far a component moves in one step. */
  readonly swing: readonly number[];
  /** The terms that a step adds to it, before they cancel. */
  readonly inflow: readonly number[];
  /** The error of the last step alone. */
  readonly localErrors: readonly number[];
}

export interface Pass<T> {
  readonly arrivals: readonly Arrival<T>[];
  /** Why it ended before the last stop, if it did. */
  readonly failure: BlowUp | "budget" | undefined;
  readonly last: OdePoint<T>;
  /** The part of the range that was covered after each step. */
  readonly mesh: readonly number[];
  readonly steps: number;
}
