// A hypergeometric term: a rational function times powers of constants and gamma functions of linear arguments.
import { polynomialAt, rationalFunctionOf } from "../../../algebra/rational-functions.js";
import { spelledOut, traitsOf } from "../../../functions/traits.js";
import { number, over, plus, power, productOfTrees, times, variable } from "../../../language/build.js";
import { integerIn, isCall, operatorOf, ratioIn, type Tree } from "../../../language/tree.js";
import { isClosed, substitute } from "../../../language/walk.js";
import { absolute } from "../../../number/integer.js";
import { type Ratio, ratio } from "../../../number/ratio.js";

const MAX_SLOPE = 8n;
const MAX_POWER = 8n;

/** The whole number by which a linear tree rises in one step, and its value at `first`. */
function linear(tree: Tree, first: bigint): { slope: bigint; value: Ratio } | undefined {
  const f = rationalFunctionOf(tree);
  if (!f || f.alternates || f.den.length !== 1 || f.num.length > 2) return undefined;
  const [den] = f.den;
  const rise = f.num[1] ?? 0n;
  const isWhole = rise % den === 0n && rise / den <= MAX_SLOPE && rise / den >= -MAX_SLOPE;
  return isWhole ? { slope: rise / den, value: ratio(polynomialAt(f.num, first), den) } : undefined;
}

/** For a function like Γ, of an argument that is positive and does not fall. */
function ratioOfCall(unitRatio: (x: Tree) => Tree, argument: Tree, first: bigint): Tree | undefined {
  const line = linear(argument, first);
  if (!line || line.slope < 0n || line.value.num <= 0n) return undefined;
  const factors: Tree[] = [];
  for (let i = 0n; i < line.slope; i++) factors.push(unitRatio(plus(argument, number(i))));
  return productOfTrees(factors);
}

/**
 * f(k + 1)/f(k) as a tree that is rational in k, if it can be read off. The gamma functions and powers are finite and
 * not 0 from `first` on, so f has a zero or a pole only where the numerator or the denominator of the ratio is 0.
 */
export function termRatio(tree: Tree, name: string, first: bigint): Tree | undefined {
  if (isClosed(tree)) return number(1);
  const of = (part: Tree): Tree | undefined => termRatio(part, name, first);
  const operator = operatorOf(tree);
  const [left, right] = tree.args;
  if (operator === "negate") return of(left);
  if (isCall(tree)) {
    const { unitRatio } = traitsOf(tree);
    const formula = !unitRatio && spelledOut(tree);
    return formula ? of(formula) : unitRatio && ratioOfCall(unitRatio, left, first);
  }
  if (operator === "*" || operator === "/") {
    const above = of(left);
    const below = above && of(right);
    return below && (operator === "*" ? times : over)(above, below);
  }
  if (operator === "^") {
    const [base, n] = [ratioIn(left), integerIn(right)];
    const inner = n && absolute(n) <= MAX_POWER ? of(left) : undefined;
    if (inner) return power(inner, right);
    const line = base?.num ? linear(right, first) : undefined;
    if (!base || !line || line.slope === 0n || (base.num < 0n && line.value.den !== 1n)) return undefined;
    return power(left, number(line.slope));
  }
  return rationalFunctionOf(tree) && over(substitute(tree, name, plus(variable(name), number(1))), tree);
}
