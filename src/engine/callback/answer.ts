import { catching, TendstoError } from "../../base/index.js";
import { external, variable } from "../../language/build.js";
import type { Tree } from "../../language/tree.js";
import { nodesOf } from "../../language/walk.js";
import { CALLBACK } from "../core/ledger.js";
import { answer } from "../evaluate.js";
import { failureOf, type Request } from "../request.js";
import type { Result } from "../result.js";
import { extremityOf, SAMPLED_REACH } from "../tails/turns.js";
import { type Callback, onBalls, THROUGH_A_DOUBLE } from "./sampled.js";
import { traced } from "./trace.js";

/** The record for the problem that `pose` makes of a callback: of its formula if it has one, else of its samples. */
export function answerCallback(
  request: Request,
  callback: Callback,
  pose: (body: Tree) => Tree,
): Omit<Result, "seconds"> {
  const { context, digits } = request;
  const { ledger } = context;
  ledger.isEstimated = true;
  const sampled = onBalls(ledger, callback);
  const formula = traced(context, callback, digits + 20, sampled);
  const attempt = (body: Tree): Omit<Result, "seconds"> => {
    const outcome = catching(["diverges", "unsupported", "undecided"], () => answer(request, pose(body)));
    return outcome instanceof TendstoError ? failureOf(outcome) : outcome;
  };
  if (formula) {
    const read = attempt(formula.tree);
    if (read.value !== undefined) return { ...read, assumes: [...formula.assumes, ...(read.assumes ?? [])] };
    if (read.status === "diverges")
      return {
        status: "unknown",
        reason: `it seems to diverge, but that is not proven for a callback: ${read.reason}`,
      };
    // Samples may still follow waves that the analysis cannot, but not as far as an extreme number acts.
    if (read.status !== "unknown" || extremityOf(context, nodesOf(formula.tree)) > SAMPLED_REACH) return read;
  }
  const result = attempt(external(CALLBACK, sampled, variable("x")));
  return ledger.shortfall === THROUGH_A_DOUBLE && result.reason
    ? { ...result, reason: THROUGH_A_DOUBLE }
    : result;
}
