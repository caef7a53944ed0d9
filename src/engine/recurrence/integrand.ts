// An integral can only sample a recurrence, and would miss a narrow peak or a switch within its rules.
import { fail } from "../../base/index.js";
import { traitsOf } from "../../functions/traits.js";
import { number, variable } from "../../language/build.js";
import { callsIn, rulesFrom, sequenceFormOf } from "../../language/rules.js";
import { degreeOf } from "../../language/shape.js";
import { type Binder, infinitySign, integerIn, type RecursiveCall, type Tree } from "../../language/tree.js";
import { freeVariables, substitute } from "../../language/walk.js";
import type { Solver } from "../core/context.js";
import { replacingCalls } from "./system.js";

/** A polynomial from so many steps, each of so high a degree, has no feature too narrow for the nodes of a rule. */
const [MAX_STEPS, MAX_STEP_DEGREE] = [1000n, 4];
const TERM = "#";

/** A linear argument, or a sine or cosine of one, brings no narrow feature of its own. */
function isGentle(arg: Tree): boolean {
  return degreeOf(traitsOf(arg).wave === "sinusoid" ? arg.args[0] : arg) <= 1;
}

/** Whether the call is a polynomial of modest degree in its other arguments, as the classical families are. */
function isModestPolynomial({ rule, args }: RecursiveCall): boolean {
  const form = sequenceFormOf(rule);
  const index = form && integerIn(args[form.position]);
  if (!form || index === undefined || index - form.first > MAX_STEPS || !args.every(isGentle)) return false;
  const held = (tree: Tree, name: string): Tree => substitute(tree, name, number(index));
  return rulesFrom(rule).every(({ clauses, parameters }) =>
    clauses.every(({ body }) => {
      const step = held(
        replacingCalls(body, () => variable(TERM)),
        parameters[form.position],
      );
      const inTerms = freeVariables(step)
        .filter((name) => name !== TERM)
        .reduce(held, step);
      return degreeOf(step) <= MAX_STEP_DEGREE && degreeOf(inTerms) <= 1;
    }),
  );
}

function isSafeIn({ variable: x, args: bounds }: Binder, call: RecursiveCall): boolean {
  const varying = call.args.flatMap((arg, i) => (freeVariables(arg).includes(x) ? [i] : []));
  // An index such as floor(x) shows all its steps, if they are finitely many.
  const isStepwise =
    varying.every((i) => i === sequenceFormOf(call.rule)?.position) && !bounds.some(infinitySign);
  return varying.length === 0 || isStepwise || isModestPolynomial(call);
}

/** Lets a solver of integrals refuse the recurrences whose features its samples could miss. */
export function withRecurrencesChecked(solve: Solver): Solver {
  return (context, node) => {
    const unsafe = callsIn(node.body).find((call) => !isSafeIn(node, call));
    return unsafe
      ? fail(
          "unsupported",
          `${unsafe.rule.name} is too long to write out, and its samples could miss a peak or a switch in ${node.variable}`,
        )
      : solve(context, node);
  };
}
