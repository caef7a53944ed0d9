// Functions of one complex variable, as trees that zones and their Taylor series can read.
import { zones } from "../../algebra/complex/zones.js";
import { formulas } from "../../algebra/formulas.js";
import { NO_ENCLOSURE, tabulate, unless } from "../../base/index.js";
import { FUNCTIONS } from "../../functions/table.js";
import { taylorOf, traitsOf } from "../../functions/traits.js";
import { compile } from "../../language/compile.js";
import {
  type Binder,
  integerIn,
  isBinder,
  isCall,
  isSampled,
  operatorOf,
  type Tree,
} from "../../language/tree.js";
import { freeVariables, isClosed, mapOperands, nodesOf, rewrite, someNode } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { ComplexArithmetic, type Zone } from "../../number/complex/arithmetic.js";
import type { Splitter } from "./splitter.js";

const TREES = formulas(() => undefined);

/** The tree with each function that has a formula for its principal value spelled out. */
function lowered(tree: Tree): Tree {
  return rewrite(tree, (node) => {
    const formula = traitsOf(node).complex?.formula?.(TREES, ...node.args);
    return formula ? lowered(formula) : node;
  });
}

/** Whether only analytic functions are applied to the variable. */
export function isHolomorphic(tree: Tree, name: string): boolean {
  const isAnalytic = (node: Tree): boolean =>
    isBinder(node)
      ? node.variable === name || isHolomorphic(node.body, name)
      : !isCall(node) ||
        Boolean(traitsOf(node).complex?.enclose && !traitsOf(node).complex?.isNowhereAnalytic);
  return nodesOf(lowered(tree)).every((node) => !freeVariables(node).includes(name) || isAnalytic(node));
}

/** The body of a closed binder in the few functions that have complex enclosures, with its constants settled exactly. */
export function holomorphicBody(splitter: Splitter, { body, variable: name }: Binder): Tree | undefined {
  const { K, P } = splitter;
  if (!isHolomorphic(body, name) || someNode(body, (node) => isSampled(node) && !isClosed(node)))
    return undefined;
  const settled = (tree: Tree): Tree => {
    if (!isClosed(tree)) return mapOperands(tree, settled);
    const [re, im] = P.parts(splitter.pairOf(tree)).map((part) => K.toTree(K.evaluate(part)));
    return splitter.treeOf(P.of(re, im));
  };
  return lowered(settled(body));
}

/** Such a tree as a function on zones. */
export function onZonesOf(tree: Tree): (C: ComplexArithmetic) => (z: Zone) => Zone {
  return (C) => compile(zones(FUNCTIONS, C), tree);
}

/** Its value over a zone, if it is analytic there. */
export function analyticValue(R: Arithmetic, tree: Tree, z: Zone): Zone | undefined {
  return unless(NO_ENCLOSURE, () => onZonesOf(tree)(new ComplexArithmetic(R, true))(z));
}

/** Its first Taylor coefficients over a zone, if it is analytic there. */
export function analyticSeries(R: Arithmetic, tree: Tree, z: Zone, length: number): Zone[] | undefined {
  const C = new ComplexArithmetic(R, true);
  const coefficients = unless(NO_ENCLOSURE, () => taylorOf(zones(FUNCTIONS, C), tree, length, z));
  return coefficients && tabulate(length, (j) => coefficients[j] ?? C.zero);
}

/** Like `vanishingFactors`, which knows only the real zeros of functions. */
export function complexFactors(tree: Tree): Tree[] {
  if (isClosed(tree) || traitsOf(tree).isExponential) return [];
  const operator = operatorOf(tree);
  const [left, right] = tree.args;
  if (operator === "*" || operator === "negate") return tree.args.flatMap(complexFactors);
  if (operator === "/") return complexFactors(left);
  if (operator === "^" && isClosed(left)) return [];
  const exponent = operator === "^" ? integerIn(right) : undefined;
  return exponent === undefined ? [tree] : exponent > 0n ? complexFactors(left) : [];
}
