import fc from "fast-check";
import { test } from "vitest";
import { power, q, tabulated } from "../../../examples/support/fractions.js";
import { rational as Q } from "../../../src/field/index.js";
import {
  antidifference,
  difference,
  differenceTable,
  dividedDifferences,
  smooth,
  stencil,
  sumByParts,
  undeterminedWeights,
} from "../../../src/methods/differences/index.js";
import { vectors } from "../../../src/methods/linear/index.js";
import { distinct, expectSame, forAll, fraction, horner, list, nonzero } from "../../exact.js";

const { dot } = vectors(Q);
const small = (most) => fc.integer({ min: 0, max: most });
const derivativeOf = (p, order) =>
  order === 0
    ? p
    : derivativeOf(
        p.slice(1).map((c, k) => c.mul(k + 1)),
        order - 1,
      );

test(
  "a stencil is exact through its interpolation degree, and is what undetermined weights give",
  forAll(
    distinct(fraction, 3, 5),
    small(2),
    fraction,
    list(fraction, 5),
    (nodes, order, at, coefficients) => {
      const weights = stencil(Q, nodes, order, at);
      const p = coefficients.slice(0, nodes.length);
      expectSame(
        dot(
          weights,
          nodes.map((x) => horner(p, x)),
        ),
        horner(derivativeOf(p, order), at),
      );
      expectSame(
        undeterminedWeights(
          Q,
          nodes.map((x) => ({ at: x })),
          { at, derivative: order },
        ).weights,
        weights,
      );
    },
  ),
);

test(
  "the error term is all that a rule misses on the next degree",
  forAll(distinct(fraction, 1, 4), nonzero, (nodes, to) => {
    const { weights, degree, errorTerms } = undeterminedWeights(
      Q,
      nodes.map((at) => ({ at })),
      { from: Q.zero, to },
    );
    const factorial = tabulated(power(1), 1, degree + 1).reduce(Q.mul);
    const restored = dot(weights, nodes.map(power(degree + 1))).add(errorTerms[0].constant.mul(factorial));
    expectSame(restored, to.pow(degree + 2).div(degree + 2));
  }),
);

test(
  "Δⁿxⁿ = n!·hⁿ",
  forAll(fc.integer({ min: 1, max: 6 }), fraction, nonzero, (n, start, h) => {
    const values = tabulated((k) => start.add(k.mul(h)).pow(n), 0, n);
    expectSame(differenceTable(Q, values)[n], tabulated((k) => k.mul(h), 1, n).reduce(Q.mul));
  }),
);

test(
  "μ² = 1 + δ²/4",
  forAll(list(fraction, 3, 6), (values) => {
    const [means, bends] = ["mean", "central"].map((operator) => difference(Q, values, operator, 2));
    expectSame(
      means.values,
      bends.values.map((bend, k) => values[bends.first + k].add(bend.div(4))),
    );
  }),
);

test(
  "a divided difference is symmetric in its nodes",
  forAll(distinct(fraction, 4), list(fraction, 4), (nodes, values) => {
    const rotated = (items) => [...items.slice(1), items[0]];
    expectSame(
      dividedDifferences(Q, rotated(nodes), rotated(values))[3],
      dividedDifferences(Q, nodes, values)[3],
    );
  }),
);

test(
  "an antidifference sums its series",
  forAll(list(fraction, 1, 4), fc.oneof(nonzero, fc.constant(Q.one)), small(6), (p, ratio, last) => {
    const sum = antidifference(Q, p, ratio);
    const direct = tabulated((k) => horner(p, k).mul(ratio.pow(k)), 0, last).reduce(Q.add);
    expectSame(
      horner(sum, q(last + 1))
        .mul(ratio.pow(last + 1))
        .sub(horner(sum, Q.zero)),
      direct,
    );
  }),
);

test(
  "summation by parts keeps the sum",
  forAll(list(fraction, 5), list(fraction, 5), (u, v) => {
    const { boundary, terms } = sumByParts(Q, u, v);
    expectSame(terms.reduce(Q.add, boundary), dot(u, v));
  }),
);

test(
  "smoothing differentiates a polynomial of its degree exactly, to the ends",
  forAll(list(fraction, 3), small(2), nonzero, (p, derivative, step) => {
    const table = (polynomial) => tabulated((k) => horner(polynomial, k.mul(step)), 0, 6);
    expectSame(smooth(Q, table(p), { derivative, step }), table(derivativeOf(p, derivative)));
  }),
);
