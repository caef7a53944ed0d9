// Limits and infinite sums over recurrences.
import { limitDivergence, tailDivergence } from "../../algebra/asymptotic/verdict.js";
import { unless } from "../../base/index.js";
import { binder, variable } from "../../language/build.js";
import { callsIn } from "../../language/rules.js";
import { type Binder, infinitySign, isBinder, isRecursiveCall } from "../../language/tree.js";
import { isClosed, someNode } from "../../language/walk.js";
import { analyse } from "../core/analysis.js";
import { indexRange } from "../core/bounds.js";
import type { Computation, Context, Lambda, Solved, Solver } from "../core/context.js";
import { despiteSingleFaults } from "../core/divergence.js";
import { limitOfIteration } from "./attractor.js";
import { limitFromTerms } from "./samples.js";

/** Whether the analysis can follow the formula, which it can if all its recurrences are linear. */
function isAnalysed(context: Context, { name }: Binder, { body }: Lambda): boolean {
  const isNested = someNode(body, (node) => isBinder(node) && !isRecursiveCall(node));
  if (name === "product" || isNested) return false;
  const verdict = name === "sum" ? tailDivergence : limitDivergence;
  return (
    unless(["unsupported", "undecided"], () => analyse(context, body, "integers", verdict)) !== undefined
  );
}

function fromTerms(context: Context, node: Binder, f: Lambda): Computation {
  if (node.name === "seqlimit") {
    const limit = limitFromTerms(context, f);
    return (R) => despiteSingleFaults(f.body, () => limit(R));
  }
  const partial = binder(node.name, f.body, f.variable, node.args[0], variable(f.variable));
  return limitFromTerms(context, { ...f, body: partial }, Number(indexRange(context, node)[0]));
}

/** Lets a solver of sums, products or sequences take on those that run to infinity over a recurrence. */
export function withRecurrences(solve: Solver): Solver {
  return (context, node): Solved => {
    const isEndless =
      node.name === "seqlimit" || (infinitySign(node.args[1]) > 0 && !infinitySign(node.args[0]));
    if (!isEndless || callsIn(node.body).every(isClosed)) return solve(context, node);
    const f = { body: context.fold(node.body), variable: node.variable };
    if (callsIn(f.body).every(isClosed)) return solve(context, node);
    const iterated = node.name === "seqlimit" && limitOfIteration(context, f);
    if (iterated) return iterated;
    if (!isAnalysed(context, node, f)) return fromTerms(context, node, f);
    const solved = solve(context, node);
    if (typeof solved !== "function") return solved;
    let fallback: Computation | undefined;
    return (R) =>
      (fallback ? undefined : unless(["unsupported"], () => solved(R))) ??
      (fallback ??= fromTerms(context, node, f))(R);
  };
}
