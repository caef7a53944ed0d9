import { ratioOf } from "../../algebra/exact/constant.js";
import { taylor } from "../../algebra/taylor.js";
import { NO_ENCLOSURE, unless } from "../../base/error.js";
import { rational } from "../../field/rational.js";
import { call, number, plus, times, variable } from "../../language/build.js";
import { compile } from "../../language/compile.js";
import type { FunctionName, Tree } from "../../language/tree.js";
import { isClosed, isPolynomial } from "../../language/walk.js";
import { trimPolynomial } from "../../methods/polynomial/arithmetic.js";
import { factorsByMultiplicity } from "../../methods/roots/multiplicities.js";
import type { Context } from "../core/context.js";

/** A tree whose zeros are zeros of the whole, wherever that has a value. */
export interface RootFactor {
  readonly tree: Tree;
  /** A polynomial that it divides, and which is therefore 0 with it. */
  readonly multiple?: Tree;
}

/** These are 0 exactly where their first argument is. */
const KEEPING_ZEROS: readonly FunctionName[] = [
  ...(["abs", "sign", "sqrt", "cbrt", "nthroot", "expm1", "log1p", "erf"] as const),
  ...(["asin", "atan", "sinh", "tanh", "asinh", "atanh"] as const),
];
const NEVER_ZERO: readonly FunctionName[] = ["exp", "cosh", "erfc", "gamma", "factorial"];
const MAX_DEGREE = 100;

/** Splits f so that a root that is multiple, or sits on a kink, only by the way f is written becomes simple. */
export function factorsWithZeros(context: Context, tree: Tree, name: string): RootFactor[] {
  const { K } = context;
  const signOf = (part: Tree): number | undefined =>
    isClosed(part) ? unless(NO_ENCLOSURE, () => K.trySign(K.evaluate(part))) : undefined;
  function split(node: Tree): RootFactor[] {
    if (signOf(node)) return [];
    if (node.kind === "negate") return split(node.operand);
    if (node.kind === "call") {
      if (NEVER_ZERO.includes(node.name)) return [];
      if (node.name === "tan") return [{ tree: call("sin", ...node.args) }];
      if (KEEPING_ZEROS.includes(node.name)) return split(node.args[0]);
    }
    if (node.kind === "binary") {
      const { operator, left, right } = node;
      if (operator === "*") return [...split(left), ...split(right)];
      if (operator === "/") return split(left);
      const exponent = operator === "^" ? signOf(right) : undefined;
      if (exponent !== undefined) return exponent > 0 ? split(left) : [];
      if (operator === "^" && signOf(left)) return [];
    }
    return squareFree(context, node, name) ?? [{ tree: node }];
  }
  return split(tree);
}

/** A bound on the degree of a tree that is written as a polynomial. */
function degreeOf(tree: Tree): number {
  if (isClosed(tree)) return 0;
  if (tree.kind === "negate") return degreeOf(tree.operand);
  if (tree.kind !== "binary") return 1;
  const { operator, left, right } = tree;
  if (operator === "^")
    return degreeOf(left) * (right.kind === "number" ? Number(right.value.num) : Infinity);
  return operator === "*" ? degreeOf(left) + degreeOf(right) : Math.max(degreeOf(left), degreeOf(right));
}

/** The square-free factors of a polynomial with rational coefficients, if it has a multiple root. */
function squareFree(context: Context, tree: Tree, name: string): RootFactor[] | undefined {
  const { K } = context;
  const degree = isPolynomial(tree) ? degreeOf(tree) : 0;
  if (!(degree >= 2 && degree <= MAX_DEGREE)) return undefined;
  const exact = unless(NO_ENCLOSURE, () =>
    compile(taylor(K, degree + 1), tree)([K.zero, K.one]).map(ratioOf),
  );
  if (!exact?.every((c) => c !== undefined)) return undefined;
  const p = trimPolynomial(
    rational,
    exact.map(({ num, den }) => rational.fromRatio(num, den)),
  );
  const factors = factorsByMultiplicity(
    p.map((re) => ({ re, im: rational.zero })),
    { check: () => K.check() },
  );
  if (factors.every(({ multiplicity }) => multiplicity === 1)) return undefined;
  return factors.map(({ factor }) => ({
    tree: factor
      .map(({ re }) => number(rational.toRatio(re)))
      .reduceRight((inner, c) => plus(times(inner, variable(name)), c)),
    multiple: tree,
  }));
}
