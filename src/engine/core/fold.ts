import { type Constant, ratioOf } from "../../algebra/exact/constant.js";
import { catching, type ErrorCode, NO_ENCLOSURE, tabulate, TendstoError, unless } from "../../base/index.js";
import { traitsOf } from "../../functions/traits.js";
import { external, number, productOfTrees, sumOfTrees, times } from "../../language/build.js";
import { applyNode } from "../../language/compile.js";
import { isConditional, takenBranch } from "../../language/conditions.js";
import { addends, factorsOf } from "../../language/shape.js";
import {
  type Binder,
  infinitySign,
  integerIn,
  isBinder,
  isExternal,
  isVariable,
  ratioIn,
  type Tree,
} from "../../language/tree.js";
import { freeVariables, isClosed, mapOperands, nodesOf, substitute } from "../../language/walk.js";
import { ratioBits } from "../../number/ratio.js";
import { keepingBest } from "../../number/remembered.js";
import { withSidesCancelled } from "./comparisons.js";
import type { Context, Solver } from "./context.js";
import { spreadWithin } from "./stations.js";

/** A nested finite sum or product is written out if that takes no more nodes than this. */
const MAX_UNROLLED_NODES = 200;

const UNSETTLED: readonly ErrorCode[] = ["undecided", "unsupported"];

/** Simplifies trees for one request, using exact constants to settle what balls cannot. */
export class Folder {
  private readonly context: Context;
  private readonly solve: Solver;
  private readonly folded = new WeakMap<Tree, Tree>();
  private readonly constants = new WeakMap<Tree, Constant>();

  constructor(context: Context, solve: Solver) {
    this.context = context;
    this.solve = solve;
  }

  fold(tree: Tree): Tree {
    const value = ratioIn(tree);
    if (value) return this.noted(tree, ratioBits(value));
    if (isVariable(tree) || infinitySign(tree)) return tree;
    let result = this.folded.get(tree);
    if (!result) {
      const inner = isConditional(tree) ? undefined : mapOperands(tree, (operand) => this.fold(operand));
      result = !inner
        ? this.foldConditional(tree)
        : isBinder(inner)
          ? this.foldBinder(inner)
          : this.settle(withSidesCancelled(inner));
      this.folded.set(tree, result);
      if (result !== tree && !ratioIn(result)) this.folded.set(result, result);
    }
    return result;
  }

  /** A fault in a branch counts only if that branch is ever taken. */
  private foldConditional(node: Tree): Tree {
    const [condition, ...branches] = node.args;
    const known = this.fold(condition);
    const taken = takenBranch({ ...node, args: [known, ...branches] });
    if (taken) return this.fold(taken);
    const tried = (branch: Tree): Tree =>
      unless([...NO_ENCLOSURE, "diverges", "invalid"], () => this.fold(branch)) ?? branch;
    return { ...node, args: [known, ...branches.map(tried)] };
  }

  /** A node whose operands have exact values gets one too, and becomes a number if that is rational. */
  private settle(node: Tree): Tree {
    const { K } = this.context;
    const args: Constant[] = [];
    for (let i = 0; i < node.args.length; i++) {
      const written = ratioIn(node.args[i]);
      const value = written ? K.number(written) : this.constants.get(node.args[i]);
      if (!value) return node;
      args.push(value);
    }
    if (isExternal(node)) return node;
    K.check();
    const value = catching(UNSETTLED, () => applyNode(K, node, args));
    return value instanceof TendstoError ? node : this.withValue(node, value);
  }

  private noted(node: Tree, spread: number): Tree {
    const { K } = this.context;
    if (spread > K.spread) K.spread = spread;
    return node;
  }

  private withValue(node: Tree, value: Constant): Tree {
    const exact = ratioOf(value);
    if (exact) return this.noted(number(exact), ratioBits(exact));
    this.constants.set(node, value);
    return this.noted(node, this.context.K.spreadOf(value));
  }

  private foldBinder(node: Binder): Tree {
    const { K } = this.context;
    K.check();
    if (!isClosed(node)) return this.foldNested(node);
    K.hiddenSpreads.push(() => spreadWithin(K, node));
    const value = this.solve(this.context, node);
    if (typeof value !== "function") return this.withValue(K.toTree(value), value);
    return external(`${node.name}(…)`, keepingBest(value));
  }

  private foldNested(node: Binder): Tree {
    // A fault in the body counts only if the body is ever evaluated.
    const body = unless(["undefined", "complex", "diverges"], () => this.fold(node.body)) ?? node.body;
    const parts = node.args.every(isClosed) ? separated({ ...node, body }) : undefined;
    const inner =
      parts && unless(["undefined", "complex", "diverges", "unsupported"], () => this.fold(parts.inner));
    // Over an empty range the outer factor would never have been evaluated.
    if (inner && !ratioIn(inner)) return times(this.fold(parts.outer), inner);
    const [first, last] = node.args.map(integerIn);
    const join = node.name === "sum" ? sumOfTrees : node.name === "product" ? productOfTrees : undefined;
    const count =
      first !== undefined && last !== undefined ? Math.max(0, Number(last - first + 1n)) : Infinity;
    if (!join || count * nodesOf(body).length > MAX_UNROLLED_NODES) return { ...node, body };
    return this.fold(
      join(tabulate(count, (i) => substitute(body, node.variable, number((first ?? 0n) + BigInt(i))))),
    );
  }
}

/** A sum or integral as outer × binder, where the outer factors are all those with an outer variable. */
export function separated(node: Binder): { outer: Tree; inner: Binder } | undefined {
  if (node.name !== "sum" && node.name !== "integral") return undefined;
  const factors = factorsOf(node.body).flatMap((factor) =>
    traitsOf(factor).isExponential
      ? addends(factor.args[0]).map((part): Tree => ({ ...factor, args: [part] }))
      : [factor],
  );
  const outer = factors.filter((factor) => freeVariables(factor).some((name) => name !== node.variable));
  if (outer.length === 0 || outer.some((factor) => freeVariables(factor).includes(node.variable)))
    return undefined;
  const body = productOfTrees(factors.filter((factor) => !outer.includes(factor)));
  return { outer: productOfTrees(outer), inner: { ...node, body } };
}
