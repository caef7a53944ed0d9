import { expandTree } from "../../algebra/asymptotic/algebra.js";
import { isSteep, topScale } from "../../algebra/asymptotic/bounds.js";
import { Frame } from "../../algebra/asymptotic/frame.js";
import { termsKey } from "../../algebra/asymptotic/scales.js";
import { termsToTree } from "../../algebra/asymptotic/to-tree.js";
import type { Summand } from "../../algebra/asymptotic/types.js";
import { tailDivergence } from "../../algebra/asymptotic/verdict.js";
import { NO_ENCLOSURE, unless } from "../../base/error.js";
import { productOfTrees, sumOfTrees, times } from "../../language/build.js";
import type { Tree } from "../../language/tree.js";
import {
  addends,
  factorsOf,
  isClosed,
  isPolynomial,
  isWholeNumber,
  operands,
  someNode,
} from "../../language/walk.js";
import { analyse, onsetOf } from "../core/analysis.js";
import type { Context, Lambda } from "../core/context.js";

type Domain = "integers" | "reals";

/** Whether the tree is written as a polynomial in sines, cosines and powers such as (−1)^k. */
function isTrigonometric(tree: Tree): boolean {
  if (isClosed(tree)) return true;
  if (tree.kind === "call")
    return (
      ["sin", "cos"].includes(tree.name) &&
      !someNode(
        tree.args[0],
        (node) => node.kind === "call" && ["sin", "cos"].includes(node.name) && !isClosed(node),
      )
    );
  if (tree.kind === "binary" && tree.operator === "^")
    return isClosed(tree.left) || (isWholeNumber(tree.right) && isTrigonometric(tree.left));
  return (tree.kind === "binary" || tree.kind === "negate") && operands(tree).every(isTrigonometric);
}

/** Whether the node is a sine, a cosine or a power of a constant that is not plainly positive. */
function mayWave(node: Tree): boolean {
  if (isClosed(node)) return false;
  if (node.kind === "call") return node.name === "sin" || node.name === "cos";
  const isPower = node.kind === "binary" && node.operator === "^" && isClosed(node.left);
  return isPower && !(node.left.kind === "number" && node.left.value.num > 0n);
}

/** Whether the tree is sin k, cos k or the like of (−1)^(k+1), which no rewriting makes simpler. */
function isSingleWave(tree: Tree): boolean {
  if (tree.kind === "call") return tree.args[0].kind === "variable";
  return tree.kind === "binary" && mayWave(tree) && tree.left.kind === "number" && isPolynomial(tree.right);
}

/** A product with its trigonometric factors multiplied out into single waves and a mean: sin² into ½ − ½cos. */
function linearised(context: Context, tree: Tree, name: string, domain: Domain): Tree[] {
  const exactWaves = (factor: Tree): Summand[] | undefined => {
    const frame = new Frame(context.S, 8, domain === "integers", true);
    const expansion = unless(NO_ENCLOSURE, () => expandTree(frame, factor));
    if (!expansion || expansion.rest || !frame.conditions.every((holds) => holds(0))) return undefined;
    const { terms } = expansion;
    return terms.some((term) => term.wave) && terms.every((term) => term.scale === context.S.one)
      ? [...terms]
      : undefined;
  };
  const factors = factorsOf(tree);
  const candidates = factors.filter((factor) => someNode(factor, mayWave) && isTrigonometric(factor));
  if (candidates.length === 1 && isSingleWave(candidates[0])) return [tree];
  const waving = candidates.filter((factor) => exactWaves(factor));
  const terms = waving.length ? exactWaves(productOfTrees(waving)) : undefined;
  if (!terms) return [tree];
  const amplitude = productOfTrees(factors.filter((factor) => !waving.includes(factor)));
  return terms.map((term) => times(termsToTree(context.S, [term], name), amplitude));
}

/** Trees that add up to the formula wherever the variable is at least 1. */
export function simpleParts(context: Context, { body, variable }: Lambda, domain: Domain): Tree[] {
  return addends(body).flatMap((addend) => linearised(context, addend, variable, domain));
}

/**
 * The formula as a sum of convergent parts of different kinds (smooth, oscillating, fast or late), valid
 * past its own onset. Undefined if it is all of one kind.
 */
export function partsByKind(context: Context, formula: Lambda, domain: Domain): Tree[] | undefined {
  const { S } = context;
  const parts = simpleParts(context, formula, domain);
  if (parts.length < 2) return undefined;
  const groups = new Map<string, Tree[]>();
  for (const part of parts) {
    const kind = unless(["unsupported", "undecided", "complex"], () => {
      const analysis = analyse(context, part, domain, tailDivergence);
      const { terms } = analysis.expansion;
      const top = topScale(analysis.expansion);
      if (analysis.conclusion || !top) return undefined;
      const wave = terms.find((term) => term.wave)?.wave;
      const pace = isSteep(S, top)
        ? "fast"
        : wave
          ? `waves ${domain === "reals" ? termsKey(wave.phase) : wave.phase[0].scale.id} ${terms.every((term) => term.wave)}`
          : "smooth";
      return `${pace} ${analysis.frame.isRough} ${onsetOf(analysis) > 7}`;
    });
    // Parts that diverge alone may converge together, and are most likely smooth.
    const key = kind ?? "smooth false false";
    groups.set(key, [...(groups.get(key) ?? []), part]);
  }
  if (groups.size < 2) return undefined;
  const trees = [...groups.values()].map(sumOfTrees);
  const converges = (tree: Tree): boolean =>
    unless(
      ["unsupported", "undecided", "complex"],
      () => !analyse(context, tree, domain, tailDivergence).conclusion,
    ) ?? false;
  return trees.every(converges) ? trees : undefined;
}
