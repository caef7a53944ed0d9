import type { Numeric } from "../field/foreign.js";
import type { Complex } from "../field/types.js";

/**
 * How much is known of an answer.
 * - `exact`: a rational, also given as `fraction`.
 * - `proven`: all digits asked for, inside a rigorous enclosure.
 * - `estimated`: all digits asked for, confirmed by an independent check.
 * - `zero`: not distinguishable from 0, to within `error`.
 * - `partial`: fewer digits than asked; those given are trusted.
 * - `diverges`: no finite limit.
 * - `undefined`: a pole, 0/0 or log 0.
 * - `unknown`: could not decide, or ran out of time.
 * - `invalid`: the input is malformed, or past a stated limit.
 */
export type Status =
  "exact" | "proven" | "estimated" | "zero" | "partial" | "diverges" | "undefined" | "unknown" | "invalid";

/** The record that every verb returns. A key that does not apply is left out. */
export interface Result {
  readonly status: Status;
  /** Decimal text, within one unit of its last digit. */
  readonly value?: string;
  /** The significant digits of `value` that are true. */
  readonly digits?: number;
  /** A bound on |value − truth|, rounding included. */
  readonly error?: string;
  /** With `exact`: the value in lowest terms, as "22/7" or "4". */
  readonly fraction?: string;
  /** With a value that is not known to be real: its parts, rounded at the same place. `digits` counts the larger. */
  readonly re?: string;
  readonly im?: string;
  /** Where a formula was pasted from another notation: what it was read as. */
  readonly read?: string;
  readonly method?: string;
  /** What the answer rests on beyond a method's error estimate: parts only sampled, and sizes taken as 0. */
  readonly assumes?: readonly string[];
  /** Wherever there is no full answer: what happened, where, and what to try. One line. */
  readonly reason?: string;
  /** With `invalid`, when the fault lies in the expression: its column, counted in characters from 1. */
  readonly column?: number;
  /** With `column`, if the text has several lines: the line in which it is counted, from 1. */
  readonly line?: number;
  readonly seconds: number;
}

/** What every verb takes. */
export interface Options {
  /** Significant digits wanted: 1 to 500,000, by default 30. */
  readonly digits?: number;
  /** Values of the free variables: numbers (taken as they print), a `Decimal`, `Big` or `Fraction`, two such parts, or expressions such as "pi/4". One may use another. */
  readonly at?: Readonly<Record<string, Numeric | Complex<Numeric>>>;
  /** A script whose definitions the text may use, such as "s = 3/2; f(x) = x^s". */
  readonly definitions?: string;
  /** The notation of the text. By default ours, and one of these wherever ours does not read and its marks show. */
  readonly from?: "latex" | "mathematica" | "sympy";
  /** Whether functions take their principal complex values, as they do anyway where the problem holds `i`. */
  readonly complex?: boolean;
  /** Seconds allowed, by default 60; 0 for no limit. */
  readonly timeout?: number;
  /** Called a few times a second during long work. */
  readonly onProgress?: (progress: Progress) => void;
}

/** How far a request has come. */
export interface Progress {
  readonly seconds: number;
  /** The digits that are already trusted. */
  readonly digits: number;
}
