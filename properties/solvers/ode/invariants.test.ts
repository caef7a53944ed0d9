import fc from "fast-check";
import { expect, test } from "vitest";
import { dot, integerPower, sumOf } from "../../../src/base/generic.js";
import { float64, rational as Q } from "../../../src/field/index.js";
import {
  rationalTableau,
  richardsonTableau,
  richardsonWeights,
  vectorRationalTableau,
  vectorRichardsonTableau,
} from "../../../src/methods/accelerate/index.js";
import { take } from "../../../src/methods/iterate/index.js";
import {
  collocationRule,
  multistep,
  odeTableau,
  parametrizedApproximations,
  parametrizedIterates,
  solveOde,
  splitting,
  withRichardson,
} from "../../../src/solvers/ode/index.js";
import { distinct, expectSame, fraction, horner, last, list, nonzero, positive } from "../../exact.js";

const forSome =
  (...parts) =>
  () =>
    fc.assert(fc.property(...parts), { numRuns: 12 });
const between = (low, high) => fc.integer({ min: 0, max: 1000 }).map((k) => low + ((high - low) * k) / 1000);
const O = Q.zero;
const antiderivative = (p) => [O, ...p.map((c, k) => Q.div(c, Q.from(k + 1)))];

test(
  "a tableau of vectors is the tableau of each component",
  forSome(distinct(positive, 3), distinct(positive, 6), (steps, z) => {
    const samples = steps.map((h, i) => [h, z.slice(2 * i, 2 * i + 2)]);
    for (const [onVectors, onScalars] of [
      [vectorRichardsonTableau, richardsonTableau],
      [vectorRationalTableau, rationalTableau],
    ]) {
      const corners = [0, 1].map((j) =>
        last(
          last(
            onScalars(
              Q,
              samples.map(([h, x]) => [h, x[j]]),
            ),
          ),
        ),
      );
      expectSame(last(last(onVectors(Q, samples))), corners.includes(undefined) ? undefined : corners);
    }
  }),
);

test(
  "weights sum to 1, cancel their powers, and ignore the scale of the steps",
  forSome(distinct(positive, 2, 5), fc.integer({ min: 1, max: 4 }), positive, (steps, order, scale) => {
    const weights = richardsonWeights(Q, steps, { order });
    expectSame(sumOf(Q, weights), Q.one);
    for (let p = order; p < order + steps.length - 1; p++)
      expectSame(
        dot(
          Q,
          weights,
          steps.map((h) => integerPower(Q, h, p)),
        ),
        O,
      );
    expectSame(
      richardsonWeights(
        Q,
        steps.map((h) => Q.mul(h, scale)),
        { order },
      ),
      weights,
    );
    expect(richardsonWeights(Q, [scale, scale], { order })).toBeUndefined();
  }),
);

const scheme = fc.constantFrom(
  "sequential",
  "weighted",
  "strang",
  "extrapolated",
  "extrapolated-swap",
  "three-step",
  "nine-factor",
);
/** Strictly triangular, so their flows are exact. */
const shears = list(nonzero, 2).map(([a, b]) => [
  [
    [O, a],
    [O, O],
  ],
  [
    [O, O],
    [b, O],
  ],
]);
const state = list(fraction, 2);

test(
  "every scheme is exact on parts that commute",
  forSome(scheme, list(fraction, 2), state, fraction, (name, [a, b], [x, y], h) => {
    const flows = [a, b].map((c) => [
      [O, c],
      [O, O],
    ]);
    expectSame(splitting(Q, flows, name)(O, [x, y], h), [Q.add(x, Q.mul(Q.mul(Q.add(a, b), h), y)), y]);
  }),
);

test(
  "what both flows conserve, every scheme conserves",
  forSome(scheme, state, fraction, (name, y, h) => {
    const flows = [
      (t, [a, b], s) => [Q.sub(a, Q.mul(s, b)), Q.add(b, Q.mul(s, b))],
      (t, [a, b], s) => [Q.add(a, Q.mul(s, a)), Q.sub(b, Q.mul(s, a))],
    ];
    expectSame(sumOf(Q, splitting(Q, flows, name)(O, y, h)), sumOf(Q, y));
  }),
);

test(
  "symmetries of the schemes",
  forSome(shears, state, fraction, (flows, y, h) => {
    const [step, swapped] = [flows, flows.toReversed()].map(
      (parts) => (name, x, length) => splitting(Q, parts, name)(O, x, length),
    );
    expectSame(step("strang", step("strang", y, h), Q.neg(h)), y);
    expectSame(swapped("sequential", step("sequential", y, h), Q.neg(h)), y);
    expectSame(swapped("weighted", y, h), step("weighted", y, h));
  }),
);

test(
  "Yoshida–Suzuki is reversible, and exact on parts that commute",
  forSome(list(between(-1, 1), 4), between(0, 1), ([a, b, c, d], h) => {
    const step = splitting(
      float64,
      [
        [
          [a, b],
          [0, c],
        ],
        [
          [d, 0],
          [a, b],
        ],
      ],
      "yoshida",
    );
    step(h, step(0, [1, 2], h), -h).forEach((x, i) => expect(x).toBeCloseTo(i + 1, 11));
    expect(splitting(float64, [[[a]], [[b]]], "yoshida")(0, [1], h)[0]).toBeCloseTo(
      Math.exp((a + b) * h),
      12,
    );
  }),
);

