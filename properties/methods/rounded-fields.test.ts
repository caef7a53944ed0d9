// The other properties hold each method to its kernel in exact fractions. These hold the rounded fields to the fractions.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bigfloat, decimal, rational as Q, toFunction } from "../../src/index.js";
import * as accelerate from "../../src/methods/accelerate/index.js";
import { partialSums, take } from "../../src/methods/iterate/index.js";
import * as roots from "../../src/methods/roots/index.js";
import * as ode from "../../src/solvers/ode/index.js";
import * as optimize from "../../src/solvers/optimize/index.js";
import * as vector from "../../src/solvers/vector/index.js";

const DIGITS = 50;
/** The transformations cancel up to this many on these short sequences. */
const LOST_DIGITS = 20;

const formula = (F, c, text, ...variables) =>
  toFunction(F, text, { variables, parameters: { c: F.from(c) } });
const last = (iterates, count) => take(iterates, count).at(-1);
const indices = (F, count) => Array.from({ length: count }, (_, k) => F.from(k + 1));
const sums = (F, c) => [...partialSums(F, indices(F, 8).map(formula(F, c, "1/(k^2 + c)", "k")))];
const map = (F, c) => formula(F, c, "[(x*y + c)/4, 1/(2 + x), (z + y)/3]", ["x", "y", "z"]);
const orbit = (F, c) => indices(F, 4).reduce((xs) => [...xs, map(F, c)(xs.at(-1))], [indices(F, 3)]);
const bowl = (F, c) => formula(F, c, "(x - c)^2 + x*y + 2*y^2", ["x", "y"]);
const flow = (F, c) => formula(F, c, "[y, t - c*x]", "t", ["x", "y"]);
const parabola = (F, c) => formula(F, c, "x^2 - 2 - c", "x");
const byName = (names, run) => names.split(" ").map((name) => [name, (F, c) => run(F, c, name)]);

const METHODS = [
  ...byName(
    "aitken iteratedAitken wynnEpsilon wynnRho brezinskiTheta levin wenigerDelta neville",
    (F, c, name) => last(accelerate[name](F, sums(F, c)), 8),
  ),
  ...byName("richardson rationalExtrapolation", (F, c, name) =>
    last(
      accelerate[name](
        F,
        sums(F, c).map((sum, k) => [F.from(`1/${k + 1}`), sum]),
      ),
      8,
    ),
  ),
  ...byName("mpe rre mmpe vea sea tea stea stea2 j", (F, c, method) =>
    vector.extrapolateVectors(F, orbit(F, c).slice(0, /e$/.test(method) ? 4 : 5), { method }),
  ),
  ...byName("anderson good-broyden", (F, c, method) =>
    last(vector.andersonIterates(F, map(F, c), indices(F, 3), { method, memory: 2 }), 3),
  ),
  ...byName("classical trapezoidal", (F, c, name) =>
    ode.advance(F, ode.rungeKutta(F, flow(F, c), name), F.zero, indices(F, 2), F.one, 3),
  ),
  ["Newton", (F, c) => last(roots.newtonIterates(F, parabola(F, c), parabola(F, c).derivative, F.one), 4)],
  ["secant", (F, c) => last(roots.secantIterates(F, parabola(F, c), indices(F, 2)), 4)],
  [
    "descent",
    (F, c) =>
      last(
        optimize.gradientDescentIterates(F, bowl(F, c).derivative, indices(F, 2), { step: F.from("1/7") }),
        6,
      ),
  ],
];

describe.each([decimal(DIGITS), bigfloat(DIGITS)])("in $name", (F) => {
  test.each(METHODS)("%s agrees with exact fractions", (_, run) => {
    const fraction = fc.integer({ min: 1, max: 96 }).map((n) => `${n}/97`);
    const agrees = (c) => {
      const [rounded, exact] = [F, Q].map((field) => [run(field, c)].flat());
      expect(exact[0]).toBeDefined();
      exact.forEach((x, i) =>
        expect(F.log2Abs(F.sub(rounded[i], F.from(x))) * Math.log10(2)).toBeLessThan(LOST_DIGITS - DIGITS),
      );
    };
    fc.assert(fc.property(fraction, agrees), { numRuns: Number(process.env.RUNS ?? 4) });
  });
});
