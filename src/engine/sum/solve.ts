import { binder, INFINITY, negate, number, plus, times, variable } from "../../language/build.js";
import type { Binder, Tree } from "../../language/tree.js";
import { substitute } from "../../language/walk.js";
import { indexRange } from "../core/bounds.js";
import type { Solver } from "../core/context.js";
import { foldExactly, sumPolynomial } from "./exact.js";
import { sumToInfinity } from "./infinite.js";
import { multiplyRange, multiplyToInfinity } from "./product.js";
import { sumRange } from "./range.js";
import { sumHypergeometric } from "./rational/hypergeometric.js";
import { multiplyRational } from "./rational/product.js";
import { sumRational } from "./rational/sum.js";

/** A sum or product from −∞ in terms of ones that run upwards. */
function reflected(node: Binder, last: bigint | number): Tree {
  const { name, body, variable: k } = node;
  const downwards = (from: bigint): Tree =>
    binder(name, substitute(body, k, negate(variable(k))), k, number(-from), INFINITY);
  if (typeof last === "bigint") return downwards(last);
  return (name === "sum" ? plus : times)(binder(name, body, k, number(0), INFINITY), downwards(-1n));
}

export const solveSumOrProduct: Solver = (context, node) => {
  const { K } = context;
  const isSum = node.name === "sum";
  const [first, last] = indexRange(context, node);
  if (first > last) return isSum ? K.zero : K.one;
  if (typeof first === "number") return context.computation(reflected(node, last));
  const formula = { body: context.fold(node.body), variable: node.variable };
  if (typeof last === "number") {
    return isSum
      ? (sumRational(context, formula, first) ??
          sumHypergeometric(context, formula, first) ??
          sumToInfinity(context, formula, first))
      : (multiplyRational(context, formula, first) ?? multiplyToInfinity(context, formula, first));
  }
  const exact =
    foldExactly(context, formula, first, last, isSum ? "add" : "mul") ??
    (isSum && sumPolynomial(context, formula, first, last));
  if (exact) return exact;
  return (R) =>
    isSum
      ? sumRange(context, formula, R, first, last).value
      : multiplyRange(context, formula, R, first, last);
};
