import type { Options, Result } from "../../engine/result.js";
import type { Culprit } from "./culprit.js";

/** A double, or an expression that stands for the double nearest it. */
export type VerifyInput = number | string;

/** Options of `verify`. */
export interface VerifyOptions extends Omit<Options, "at"> {
  /**
   * The double to be measured, or a function that makes it. A function gets the variable of `over`, then those
   * of `at` in their order. Without a claim, the expression is run in doubles as written.
   */
  readonly claim?: VerifyInput | ((...inputs: number[]) => number);
  /** Each variable is the double nearest its value, as in a program. */
  readonly at?: Readonly<Record<string, VerifyInput>>;
  /** Sweeps one variable over a range: `{ x: [0, 1] }`. */
  readonly over?: Readonly<Record<string, readonly [from: VerifyInput, to: VerifyInput]>>;
  /** The inputs of a sweep, from 2 to 1,000,000; by default 1000. */
  readonly samples?: number;
  /** Picks the inputs of a sweep; by default 0. */
  readonly seed?: number;
  /** The error allowed, for `passed`. */
  readonly maxUlps?: number;
}

/** `status`, `value` and `error` are those of the truth. In a sweep, all is about the worst input. */
export interface VerifyResult extends Result {
  /** The claim, or what doubles make of the expression, in shortest round-trip form. */
  readonly computed?: string;
  /** The double nearest the truth, likewise. */
  readonly nearest?: string;
  /** |computed − truth| over the spacing of doubles at the truth; "Infinity" for NaN or a false overflow. */
  readonly ulps?: string;
  /** −log₁₀ of the relative error of `computed`, rounded down, from 0 to 17. */
  readonly correctDigits?: number;
  /** Where the expression was run and is more than 1 ulp out. */
  readonly culprit?: Culprit;
  /** With `maxUlps`: true only if everything was measured, and is within it. */
  readonly passed?: boolean;
  readonly sweep?: {
    readonly variable: string;
    readonly worstInput: string;
    readonly meanUlps: string;
    /** The inputs that were measured. */
    readonly samples: number;
    /** Those at which the expression has no real value. */
    readonly skipped: number;
  };
}
