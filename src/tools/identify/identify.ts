import { badArgument, catching, fail, TendstoError } from "../../base/index.js";
import { type Request, respond } from "../../engine/request.js";
import type { Options, Result, Status } from "../../engine/result.js";
import { MAX_DIGITS } from "../../field/through-balls.js";
import { ParseError } from "../../language/text/error.js";
import { print } from "../../language/text/print.js";
import { isBinder, isCall } from "../../language/tree.js";
import { absolute } from "../../number/integer.js";
import { expandNumeral, readNumeral } from "../../number/ratio.js";
import { log2Lower, log2Upper } from "../../number/real.js";
import { fractionFinding } from "./algebraic.js";
import type { Named } from "./catalogue.js";
import { allSearches, arithmeticFor, firstFinding, pinnedDigits, targetOf } from "./search.js";
import { affordable, type Finding, type Target } from "./target.js";

/** Options of `identify`. */
export interface IdentifyOptions extends Options {
  /** For a literal, the digits that are good: by default all. For an expression, those searched: by default 50. */
  readonly digits?: number;
  /** Further constants to build formulas from, as expressions. */
  readonly with?: readonly string[];
}

/** `digits` counts those on which the closed form was checked, or those searched in vain. */
export interface IdentifyResult extends Omit<Result, "status"> {
  /** `found` or `none`; any other says why the input has no value to identify. */
  readonly status: "found" | "none" | Status;
  readonly formula?: string;
  /** The integer coefficients of the minimal polynomial: constant first, leading term positive. */
  readonly polynomial?: readonly string[];
  /** The digits that agree beyond those it takes to write the form down. Left out where the value is exact. */
  readonly confirmingDigits?: number;
  /** With `none`: the families that were searched. */
  readonly excluded?: readonly string[];
}

type Verdict = Omit<IdentifyResult, "seconds">;

const EXPRESSION_DIGITS = 50;
const MAX_OWN_CONSTANTS = 20;
const OWN_SIZE_BITS = 100;
const LITERAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/**
 * Looks for a closed form of a number or an expression. One is reported only if it matches every digit and
 * explains clearly more digits than it takes to write down. That is evidence, never proof.
 */
export function identify(input: string | number, options: IdentifyOptions = {}): IdentifyResult {
  let verdict: Verdict | undefined;
  // `respond` knows the statuses of values only, so the verdict travels beside it.
  const outcome = respond(options, (request) => {
    verdict = judge(request, typeof input === "number" ? String(input) : input, options);
    return { status: "unknown" };
  });
  return verdict ? { ...verdict, seconds: outcome.seconds } : outcome;
}

function judge(request: Request, text: string, options: IdentifyOptions): Verdict {
  if (typeof text !== "string") badArgument("the value", text, "a number or text");
  const own = ownConstants(request, options.with ?? []);
  const plain = text.trim().replaceAll("−", "-");
  if (LITERAL.test(plain)) return weigh(...literalTarget(request, plain, options.digits), own);
  const [result, target] = targetOf(request, request.read(text), options.digits ?? EXPRESSION_DIGITS);
  if (target) return weigh(target, result.digits ?? 0, own);
  if (result.fraction !== undefined)
    return {
      ...found(fractionFinding(expandNumeral(readNumeral(result.fraction)))),
      method: "exact arithmetic",
    };
  if (result.status !== "zero") return result;
  return {
    status: "found",
    formula: "0",
    polynomial: ["0", "1"],
    error: result.error,
    method: result.method,
  };
}

function literalTarget(request: Request, text: string, good: number | undefined): [Target, digits: number] {
  const numeral = readNumeral(text);
  if (numeral.num === 0n) fail("invalid", `${text} has no significant digit to identify`);
  const written = absolute(numeral.num).toString().length;
  if (written > MAX_DIGITS) fail("invalid", `the number is longer than the limit of ${MAX_DIGITS} digits`);
  const digits = good ?? written;
  const R = arithmeticFor(request, Math.max(digits, written));
  const unit = R.fromNumeral({ num: 1n, den: 1n, exponent: numeral.exponent + written - digits });
  const value = R.widen(R.fromNumeral(numeral), unit);
  return [{ R, value, digits: pinnedDigits(value) }, digits];
}

function weigh(target: Target, digits: number, own: readonly Named[]): Verdict {
  if (!(affordable(target) > 0.5))
    return {
      status: "none",
      digits,
      excluded: [],
      reason: "too few digits to tell any closed form from chance",
    };
  const outcome = firstFinding(target, allSearches(own));
  if (!Array.isArray(outcome))
    return {
      ...found(outcome),
      digits,
      confirmingDigits: Math.floor(pinnedDigits(target.value) - outcome.cost),
    };
  const reason = `no closed form is short enough for ${Math.round(target.digits)} digits to confirm it; give more digits, fewer if the last may be wrong, or further constants`;
  return { status: "none", digits, excluded: outcome, reason };
}

function found({ formula, polynomial }: Finding): Verdict {
  return {
    status: "found",
    ...(formula && { formula }),
    ...(polynomial && { polynomial: polynomial.map(String) }),
  };
}

function ownConstants(request: Request, texts: readonly string[]): Named[] {
  if (!Array.isArray(texts) || texts.length > MAX_OWN_CONSTANTS)
    badArgument("with", texts, `a list of at most ${MAX_OWN_CONSTANTS} expressions`);
  return texts.map((text): Named => {
    const named = catching(["invalid", "undefined", "complex", "diverges"], () => {
      const tree = request.read(text);
      const enclose = request.context.computation(tree);
      const rough = enclose(arithmeticFor(request, 30));
      if (log2Lower(rough) < -OWN_SIZE_BITS || log2Upper(rough) > OWN_SIZE_BITS)
        fail("invalid", "its size must lie between 1e-30 and 1e30");
      const isAtom =
        (isCall(tree) && tree.args.length === 0) || isBinder(tree) || /^\w+\([^()]*\)$/.test(print(tree));
      return { text: isAtom ? print(tree) : `(${print(tree)})`, enclose };
    });
    if (!(named instanceof TendstoError)) return named;
    const place = named instanceof ParseError ? `, at column ${named.column}` : "";
    return fail("invalid", `in the constant ${JSON.stringify(text)}${place}: ${named.message}`);
  });
}
