import { badArgument, Budget, type ErrorCode, fail, requireInteger, TendstoError } from "../base/index.js";
import { asNumeral, type Numeric } from "../field/foreign.js";
import { MAX_DIGITS } from "../field/through-balls.js";
import { parse } from "../functions/table.js";
import { ParseError } from "../language/text/error.js";
import type { Tree } from "../language/tree.js";
import { substitute } from "../language/walk.js";
import type { BatchEvaluator } from "./core/chunk.js";
import type { Context } from "./core/context.js";
import { createContext } from "./create-context.js";
import type { Options, Result, Status } from "./result.js";

const DEFAULT_DIGITS = 30;
const DEFAULT_TIMEOUT = 60;
const PROGRESS_SECONDS = 0.2;

export interface Request {
  readonly context: Context;
  readonly digits: number;
  /** Tells the caller's progress hook how many digits are trusted. */
  readonly onDigits: (digits: number) => void;
  /** Parses text, with the values of `at` filled in. With `free`, one further variable may stay free. */
  read(text: unknown, free?: "one"): Tree;
  /** A bound or limit point: a number, ±Infinity, or text. */
  readBound(name: string, value: unknown): Tree;
}

export function openRequest(options: Options, evaluator?: BatchEvaluator): Request {
  if (typeof options !== "object" || options === null) badArgument("options", options, "an object");
  const { digits = DEFAULT_DIGITS, timeout = DEFAULT_TIMEOUT, at = {}, onProgress } = options;
  requireInteger("digits", digits, 1, MAX_DIGITS);
  if (typeof timeout !== "number" || !(timeout >= 0))
    badArgument("timeout", timeout, "a number of seconds, or 0 for none");
  if (typeof at !== "object" || at === null || Array.isArray(at))
    badArgument("at", at, "an object of names and values");

  let [trusted, nextReport] = [0, PROGRESS_SECONDS];
  const report = (seconds: number): void => {
    if (seconds < nextReport) return;
    nextReport = seconds + PROGRESS_SECONDS;
    onProgress?.({ seconds, digits: trusted });
  };
  const values = Object.entries(at).map(
    ([name, value]) => [name, readValue(`the value of ${name}`, value, parse)] as const,
  );
  const variables = values.map(([name]) => name);
  const filled = (tree: Tree): Tree =>
    values.reduce((result, [name, value]) => substitute(result, name, value), tree);
  return {
    context: createContext(new Budget(timeout || Infinity, onProgress && report), digits, evaluator),
    digits,
    onDigits: (count) => (trusted = count),
    read(text, free) {
      if (typeof text !== "string") badArgument("the expression", text, "text");
      return filled(parse(text, { variables, oneMore: free === "one" }));
    },
    readBound: (name, value) =>
      filled(readValue(name, value, (text) => parse(text, { variables, isBound: true }))),
  };
}

/** A fault in a value is no fault at some column of the expression. */
function readValue(name: string, given: unknown, read: (text: string) => Tree): Tree {
  const value = asNumeral(given as Numeric);
  if (!["string", "number", "bigint"].includes(typeof value) || Number.isNaN(value))
    badArgument(name, value, "a number or an expression");
  try {
    return read(String(value));
  } catch (error) {
    if (error instanceof ParseError) fail("invalid", `in ${name}: ${error.message}`);
    throw error;
  }
}

const STATUSES: Readonly<Partial<Record<ErrorCode, Status>>> = {
  invalid: "invalid",
  undefined: "undefined",
  diverges: "diverges",
};

export function failureOf(error: TendstoError): Omit<Result, "seconds"> {
  const column = error instanceof ParseError && { column: error.column };
  return { status: STATUSES[error.code] ?? "unknown", reason: error.message, ...column };
}

/** Runs a verb, turning our errors into statuses. An error from a user's callback passes through. */
export function respond<T extends Omit<Result, "seconds">>(
  options: Options,
  verb: (request: Request) => T,
  evaluator?: BatchEvaluator,
): (T | Omit<Result, "seconds">) & Result {
  const began = performance.now();
  const timed = <U extends object>(record: U): U & { seconds: number } => ({
    ...record,
    seconds: (performance.now() - began) / 1000,
  });
  let request: Request | undefined;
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
    if (!(error instanceof RangeError && /call stack|BigInt too big|maximum size/i.test(error.message)))
      throw error;
    return timed({ status: "unknown", reason: "the problem is too large or too deeply nested" });
  }
}
