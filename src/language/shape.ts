// Trees as polynomials, products and sums, by the way that they are written.
import { negate, number, over, power, times } from "./build.js";
import { integerIn, isVariable, isWholeNumber, operatorOf, type Tree } from "./tree.js";
import { isClosed } from "./walk.js";

/** The degree in its free variables of a tree that is written as a polynomial, else Infinity. */
export function degreeOf(tree: Tree): number {
  if (isClosed(tree)) return 0;
  const operator = operatorOf(tree);
  if (!operator) return isVariable(tree) ? 1 : Infinity;
  const [left, right] = tree.args;
  const degree = degreeOf(left);
  if (operator === "negate" || degree === Infinity) return degree;
  if (operator === "^") return isWholeNumber(right) ? degree * Number(integerIn(right)) : Infinity;
  if (operator === "/") return isClosed(right) ? degree : Infinity;
  return operator === "*" ? degree + degreeOf(right) : Math.max(degree, degreeOf(right));
}

export function isPolynomial(tree: Tree): boolean {
  return degreeOf(tree) < Infinity;
}

/** Trees that multiply to this one. */
export function factorsOf(tree: Tree): Tree[] {
  const operator = operatorOf(tree);
  const [left, right] = tree.args;
  if (operator === "negate") return [number(-1), ...factorsOf(left)];
  if (operator === "*") return [...factorsOf(left), ...factorsOf(right)];
  if (operator === "/")
    return [...factorsOf(left), ...factorsOf(right).map((factor) => over(number(1), factor))];
  const inner = operator === "^" && isWholeNumber(right) ? factorsOf(left) : [];
  return inner.length > 1 ? inner.map((factor) => power(factor, right)) : [tree];
}

const MAX_ADDENDS = 32;

/** Trees that add up to this one, with products multiplied out while they stay few. */
export function addends(tree: Tree): Tree[] {
  const operator = operatorOf(tree);
  if (operator === "negate") return addends(tree.args[0]).map(negate);
  if (!operator || operator === "^" || isClosed(tree)) return [tree];
  const left = addends(tree.args[0]);
  if (operator === "/") return left.map((part) => over(part, tree.args[1]));
  const right = addends(tree.args[1]);
  if (operator !== "*") return [...left, ...(operator === "+" ? right : right.map(negate))];
  return left.length * right.length > MAX_ADDENDS
    ? [tree]
    : left.flatMap((a) => right.map((b) => times(a, b)));
}
