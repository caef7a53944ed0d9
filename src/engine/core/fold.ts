import { type Constant, ratioOf } from "../../algebra/exact/constant.js";
import { catching, type ErrorCode, TendstoError, unless } from "../../base/error.js";
import { tabulate } from "../../base/generic.js";
import { number, productOfTrees, sumOfTrees, times } from "../../language/build.js";
import { applyNode } from "../../language/compile.js";
import type { Binder, Tree } from "../../language/tree.js";
import { isClosed, mapOperands, nodesOf, operands, separated, substitute } from "../../language/walk.js";
import { ratioBits } from "../../number/ratio.js";
import { keepingBest } from "../../number/remembered.js";
import type { Context, Solver } from "./context.js";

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
    const { kind } = tree;
    if (kind === "variable" || kind === "infinity") return tree;
    if (kind === "number") return this.noted(tree, ratioBits(tree.value));
    let result = this.folded.get(tree);
    if (!result) {
      const inner = mapOperands(tree, (operand) => this.fold(operand));
      result = inner.kind === "binder" ? this.foldBinder(inner) : this.settle(inner);
      this.folded.set(tree, result);
      if (result !== tree && result.kind !== "number") this.folded.set(result, result);
    }
    return result;
  }

  /** A node whose operands have exact values gets one too, and becomes a number if that is rational. */
  private settle(node: Tree): Tree {
    const { K } = this.context;
    const parts = operands(node);
    const args: Constant[] = [];
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i];
      const value = part.kind === "number" ? K.number(part.value) : this.constants.get(part);
      if (!value) return node;
      args.push(value);
    }
    if (node.kind === "external") return node;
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
    this.context.K.check();
    if (!isClosed(node)) return this.foldNested(node);
    const value = this.solve(this.context, node);
    if (typeof value !== "function") return this.withValue(this.context.K.toTree(value), value);
    return { kind: "external", label: `${node.name}(…)`, enclose: keepingBest(value), args: [] };
  }

  private foldNested(node: Binder): Tree {
    // A fault in the body counts only if the body is ever evaluated.
    const body = unless(["undefined", "complex", "diverges"], () => this.fold(node.body)) ?? node.body;
    const parts = node.args.every(isClosed) ? separated({ ...node, body }) : undefined;
    const inner =
      parts && unless(["undefined", "complex", "diverges", "unsupported"], () => this.fold(parts.inner));
    // Over an empty range the outer factor would never have been evaluated.
    if (inner && inner.kind !== "number") return times(this.fold(parts.outer), inner);
    const [first, last] = node.args.map((bound) =>
      bound.kind === "number" && bound.value.den === 1n ? bound.value.num : undefined,
    );
    const join = node.name === "sum" ? sumOfTrees : node.name === "product" ? productOfTrees : undefined;
    const count =
      first !== undefined && last !== undefined ? Math.max(0, Number(last - first + 1n)) : Infinity;
    if (!join || count * nodesOf(body).length > MAX_UNROLLED_NODES) return { ...node, body };
    return this.fold(
      join(tabulate(count, (i) => substitute(body, node.variable, number((first ?? 0n) + BigInt(i))))),
    );
  }
}
