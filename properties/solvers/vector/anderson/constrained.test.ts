import fc from "fast-check";
import { expect, test } from "vitest";
import { float64, rational as Q } from "tendsto/field";
import { take } from "tendsto/iterate";
import { vectors } from "tendsto/linear";
import { constrainedAnderson, constrainedExtrapolation, constrainedRates } from "tendsto/vector";
import { sumOf } from "../../../../src/base/generic.js";
import { rank } from "../../../../src/methods/linear/least-squares.js";
import { expectSame, forAll, list, nonzero } from "../../../exact.js";

const V = vectors(Q);
const integer = fc.integer({ min: -9, max: 9 }).map((n) => Q.from(n));
const bounds = fc.integer({ min: 4, max: 24 }).map((n) => Q.from(`${n}/4`));
const square = (x) => V.dot(x, x);
const stepsOf = (iterates) => iterates.slice(1).map((x, i) => V.sub(x, iterates[i]));
const expectAtMost = (x, y) => expect(Q.compare(x, y)).toBeLessThanOrEqual(0);
const sequences = fc.integer({ min: 1, max: 4 }).chain((n) => list(list(integer, n), 3, 6));

test(
  "the weights are feasible and optimal, exactly, and doubles reach the same minimum",
  forAll(sequences, bounds, (iterates, bound) => {
    const { weights, residual } = constrainedExtrapolation(Q, iterates, bound);
    expectSame(sumOf(Q, weights), Q.one);
    expectAtMost(sumOf(Q, weights.map(Q.abs)), bound);
    // A convex function is least where no vertex of the feasible set lies downhill.
    const slopes = stepsOf(iterates).map((step) => V.dot(step, residual));
    const excess = Q.div(Q.sub(bound, Q.one), Q.from(2));
    for (const a of slopes)
      for (const b of slopes) expectAtMost(square(residual), Q.add(a, Q.mul(excess, Q.sub(a, b))));
    expectAtMost(square(residual), square(stepsOf(iterates).at(-1)));
    expectAtMost(
      square(constrainedExtrapolation(Q, iterates, Q.add(bound, Q.one)).residual),
      square(residual),
    );
    const rounded = constrainedExtrapolation(
      float64,
      iterates.map((x) => x.map(Q.toNumber)),
      Q.toNumber(bound),
    );
    expect(Math.hypot(...rounded.residual)).toBeCloseTo(Math.sqrt(Q.toNumber(square(residual))), 10);
  }),
);

test(
  "unique weights ignore translation, rotation and scale",
  forAll(list(list(integer, 3), 4), bounds, nonzero, (iterates, bound, factor) => {
    fc.pre(rank(Q, stepsOf(iterates)) === 3);
    const [cos, sin] = [Q.from("3/5"), Q.from("4/5")];
    const moved = iterates.map(([x, y, z]) =>
      V.scale(factor, [V.dot([cos, Q.neg(sin)], [x, y]), V.dot([sin, cos], [x, y]), Q.add(z, Q.one)]),
    );
    expectSame(
      constrainedExtrapolation(Q, moved, bound).weights,
      constrainedExtrapolation(Q, iterates, bound).weights,
    );
  }),
);

const spectra = list(
  fc.integer({ min: 0, max: 9 }).map((n) => Q.from(`${n}/10`)),
  4,
);

test(
  "on an affine map the residual is exact and the certificate holds",
  forAll(spectra, list(integer, 4), fc.integer({ min: 1, max: 3 }), bounds, (slopes, shift, order, bound) => {
    const g = (x) => x.map((entry, i) => Q.add(Q.mul(slopes[i], entry), shift[i]));
    const iterates = [shift.map(() => Q.zero)];
    while (iterates.length < order + 2) iterates.push(g(iterates.at(-1)));
    const { value, residual } = constrainedExtrapolation(Q, iterates, bound);
    expectSame(V.sub(g(value), value), residual);
    const rate = constrainedRates(Q, Q.from("9/10"), order).certificate(bound);
    expectAtMost(square(residual), Q.mul(Q.mul(rate, rate), square(shift)));
  }),
);

test(
  "each guarded cycle on a nonlinear contraction gains ρᵏ",
  forAll(list(fc.integer({ min: -50, max: 50 }), 3), fc.integer({ min: 1, max: 4 }), (x0, order) => {
    const g = ([x, y, z]) => [Math.abs(y), Math.sin(z) + 1, x - 2].map((entry) => 0.95 * entry);
    const sizes = take(constrainedAnderson(float64, g, x0, { order }), 5).map((x) =>
      Math.hypot(...g(x).map((entry, i) => entry - x[i])),
    );
    sizes.slice(1).forEach((size, k) => expect(size).toBeLessThan(0.95 ** order * sizes[k] + 1e-13));
  }),
);

test("the optimal rate is convex, falling, and between Chebyshev's and every bound", () => {
  const holds = (percent, order, bound, gap) => {
    const rates = constrainedRates(float64, percent / 100, order);
    const [a, b, c] = [0, 1, 2].map((k) => rates.optimum(bound + k * gap, { digits: 6 }));
    expect(b.lower).toBeLessThanOrEqual(Math.min(a.upper, (a.upper + c.upper) / 2));
    expect(c.upper).toBeGreaterThanOrEqual(rates.chebyshev(0).rate);
    const limits = [
      (percent / 100) ** order,
      rates.chordBound(bound),
      rates.upperBound(bound, 1),
      rates.upperBound(bound, 5),
    ];
    expect(a.lower).toBeLessThanOrEqual(Math.min(...limits));
  };
  const upTo = (min, max) => fc.integer({ min, max });
  const { numRuns } = fc.readConfigureGlobal();
  fc.assert(fc.property(upTo(10, 99), upTo(1, 4), upTo(1, 9), upTo(1, 20), holds), {
    numRuns: Math.ceil(numRuns / 8),
  });
});
