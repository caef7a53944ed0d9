import type { Options, Result } from "../../engine/result.js";
import type { BigFloat } from "../../field/bigfloat.js";
import type { RealField } from "../../field/types.js";
import type { Exponent } from "../../methods/accelerate/ladder.js";

/** A number in a table. Text keeps the digits that it was written with, and so its accuracy. */
export type TableCell = string | number | bigint;

/** The text or the bytes of a file; or values; or rows such as `[h, value]`. */
export type TableInput = string | Uint8Array | readonly TableCell[] | readonly (readonly TableCell[])[];

/** The families of models that `extrapolate` fits. `borel` sums a divergent series, and is used only if asked for. */
export type TableMethod = "richardson" | "levin" | "epsilon" | "rho" | "borel";
export const METHODS: readonly TableMethod[] = ["richardson", "levin", "epsilon", "rho", "borel"];

/** Options of `extrapolate`. */
export interface ExtrapolateOptions extends Pick<Options, "timeout" | "onProgress"> {
  /** The values are the terms of a series, whose sum is wanted. */
  readonly terms?: boolean;
  /** Fit amplitude · growth^n · n^exponent to the values, in place of finding a limit. */
  readonly growth?: boolean;
  /** The column of values, by heading or by position from 1. */
  readonly column?: string | number;
  /** The column of n or h, likewise. */
  readonly against?: string | number;
  /** The zone or block of a file that has several, by title or by position from 1. */
  readonly block?: string | number;
  /** Where that column goes: to "0" for a step size, to "inf" for a count. */
  readonly towards?: "0" | "inf";
  /** The decimal mark, where the file leaves it open. */
  readonly decimal?: "point" | "comma";
  /** Try this method alone. */
  readonly method?: TableMethod;
  /** The powers of h, or of 1/n, in the error. A repeat brings a factor log h; a last "..." goes on by the last gap. */
  readonly exponents?: readonly Exponent[];
}

/** `value` has spare digits, `error` is the claim, and `digits` counts the trusted ones. */
export interface ExtrapolateResult extends Result {
  /** The power of h, or of 1/n, that the last three rows show. */
  readonly order?: number;
  /** For a grid study: the grid convergence index of the finest grid, as a fraction, with safety factor 1.25. */
  readonly gci?: number;
  /** How the last values approach the limit. */
  readonly convergence?: "monotone" | "oscillatory";
  /** The rows of data that were read. */
  readonly rows?: number;
  /** Where rounding takes over: the rows before that, on which the answer rests. */
  readonly rowsUsed?: number;
  /** A recurrence that the exact terms satisfy, as a script that defines a(n). */
  readonly recurrence?: string;
  /** What the answer rests on beyond its method's error estimate, in plain sentences. */
  readonly assumes?: readonly string[];
  /** With `growth`: the parts of amplitude · growth^n · n^exponent. The status is `partial` if one is missing. */
  readonly growth?: FittedValue;
  readonly exponent?: FittedValue;
  readonly amplitude?: FittedValue;
}

/** A fitted constant. `value` has spare digits, and `error` is the claim. */
export interface FittedValue {
  readonly value: string;
  readonly error: string;
}

/** A table on its way to the limit: row 0 is the coarsest. All sizes named `log2…` may be −Infinity. */
export interface Study {
  readonly F: RealField<BigFloat>;
  readonly length: number;
  readonly kind: "count" | "step";
  /** Whether the rows are n, n + d, n + 2d, … */
  readonly isEvenlySpaced: boolean;
  /** h, or 1/n. */
  step(row: number): BigFloat;
  /** ln(1/step), rising. */
  readonly fineness: Float64Array;
  value(row: number): BigFloat;
  /** The uncertainty of each value, from how it is written. */
  readonly log2Noise: Float64Array;
  /** An uncertainty that all values share, and so no comparison between them can show. */
  readonly log2Offset: number;
  /** Those of the format that the values seem to have been worked out in. */
  readonly significandBits?: number;
  readonly labels: readonly [abscissa: string, value: string];
  check(): void;
}

export interface Approximate {
  readonly value: BigFloat;
  readonly log2Error: number;
}

/** What the tests of a hypothesis showed. The sizes are log₂. */
export interface Evidence {
  /** The error that rows left out point to. */
  readonly tested: number;
  readonly noise: number;
  /** The bits by which that noise exceeds the last row's. */
  readonly amplification: number;
  /** The error that noise may keep the tests from seeing. */
  readonly unseen: number;
  /** The error that the next few levels point to. */
  readonly onward: number;
  /** Whether there are too few further levels to show what noise has done to this one. */
  readonly isDeepest: boolean;
  /** The least error that may be claimed, whatever the tests say. */
  readonly floor: number;
  /** The bits by which the error is below the distance that the later rows still have to go. */
  readonly gain: number;
  /** Whether it fails to predict the rows to within their noise. */
  readonly isImperfect: boolean;
  /** Whether it has a fitted power or logarithms, and so can mimic what it is not. */
  readonly isFlexible: boolean;
  readonly isPowerLike: boolean;
}

export interface TableEstimate extends Approximate {
  /** Hypotheses compete by a cautious `log2Error`. The winner's is then worked out afresh from this. */
  readonly evidence?: Evidence;
  /** The winner's error without that trimming, for values that are not like the tables it was fitted on. */
  readonly log2WaryError?: number;
  readonly method: string;
  readonly family?: TableMethod;
}
