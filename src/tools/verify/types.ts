import type { Options, Result } from "../../engine/result.js";
import type { FloatType } from "./formats.js";

export type { FloatType } from "./formats.js";

/** A float, or text that stands for the float nearest it: a decimal, a hexadecimal float or an expression. */
export type VerifyInput = number | string;

/**
 * A function as the truth. It gets its inputs, in the order of a claim's, and then the field in which it must
 * compute: `(x, y, F) => F.sqrt(F.add(x, y))`. It cannot be analysed, so its values are `estimated`.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- it must be generic over any number of inputs
export type TruthCallback = (...inputsThenField: any[]) => unknown;

/** Options of `verify`. */
export interface VerifyOptions extends Omit<Options, "at" | "complex"> {
  /**
   * The float to be measured, or a function that makes it. A function gets the variables of `over`, then those
   * of `at`, in their order. Without a claim, the expression is run as written.
   */
  readonly claim?: VerifyInput | ((...inputs: number[]) => number);
  /** An expression or script to run in place of the truth's own text, such as an approximation to it. */
  readonly program?: string;
  /** Each variable is the float nearest its value, as in a program. */
  readonly at?: Readonly<Record<string, VerifyInput>>;
  /** Searches a box for the worst input: `{ x: [0, 1], y: [1, Infinity] }`. */
  readonly over?: Readonly<Record<string, readonly [from: VerifyInput, to: VerifyInput]>>;
  /** A table, as text or bytes, whose rows hold inputs and then the result that is to be measured. */
  readonly pairs?: string | Uint8Array;
  /** The format of inputs, operations and ulps; by default "float64". */
  readonly type?: FloatType;
  /** The inputs spread over the box before the search aims and climbs; by default 1000. */
  readonly samples?: number;
  /** Picks the inputs of a search; by default 0. */
  readonly seed?: number;
  /** The error allowed, for `passed`. */
  readonly maxUlps?: number;
  /** The most parts into which a box is cut for `bound`, and 0 for no bound. By default, fewer for longer code. */
  readonly boxes?: number;
  /** The error in ulps that `bound` assumes of every library function; by default, that of `Math`. */
  readonly libraryUlps?: number;
  /** Whether floats are written in hexadecimal. */
  readonly hex?: boolean;
  /** Gets each input that is measured. */
  readonly onSample?: (sample: VerifySample) => void;
}

/** One input of a search or a table, with keys as in `VerifyResult`. */
export interface VerifySample {
  readonly inputs: Readonly<Record<string, string>>;
  readonly computed: string;
  readonly nearest: string;
  readonly ulps: string;
}

/** The operation at which the error grew most, on its way to the result. */
export interface Culprit {
  readonly operation: string;
  readonly cause:
    | "cancellation"
    | "sensitivity"
    | "rounding"
    | "accumulation"
    | "overflow"
    | "underflow"
    | "domain"
    | "branch";
  /** Of the bits of the result's format: 53 for a double. */
  readonly bitsLost: number;
}

/** What was tried in a box or a table. */
export interface SweepSummary {
  /** The first variable, and its value at the worst input. */
  readonly variable: string;
  readonly worstInput: string;
  /** Every variable at the worst input. */
  readonly worstInputs: Readonly<Record<string, string>>;
  /** Over the inputs that were not chosen for their error. */
  readonly meanUlps: string;
  /** The inputs that were measured. */
  readonly samples: number;
  /** Those at which the expression has no real value. */
  readonly skipped: number;
  /** Those that could not be measured, which make the result `partial`. */
  readonly missed?: number;
  /** Whether every input of the box was tried. Otherwise there may be worse ones. */
  readonly exhaustive: boolean;
  /** The largest |computed − truth| found, where a bound was sought. */
  readonly worstAbsolute?: { readonly error: string; readonly inputs: Readonly<Record<string, string>> };
  /** In a table: where the worst row stands, as "line 7". */
  readonly row?: string;
}

/** What is proven of the error at every input of a box. */
export interface ErrorBound {
  /** At least |computed − truth|. */
  readonly absolute: string;
  /** At least the error in ulps, where that has a bound of any use. */
  readonly ulps?: string;
  /** The accuracy that the proof takes each library function to have. */
  readonly assumes: readonly string[];
}

/** `status`, `value` and `error` are those of the truth. In a sweep, all is about the worst input found. */
export interface VerifyResult extends Result {
  /** The claim, or what floats make of the expression, as the shortest decimal that reads back as that double. */
  readonly computed?: string;
  /** The float nearest the truth, likewise. */
  readonly nearest?: string;
  /** |computed − truth| over the spacing of floats at the truth; "Infinity" for NaN or a false overflow. */
  readonly ulps?: string;
  /** −log₁₀ of the relative error of `computed`, rounded down, from 0 to 17. */
  readonly correctDigits?: number;
  /** Where the expression was run and is more than 1 ulp out. */
  readonly culprit?: Culprit;
  /** With `maxUlps`: true only if every input tried was measured, and is within it. */
  readonly passed?: boolean;
  readonly sweep?: SweepSummary;
  /** Where the expression was run over a box: a bound, or why there is none. */
  readonly bound?: ErrorBound;
  readonly noBound?: string;
}
