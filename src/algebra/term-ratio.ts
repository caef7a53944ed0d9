// A hypergeometric term: a rational function times powers of constants and gamma functions of linear arguments.
import { minus, number, over, plus, power, productOfTrees, times, variable } from "../language/build.js";
import type { Tree } from "../language/tree.js";
import { isClosed, substitute } from "../language/walk.js";
import { int, type Ratio, ratio } from "../number/ratio.js";
import { polynomialAt, rationalFunctionOf } from "./rational-functions.js";

const MAX_SLOPE = 8n;
const MAX_POWER = 8n;
const ONE = number(1);

/** The whole number by which a linear tree rises in one step, and its value at `first`. */
function linear(tree: Tree, first: bigint): { slope: bigint; value: Ratio } | undefined {
  const f = rationalFunctionOf(tree);
  if (!f || f.alternates || f.den.length !== 1 || f.num.length > 2) return undefined;
  const [den] = f.den;
  const rise = f.num[1] ?? 0n;
  const isWhole = rise % den === 0n && rise / den <= MAX_SLOPE && rise / den >= -MAX_SLOPE;
  return isWhole ? { slope: rise / den, value: ratio(polynomialAt(f.num, first), den) } : undefined;
}

/** For Γ of an argument that is positive and does not fall. */
function gammaRatio(argument: Tree, first: bigint): Tree | undefined {
  const line = linear(argument, first);
  if (!line || line.slope < 0n || line.value.num <= 0n) return undefined;
  const factors: Tree[] = [];
  for (let i = 0n; i < line.slope; i++) factors.push(plus(argument, number(i)));
  return productOfTrees(factors);
}

/**
 * f(k + 1)/f(k) as a tree that is rational in k, if it can be read off. The gamma functions and powers are finite and
 * not 0 from `first` on, so f has a zero or a pole only where the numerator or the denominator of the ratio is 0.
 */
export function termRatio(tree: Tree, name: string, first: bigint): Tree | undefined {
  if (isClosed(tree)) return ONE;
  const of = (part: Tree): Tree | undefined => termRatio(part, name, first);
  if (tree.kind === "negate") return of(tree.operand);
  if (tree.kind === "call") {
    const [x, y] = tree.args;
    const factorial = (n: Tree): Tree | undefined => gammaRatio(plus(n, ONE), first);
    if (tree.name === "gamma") return gammaRatio(x, first);
    if (tree.name === "factorial") return factorial(x);
    const [top, left, right] = tree.name === "binomial" ? [x, y, minus(x, y)].map(factorial) : [];
    return top && left && right && over(top, times(left, right));
  }
  if (tree.kind === "binary" && (tree.operator === "*" || tree.operator === "/")) {
    const left = of(tree.left);
    const right = left && of(tree.right);
    return right && (tree.operator === "*" ? times : over)(left, right);
  }
  if (tree.kind === "binary" && tree.operator === "^") {
    const { left, right } = tree;
    if (right.kind === "number") {
      const { num, den } = right.value;
      const base = den === 1n && num !== 0n && num <= MAX_POWER && num >= -MAX_POWER ? of(left) : undefined;
      return base && power(base, right);
    }
    if (left.kind !== "number" || left.value.num === 0n) return undefined;
    const line = linear(right, first);
    if (!line || line.slope === 0n || (left.value.num < 0n && line.value.den !== 1n)) return undefined;
    return power(left, number(int(line.slope)));
  }
  return rationalFunctionOf(tree) && over(substitute(tree, name, plus(variable(name), ONE)), tree);
}
