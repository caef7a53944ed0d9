// How far, and how finely, a sequence with recurrences must be sampled before its samples can be believed.
import { NO_ENCLOSURE, unless } from "../../base/index.js";
import { switchOf, traitsOf } from "../../functions/traits.js";
import { number, over, plus, times, variable } from "../../language/build.js";
import { callsIn, rulesFrom } from "../../language/rules.js";
import { infinitySign, isBinder, isRecursiveCall, isSampled, type Tree } from "../../language/tree.js";
import { freeVariables, isClosed, mapOperands, nodesOf, substitute } from "../../language/walk.js";
import { ratio } from "../../number/ratio.js";
import { analyse, onsetOf } from "../core/analysis.js";
import type { Context, Lambda } from "../core/context.js";

export interface Horizon {
  /** The index up to which some part has a switch, a peak or a change of pace. */
  readonly turn: number;
  /** The bits that it takes to see the effect of the longest or most extreme numbers. */
  readonly bits: number;
  /** Whether some part has jumps, so that single samples may miss some. */
  readonly isRough: boolean;
}

/** Stands for every term: a number near 1 that is no likely pole. */
const ANY_TERM = number(ratio(1009, 733));
/** The effect of a shorter number is seen at any precision. */
const PLAIN_BITS = 24;
const MARGIN_BITS = 64;
const FAULTS = [...NO_ENCLOSURE, "invalid", "diverges"] as const;

/** The formula itself and the clauses of all its rules, each with the closed arguments of its calls filled in. */
function formulasOf({ body }: Lambda): { trees: Tree[]; lastGiven: number } {
  const trees = [body];
  let lastGiven = 0;
  for (const { rule, captured, args } of callsIn(body))
    for (const { clauses, parameters } of rulesFrom(rule))
      for (const { pattern, body: clause } of clauses) {
        lastGiven = Math.max(lastGiven, ...pattern.map((n) => Math.abs(Number(n ?? 0))));
        const names = [...parameters.slice(0, rule.parameters.length), ...captured];
        const values = args
          .slice(0, names.length - captured.length)
          .concat(args.slice(rule.parameters.length));
        const filled = (tree: Tree, name: string, i: number): Tree =>
          isClosed(values[i]) ? substitute(tree, name, values[i]) : tree;
        trees.push(clause, names.reduce(filled, clause));
      }
  return { trees: [...new Set(trees)], lastGiven };
}

/** Trees with no binder that show how the parts of a tree move as all its variables grow with n. */
function frozen(tree: Tree): Tree[] {
  const inner: Tree[] = [];
  function freeze(node: Tree): Tree {
    if (isClosed(node) && !isRecursiveCall(node)) return node;
    if (!isSampled(node)) return mapOperands(node, freeze);
    const parts = isBinder(node) ? [node.body, ...node.args] : node.args;
    inner.push(...parts.filter((part) => !infinitySign(part)).flatMap(frozen));
    return ANY_TERM;
  }
  const plain = freeze(tree);
  // Unequal paces keep a difference of two variables from being 0. No text can spell this name.
  const inN = (rest: Tree, name: string, i: number): Tree =>
    substitute(rest, name, times(number(i + 1), variable("#")));
  return [freeVariables(plain).reduce(inN, plain), ...inner];
}

/** log₂ of the point from which a part follows its leading term, and has become large or small beside 1. */
function settlingOf(context: Context, part: Tree): number {
  // A reciprocal has an expansion only from where the leading term prevails.
  const onsets = [part, over(number(1), part), over(number(1), plus(part, number(1)))].map((tree) => {
    const analysis = unless(FAULTS, () => analyse(context, tree, "integers", () => undefined));
    return analysis ? (unless(NO_ENCLOSURE, () => onsetOf(analysis)) ?? Infinity) : 0;
  });
  return Math.max(...onsets);
}

export function horizonOf(context: Context, f: Lambda): Horizon {
  const { K } = context;
  const { trees, lastGiven } = formulasOf(f);
  const folded = trees.flatMap(frozen).map((tree) => unless(FAULTS, () => context.fold(tree)) ?? tree);
  const moving = [...new Set(folded.flatMap((tree) => nodesOf(tree)))].filter((node) => !isClosed(node));
  const turn = K.aside(() => Math.max(0, ...moving.map((part) => settlingOf(context, part))));

  const spreads = new Set<number>();
  function measure(node: Tree): void {
    if (isClosed(node) && !infinitySign(node) && callsIn(node).length === 0)
      spreads.add(unless(FAULTS, () => K.spreadOf(context.constant(node))) ?? 0);
    else for (const part of isBinder(node) ? [node.body, ...node.args] : node.args) measure(part);
  }
  trees.forEach(measure);
  return {
    turn: Math.ceil(Math.max(2 ** turn, lastGiven + 1)),
    bits: [...spreads].reduce((total, spread) => total + (spread > PLAIN_BITS ? spread : 0), MARGIN_BITS),
    isRough: moving.some((node) => switchOf(node) || traitsOf(node).unfolds || traitsOf(node).isOnIntegers),
  };
}
