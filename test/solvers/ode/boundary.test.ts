import { expect, test } from "vitest";
import { float64 as F } from "../../../src/field/index.js";
import { take } from "../../../src/methods/iterate/index.js";
import {
  applicability,
  parametrizedApproximations,
  parametrizedIterates,
  quasilinearization,
  solveBoundaryProblem,
  solveTwoPoint,
} from "../../../src/solvers/ode/index.js";
import { expectError } from "../../methods.js";

const { exp, log, abs, log2 } = Math;

/** u = 1/(2 − t), fixed by a nonlinear condition at two inner points. */
const nonlocal = {
  f: (t, [u]) => [u * u],
  interval: [0, 1],
  conditions: (u) => [u(0.25)[0] * u(0.75)[0] - 16 / 35],
};
const guess = { start: [0.4], end: [0.9] };

test("a nonlocal problem is solved within its estimate", () => {
  const { reason, value, log10Error } = solveBoundaryProblem(F, nonlocal, guess);
  expect(reason).toBe("converged");
  for (const t of [0, 0.1, 0.6, 1])
    expect(abs(value.at(t)[0] - 1 / (2 - t))).toBeLessThan(Math.min(1e-10, 10 ** log10Error));
});

test("an end value of 0 does not upset the root finder", () => {
  const w = 3;
  const conditions = (u) => [u(0)[0], u(1)[0] - Math.sin(w)];
  const problem = { f: (t, [u, v]) => [w * v, -w * u], interval: [0, 1], conditions };
  const { value } = solveBoundaryProblem(F, problem, { start: [0, 0], end: [0, 0] });
  expect(value.at(0.3)[0]).toBeCloseTo(Math.sin(0.3 * w), 10);
});

test("a problem without a solution has no value", () => {
  const conditions = (u) => [u(0)[0] ** 2 + 1];
  expect(solveBoundaryProblem(F, { ...nonlocal, conditions }, guess).reason).toBe("breakdown");
});

test("frozen and unfrozen iterations share a limit, which a rising degree makes the true one", () => {
  const after = (count, options) =>
    take(parametrizedApproximations(F, nonlocal, guess, options), count).at(-1).start[0];
  const limit = after(16, { degree: 3 });
  expect(after(40, { degree: 3, frozen: true })).toBeCloseTo(limit, 10);
  expect(abs(limit - 0.5)).toBeGreaterThan(1e-6);
  expect(after(14, { degree: (m) => m + 2 })).toBeCloseTo(0.5, 9);
});

test("the error bound holds, and keeps the error of the interpolation", () => {
  // u′ = u with its true ends, so the limit is eᵗ, and u stays within 3/2 of [1, e].
  const bounds = { interval: [0, 1], lipschitz: [[1]], oscillation: [Math.E + 2], radius: [1.5] };
  const { errorBound } = applicability(F, bounds);
  const iterates = parametrizedIterates(
    F,
    { f: (t, u) => u, interval: [0, 1] },
    { start: [1], end: [Math.E] },
  );
  take(iterates, 5).forEach((v, m) =>
    expect(abs(v.at(0.4)[0] - exp(0.4))).toBeLessThan(errorBound(m, 0.4)[0]),
  );
  const floor = applicability(F, { ...bounds, interpolation: { degree: 1, bestError: [0.1] } }).errorBound(
    99,
    0.5,
  );
  expect(floor[0]).toBeCloseTo(((5 / 9) * 0.1 * (2 + (2 / Math.PI) * log(2))) / 0.7, 12);
  expect(applicability(F, { ...bounds, lipschitz: [[4]] }).errorBound(1, 0.5)).toBeUndefined();
  expect(applicability(F, { ...bounds, radius: [1] }).holds).toBe(false);
});

/** y = log(1 + x). */
const logarithm = { f: (x, y, slope) => -slope * slope, interval: [0, 1] };

test.each([
  ["values", [0, log(2)]],
  ["a slope on the right", [0, { value: 1, slope: 2, equals: log(2) + 1 }]],
  ["a slope on the left", [{ value: 3, slope: -1, equals: -1 }, log(2)]],
])("differences have order 2 with %s", (_, ends) => {
  const [coarse, fine] = [32, 64].map((n) => {
    const { value, nodes } = solveTwoPoint(F, { ...logarithm, ends }, n);
    return Math.max(...nodes.map((x, k) => abs(value[k] - log(1 + x))));
  });
  expect(log2(coarse / fine)).toBeCloseTo(2, 1);
});

test("quasilinearisation converges quadratically, and reports a singular problem", () => {
  const problem = {
    f: (x, y) => 1.5 * y * y,
    partials: (x, y) => [3 * y, 0],
    interval: [0, 1],
    ends: [4, 1],
  };
  const middles = take(quasilinearization(F, problem, 8), 7).map((y) => y[4]);
  const errors = middles.map((y) => abs(y - middles[6]));
  for (const k of [1, 2, 3]) expect(errors[k]).toBeLessThan(errors[k - 1] ** 2 / 5);
  const insulated = { value: 0, slope: 1, equals: 0 };
  expect(solveTwoPoint(F, { f: () => 1, interval: [0, 1], ends: [insulated, insulated] }, 4).reason).toBe(
    "breakdown",
  );
});

test("bad input is named", () => {
  expectError(() => solveTwoPoint(F, { ...logarithm, ends: [0] }, 4), "invalid", /pair/);
  expectError(
    () => solveTwoPoint(F, { ...logarithm, ends: [0, { value: 0, slope: 0, equals: 1 }] }, 4),
    "invalid",
    /ends\[1\]/,
  );
  expectError(() => solveBoundaryProblem(F, nonlocal, { start: [1] }), "invalid", /end/);
  expectError(
    () => solveBoundaryProblem(F, { ...nonlocal, conditions: () => [1, 2] }, guess),
    "invalid",
    /conditions/,
  );
  expectError(
    () => parametrizedApproximations(F, nonlocal, guess, { nodes: [0.5, 0.5] }),
    "invalid",
    /nodes/,
  );
});
