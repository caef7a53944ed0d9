import { badArgument, dot, requireInteger, tabulate } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { ifFinite, roundedProduct } from "../common/checked.js";
import { withRoots } from "../common/requirements.js";
import { requireVector } from "../linear/arguments.js";
import { requireMatrix } from "../linear/matrix.js";
import { MAX_NODES, requireRule } from "./composite.js";
import { onInterval, type Rule } from "./rule.js";

/** A rule in several dimensions: each node is a point. */
export interface Cubature<T> {
  readonly nodes: readonly (readonly T[])[];
  readonly weights: readonly T[];
}

/** Σ weights[i]·f(nodes[i]); `undefined` where that is not finite. */
export function applyCubature<T>(
  F: Field<T>,
  cubature: Cubature<T>,
  f: (point: readonly T[]) => T,
): T | undefined {
  requireMatrix(F, "cubature.nodes", cubature?.nodes);
  requireVector(F, "cubature.weights", cubature.weights, cubature.nodes.length);
  if (typeof f !== "function") badArgument("f", f, "a function");
  const values = cubature.nodes.map((point) => {
    const value = f(point);
    return typeof value === typeof F.zero
      ? value
      : badArgument("f's result", value, `an element of ${F.name}`);
  });
  return ifFinite(F, dot(F, cubature.weights, values));
}

/** The product of one rule for each axis. It is exact on a monomial if each rule is exact on its power. */
export function productRule<T>(F: Field<T>, rules: readonly Rule<T>[]): Cubature<T> {
  if (!Array.isArray(rules) || rules.length === 0) badArgument("rules", rules, "a non-empty array");
  rules.forEach((rule, axis) => requireRule(F, `rules[${axis}]`, rule));
  const count = rules.reduce((product, { nodes }) => product * nodes.length, 1);
  requireInteger("the number of nodes of the product", count, 1, MAX_NODES);
  return rules.reduce<Cubature<T>>(
    ({ nodes, weights }, rule: Rule<T>) => ({
      nodes: nodes.flatMap((point) => Array.from(rule.nodes, (x) => [...point, x])),
      weights: weights.flatMap((weight) => Array.from(rule.weights, (w) => roundedProduct(F, weight, w))),
    }),
    { nodes: [[]], weights: [F.one] },
  );
}

const MAX_DIMENSION = 100;

/**
 * A symmetric rule on a box of d ranges [a, b], exact through the total degree 3 or 5 with far fewer nodes
 * than a product: the centre and the centres of the faces (2d + 1), or 2d² + 1 at Gauss's abscissas
 * 0, ±√(3/5). Some weights are negative past 3 dimensions, and for degree 5 past 2.
 */
export function boxRule<T>(F: Field<T>, box: readonly (readonly [T, T])[], degree: 3 | 5): Cubature<T> {
  requireMatrix(F, "box", box, { columns: 2 });
  const d = box.length;
  requireInteger("the dimension", d, 1, MAX_DIMENSION);
  if (degree !== 3 && degree !== 5) badArgument("degree", degree, "3 or 5");
  const reach = degree === 3 ? F.one : withRoots(F, "the rule of degree 5").sqrt(F.fromRatio(3n, 5n));
  // Shares of the volume, in 324ths, for a node that is off centre along 0, 1 or 2 axes.
  const shares = degree === 3 ? [108 * (3 - d), 54] : [50 * d * d - 230 * d + 324, 140 - 50 * d, 25];
  const abscissas = box.map(([a, b]) =>
    degree === 3
      ? [F.div(F.add(a, b), F.from(2)), a, b]
      : onInterval(F, { nodes: [F.zero, F.neg(reach), reach], weights: [] }, a, b).nodes,
  );
  const volume = box.reduce((product, [a, b]) => F.mul(product, F.sub(b, a)), F.one);
  const nodes: T[][] = [];
  const weights: T[] = [];
  const visit = (point: T[], moved: number, firstAxis: number): void => {
    if (shares[moved] !== 0) {
      nodes.push(point);
      weights.push(F.div(F.mul(volume, F.from(shares[moved])), F.from(324)));
    }
    for (let axis = firstAxis; axis < d && moved + 1 < shares.length; axis++)
      for (const x of abscissas[axis].slice(1)) visit(point.with(axis, x), moved + 1, axis + 1);
  };
  const centre = tabulate(d, (axis) => abscissas[axis][0]);
  visit(centre, 0, 0);
  return { nodes, weights };
}
