// Problems on which a solver's usual evidence misleads. The answers are closed forms.
import { describe, expect, test } from "vitest";
import { float64 as F, rational as Q } from "../../src/field/index.js";
import { brezinskiTheta, iteratedAitken, levin, wynnEpsilon } from "../../src/methods/accelerate/index.js";
import { converge } from "../../src/methods/iterate/index.js";
import { adaptiveGauss, romberg, tanhSinh } from "../../src/methods/quadrature/index.js";
import { findRoot, solveSystem } from "../../src/methods/roots/index.js";
import { solveBoundaryProblem, solveOde } from "../../src/solvers/ode/index.js";
import { fitOperator, gradientDescentIterates, settle } from "../../src/solvers/optimize/index.js";
import { fixedPoint } from "../../src/solvers/vector/index.js";
import { expectConverged, fractions, sumsOf } from "../methods.js";

/** Whatever its reason, the outcome's error covers its distance from the truth. */
function expectCovered({ value, best = value, log10Error }, truth) {
  const distance = Math.hypot(...[best].flat().map((x, i) => x - [truth].flat()[i]));
  expect(distance).toBeLessThanOrEqual(10 ** log10Error);
}

describe("zero terms", () => {
  test.each([wynnEpsilon, iteratedAitken, brezinskiTheta])("do not stop %o on Leibniz's series", (method) => {
    const sums = sumsOf(F, (k) => [0, 1, 0, -1][k % 4] / k);
    expectConverged(F, converge(F, method(F, sums)), Math.PI / 4, 7);
  });

  test("do not stop a sum at its start", () => {
    const sums = () => sumsOf(F, (k) => ((k - 1) * (k - 2) * (k - 3)) / 2 ** k, 0);
    for (const estimates of [sums(), wynnEpsilon(F, sums())])
      expectConverged(F, converge(F, estimates, { places: 9 }), 0, 9);
  });
});

test("a long run of zero terms, or of growing gaps, does not stop partial sums", () => {
  const late = sumsOf(F, (k) => (k > 40 ? 2 ** (40 - k) : 0));
  expectConverged(F, converge(F, late), 1, 7);
  const lacunary = sumsOf(F, (k) => (k & (k - 1) ? 0 : 0.9 ** k));
  expectConverged(
    F,
    converge(F, lacunary),
    [0, 1, 2, 3, 4, 5, 6, 7, 8, 9].reduce((sum, j) => sum + 0.9 ** (2 ** j), 0),
    7,
  );
});

test("Levin's transformation is not believed on terms that change sign slowly", () => {
  const sums = sumsOf(F, (k) => Math.sin(k / 10) / k);
  expect(converge(F, levin(F, sums), { digits: 4 }).reason).not.toBe("converged");
});

test("a peak whose flank the survey touches is found", () => {
  const f = (x) => Math.exp(-((x - 30) ** 2));
  expectConverged(F, adaptiveGauss(F, f, 0, 1e5, { places: 6 }), Math.sqrt(Math.PI), 6);
  expect(solveOde(F, (t) => [f(t)], 0, [1], 1e5).value[0]).toBeCloseTo(1 + Math.sqrt(Math.PI), 9);
});

test.each([
  [0.04, 0.615],
  [0.01703175106031629, -0.8603369107332135],
])("iterated Aitken is not believed while it rests (%#)", (s, q) => {
  const sums = sumsOf(F, (k) => s * q ** k + q ** (2 * k) / s, 0);
  expectCovered(converge(F, iteratedAitken(F, sums)), s / (1 - q) + 1 / (s * (1 - q * q)));
});

test.each([undefined, 3])("settle sees a slow mode behind a fast one, at %s digits", (digits) => {
  const iterates = gradientDescentIterates(F, ([x, y]) => [x - 1, 1e-12 * (y - 1)], [0, 0], { step: 0.5 });
  expect(settle(F, iterates, { digits, maxSteps: 1000 }).reason).toBe("budget");
});

