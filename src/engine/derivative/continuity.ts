import { fail, NO_ENCLOSURE, unless } from "../../base/index.js";
import { switchOf } from "../../functions/traits.js";
import { applyNode, compile } from "../../language/compile.js";
import { type Binder, infinitySign, isBinder, isSampled, type Tree } from "../../language/tree.js";
import { freeVariables } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { isExact, midpoint, type Real } from "../../number/real.js";
import type { Context } from "../core/context.js";
import { LocalSeries } from "./local-series.js";

const MAX_PIECES = 400;

const mayJump = (): never => fail("undecided", "cannot rule out a jump");

/** Whether f is provably defined and continuous all over x. */
export function isContinuous(context: Context, f: Tree, R: Arithmetic, x: Real): boolean {
  const local = new LocalSeries(context);
  let pieces = 0;

  /** Balls refuse every singularity but the jumps of the step functions. */
  function range(tree: Tree, variables: readonly string[], point: readonly Real[]): Real {
    const apply: typeof applyNode<Real> = (A, node, inputs) => {
      if (isBinder(node)) {
        const bySeries =
          inputs.length <= 1 && unless(NO_ENCLOSURE, () => local.at(R, node, inputs[0] ?? x, 2)[0]);
        return bySeries || rangeOfIntegral(node, inputs);
      }
      if (isSampled(node)) mayJump();
      const value = applyNode(A, node, inputs);
      return switchOf(node)?.kind === "step" && !isExact(value) ? mayJump() : value;
    };
    return compile(context.reals(R), tree, { variables, apply })(...point);
  }

  /** An integral of a continuous function over a finite range is continuous in its parameters. */
  function rangeOfIntegral(node: Binder, outer: readonly Real[]): Real {
    if (node.name !== "integral" || node.args.some(infinitySign)) mayJump();
    const names = freeVariables(node);
    function values(span: Real): Real {
      if (++pieces > MAX_PIECES) mayJump();
      const half = (end: Real): Real => values(R.hull(end, midpoint(span)));
      return (
        unless(["undecided"], () => range(node.body, [...names, node.variable], [...outer, span])) ??
        R.hull(half(R.low(span)), half(R.high(span)))
      );
    }
    const [from, to] = node.args.map((bound) => range(bound, names, outer));
    return R.mul(R.sub(to, from), values(R.hull(from, to)));
  }

  return unless(NO_ENCLOSURE, () => range(f, freeVariables(f), [x])) !== undefined;
}
