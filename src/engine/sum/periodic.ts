import { expandTree } from "../../algebra/asymptotic/algebra.js";
import { Frame } from "../../algebra/asymptotic/frame.js";
import { termsToTree } from "../../algebra/asymptotic/to-tree.js";
import type { Summand } from "../../algebra/asymptotic/types.js";
import { splitMultiple } from "../../algebra/exact/constant.js";
import { NO_ENCLOSURE, tabulate, unless } from "../../base/index.js";
import { FUNCTIONS } from "../../functions/table.js";
import { traitsOf } from "../../functions/traits.js";
import { number, plus, sumOfTrees, times, variable } from "../../language/build.js";
import { isPolynomial } from "../../language/shape.js";
import { operandsOf, type Tree } from "../../language/tree.js";
import { isClosed, nodesOf, rewrite, substitute } from "../../language/walk.js";
import { lcm } from "../../number/integer.js";
import type { Context, Lambda } from "../core/context.js";

const MAX_PERIOD = 120n;

/** The argument of a node that repeats when that argument moves by a whole number of `unit`s. */
function periodicArgument(context: Context, node: Tree): { argument: Tree; unit: "pi" | "one" } | undefined {
  const { wave, rounds } = traitsOf(node);
  if (wave === "sinusoid" || wave === "periodic" || rounds)
    return { argument: node.args[0], unit: rounds ? "one" : "pi" };
  const [base, exponent] = operandsOf(node, "^");
  const alternates =
    base && isClosed(base) && !isClosed(exponent) && context.K.trySign(context.constant(base)) === -1;
  return alternates ? { argument: exponent, unit: "one" } : undefined;
}

/** The terms of a polynomial, or of a periodic function of one, which equal it at every integer. */
function exactTerms(context: Context, tree: Tree): Summand[] | undefined {
  const frame = new Frame(FUNCTIONS, context.S, 12, true, true);
  const expansion = unless(NO_ENCLOSURE, () => expandTree(frame, tree));
  return expansion && !expansion.rest && !frame.isRough ? [...expansion.terms] : undefined;
}

/** The period of the node on the integers, if its argument is a polynomial with rational coefficients. */
function periodOf(context: Context, node: Tree): bigint | undefined {
  const { K, S } = context;
  const found = periodicArgument(context, node);
  const terms = found && isPolynomial(found.argument) && exactTerms(context, found.argument);
  if (!found || !terms) return undefined;
  let period = 1n;
  for (const { coefficient, scale, wave } of terms.filter((term) => term.scale !== S.one || term.wave)) {
    const [multiple, rest] = splitMultiple(coefficient, found.unit === "pi" ? K.pi : K.one);
    if (wave || !K.isZero(rest) || (S.degree(scale) ?? 0) < 1) return undefined;
    const own = traitsOf(node).rounds || multiple.num % 2n === 0n ? multiple.den : 2n * multiple.den;
    period = lcm(period, own);
  }
  return period;
}

/** Replaces each periodic part that is constant or smooth on the integers by that smooth form. */
function withoutPeriodicParts(context: Context, tree: Tree, name: string): Tree {
  return rewrite(tree, (node) => {
    const terms = periodOf(context, node) === 1n ? exactTerms(context, node) : undefined;
    return terms && !terms.some((term) => term.wave) ? termsToTree(context.S, terms, name) : node;
  });
}

/** A series regrouped so that term j is the sum of a whole period, and has no periodic part left. */
export interface Regrouping {
  readonly period: bigint;
  readonly formula: Lambda;
  /** The terms that make up a block. */
  readonly members: readonly Tree[];
}

/** The blocks from `first` on, or undefined if the term has no periodic part. */
export function inBlocks(
  context: Context,
  { body, variable: name }: Lambda,
  first: bigint,
): Regrouping | undefined {
  const periods = nodesOf(body).flatMap((node) => periodOf(context, node) ?? []);
  const period = periods.reduce(lcm, 1n);
  if (periods.length === 0 || period > MAX_PERIOD) return undefined;
  const member = (r: number): Tree => {
    const index = plus(times(number(period), variable(name)), number(first + BigInt(r)));
    return context.fold(withoutPeriodicParts(context, substitute(body, name, index), name));
  };
  const members = tabulate(Number(period), member);
  const count = (tree: Tree): number =>
    nodesOf(tree).filter((node) => periodicArgument(context, node)).length;
  const isSimpler = (tree: Tree): boolean => count(tree) < count(body);
  return members.every(isSimpler)
    ? { period, members, formula: { body: sumOfTrees(members), variable: name } }
    : undefined;
}
