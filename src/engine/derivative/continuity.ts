import { fail, NO_ENCLOSURE, unless } from "../../base/error.js";
import { applyNode, compile } from "../../language/compile.js";
import type { Binder, FunctionName, Tree } from "../../language/tree.js";
import { freeVariables, infinitySign, substitute } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { isExact, midpoint, type Real } from "../../number/real.js";
import type { Context } from "../core/context.js";
import { LocalSeries } from "./local-series.js";

const STEPS: readonly FunctionName[] = ["sign", "floor", "ceil"];
const MAX_PIECES = 400;

const mayJump = (): never => fail("undecided", "cannot rule out a jump");

/** Whether f is provably defined and continuous all over x. */
export function isContinuous(context: Context, f: Tree, R: Arithmetic, x: Real): boolean {
  const local = new LocalSeries(context);
  let pieces = 0;

  /** Balls refuse every singularity but the jumps of the step functions. */
  function range(tree: Tree, over: Real): Real {
    const evaluate = compile(context.reals(R), tree, (A, node, args, variable) => {
      if (node.kind === "binder")
        return unless(NO_ENCLOSURE, () => local.at(R, node, over, 2)[0]) ?? rangeOfIntegral(node, over);
      if (node.kind === "external" && args.length > 0) mayJump();
      const value = applyNode(A, node, args, variable);
      return node.kind === "call" && STEPS.includes(node.name) && !isExact(value) ? mayJump() : value;
    });
    return evaluate(over);
  }

  /** An integral of a continuous function over a finite range is continuous in its parameter. */
  function rangeOfIntegral(node: Binder, over: Real): Real {
    if (node.name !== "integral" || node.args.some(infinitySign)) mayJump();
    const [outer] = freeVariables(node.body).filter((name) => name !== node.variable);
    const parameter: Tree = { kind: "external", label: outer, enclose: () => over, args: [] };
    const body = outer === undefined ? node.body : substitute(node.body, outer, parameter);
    function values(span: Real): Real {
      if (++pieces > MAX_PIECES) mayJump();
      const half = (end: Real): Real => values(R.hull(end, midpoint(span)));
      return unless(["undecided"], () => range(body, span)) ?? R.hull(half(R.low(span)), half(R.high(span)));
    }
    const [from, to] = node.args.map((bound) => range(bound, over));
    return R.mul(R.sub(to, from), values(R.hull(from, to)));
  }

  return unless(NO_ENCLOSURE, () => range(f, x)) !== undefined;
}