describe("what lies on a far smaller scale than the range", () => {
  test.each([
    [(x) => Math.exp(-x), 0, 1e6, 1],
    [(x) => x * Math.exp(x), -1e30, 0, -1],
    [(x) => Math.exp(-x * x), -1e6, 3e6, Math.sqrt(Math.PI)],
    [(x) => x / 1e8 + Math.exp(-x), 0, 1e4, 1.5],
  ])("is found in %s", (f, a, b, integral) => {
    expectConverged(F, adaptiveGauss(F, f, a, b), integral, 11);
    for (const rule of [romberg, tanhSinh]) expectCovered(rule(F, f, a, b, { maxSteps: 8 }), integral);
    expect(solveOde(F, (t) => [f(t)], a, [2], b).value[0]).toBeCloseTo(2 + integral, 9);
  });

  test("is found when time is a component", () => {
    expect(solveOde(F, (_, [t]) => [1, t * Math.exp(-t)], 0, [0, 1], 1e9).value[1]).toBeCloseTo(2, 9);
  });

  test("is not passed over by a boundary problem", () => {
    const problem = { f: (t) => [1e5 * t ** 99_999], interval: [0, 1], conditions: (u) => [u(0)[0] - 1] };
    const guess = { start: [1], end: [1] };
    expect(solveBoundaryProblem(F, problem, guess, { maxSteps: 5 }).reason).toBe("budget");
  });
});

test("romberg is not fooled by a period that fits its grid", () => {
  expectConverged(
    F,
    romberg(F, (x) => Math.cos(32 * x) ** 2, 0, Math.PI),
    Math.PI / 2,
    11,
  );
});

test("a tooth of rounding is not taken for a root", () => {
  const f = (x) => Math.exp(x - 1) - 1 - (x - 1) - (x - 1) ** 2 / 2;
  const outcome = findRoot(F, f, -2.7, 11);
  expect([outcome.reason, outcome.log10Error < -4]).toEqual(["stalled", true]);
  expectCovered(outcome, 1);
  expectCovered(
    solveSystem(F, ([x]) => [f(x)], [2]),
    1,
  );
});

test.each(["sea", "rre"])("%s does not understate its error at a neutral point", (method) => {
  const g = ([x, y, z]) => [965 + Math.sin(x - 965), 418 + y / 2, z / 2];
  expectCovered(fixedPoint(F, g, [965.35, 836.35, 0.35], { method, digits: 3 }), [965, 836, 0]);
});

describe("solveSystem", () => {
  test.each([1e12, 1e40])("gives each of two unknowns its digits, at the scales %f and its inverse", (s) => {
    const { value } = solveSystem(F, ([x, y]) => [x * x - 2 * s, y * y - 3 / s], [Math.sqrt(s) / 1e6, 1]);
    expect(value[0] / Math.sqrt(2 * s)).toBeCloseTo(1, 12);
    expect(value[1] / Math.sqrt(3 / s)).toBeCloseTo(1, 12);
  });

  test("takes a callback that reuses an array", () => {
    const buffer = [];
    const filled = ([x, y]) => Object.assign(buffer, [x * x - 2, x * y - 1]);
    const inPlace = (v) => Object.assign(v, [v[0] * v[0] - 2, v[0] * v[1] - 1]);
    for (const f of [filled, inPlace])
      expect(solveSystem(F, f, [1, 1]).value[1]).toBeCloseTo(Math.SQRT1_2, 12);
  });
});

test("fitOperator in rational returns, with the exact fit", () => {
  // On a line the constraints between neighbours suffice, and both bind: the mean is kept, and the slope is 1/2.
  const rows = (...entries) => entries.map((x) => [Q.from(x)]);
  const { value } = fitOperator(Q, { points: rows(0, 1, 2), images: rows(0, 2, 5) }, Q.from("1/2"));
  expect(fractions(value.images.flat())).toEqual(["11/6", "7/3", "17/6"]);
});
