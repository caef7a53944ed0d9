import fc from "fast-check";
import { expect, test } from "vitest";
import { q, tabulated } from "../../../examples/support/fractions.js";
import { float64, rational as Q } from "../../../src/field/index.js";
import {
  applyCubature,
  applyRule,
  boxRule,
  compositeRule,
  correctedTrapezoid,
  gregory,
  newtonCotes,
  onInterval,
  productRule,
} from "../../../src/methods/quadrature/index.js";
import { expectSame, forAll, fraction, horner, list, nonzero } from "../../exact.js";

const between = (min, max) => fc.integer({ min, max });
const antiderivative = (p) => [Q.zero, ...p.map((c, k) => c.div(k + 1))];
const integral = (p, a, b) => horner(antiderivative(p), b).sub(horner(antiderivative(p), a));
const derivative = (p) => p.slice(1).map((c, k) => c.mul(k + 1));

test(
  "composite Newton–Cotes is exact through its degree, which is odd",
  forAll(
    between(2, 5),
    fc.boolean(),
    between(1, 3),
    list(fraction, 6),
    fraction,
    fraction,
    (points, open, panels, coefficients, a, b) => {
      const rule = newtonCotes(Q, points, { open });
      expect(rule.degree).toBe(points % 2 ? points : points - 1);
      const p = coefficients.slice(0, rule.degree + 1);
      expectSame(
        applyRule(Q, compositeRule(Q, rule, a, b, panels), (x) => horner(p, x)),
        integral(p, a, b),
      );
    },
  ),
);

test(
  "Gregory's fourth differences, and two pairs of derivatives, are exact on quintics",
  forAll(list(fraction, 6), between(4, 8), nonzero, (p, parts, step) => {
    const [values, end] = [tabulated((k) => horner(p, k.mul(step)), 0, parts), step.mul(parts)];
    const odd = (x) =>
      [derivative(p), derivative(derivative(derivative(p)))].map((slope) => horner(slope, x));
    expectSame(gregory(Q, values, step, 4).at(-1), integral(p, Q.zero, end));
    expectSame(correctedTrapezoid(Q, values, step, odd(Q.zero), odd(end)).at(-1), integral(p, Q.zero, end));
  }),
);

test(
  "a product rule integrates a product of polynomials",
  forAll(list(fraction, 2), list(fraction, 4), fraction, (linear, cubic, b) => {
    const rule = productRule(Q, [onInterval(Q, newtonCotes(Q, 2), Q.zero, b), newtonCotes(Q, 3)]);
    const expected = integral(linear, Q.zero, b).mul(integral(cubic, q(-1), q(1)));
    expectSame(
      applyCubature(Q, rule, ([x, y]) => horner(linear, x).mul(horner(cubic, y))),
      expected,
    );
  }),
);

test(
  "a rule on a box is exact on every monomial of its degree",
  forAll(fc.constantFrom(3, 5), between(1, 5), list(between(0, 4), 0, 5), (degree, dimension, factors) => {
    const box = Array.from({ length: dimension }, (_, axis) => [-0.25 * axis, 1]);
    const powers = box.map(
      (_, axis) => factors.slice(0, degree).filter((factor) => factor % dimension === axis).length,
    );
    const exact = box.reduce(
      (product, [a], axis) => (product * (1 - a ** (powers[axis] + 1))) / (powers[axis] + 1),
      1,
    );
    const monomial = (point) => point.reduce((product, x, axis) => product * x ** powers[axis], 1);
    expect(applyCubature(float64, boxRule(float64, box, degree), monomial)).toBeCloseTo(exact, 12);
  }),
);
