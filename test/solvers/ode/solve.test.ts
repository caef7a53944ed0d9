import { describe, expect, test } from "vitest";
import {
  kepler,
  lorenz,
  LORENZ_AT_10,
  robertson,
  ROBERTSON_AT_40,
} from "../../../examples/support/ode-problems.js";
import { ball, bigfloat, complex, decimal, fixed, float64, rational } from "../../../src/field/index.js";
import { solveOde } from "../../../src/solvers/ode/index.js";
import { deadline, expectError, log10Error } from "../../methods.js";

const { exp, sin, cos, sqrt, abs, PI } = Math;
const solve = (f, t0, y0, t1, options) => solveOde(float64, f, t0, y0, t1, options);

/** It converged, each component has its digits, and the estimate covers the truth. */
function expectSolved(F, outcome, truth, digits) {
  expect(outcome.reason).toBe("converged");
  truth.forEach((given, i) => {
    const exact = typeof given === "string" ? F.from(given) : given;
    const error = log10Error(F, outcome.value[i], exact);
    expect(error).toBeLessThanOrEqual(outcome.log10Error);
    expect(error).toBeLessThan((F.isZero(exact) ? 0 : log10Error(F, exact, F.zero)) - digits);
  });
}

const decay = (t, [y]) => [-y];
const spring = (t, [x, v]) => [v, -x];
const NOT_SMOOTH = [
  ["a jump in t", (t, [y]) => [t < 0.375 ? 1 : -y], 0, [1], 1, [1.375 * exp(-0.625)]],
  ["a jump just after the start", (t) => [t < 1e-6 ? 0 : 1], 0, [1], 1, [2 - 1e-6]],
  ["a source switched on at 0", (t) => [t < 0 ? 0 : 1], -1, [0], 2, [2]],
  ["a jump in y", (t, [x, v]) => [v, x < 0 ? 1 : -1], 0, [0.5, 0], 3.5, [0.375, 0.5]],
  ["a kink", (t) => [abs(t - 0.3)], 0, [0], 1, [0.29]],
];

test.each([
  ["a long decay", decay, 0, [1], 100, [exp(-100)]],
  ["backwards", decay, 3, [1], -2, [exp(5)]],
  ["an end at a zero", spring, 0, [0, 1], PI, [0, -1]],
  ["a root at the start", (t) => [sqrt(t)], 0, [0], 1, [2 / 3]],
  ["no value past the end", (t) => [sqrt(1 - t)], 0, [0], 1, [2 / 3]],
  [
    "a tiny fast component",
    (t, [a, x, v]) => [-a, 30 * v, -30 * x],
    0,
    [1, 0, 1e-80],
    1,
    [exp(-1), 1e-80 * sin(30), 1e-80 * cos(30)],
  ],
  [
    "a component that is only rounding",
    (t, [x, v]) => [v, -x, x * x + v * v - 1],
    0,
    [0, 1, 0],
    3,
    [sin(3), cos(3), 0],
  ],
  ["cancellation inside f", (t) => [1 - cos(t)], 0, [0], 0.5, [0.5 - sin(0.5)]],
  [
    "a component that dies out",
    (t, [a, b]) => [-300 * a, 300 * a - b],
    0,
    [1, 0],
    2,
    [0, (300 / 299) * exp(-2)],
  ],
  ["a pulse", (t) => [exp(-((100 * (t - 0.4)) ** 2))], 0, [1], 1, [1 + sqrt(PI) / 100]],
  ["close to a pole", (t, [y]) => [y * y], 0, [1], 1023 / 1024, [1024]],
  ["an equilibrium", decay, 0, [0], 1, [0]],
  ["an empty range", decay, 1, [2], 1, [2]],
  ...NOT_SMOOTH,
])("%s", (_, f, t0, y0, t1, truth) => expectSolved(float64, solve(f, t0, y0, t1), truth, 10));

test("a Kepler orbit closes", () => {
  const F = bigfloat(24);
  const { f, y0, t1 } = kepler(F, "0.5");
  expectSolved(F, solveOde(F, f, F.zero, y0, t1, { digits: 15 }), y0, 15);
});

test("decimals, complex states and complex times", () => {
  const D = decimal(16);
  expectSolved(
    D,
    solveOde(D, (t, y) => y, D.zero, [D.one], D.one),
    [D.exp(D.one)],
    10,
  );
  const C = complex(float64);
  for (const stiff of [false, true]) {
    const turning = (t, [z]) => [C.mul(C.i, z)];
    expectSolved(C, solveOde(C, turning, C.zero, [C.one], C.of(2), { stiff }), [C.of(cos(2), sin(2))], 10);
  }
  expectSolved(
    C,
    solveOde(C, (t, y) => y, C.zero, [C.one], C.of(0, PI)),
    [C.of(-1)],
    10,
  );
});

test("requested times come back with their own errors, in the container of y0", () => {
  const times = [0, -0.5, -0.5, -1, -4];
  const { points, value } = solve(spring, 0, Float64Array.of(0, 1), -4, { times });
  expect(value).toBeInstanceOf(Float64Array);
  expect(points.map(({ t }) => t)).toEqual(times);
  for (const { t, y, log10Errors } of points) {
    expect(abs(y[0] - sin(t))).toBeLessThanOrEqual(10 ** log10Errors[0]);
    expect(log10Errors[0]).toBeLessThan(-10);
  }
});

test("longestStep finds a pulse that is 0 elsewhere", () => {
  const f = (t) => [abs(t - 0.7071) < 1e-3 ? 1 : 0];
  expectSolved(float64, solve(f, 0, [1], 1, { longestStep: 0.004, digits: 8 }), [1.002], 8);
});

