import { Scales } from "../algebra/asymptotic/scales.js";
import { Constants } from "../algebra/exact/constants.js";
import { reals } from "../algebra/reals.js";
import type { Scalars } from "../algebra/scalars.js";
import type { Budget } from "../base/index.js";
import { bitsFor } from "../field/bigfloat.js";
import { FUNCTIONS } from "../functions/table.js";
import { traitsOf } from "../functions/traits.js";
import { compile } from "../language/compile.js";
import { isRecursiveCall, isSampled } from "../language/tree.js";
import type { Arithmetic } from "../number/arithmetic.js";
import type { Real } from "../number/real.js";
import { type BatchEvaluator, evaluateHere } from "./core/chunk.js";
import type { Context } from "./core/context.js";
import { Folder } from "./core/fold.js";
import { Ledger } from "./core/ledger.js";
import { nestedValues } from "./nested-values.js";
import { recurrenceExpansion } from "./recurrence/asymptotics.js";
import { solveBinder } from "./solvers.js";
import { integratedExpansion, nestedExpansion } from "./tails/nested.js";
import { sampledExpansion } from "./tails/sampled.js";

/** A coefficient counts as 0 once it is this many digits smaller than those asked for. */
const ZERO_MARGIN_DIGITS = 40;

/** The state of one request, none of which outlives it. */
export function createContext(
  budget: Budget,
  digits: number,
  evaluator: BatchEvaluator = evaluateHere,
): Context {
  const K = new Constants(FUNCTIONS, budget, bitsFor(digits + ZERO_MARGIN_DIGITS));
  let scales: Scales | undefined;
  let last: { R: Arithmetic; algebra: Scalars<Real> } | undefined;
  const context: Context = {
    K,
    get S() {
      return (scales ??= new Scales(K));
    },
    ledger: new Ledger(),
    evaluator,
    fallback(frame, node, cause) {
      const expansion = isRecursiveCall(node)
        ? recurrenceExpansion(context, frame, node)
        : (nestedExpansion(context, frame, node) ??
          integratedExpansion(context, frame, node) ??
          (isSampled(node) || traitsOf(node).mayBeSampled
            ? sampledExpansion(context, frame, node)
            : undefined));
      if (!expansion) throw cause;
      return expansion;
    },
    fold: (tree) => folder.fold(tree),
    constant: (tree) => K.evaluate(context.fold(tree)),
    computation(tree) {
      const folded = context.fold(tree);
      return (R) => compile(context.reals(R), folded)();
    },
    reals(R) {
      if (last?.R !== R) last = { R, algebra: reals(FUNCTIONS, R, solveNested) };
      return last.algebra;
    },
  };
  const folder = new Folder(context, solveBinder);
  const solveNested = nestedValues(context);
  return context;
}
