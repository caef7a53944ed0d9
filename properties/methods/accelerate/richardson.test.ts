import fc from "fast-check";
import { test } from "vitest";
import { dot, integerPower, tabulate } from "../../../src/base/generic.js";
import { rational as Q } from "../../../src/field/index.js";
import {
  interpolationTableau,
  rationalTableau,
  richardson,
  richardsonTableau,
  roundingAmplification,
} from "../../../src/methods/accelerate/index.js";
import {
  distinct,
  expectSame,
  forAll,
  fraction,
  horner,
  last,
  list,
  nonzero,
  positive,
} from "../../exact.js";

const power = fc.integer({ min: 1, max: 3 });
const size = fc.integer({ min: 1, max: 6 });
/** Distinct steps, and as many other numbers. */
const stepsAnd = (item) => size.chain((n) => fc.tuple(distinct(positive, n), list(item, n)));
const zip = (steps, values) => steps.map((h, i) => [h, values[i]]);
const corner = (rows) => last(last(rows));

test(
  "exact on a ladder with any first power and spacing",
  forAll(stepsAnd(fraction), power, power, ([steps, [limit, ...c]], order, spacing) => {
    const z = (h) => Q.add(limit, Q.mul(integerPower(Q, h, order), horner(c, integerPower(Q, h, spacing))));
    expectSame(corner(richardsonTableau(Q, zip(steps, steps.map(z)), { order, spacing })), limit);
  }),
);

test(
  "exact on any list of powers, in any order",
  forAll(
    stepsAnd(fraction),
    fc.uniqueArray(fc.integer({ min: 1, max: 9 }), { minLength: 5 }),
    ([steps, c], powers) => {
      const exponents = powers.slice(0, c.length - 1);
      const z = (h) =>
        dot(
          Q,
          c,
          [0, ...exponents].map((p) => integerPower(Q, h, p)),
        );
      expectSame(last(richardson(Q, zip(steps, steps.map(z)), { exponents })), c[0]);
    },
  ),
);

test(
  "a bounded depth gives the first columns of the full tableau",
  forAll(stepsAnd(fraction), power, power, ([steps, z], order, depth) => {
    for (const ladder of [{ order }, { exponents: [1, 3, 4, 7] }]) {
      const full = last(richardsonTableau(Q, zip(steps, z), ladder));
      expectSame(last(richardsonTableau(Q, zip(steps, z), { ...ladder, depth })), full.slice(0, depth + 1));
    }
  }),
);

test(
  "it commutes with z → az + b",
  forAll(stepsAnd(fraction), fraction, fraction, ([steps, z], a, b) => {
    const affine = (x) => Q.add(Q.mul(a, x), b);
    expectSame([...richardson(Q, zip(steps, z.map(affine)))], [...richardson(Q, zip(steps, z))].map(affine));
  }),
);

test.each([richardsonTableau, rationalTableau])(
  "%o ignores the scale of the steps and the order of the samples",
  (method) =>
    forAll(stepsAnd(nonzero), positive, nonzero, fc.nat(5), ([steps, z], scale, factor, turn) => {
      const moved = steps.map((h, i) => [Q.mul(h, scale), Q.mul(z[i], factor)]);
      const permuted = [...moved.slice(turn).reverse(), ...moved.slice(0, turn)];
      const [before, after] = [zip(steps, z), permuted].map((samples) =>
        corner(method(Q, samples, { spacing: 2 })),
      );
      if (method === rationalTableau) fc.pre(before !== undefined && after !== undefined);
      expectSame(after, Q.mul(before, factor));
    })(),
);

test(
  "the rational column q is exact on degrees ⌊q/2⌋ over ⌈q/2⌉",
  forAll(stepsAnd(positive), power, ([steps, c], spacing) => {
    const split = Math.ceil(c.length / 2);
    const z = (t) => Q.div(horner(c.slice(0, split), t), horner([Q.one, ...c.slice(split)], t));
    const estimate = corner(
      rationalTableau(
        Q,
        steps.map((h) => [h, z(integerPower(Q, h, spacing))]),
        { spacing },
      ),
    );
    fc.pre(estimate !== undefined);
    expectSame(estimate, c[0]);
  }),
);

test(
  "an interpolant passes through its samples",
  forAll(stepsAnd(fraction), ([steps, z]) => {
    expectSame(
      steps.map((at) => corner(interpolationTableau(Q, zip(steps, z), at))),
      z,
    );
  }),
);

test(
  "the amplification is reached by rounding errors that alternate in sign",
  forAll(positive, fc.nat(3), fc.nat(5), (excess, first, column) => {
    const ratio = Q.add(Q.one, excess);
    const samples = tabulate(column + 1, (j) => [
      integerPower(Q, ratio, -first - j),
      integerPower(Q, Q.neg(ratio), first + j),
    ]);
    expectSame(roundingAmplification(Q, ratio, first, column), Q.abs(last(richardson(Q, samples))));
  }),
);
