import { expect, test } from "vitest";
import { q, qs, show } from "../../../examples/support/fractions.js";
import { bigfloat, float64, rational as Q } from "../../../src/field/index.js";
import {
  applyCubature,
  applyRule,
  boxRule,
  compositeRule,
  correctedTrapezoid,
  equalWeightRule,
  gaussLegendre,
  gregory,
  newtonCotes,
  productRule,
} from "../../../src/methods/quadrature/index.js";
import { expectError, expectPlaces } from "../../methods.js";

test.each([
  [2, false, "1, 1", 1, "-1/12"],
  [3, false, "1/3, 4/3, 1/3", 3, "-1/90"],
  [4, false, "1/4, 3/4, 3/4, 1/4", 3, "-3/80"],
  [7, false, "41/420, 18/35, 9/140, 68/105, 9/140, 18/35, 41/420", 7, "-9/1400"],
  [1, true, "2", 1, "1/3"],
  [3, true, "4/3, -2/3, 4/3", 3, "14/45"],
])("Newton–Cotes with %i nodes, open: %s", (points, open, ...expected) => {
  const { weights, degree, errorConstant } = newtonCotes(Q, points, { open });
  expect([show(weights), degree, show(errorConstant)]).toEqual(expected);
});

test.each([
  ["the trapezoidal rule", newtonCotes(float64, 2), 2],
  ["Simpson's rule", newtonCotes(float64, 3), 4],
  ["three Gauss nodes", gaussLegendre(float64, 3), 6],
])("halving the panels divides the error of %s by 2^order", (_, rule, order) => {
  const error = (panels) =>
    applyRule(float64, compositeRule(float64, rule, 0, 2, panels), Math.exp) - Math.expm1(2);
  expect(Math.log2(error(8) / error(16))).toBeCloseTo(order, 1);
});

test("a composite rule ends exactly at the ends", () => {
  const { nodes } = compositeRule(float64, newtonCotes(float64, 3), 0.1, 0.7, 7);
  expect([nodes.length, nodes[0], nodes.at(-1)]).toEqual([15, 0.1, 0.7]);
});

test("Gregory and Euler–Maclaurin integrate a table of exp", () => {
  const F = bigfloat(40);
  const [step, e] = [F.from("1/40"), F.exp(F.one)];
  const table = Array.from({ length: 41 }, (_, k) => F.exp(F.from(`${k}/40`)));
  expectPlaces(F, gregory(F, table, step, 14).at(-1), F.sub(e, F.one), 26);
  const estimates = correctedTrapezoid(F, table, step, Array(6).fill(F.one), Array(6).fill(e));
  expectPlaces(F, estimates.at(-1), F.sub(e, F.one), 32);
});

test.each([1, 2, 3, 4, 5, 6, 7, 9])("%i equal weights reach their degree and no more", (n) => {
  const F = bigfloat(30);
  const rule = equalWeightRule(F, n);
  const error = (k) =>
    F.sub(
      applyRule(F, rule, (x) => F.pow(x, F.from(k))),
      F.from(k % 2 ? 0 : `2/${k + 1}`),
    );
  const degree = n % 2 ? n : n + 1;
  for (let k = 1; k <= degree; k++) expectPlaces(F, error(k), "0", 29);
  expect(Math.abs(F.toNumber(error(degree + 1)))).toBeGreaterThan(1e-4);
});

test("the outer node of nine equal weights is mpmath's", () => {
  const F = bigfloat(35);
  expectPlaces(F, equalWeightRule(F, 9).nodes[8], "0.91158930772843447366494856783209982", 34);
});

test("rules on boxes have few nodes", () => {
  const counts = [3, 5].map((degree) => boxRule(float64, Array(3).fill([0, 1]), degree).nodes.length);
  expect(counts).toEqual([6, 19]);
});

test("bad rules are refused, and an infinite value is a breakdown", () => {
  const simpson = newtonCotes(float64, 3);
  for (const n of [8, 10]) expectError(() => equalWeightRule(float64, n), "invalid", /nodes to be real/);
  expectError(() => equalWeightRule(Q, 3), "invalid", /real field/);
  expectError(() => newtonCotes(Q, 1), "invalid", /number of nodes/);
  expectError(() => gregory(Q, qs(1, 2), q(1), 2), "invalid", /order/);
  expectError(() => gregory(Q, qs(1), q(1)), "invalid", /number of values/);
  expectError(() => compositeRule(float64, { nodes: [0] }, 0, 1, 2), "invalid", /rule.weights/);
  expectError(() => productRule(float64, Array(20).fill(simpson)), "invalid", /nodes of the product/);
  expectError(() => boxRule(Q, [qs(0, 1)], 5), "invalid", /square roots/);
  expect(applyCubature(float64, productRule(float64, [simpson, simpson]), ([x]) => 1 / x)).toBeUndefined();
});
