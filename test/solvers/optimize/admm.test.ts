import { expect, test } from "vitest";
import { bigfloat, complex, float64, rational as Q } from "tendsto/field";
import { take } from "tendsto/iterate";
import { admm, admmSweeps, proximalMaps } from "tendsto/optimize";
import * as problems from "../../../examples/support/ellada.js";

const { CIRCLE, circle, consensus, KEPT_BARRIER, quadratic, smoothCircle, walled } = problems;
const simple = quadratic(float64);

function expectNear(x, expected, tolerance = 1e-6) {
  expect(Math.max(...expected.map((entry, i) => Math.abs(entry - x[i])))).toBeLessThan(tolerance);
}

test("the inner sweeps are the known ones, and L falls enough for 100 of them", () => {
  const states = take(admmSweeps(Q, quadratic(Q), { innerTolerance: Q.zero }), 100);
  expect(states.slice(0, 2).map((state) => problems.describeSweep(Q, state))).toEqual(problems.SWEEPS);
  expect(problems.fallsEnough(Q, states)).toBe(true);
  const { x, shared } = states.at(-1);
  expectNear([...x, ...shared].map(Q.toNumber), [1.5, 2.5, 2], 1e-12);
});

test.each([
  ["plain", circle, false, {}],
  ["accelerated", circle, true, {}],
  ["with the built-in x-step", smoothCircle, true, { tolerance: 1e-7 }],
])("the nonconvex problem, %s", (_, problem, accelerate, changes) => {
  const { value } = admm(float64, problem, { ...CIRCLE.options, accelerate, ...changes });
  expectNear(
    [...value.shared, ...value.multipliers, problem.f(value.x)],
    [...CIRCLE.shared, ...CIRCLE.multipliers, 0],
  );
  expect(value.evaluations).toBeLessThan(accelerate ? 578 : 995);
});

test.each([
  [KEPT_BARRIER, 1],
  [{ ...KEPT_BARRIER, accelerate: true }, 1],
  [{ accelerate: true }, 1.5],
])("the barrier problem: %#", (options, expected) =>
  expectNear(admm(float64, walled, { ...options, tolerance: 1e-7 }).value.shared, [expected]),
);

test("a curved wall, a general A and an objective that is not convex", () => {
  // −‖x‖²/4 − 3x₁ − 4x₂ is least on the unit disc at (3, 4)/5.
  const { value } = admm(
    float64,
    {
      A: [
        [2, 0],
        [1, 1],
      ],
      B: consensus(float64, 2, 1),
      f: ([a, b]) => -(a * a + b * b) / 4 - 3 * a - 4 * b,
      gradient: ([a, b]) => [-a / 2 - 3, -b / 2 - 4],
      inequalities: { values: ([a, b]) => [a * a + b * b - 1], jacobian: ([a, b]) => [[2 * a, 2 * b]] },
    },
    { accelerate: true },
  );
  expectNear([...value.x, ...value.shared], [0.6, 0.8, 1.2, 1.4]);
});

test("a proximal map serves for g, at 20 digits", () => {
  const F = bigfloat(30);
  const problem = { ...quadratic(F), g: ([s]) => F.abs(s), sharedProximal: proximalMaps(F).l1(F.one) };
  const options = {
    tolerance: F.from("1e-21"),
    innerDecay: F.from("1/16"),
    penalty: F.from(4),
    accelerate: true,
  };
  const { value } = admm(F, problem, options);
  expect(F.toNumber(F.abs(F.sub(value.shared[0], F.from("3/2"))))).toBeLessThan(1e-20);
});

test("an x-step that raises L is ignored, and never passes for stationary", () => {
  let calls = 0;
  const problem = { ...simple, xStep: (...args) => (calls++ ? [50, 50] : simple.xStep(...args)) };
  const { reason, best } = admm(float64, problem, { maxSteps: 300 });
  expect(reason).not.toBe("converged");
  expectNear(best.x, [1 / 3, 1]);
});

test.each([
  ["infeasible", { f: () => 0, xStep: proximalMaps(float64).box([0, 2], [1, 3]) }, {}],
  [
    "diverged",
    { f: ([u, v]) => -(u * u + v * v) / 2, xStep: (t, step) => t.map((entry) => entry / (1 - step)) },
    { start: { shared: [1] } },
  ],
  ["breakdown", { xStep: () => [NaN, 0] }, {}],
  ["budget", {}, { maxSteps: 5 }],
])("reports %s, with no value", (reason, changes, options) => {
  const result = admm(float64, { ...simple, ...changes }, options);
  expect(result.reason).toBe(reason);
  expect(result).not.toHaveProperty("value");
});

test.each([
  [() => admm(complex(float64), simple), /ordered field/],
  [() => admm(float64, { ...simple, A: [[1, 0]] }), /rows of A/],
  [() => admm(float64, { ...simple, xStep: undefined }), /needs xStep, or gradient/],
  [() => admm(float64, { ...simple, xStep: () => [1] }), /length of the result of xStep/],
  [() => admm(float64, { ...simple, g: () => 0 }), /needs sharedStep or sharedProximal/],
  [() => admm(float64, simple, { penaltyGrowth: 1 }), /penaltyGrowth must be above 1/],
  [() => admm(float64, simple, { innerDecay: 0.9 }), /innerDecay must be at most slackDecay/],
  [() => admm(float64, walled, { start: { x: [0, 2] } }), /strictly inside/],
])("refuses bad input: %#", (call, message) => expect(call).toThrow(message));
