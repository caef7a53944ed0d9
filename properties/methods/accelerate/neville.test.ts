import fc from "fast-check";
import { test } from "vitest";
import { rational as Q } from "../../../src/field/index.js";
import {
  neville,
  nevilleCoefficient,
  nevilleResiduals,
  nevilleValue,
  richardson,
} from "../../../src/methods/accelerate/index.js";
import { expectSame, forAll, fraction, horner, list } from "../../exact.js";

const values = list(fraction, 1, 9);
const start = fc.integer({ min: 1, max: 20 });
const coefficientsOf = (sums, options) => sums.map((_, j) => nevilleCoefficient(Q, sums, j, options));
const sumsFrom = (c, first) => c.map((_, i) => horner(c, Q.from(`1/${first + i}`)));

test(
  "every coefficient of a polynomial in 1/x is exact",
  forAll(values, start, (c, start) => {
    expectSame(coefficientsOf(sumsFrom(c, start), { start }), c);
  }),
);

test(
  "so is its value, at a sample or far away",
  forAll(values, start, fc.oneof(start.map(BigInt), fc.bigInt(1n, 10n ** 30n)), (c, start, x) => {
    expectSame(nevilleValue(Q, sumsFrom(c, start), x, { start }), horner(c, Q.fromRatio(1n, x)));
  }),
);

test(
  "the last residual is the last coefficient",
  forAll(values, start, (c, start) => {
    expectSame(
      [...nevilleResiduals(Q, sumsFrom(c, start), c.slice(0, -1), { start })],
      c.map(() => c.at(-1)),
    );
  }),
);

test(
  "the one-step form, the recursive form and Richardson agree",
  forAll(values, start, (sums, start) => {
    const oneStep = sums.map((_, n) => nevilleCoefficient(Q, sums.slice(0, n + 1), 0, { start }));
    expectSame([...neville(Q, sums, { start })], oneStep);
    expectSame(
      [
        ...richardson(
          Q,
          sums.map((s, i) => [Q.from(`1/${start + i}`), s]),
        ),
      ],
      oneStep,
    );
  }),
);

test(
  "it is linear, and a constant changes c₀ alone",
  forAll(list(fc.tuple(fraction, fraction), 1, 8), fraction, fraction, (pairs, a, b) => {
    const [c, d] = [0, 1].map((side) => coefficientsOf(pairs.map((pair) => pair[side])));
    const mixed = coefficientsOf(pairs.map(([s, t]) => Q.add(Q.add(Q.mul(a, s), t), b)));
    expectSame(
      mixed,
      c.map((_, j) => Q.add(Q.add(Q.mul(a, c[j]), d[j]), j === 0 ? b : Q.zero)),
    );
  }),
);