test("the two edges of a square pulse do not cancel", () => {
  for (const width of [0.03, 0.06, 0.09, 0.12]) {
    const f = (t) => [t > 0.38 && t < 0.38 + width ? 1 : 0];
    expectSolved(float64, solve(f, 0, [1], 1), [1 + width], 10);
  }
});

test("a jump right after the start of a step is not taken for rounding", () => {
  const [period, end] = [0.216831926566936, 1.4806327016468313];
  const square = (t) => [Math.floor(t / period) % 2];
  expectSolved(float64, solve(square, 0, [1], end, { digits: 7 }), [1 + 3 * period], 7);
});

test("f may reuse its array", () => {
  const slope = [0, 0];
  const f = (t, [x, v]) => Object.assign(slope, [v, -x]);
  expectSolved(float64, solve(f, 0, [0, 1], 1), [sin(1), cos(1)], 10);
});

describe("the error is global", () => {
  test("chaos is paid for with tighter steps, until the digits run out", () => {
    const { f, y0 } = lorenz(float64);
    expectSolved(float64, solve(f, 0, y0, 10, { digits: 8 }), LORENZ_AT_10, 8);
    expect(solve(f, 0, y0, 22).reason).toBe("stalled");
  });

  test.each(["midpoint", "radau"])("%s does not trust a solution that rounding has erased", (method) => {
    // y − 1 falls to e⁻⁵⁰, and then returns to 1.
    const outcome = solve((t, [y]) => [100 * (t - 1) * (y - 1)], 0, [2], 2, { method });
    expect(outcome.reason).toBe("stalled");
    expect(outcome.log10Error).toBeGreaterThan(Math.log10(abs(outcome.best[0] - 2)));
  });

  test("a small result is not excused by the large terms that cancel in it", () =>
    expect(solve((t, [y]) => [exp(-y) - 1], 0, [1], 25).reason).toBe("stalled"));
});

describe("stiff problems", () => {
  test.each(["radau", "linearly-implicit"])("Robertson by %s", (method) => {
    const { f, y0, t1 } = robertson(float64);
    const outcome = solve(f, 0, y0, t1, { method, digits: 6 });
    expectSolved(float64, outcome, ROBERTSON_AT_40, 6);
    expect(outcome.steps).toBeLessThan(400);
  });

  test("Prothero and Robinson's problem keeps its order, with a given Jacobian", () => {
    const F = bigfloat(30);
    const rate = F.from(-1e12);
    const f = (t, [y]) => {
      const g = F.div(F.one, F.add(F.one, t));
      return [F.sub(F.mul(rate, F.sub(y, g)), F.mul(g, g))];
    };
    const options = { stiff: true, jacobian: () => [[rate]], digits: 20, maxSteps: 40 };
    expectSolved(F, solveOde(F, f, F.zero, [F.one], F.one, options), ["0.5"], 20);
  });

  test.each(["radau", "linearly-implicit"])("%s sees jumps and kinks", (method) => {
    for (const [, f, t0, y0, t1, truth] of [NOT_SMOOTH[0], NOT_SMOOTH[1], NOT_SMOOTH[4]])
      expectSolved(float64, solve(f, t0, y0, t1, { method, digits: 7 }), truth, 7);
  });
});

describe("an early end", () => {
  test.each([
    ["blow-up", "a pole", (t, [y]) => [y * y], [1]],
    ["blow-up", "a logarithm", (t, [y]) => [exp(y)], [0]],
    ["blow-up", "a pole of f", (t) => [1 / (t - 1) ** 2], [1]],
    ["vanishing-step", "a vertical tangent", (t, [y]) => [-0.5 / y], [1]],
    ["vanishing-step", "the edge of the domain", (t) => [sqrt(1 - t)], [0]],
  ])("%s at %s", (reason, _, f, y0) => {
    const outcome = solve(f, 0, y0, 2, { times: [0.5, 1.5] });
    expect(outcome).toMatchObject({ reason, log10Error: Infinity, points: [{ t: 0.5 }] });
    expect(outcome).not.toHaveProperty("value");
    expect(outcome.t).toBeCloseTo(1, 9);
  });

  test("a budget, and a deadline", () => {
    const { reason, t, best } = solve(spring, 0, [0, 1], 1000, { maxSteps: 10 });
    expect(reason).toBe("budget");
    expect(t).toBeGreaterThan(0);
    expect(best[0]).toBeCloseTo(sin(t), 9);
    expect(() => solve(decay, 0, [1], 1, { check: deadline() })).toThrow("deadline");
  });
});

test("bad input is named", () => {
  const F = bigfloat(20);
  for (const G of [rational, ball(20), fixed(20)])
    expectError(() => solveOde(G, (t, y) => y, G.zero, [G.one], G.one), "invalid", /use bigfloat/);
  expectError(() => solveOde(F, (t, y) => y, 0, [F.one], F.one), "invalid", /t0/);
  expectError(() => solveOde(F, () => [1], F.zero, [F.one], F.one), "invalid", /element of bigfloat/);
  expectError(() => solve(decay, 0, 1, 1), "invalid", /y0 must be a vector/);
  expectError(() => solve(spring, 0, [1], 1), "invalid", /length of f/);
  for (const [options, message] of [
    [{ times: [0.6, 0.5] }, /times\[1\]/],
    [{ times: [2] }, /times\[0\]/],
    [{ method: "rk45" }, /radau/],
    [{ digits: -1 }, /digits/],
    [{ longestStep: 0 }, /positive/],
    [{ jacobian: () => [[-1]] }, /stiff/],
    [{ stiff: true, jacobian: () => [[1, 2]] }, /Jacobian/],
  ])
    expectError(() => solve(decay, 0, [1], 1, options), "invalid", message);
});
