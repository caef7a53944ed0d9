import { catching, TendstoError } from "../../base/index.js";
import { external, variable } from "../../language/build.js";
import type { Tree } from "../../language/tree.js";
import { answer } from "../evaluate.js";
import { failureOf, type Request } from "../request.js";
import type { Result } from "../result.js";
import { type Callback, onBalls, THROUGH_A_DOUBLE } from "./sampled.js";
import { traced } from "./trace.js";

/** What the methods can confirm, at most, from samples that are doubles. */
const DIGITS_FROM_DOUBLES = 6;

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
  const tree = pose(formula ?? external("f", sampled, variable("x")));
  const attempt = (wanted: number): Omit<Result, "seconds"> => {
    const outcome = catching(["diverges", "unsupported", "undecided"], () =>
      answer({ ...request, digits: wanted }, tree),
    );
    return outcome instanceof TendstoError ? failureOf(outcome) : outcome;
  };
  const result = attempt(digits);
  if (result.status === "diverges")
    return {
      status: "unknown",
      reason: `it seems to diverge, but that is not proven for a callback: ${result.reason}`,
    };
  if (ledger.shortfall !== THROUGH_A_DOUBLE || !result.reason) return result;
  const fewer =
    result.value === undefined && digits > DIGITS_FROM_DOUBLES ? attempt(DIGITS_FROM_DOUBLES) : result;
  return { ...fewer, status: fewer.digits ? "partial" : "unknown", reason: THROUGH_A_DOUBLE };
}
