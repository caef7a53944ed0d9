import { taylor } from "../../algebra/taylor.js";
import { UNARY } from "../../field/unary.js";
import { compile } from "../../language/compile.js";
import type { Tree } from "../../language/tree.js";
import { isClosed, isPolynomial } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { int } from "../../number/ratio.js";
import { preferRatio, type Real } from "../../number/real.js";
import type { Context } from "../core/context.js";

export const SERIES_METHOD = "Taylor series integrated term by term";

const MAX_DEGREE = 40;

/** The degree that the tree has as it is written, if it is a polynomial of modest degree. */
export function degreeOf(tree: Tree): number | undefined {
  const degree = (node: Tree): number => {
    if (isClosed(node)) return 0;
    if (node.kind === "negate") return degree(node.operand);
    if (node.kind !== "binary") return 1;
    const { operator, left, right } = node;
    if (operator === "^") return right.kind === "number" ? degree(left) * Number(right.value.num) : Infinity;
    return operator === "*" ? degree(left) + degree(right) : Math.max(degree(left), degree(right));
  };
  const found = isPolynomial(tree) ? degree(tree) : Infinity;
  return found <= MAX_DEGREE ? found : undefined;
}

/** Functions whose series follows from a short recurrence wherever their argument is a polynomial. */
const RECURRENT = new Set(Object.keys(UNARY).filter((name) => !/^(tanh?|a(sin|cos)h?)$/.test(name)));

/** Whether the first n Taylor coefficients take about n operations, rather than n². */
export function hasCheapSeries(tree: Tree): boolean {
  const isShort = (node: Tree): boolean => (degreeOf(node) ?? Infinity) <= 8;
  if (isShort(tree)) return true;
  if (tree.kind === "negate") return hasCheapSeries(tree.operand);
  if (tree.kind === "call")
    return RECURRENT.has(tree.name) && tree.args.length === 1 && isShort(tree.args[0]);
  if (tree.kind !== "binary") return false;
  const { operator, left, right } = tree;
  if (operator === "^") return isShort(left) && isShort(right) && (isClosed(left) || isClosed(right));
  if (operator === "/") return hasCheapSeries(left) && isShort(right);
  return (
    hasCheapSeries(left) && hasCheapSeries(right) && (operator !== "*" || isShort(left) || isShort(right))
  );
}

/** The integral over centre ± half of the first `length` terms of the Taylor series at the centre. */
export function integrateSeries(
  context: Context,
  body: Tree,
  R: Arithmetic,
  centre: Real,
  half: Real,
  length: number,
): Real {
  const series = isClosed(body)
    ? [compile(context.reals(R), body)()]
    : compile(taylor(context.reals(R), Math.max(length, 2)), body)([centre, half].map(preferRatio));
  let total = R.zero;
  for (let j = 0; j < series.length; j += 2) total = R.add(total, R.div(series[j], int(j + 1)));
  return R.mul(R.scale(total, 1), half);
}
