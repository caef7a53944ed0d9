import { expect, test } from "vitest";
import { bigfloat, float64, rational as Q } from "../../../src/field/index.js";
import { minimax } from "../../../src/methods/approximate/index.js";
import { deadline, expectError, expectPlaces } from "../../methods.js";

/** The outcome is a success, and f itself confirms the alternation and the maximum. */
function expectBest(f, degree, options = {}) {
  const outcome = minimax(float64, f, degree, options);
  expect(outcome.reason).toBe("converged");
  const {
    at,
    extrema,
    maxError,
    interval: [a, b],
  } = outcome.value;
  const error = (x) => (f(x) - at(x)) / (options.weight === "relative" ? f(x) : 1);
  const slack = 10 ** outcome.log10Error;
  const peaks = extrema.map(({ x }) => error(x));
  expect(peaks).toHaveLength(degree + 2);
  expect(peaks.every((y, j) => j === 0 || (y * peaks[j - 1] < 0 && extrema[j].x > extrema[j - 1].x))).toBe(
    true,
  );
  expect(Math.min(...peaks.map(Math.abs))).toBeGreaterThan(maxError - slack);
  const sampled = Array.from({ length: 3001 }, (_, k) => Math.abs(error(a + ((b - a) * k) / 3000)));
  expect(Math.max(...sampled)).toBeLessThan(maxError + slack);
  return outcome.value;
}

test("equioscillates on exp at 50 digits", () => {
  const F = bigfloat(53);
  const { value, reason } = minimax(F, F.exp, 8, { samples: 100 });
  expect(reason).toBe("converged");
  // From a Remez iteration in mpmath at 90 digits, with Newton's method on the derivative of the error.
  const least = F.from("1.106428931175276209699255955181140133435109688647922484e-8");
  value.extrema.forEach(({ x }, j) =>
    expectPlaces(F, F.sub(F.exp(x), value.at(x)), j % 2 ? least : F.neg(least), 50),
  );
  expectPlaces(F, value.maxError, least, 50);
  expectPlaces(F, value.polynomial()[8], "0.00002556981683646925348811173264731882492153376500014893228", 48);
});

test("meets Chebyshev's closed form for 1/(a − x)", () => {
  expect(expectBest((x) => 1 / (1.25 - x), 12).maxError).toBeCloseTo(0.5 ** 12 / (1.25 ** 2 - 1), 13);
});

test("gives x² + 1/8 for |x|, at the degrees 2 and 3", () => {
  for (const degree of [2, 3])
    expectBest(Math.abs, degree)
      .polynomial()
      .forEach((c, k) => expect(c).toBeCloseTo([0.125, 0, 1, 0][k], 13));
});

test("nears Bernstein's constant at a high degree", () => {
  expect(60 * expectBest(Math.abs, 60).maxError).toBeCloseTo(0.280169499, 3);
});

test.each([
  ["an even function", (x) => Math.cos(3 * x), 6],
  ["an odd function", (x) => Math.sin(3 * x), 5],
  ["a constant fit", Math.exp, 0],
  ["a lopsided kink", (x) => Math.max(0.01 * (x - 0.1234), 50 * (0.1234 - x)), 7],
  ["a kink far from 0", (x) => Math.abs(x - 1000.3), 6, { interval: [1000, 1001] }],
  ["a singular end", Math.sqrt, 10, { interval: [0, 1] }],
  ["a sharp cusp at 0", (x) => Math.abs(x) ** 0.1, 8],
  ["a cusp at a breakpoint", (x) => Math.sqrt(Math.abs(x - 0.3)), 8, { breakpoints: [0.3] }],
  ["a hat that the first reference misses", (x) => Math.max(0, 1 - 40 * Math.abs(x - 0.37)), 5],
  ["a relative error", Math.sqrt, 6, { interval: [0.01, 1], weight: "relative" }],
  ["a wave too fast for the degree", (x) => Math.sin(100 * x), 34],
])("copes with %s", (_, f, degree, options) => {
  expectBest(f, degree, options);
});

test("a weight function acts as the relative weight does", () => {
  const [byName, byFunction] = ["relative", (x) => Math.exp(-x)].map((weight) =>
    minimax(float64, Math.exp, 3, { weight }),
  );
  expect(byFunction.value.maxError).toBeCloseTo(byName.value.maxError, 13);
});

test("an error of 0, or below rounding, is a success", () => {
  expect(minimax(float64, () => 0, 3).value.maxError).toBe(0);
  expect(minimax(float64, (x) => x ** 3, 5).value.maxError).toBeLessThan(1e-14);
  expect(minimax(float64, Math.exp, 25).value.at(0.5)).toBeCloseTo(Math.exp(0.5), 13);
});

test("says when it falls short", () => {
  expect(minimax(float64, Math.exp, 10, { digits: 8 }).reason).toBe("stalled");
  expect(minimax(float64, Math.abs, 10, { maxSteps: 2 }).reason).toBe("budget");
  expect(minimax(float64, (x) => Math.floor(3 * x), 4).reason).toBe("stalled");
  expect(minimax(float64, Math.exp, 12, { interval: [-10, 10], weight: "relative" }).reason).toBe("stalled");
  expect(minimax(float64, Math.exp, 10, { interval: [1, 1 + 1e-15] }).reason).toBe("breakdown");
});

test("a cusp between two doubles costs digits, and the error says so", () => {
  const outcome = minimax(float64, (x) => Math.sqrt(Math.abs(x * x - 2)), 0, { interval: [1, 2] });
  expect(outcome.reason).toBe("stalled");
  expect(Math.log10(Math.abs(outcome.best.maxError - Math.SQRT1_2))).toBeLessThan(outcome.log10Error);
});

test("refuses bad input", () => {
  const attempt = (f, options) => () => minimax(float64, f, 2, options);
  expectError(() => minimax(Q, (x) => x, 2), "invalid", /cannot be exact/);
  expectError(() => minimax(bigfloat(20), () => 1, 2), "invalid", /result of f/);
  expectError(attempt(Math.log, { interval: [0, 1] }), "undefined", /f is -Infinity at 0/);
  expectError(attempt(Math.exp, { interval: [1, 0] }), "invalid", /must rise/);
  expectError(attempt(Math.sin, { weight: "relative" }), "invalid", /keep one sign/);
  expectError(attempt(Math.exp, { weight: (x) => x }), "invalid", /positive/);
  expectError(attempt(Math.exp, { breakpoints: [2] }), "invalid", /within the interval/);
  expect(attempt(Math.exp, { check: deadline() })).toThrow("deadline");
});
