import { bitsFor } from "../field/bigfloat.js";
import { isBinder, isExternal, ratioIn, type Tree } from "../language/tree.js";
import { someNode } from "../language/walk.js";
import { Arithmetic } from "../number/arithmetic.js";
import { ratio } from "../number/ratio.js";
import { errorTerm, isExact, isRatio, log2Upper, type Real } from "../number/real.js";
import { formatBound } from "../number/text.js";
import type { BatchEvaluator } from "./core/chunk.js";
import { refine, type Refined } from "./precision.js";
import { type Figures, figuresOf, figuresOfRatio, sureDigits } from "./report.js";
import { failureOf, type Request, respond } from "./request.js";
import type { Options, Result } from "./result.js";

/** The record for a closed tree, but for the time taken. */
export function answer({ context, digits, onDigits }: Request, tree: Tree): Omit<Result, "seconds"> {
  const { K, ledger } = context;
  const folded = context.fold(tree);
  const isCostly =
    someNode(folded, isExternal) && someNode(tree, (node) => isBinder(node) || isExternal(node));
  const exact = ratioIn(folded);
  const { value, isZero, obstacle }: Refined = exact
    ? { value: exact }
    : refine(context, context.computation(folded), digits, isCostly, onDigits);
  const isEstimated = ledger.isEstimated || K.assumptions > 0;
  const method = (plain: string): string => [...ledger.methods].join("; ") || plain;
  // Printing must not fail for lack of time, or the digits already trusted would be lost.
  const printer = new Arithmetic(64);
  if (value && isRatio(value) && !isEstimated) {
    return {
      status: "exact",
      ...figuresOfRatio(printer, ratio(value.num, value.den), digits),
      method: method("rational arithmetic"),
    };
  }
  const grounds = (...more: string[]): Pick<Result, "method" | "assumes"> => {
    const assumes = [...ledger.assumptions(K), ...more];
    return {
      method: method(isCostly ? "term by term on balls" : "ball arithmetic"),
      ...(assumes.length > 0 && { assumes }),
    };
  };
  if (value && (isZero || printer.isZero(value))) {
    const error = formatBound(printer, isEstimated && isExact(value) ? errorTerm(-bitsFor(digits)) : value);
    return { status: "zero", value: "0", error, ...grounds(`a value that is below ${error} in size is 0`) };
  }
  // An estimate is never exact, though its arithmetic may have been.
  const figures = (x: Real, count: number): Figures =>
    figuresOf(
      printer,
      isEstimated && isExact(x)
        ? printer.withBits(2 * bitsFor(count)).widen(x, errorTerm(log2Upper(x) - bitsFor(count) - 8))
        : x,
      count,
    );
  const sure = value ? Math.min(digits, sureDigits(value)) : 0;
  if (value && sure === digits)
    return { status: isEstimated ? "estimated" : "proven", ...figures(value, digits), ...grounds() };
  const { reason = "no digit could be confirmed" } = obstacle ? failureOf(obstacle) : {};
  return value && sure > 0
    ? { status: "partial", ...figures(value, sure), ...grounds(), reason }
    : { status: "unknown", reason };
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
