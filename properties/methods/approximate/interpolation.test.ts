import fc from "fast-check";
import { expect, test } from "vitest";
import { power, q, tabulated } from "../../../examples/support/fractions.js";
import { rational as Q, series } from "../../../src/field/index.js";
import { interpolationTableau } from "../../../src/methods/accelerate/index.js";
import {
  interpolate,
  interpolateGrid,
  interpolateTable,
  interpolatingPolynomial,
  revertSeries,
  thiele,
} from "../../../src/methods/approximate/index.js";
import { distinct, expectSame, forAll, fraction, horner, last, list, nonzero } from "../../exact.js";

const shuffled = (length) => fc.shuffledSubarray([...Array(length).keys()], { minLength: length });

test(
  "Lagrange, Newton and Aitken agree on the same nodes, in any order",
  forAll(distinct(fraction, 5), list(fraction, 5), shuffled(5), fraction, (nodes, values, order, x) => {
    const [xs, ys] = [nodes, values].map((items) => order.map((j) => items[j]));
    const expected = last(
      last(
        interpolationTableau(
          Q,
          nodes.map((node, j) => [node, values[j]]),
          x,
        ),
      ),
    );
    expectSame(
      [interpolate(Q, xs, ys)(x), horner(interpolatingPolynomial(Q, xs, ys), x)],
      [expected, expected],
    );
  }),
);

test(
  "every lozenge path gives the polynomial on the nodes that it spans",
  forAll(
    list(fraction, 13),
    list(fc.constantFrom(["up"], ["down"], ["level", "level"]), 0, 3),
    fraction,
    (values, legs, x) => {
      const path = legs.flat();
      const row = path.reduce((at, move) => at + { up: -0.5, level: 0, down: 0.5 }[move], 6);
      const nodes = tabulated(power(1), row - path.length / 2, row + path.length / 2);
      const expected = interpolate(
        Q,
        nodes,
        nodes.map((node) => values[node.valueOf()]),
      )(x);
      expectSame(last(interpolateTable(Q, values, x, { path, origin: 6 })), expected);
    },
  ),
);

test(
  "the order of the axes is irrelevant",
  forAll(
    distinct(fraction, 2),
    distinct(fraction, 3),
    list(list(fraction, 3), 2),
    list(fraction, 2),
    (xs, ys, values, point) => {
      const transposed = ys.map((_, j) => values.map((row) => row[j]));
      expectSame(
        interpolateGrid(Q, [xs, ys], values)(point),
        interpolateGrid(Q, [ys, xs], transposed)(point.toReversed()),
      );
    },
  ),
);

test(
  "a series undoes its reversion",
  forAll(nonzero, list(fraction, 3), (slope, rest) => {
    const [S, a] = [series(Q, 5), [Q.zero, slope, ...rest]];
    expectSame(S.coefficients(S.compose(a, revertSeries(Q, a))), S.coefficients(S.variable(Q.zero)));
  }),
);

test(
  "Thiele recovers a rational function of its degrees",
  forAll(list(fraction, 3), list(fraction, 2), distinct(fraction, 6), (p, rest, [x, ...nodes]) => {
    const below = (t) => horner([Q.one, ...rest], t);
    fc.pre([x, ...nodes].every((t) => !Q.isZero(below(t))));
    const f = (t) => horner(p, t).div(below(t));
    expectSame(thiele(Q, nodes, nodes.map(f)).at(x), f(x));
  }),
);

test(
  "Thiele meets every point, unless a zero of its denominator forbids it",
  forAll(list(fc.integer({ min: 0, max: 2 }), 3), (numbers) => {
    // A ratio of linear functions is constant or takes no value twice.
    const [nodes, values] = [tabulated(power(1), 0, 2), numbers.map(q)];
    const result = thiele(Q, nodes, values);
    if (new Set(numbers).size === 2) expect(result).toBeUndefined();
    else expectSame(nodes.map(result.at), values);
  }),
);
