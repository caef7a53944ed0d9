import { expandTree } from "../../algebra/asymptotic/algebra.js";
import { isSteep, topScale } from "../../algebra/asymptotic/bounds.js";
import { direction } from "../../algebra/asymptotic/compose.js";
import { Frame } from "../../algebra/asymptotic/frame.js";
import { termsKey } from "../../algebra/asymptotic/scales.js";
import { termsToTree } from "../../algebra/asymptotic/to-tree.js";
import type { Summand } from "../../algebra/asymptotic/types.js";
import { tailDivergence } from "../../algebra/asymptotic/verdict.js";
import { NO_ENCLOSURE, unless } from "../../base/index.js";
import { FUNCTIONS } from "../../functions/table.js";
import { spelledOut, traitsOf } from "../../functions/traits.js";
import { productOfTrees, sumOfTrees, times } from "../../language/build.js";
import { addends, factorsOf, isPolynomial } from "../../language/shape.js";
import {
  isCall,
  isVariable,
  isWholeNumber,
  operandsOf,
  operatorOf,
  ratioIn,
  type Tree,
} from "../../language/tree.js";
import { isClosed, rewrite, someNode } from "../../language/walk.js";
import { analyse, type Analysis, type IndexSet, onsetOf } from "../core/analysis.js";
import type { Context, Lambda } from "../core/context.js";

const isSinusoid = (node: Tree): boolean => traitsOf(node).wave === "sinusoid";

/** Whether the tree is written as a polynomial in sinusoids and powers such as (−1)^k. */
function isTrigonometric(tree: Tree): boolean {
  if (isClosed(tree)) return true;
  if (!operatorOf(tree)) return isSinusoid(tree) && !someNode(tree.args[0], isSinusoid);
  const [base, exponent] = operandsOf(tree, "^");
  return base
    ? isClosed(base) || (isWholeNumber(exponent) && isTrigonometric(base))
    : tree.args.every(isTrigonometric);
}

/** Whether the node is a sinusoid, or a power of a constant that is not plainly positive. */
function mayWave(node: Tree): boolean {
  const [base] = operandsOf(node, "^");
  return base ? isClosed(base) && !isClosed(node) && (ratioIn(base)?.num ?? 0n) <= 0n : isSinusoid(node);
}

/** Whether the tree is sin k, cos k or the like of (−1)^(k+1), which no rewriting makes simpler. */
function isSingleWave(tree: Tree): boolean {
  const [first, second] = tree.args;
  return (
    mayWave(tree) && (isCall(tree) ? isVariable(first) : Boolean(ratioIn(first)) && isPolynomial(second))
  );
}

/** A product with its trigonometric factors multiplied out into single waves and a mean: sin² into ½ − ½cos. */
function linearised(context: Context, tree: Tree, name: string, domain: IndexSet): Tree[] {
  const exactWaves = (factor: Tree): Summand[] | undefined => {
    const frame = new Frame(FUNCTIONS, context.S, 8, domain === "integers", true);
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
export function simpleParts(context: Context, { body, variable }: Lambda, domain: IndexSet): Tree[] {
  return addends(body).flatMap((addend) => linearised(context, addend, variable, domain));
}

/**
 * The formula as a sum of convergent parts of different kinds (smooth, oscillating, fast or late), valid
 * past its own onset. Undefined if it is all of one kind.
 */
export function partsByKind(context: Context, formula: Lambda, domain: IndexSet): Tree[] | undefined {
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

/** The tree with the sinusoids of its damped waves in plain sight, which equals it from the onset of the analysis on. */
export function withWavesShown({ fallback }: Context, { frame }: Analysis, tree: Tree): Tree {
  const grows = (argument: Tree): boolean =>
    Boolean(unless(NO_ENCLOSURE, () => direction(frame, expandTree(frame, argument, fallback))));
  return rewrite(
    tree,
    (node) => (traitsOf(node).wave === "damped" && node.args.some(grows) && spelledOut(node)) || node,
  );
}
