import { taylorOf, traitsOf } from "../../functions/traits.js";
import { degreeOf } from "../../language/shape.js";
import { operatorOf, type Tree } from "../../language/tree.js";
import { isClosed } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { int } from "../../number/ratio.js";
import { preferRatio, type Real } from "../../number/real.js";
import type { Context } from "../core/context.js";

export const SERIES_METHOD = "Taylor series integrated term by term";

/** Whether the first n Taylor coefficients take about n operations, rather than n². */
export function hasCheapSeries(tree: Tree): boolean {
  const isShort = (node: Tree): boolean => degreeOf(node) <= 8;
  if (isShort(tree)) return true;
  const operator = operatorOf(tree);
  const [left, right] = tree.args;
  if (!operator) return Boolean(traitsOf(tree).hasShortSeries) && !right && isShort(left);
  if (operator === "negate") return hasCheapSeries(left);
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
  const series = taylorOf(context.reals(R), body, Math.max(length, 2), ...[centre, half].map(preferRatio));
  let total = R.zero;
  for (let j = 0; j < series.length; j += 2) total = R.add(total, R.div(series[j], int(j + 1)));
  return R.mul(R.scale(total, 1), half);
}