test(
  "active and passive extrapolation agree over one step",
  forSome(shears, state, nonzero, (flows, y, h) => {
    const [sequential, counts] = [splitting(Q, flows, "sequential"), [1, 2, 4]];
    const passive = last(last(odeTableau(Q, sequential, O, y, h, { counts })));
    expectSame(withRichardson(Q, sequential, { counts })(O, y, h), passive);
    expectSame(splitting(Q, flows, "three-step")(O, y, h), passive);
  }),
);

test(
  "Adams' formulas of order p are exact on solutions of degree p",
  forSome(list(fraction, 1, 6), nonzero, (p, h) => {
    const options = { predictor: `adams-bashforth-${p.length}`, corrector: `adams-moulton-${p.length}` };
    const { t, y } = last(
      take(
        multistep(Q, (x) => [horner(p, x)], O, [O], h, options),
        9,
      ),
    );
    expectSame(y, horner(antiderivative(p), t));
  }),
);

const interval = distinct(fraction, 2);

test(
  "an iterate has its ends, and a degree of at most q + 1",
  forSome(interval, distinct(fraction, 1, 3), state, (range, nodes, [start, end]) => {
    const problem = { interval: range, f: (t, [u]) => [Q.add(Q.mul(u, u), t)] };
    const { at } = last(take(parametrizedIterates(Q, problem, { start: [start], end: [end] }, { nodes }), 3));
    expectSame(range.flatMap(at), [start, end]);
    let values = Array.from({ length: nodes.length + 2 }, (_, k) => at(Q.from(k))[0]);
    while (values.length > 1) values = values.slice(1).map((v, k) => Q.sub(v, values[k]));
    expectSame(values, O);
  }),
);

/** Λ of the interpolant of g: the first iterate between ends of 0. */
const lambda = (F, range, g, options) => {
  const ends = { start: [F.zero], end: [F.zero] };
  return take(parametrizedIterates(F, { interval: range, f: (t) => [g(t)] }, ends, options), 2)[1].at;
};

test(
  "Λ is linear and annihilates constants",
  forSome(
    interval,
    distinct(fraction, 3),
    list(fraction, 5),
    list(fraction, 3),
    (range, nodes, p, [a, c, t]) => {
      const image = (g) => lambda(Q, range, g, { nodes })(t)[0];
      const [first, second] = [(x) => horner(p, x), (x) => Q.mul(x, x)];
      const mixed = (x) => sumOf(Q, [Q.mul(a, first(x)), second(x), c]);
      expectSame(image(mixed), Q.add(Q.mul(a, image(first)), image(second)));
    },
  ),
);

test(
  "|Λy| is at most α₁ times half the oscillation of y",
  forSome(between(1, 6), between(0, 2), between(0, 1), (omega, phase, t) => {
    const [value] = lambda(float64, [0, 1], (x) => Math.cos(omega * x + phase), { degree: 16 })(t);
    const oscillation = Math.min(2, omega);
    expect(Math.abs(value)).toBeLessThanOrEqual(t * (1 - t) * oscillation);
  }),
);

test(
  "the weights are positive and symmetric, and sum to the length",
  forSome(fc.nat(20), between(0.1, 9), (degree, length) => {
    const { weights } = collocationRule(float64, [1, 1 + length], degree);
    expect(Math.min(...weights)).toBeGreaterThan(0);
    weights.forEach((w, i) => expect(w).toBeCloseTo(weights[degree - i], 12));
    expect(sumOf(float64, weights)).toBeCloseTo(length, 12);
  }),
);

test(
  "for a polynomial in t, the first approximation is exact",
  forSome(interval, distinct(fraction, 3), list(fraction, 3), state, (range, nodes, p, [inner, t]) => {
    const truth = (x) => horner(antiderivative(p), x);
    const problem = {
      interval: range,
      f: (x) => [horner(p, x)],
      conditions: (u) => [Q.sub(u(inner)[0], truth(inner))],
    };
    const [, { at }] = take(parametrizedApproximations(Q, problem, { start: [O], end: [O] }, { nodes }), 2);
    expectSame(at(t), truth(t));
  }),
);

test(
  "solveOde's estimate covers the truth, whether or not it converges",
  forSome(
    list(between(-3, 3), 3),
    between(0.05, 0.95),
    fc.integer({ min: 2, max: 13 }),
    ([before, after, end], share, digits) => {
      // A spiral whose rate of growth jumps.
      const switched = share * end;
      const f = (t, [x, y]) => {
        const rate = Math.abs(t) < Math.abs(switched) ? before : after;
        return [rate * x - 4 * y, 4 * x + rate * y];
      };
      const size = Math.exp(before * switched + after * (end - switched));
      const { value, best = value, log10Error } = solveOde(float64, f, 0, [1, 0], end, { digits });
      const error = Math.max(
        Math.abs(best[0] - size * Math.cos(4 * end)),
        Math.abs(best[1] - size * Math.sin(4 * end)),
      );
      expect(error).toBeLessThanOrEqual(10 ** log10Error);
      if (value) expect(error).toBeLessThanOrEqual(size * 10 ** -digits);
    },
  ),
);
