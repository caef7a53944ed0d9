import { badArgument, Budget, type ErrorCode, requireInteger, TendstoError } from "../base/index.js";
import { MAX_DIGITS } from "../field/through-balls.js";
import { parse } from "../functions/table.js";
import { DIALECTS } from "../language/pasted/dialects.js";
import { ParseError } from "../language/text/error.js";
import type { ParseOptions } from "../language/text/parse.js";
import type { Tree } from "../language/tree.js";
import type { BatchEvaluator } from "./core/chunk.js";
import type { Context } from "./core/context.js";
import { createContext } from "./create-context.js";
import { readGiven, readValue } from "./given.js";
import type { Options, Result, Status } from "./result.js";

const DEFAULT_DIGITS = 30;
const DEFAULT_TIMEOUT = 60;
const PROGRESS_SECONDS = 0.2;

export interface Request {
  readonly context: Context;
  readonly digits: number;
  /** Whether the caller asked for complex values. */
  readonly isComplex: boolean;
  /** Tells the caller's progress hook how many digits are trusted. */
  readonly onDigits: (digits: number) => void;
  /** What the parser needs to know of the options. */
  readonly language: ParseOptions;
  /** What the pasted formulas were read as. */
  readonly readings: readonly string[];
  /** Parses text, with the values of `at` filled in. With `free`, one further variable may stay free. */
  read(text: unknown, free?: "one"): Tree;
  /** A bound or limit point: a number, ±Infinity, or text. */
  readBound(name: string, value: unknown): Tree;
}

export function openRequest(options: Options, evaluator?: BatchEvaluator): Request {
  if (typeof options !== "object" || options === null) badArgument("options", options, "an object");
  const {
    digits = DEFAULT_DIGITS,
    timeout = DEFAULT_TIMEOUT,
    at = {},
    complex = false,
    definitions = "",
    from,
    onProgress,
  } = options;
  requireInteger("digits", digits, 1, MAX_DIGITS);
  if (typeof timeout !== "number" || !(timeout >= 0))
    badArgument("timeout", timeout, "a number of seconds, or 0 for none");
  if (typeof complex !== "boolean") badArgument("complex", complex, "true or false");
  if (typeof definitions !== "string") badArgument("definitions", definitions, "text");
  if (from !== undefined && !Object.hasOwn(DIALECTS, from))
    badArgument("from", from, '"latex", "mathematica" or "sympy"');
  if (typeof at !== "object" || at === null || Array.isArray(at))
    badArgument("at", at, "an object of names and values");

  let [trusted, nextReport] = [0, PROGRESS_SECONDS];
  const report = (seconds: number): void => {
    if (seconds < nextReport) return;
    nextReport = seconds + PROGRESS_SECONDS;
    onProgress?.({ seconds, digits: trusted });
  };
  const readings: string[] = [];
  const language = {
    values: readGiven(at, definitions),
    definitions,
    from,
    onPasted: (reading: string) => readings.push(reading),
  };
  return {
    context: createContext(new Budget(timeout || Infinity, onProgress && report), digits, evaluator),
    digits,
    isComplex: complex,
    language,
    readings,
    onDigits: (count) => (trusted = count),
    read(text, free) {
      if (typeof text !== "string") badArgument("the expression", text, "text");
      return parse(text, { ...language, oneMore: free === "one" });
    },
    readBound: (name, value) =>
      readValue(name, value, (text) => parse(text, { ...language, from: undefined, isBound: true })),
  };
}

const STATUSES: Readonly<Partial<Record<ErrorCode, Status>>> = {
  invalid: "invalid",
  undefined: "undefined",
  diverges: "diverges",
};

export function failureOf(error: TendstoError): Omit<Result, "seconds"> {
  const column = error instanceof ParseError && {
    column: error.column,
    ...(error.line && { line: error.line }),
  };
  return { status: STATUSES[error.code] ?? "unknown", reason: error.message, ...column };
}

/** Runs a verb, turning our errors into statuses. An error from a user's callback passes through. */
export function respond<T extends Omit<Result, "seconds">>(
  options: Options,
  verb: (request: Request) => T,
  evaluator?: BatchEvaluator,
): (T | Omit<Result, "seconds">) & Result {
  const began = performance.now();
  let request: Request | undefined;
  const timed = <U extends object>(record: U): U & { seconds: number } => ({
    ...record,
    ...(request?.readings.length && { read: request.readings.join("; ") }),
    seconds: (performance.now() - began) / 1000,
  });
  try {
    return timed(verb((request = openRequest(options, evaluator))));
  } catch (error) {
    if (
      error instanceof TendstoError &&
      ["undefined", "diverges"].includes(error.code) &&
      request?.context.K.assumptions
    ) {
      return timed({
        status: "unknown",
        reason: `it seems to have no value, but that is not proven: ${error.message}`,
      });
    }
    if (error instanceof TendstoError) return timed(failureOf(error));
    if (!(
      error instanceof RangeError && /call stack|BigInt too big|maximum (BigInt )?size/i.test(error.message)
    ))
      throw error;
    return timed({ status: "unknown", reason: "the problem is too large or too deeply nested" });
  }
}
