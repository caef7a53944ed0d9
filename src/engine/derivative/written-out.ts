import { enclose } from "../../algebra/exact/constant.js";
import { derivativeFormula } from "../../algebra/formulas.js";
import { NO_ENCLOSURE, unless } from "../../base/index.js";
import { FUNCTIONS } from "../../functions/table.js";
import { type Binder, isBinder, type Tree } from "../../language/tree.js";
import { isClosed, rewrite } from "../../language/walk.js";
import type { Context, Solver } from "../core/context.js";
import { orderOf } from "./order.js";

/** Formulas grow about exponentially with the order. */
const MAX_ORDER = 12;
const MAX_NODES = 4000;

/** The nodes of a tree that shares its branches, as if it did not. */
function sizeOf(tree: Tree, known = new Map<Tree, number>()): number {
  let size = known.get(tree);
  if (size === undefined)
    known.set(tree, (size = tree.args.reduce((total, operand) => total + sizeOf(operand, known), 1)));
  return size;
}

/** A tree for a derivative of a fixed order, if there is a short one. */
export function formulaFor(context: Context, node: Binder): Tree | undefined {
  if (node.name !== "derivative" || !node.args.slice(1).every(isClosed)) return undefined;
  const formula = unless([...NO_ENCLOSURE, "invalid", "diverges"], () => {
    const order = orderOf(context, node);
    if (order > MAX_ORDER) return undefined;
    return derivativeFormula(FUNCTIONS, context.fold(node.body), node.variable, node.args[0], order, () =>
      context.K.check(),
    );
  });
  return formula && sizeOf(formula) <= MAX_NODES ? formula : undefined;
}

/** The tree with formulas for those derivatives that depend on an outer variable; the same object if it has none. */
function writtenOut(context: Context, tree: Tree): Tree {
  return rewrite(tree, (node) => {
    if (!isBinder(node)) return node;
    const body = writtenOut(context, node.body);
    const binder = body === node.body ? node : { ...node, body };
    return formulaFor(context, binder) ?? binder;
  });
}

/**
 * Lets a solver see the derivatives in its body as formulas, which the analysis can follow. A formula
 * may lack a value where the derivative has one, so after a fault the problem is solved as it was posed.
 */
export function withDerivativesWrittenOut(solve: Solver): Solver {
  return (context, node) => {
    const body = writtenOut(context, node.body);
    if (body === node.body) return solve(context, node);
    const solution = unless(NO_ENCLOSURE, () => solve(context, { ...node, body }));
    if (typeof solution !== "function") return solution ?? solve(context, node);
    let posed: ReturnType<Solver> | undefined;
    return (R) => {
      const value = posed ? undefined : unless(["undefined", "unsupported"], () => solution(R));
      if (value) return value;
      posed ??= solve(context, node);
      return typeof posed === "function" ? posed(R) : enclose(R, posed);
    };
  };
}
