import { binder, INFINITY, negate, number, plus, times, variable } from "../../language/build.js";
import type { Binder, Tree } from "../../language/tree.js";
import { substitute } from "../../language/walk.js";
import { indexRange } from "../core/bounds.js";
import type { FiniteStrategy, SeriesStrategy, Solver } from "../core/context.js";
import { solveBy } from "../core/strategy.js";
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

interface Strategies {
  readonly finite: readonly FiniteStrategy[];
  readonly infinite: readonly SeriesStrategy[];
}

const SUMS: Strategies = {
  finite: [
    (context, f, first, last) => foldExactly(context, f, first, last, "add"),
    sumPolynomial,
    (context, f, first, last) => (R) => sumRange(context, f, R, first, last).value,
  ],
  infinite: [sumRational, sumHypergeometric, sumToInfinity],
};

const PRODUCTS: Strategies = {
  finite: [
    (context, f, first, last) => foldExactly(context, f, first, last, "mul"),
    (context, f, first, last) => (R) => multiplyRange(context, f, R, first, last),
  ],
  infinite: [multiplyRational, multiplyToInfinity],
};

export const solveSumOrProduct: Solver = (context, node) => {
  const isSum = node.name === "sum";
  const [first, last] = indexRange(context, node);
  if (first > last) return isSum ? context.K.zero : context.K.one;
  if (typeof first === "number") return context.computation(reflected(node, last));
  const f = { body: context.fold(node.body), variable: node.variable };
  const { finite, infinite } = isSum ? SUMS : PRODUCTS;
  return typeof last === "number"
    ? solveBy(infinite, context, f, first)
    : solveBy(finite, context, f, first, last);
};
