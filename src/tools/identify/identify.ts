import { badArgument, fail } from "../../base/index.js";
import { isComplexProblem, splitTree } from "../../engine/complex/binders.js";
import { type Request, respond } from "../../engine/request.js";
import type { Options, Result, Status } from "../../engine/result.js";
import { MAX_DIGITS } from "../../field/through-balls.js";
import type { Tree } from "../../language/tree.js";
import { absolute } from "../../number/integer.js";
import { expandNumeral, readNumeral } from "../../number/ratio.js";
import { fractionFinding, searchFractions } from "./algebraic.js";
import { basisProducts, searchBasis } from "./graded.js";
import { readConstants } from "./named.js";
import { joinedVerdicts, literalParts } from "./parts.js";
import { allSearches, firstFinding, pinnedDigits, targetOf } from "./search.js";
import { affordable, arithmeticFor, type Finding, type FormSearch, type Target } from "./target.js";

/** Options of `identify`. */
export interface IdentifyOptions extends Options {
  /** For a literal, the digits that are good: by default all. For an expression, those searched: by default 50, or more for a large basis. */
  readonly digits?: number;
  /** Further constants to build formulas from, as expressions. */
  readonly with?: readonly string[];
  /** Search only the rational combinations of products of these constants, given as expressions. */
  readonly basis?: readonly string[];
  /** The most that such a product weighs; ζ(n) and Liₙ weigh n, other constants 1. Default: as the heaviest constant. */
  readonly weight?: number;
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
  /** For a complex value, the verdict on each part. */
  readonly parts?: Readonly<Record<"re" | "im", Omit<IdentifyResult, "seconds">>>;
}

type Verdict = Omit<IdentifyResult, "seconds">;

const EXPRESSION_DIGITS = 50;
/** A basis gets this many digits for each of its products. */
const DIGITS_PER_PRODUCT = 7;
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
  const { searches, digits } = planOf(request, options);
  const plain = text.trim().replaceAll("−", "-");
  const ofLiteral = (literal: string): Verdict =>
    weigh(...literalTarget(request, literal, options.digits), searches);
  if (LITERAL.test(plain)) return ofLiteral(plain);
  const ofTree = (tree: Tree): Verdict => judgeTree(request, tree, options.digits ?? digits, searches);
  // Beside a decimal, a whole number is exact.
  const written = literalParts(plain)?.map((part) =>
    /[.e]/i.test(part) ? ofLiteral(part) : ofTree(request.read(part)),
  );
  if (written) return joinedVerdicts(written);
  const tree = request.read(text);
  return request.isComplex || isComplexProblem(tree)
    ? joinedVerdicts(splitTree(request.context, tree).map(ofTree))
    : ofTree(tree);
}

function judgeTree(request: Request, tree: Tree, digits: number, searches: readonly FormSearch[]): Verdict {
  const [result, target] = targetOf(request, tree, digits);
  if (target) return weigh(target, result.digits ?? 0, searches);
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

/** What to search, and on how many digits of an expression. */
function planOf(request: Request, options: IdentifyOptions): { searches: FormSearch[]; digits: number } {
  const own = readConstants(request, "with", options.with ?? []);
  if (options.basis === undefined) {
    if (options.weight !== undefined) fail("invalid", "a weight needs a basis, such as pi, log(2), zeta(3)");
    return { searches: allSearches(request, own), digits: EXPRESSION_DIGITS };
  }
  const products = basisProducts([...readConstants(request, "basis", options.basis), ...own], options.weight);
  const digits = Math.max(EXPRESSION_DIGITS, DIGITS_PER_PRODUCT * products.length);
  return { searches: [searchFractions, searchBasis(products)], digits };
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

function weigh(target: Target, digits: number, searches: readonly FormSearch[]): Verdict {
  if (!(affordable(target) > 0.5))
    return {
      status: "none",
      digits,
      excluded: [],
      reason: "too few digits to tell any closed form from chance",
    };
  const outcome = firstFinding(target, searches);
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
