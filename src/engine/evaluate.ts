import { isNought } from "../algebra/complex/simplifier.js";
import { catching, fail, TendstoError } from "../base/index.js";
import { bitsFor } from "../field/bigfloat.js";
import { isBinder, isExternal, ratioIn, type Tree } from "../language/tree.js";
import { someNode } from "../language/walk.js";
import { Arithmetic } from "../number/arithmetic.js";
import { errorTerm, isExact, isRatio, type Real } from "../number/real.js";
import { isZero } from "../number/sign.js";
import { formatBound } from "../number/text.js";
import { isComplexProblem, splitTree } from "./complex/binders.js";
import type { BatchEvaluator } from "./core/chunk.js";
import type { Computation } from "./core/context.js";
import { refine, type Refined } from "./precision.js";
import { figuresOf, figuresOfRatios, leadingPart, modulusOf, sureDigits } from "./report.js";
import { failureOf, type Request, respond } from "./request.js";
import type { Options, Result } from "./result.js";

type Answer = Omit<Result, "seconds">;

const COMPLEX_HINT = "; --complex, or complex: true, gives the principal value";

/** The parts of a value as the precision rises: one if it is known to be real, else two. */
function refineParts(
  { context, digits, onDigits }: Request,
  trees: readonly Tree[],
  isCostly: boolean,
): Omit<Refined, "value"> & { parts?: Real[] } {
  const exact = trees.map(ratioIn);
  if (!exact.includes(undefined)) return { parts: exact as Real[] };
  const computations = trees.map((tree) => context.computation(tree));
  const partsOf = new Map<Real, Real[]>();
  const compute: Computation = (R) => {
    const parts = computations.map((part) => part(R));
    const leading = leadingPart(R, parts);
    partsOf.set(leading, parts);
    return leading;
  };
  const { value, ...outcome } = refine(context, compute, digits, isCostly, onDigits);
  const parts = value && partsOf.get(value);
  return { ...outcome, ...(parts && { parts: parts.filter((part, j) => j === 0 || !isZero(part)) }) };
}

/** The record for the parts of a closed tree, which is `written`. */
export function answerParts(request: Request, trees: readonly Tree[], written: Tree): Answer {
  const { context, digits } = request;
  const { K, ledger } = context;
  const folded = trees.map((tree) => context.fold(tree)).filter((tree, j) => j === 0 || !isNought(tree));
  const isCostly =
    folded.some((tree) => someNode(tree, isExternal)) &&
    someNode(written, (node) => isBinder(node) || isExternal(node));
  const { parts, isZero: isTiny, obstacle } = refineParts(request, folded, isCostly);
  const isEstimated = ledger.isEstimated || K.assumptions > 0;
  const grounds = (plain: string, ...more: string[]): Pick<Result, "method" | "assumes"> => {
    const assumes = [...ledger.assumptions(K), ...more];
    return { method: [...ledger.methods].join("; ") || plain, ...(assumes.length > 0 && { assumes }) };
  };
  // Printing must not fail for lack of time, or the digits already trusted would be lost.
  const printer = new Arithmetic(64);
  if (parts?.every(isRatio) && !isEstimated)
    return { status: "exact", ...figuresOfRatios(printer, parts, digits), ...grounds("rational arithmetic") };
  const onBalls = isCostly ? "term by term on balls" : "ball arithmetic";
  if (parts && (isTiny || parts.every(isZero))) {
    const size =
      isEstimated && parts.every(isExact) ? errorTerm(-bitsFor(digits)) : modulusOf(printer, parts);
    const error = formatBound(printer, size);
    return {
      status: "zero",
      value: "0",
      error,
      ...grounds(onBalls, `a value that is below ${error} in size is 0`),
    };
  }
  const sure = parts
    ? Math.min(digits, sureDigits(leadingPart(printer.withBits(bitsFor(digits) + 64), parts)))
    : 0;
  const { reason = "no digit could be confirmed" } = obstacle ? failureOf(obstacle) : {};
  if (!parts || sure === 0) return { status: "unknown", reason };
  const figures = { ...figuresOf(printer, parts, sure, isEstimated), ...grounds(onBalls) };
  return sure < digits
    ? { status: "partial", ...figures, reason }
    : { status: isEstimated ? "estimated" : "proven", ...figures };
}

/** The record for a closed tree, but for the time taken. */
export function answer(request: Request, tree: Tree): Answer {
  if (request.isComplex || isComplexProblem(tree))
    return answerParts(request, splitTree(request.context, tree), tree);
  const outcome = catching(["complex"], () => answerParts(request, [tree], tree));
  return outcome instanceof TendstoError ? fail("complex", outcome.message + COMPLEX_HINT) : outcome;
}

/**
 * Evaluates an expression to the digits asked for, and says how much is known of them. Bad input gives the
 * status `invalid` and never throws.
 */
export function evaluate(text: string, options: Options = {}): Result {
  return evaluateWith(undefined, text, options);
}

/** `evaluate`, for the command line, which has threads to offer. The record does not depend on the evaluator. */
export function evaluateWith(evaluator: BatchEvaluator | undefined, text: string, options: Options): Result {
  return respond(options, (request) => answer(request, request.read(text)), evaluator);
}
