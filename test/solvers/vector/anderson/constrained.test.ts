import { expect, test } from "vitest";
import { bigfloat, complex, float64, rational as Q } from "tendsto/field";
import { constrainedAnderson, constrainedExtrapolation, constrainedRates } from "tendsto/vector";
import * as paper from "../../../../examples/support/constrained-anderson.js";

const rates = constrainedRates(float64, 0.9, 3);

test("the knots and the threshold are the known ones", () => {
  const exact = constrainedRates(Q, Q.from("9/10"), 3);
  const knots = exact.knots(1);
  expect(paper.describeKnots(knots)).toBe(paper.KNOTS);
  expect(Math.abs(Q.toNumber(exact.thresholds(knots[1]).nonlinearity) - paper.THRESHOLD)).toBeLessThan(1e-13);
  for (const [name, value] of Object.entries(exact.thresholds(knots[2])))
    expect(Q.format(exact.certificate(knots[2].bound, { [name]: value, count: 1 }))).toBe("729/1000");
});

test.each(paper.RATES)("the optimal rate and its bounds at C = %d", (bound, ...expected) => {
  const computed = [rates.optimum(bound).upper, rates.upperBound(bound, 3), rates.upperBound(bound, 1)];
  computed.forEach((value, i) => expect(Math.abs(value - expected[i])).toBeLessThan(1e-6));
});

test.each(paper.EXTRAPOLATIONS)("the extrapolation at C = %d", (bound, figures) => {
  const extrapolation = constrainedExtrapolation(Q, paper.ITERATES, Q.from(bound));
  expect(paper.describeExtrapolation(extrapolation)).toMatchObject(figures);
});

test("the knots of a slow contraction", () => {
  const [first, last] = constrainedRates(float64, 0.999, 5).knots(1).slice(2);
  [first.bound, first.rate, last.bound, last.rate].forEach((value, i) =>
    expect(Math.abs(value / paper.SLOW_KNOTS[i] - 1)).toBeLessThan(1e-9),
  );
});

test("no bound falls below Chebyshev's rate", () => {
  const beta = (1 - Math.sqrt(0.1)) / (1 + Math.sqrt(0.1));
  for (const value of [rates.upperBound(100), rates.chordBound(100), rates.certificate(100)])
    expect(value).toBeCloseTo((2 * beta ** 3) / (1 + beta ** 6), 14);
});

test("up to ε̃ the shifted Chebyshev polynomial is optimal, to 25 digits", () => {
  const F = bigfloat(40);
  const precise = constrainedRates(F, F.from("9/10"), 3);
  // tan²(π/12) = 7 − 4√3.
  expect(F.toNumber(precise.optimalUpTo())).toBeCloseTo(0.9 * (7 - 4 * Math.sqrt(3)), 14);
  const { bound, rate } = precise.chebyshev(F.from("1/20"));
  const { lower, upper } = precise.optimum(bound, { digits: 25 });
  expect([F.compare(lower, rate), F.compare(rate, upper)]).toEqual([-1, -1]);
  expect(F.toNumber(F.div(F.sub(upper, lower), rate))).toBeLessThan(1e-25);
});

test("complex iterates get real weights", () => {
  const C = complex(Q);
  const iterates = paper.ITERATES.map(([re, im]) => [C.of(re, im)]);
  const { weights } = constrainedExtrapolation(C, iterates, C.from(5));
  expect(weights.map((weight) => C.format(weight))).toEqual(["(339/2993, 0)", "(-2, 0)", "(8640/2993, 0)"]);
});

test("a plain step that is not finite is a breakdown", () => {
  expect([...constrainedAnderson(float64, ([x]) => [Math.log(x)], [2])]).toEqual([[2], undefined]);
});

test.each([
  [() => constrainedExtrapolation(float64, [[0], [1], [2]], 0.5), /bound must be at least 1/],
  [() => constrainedExtrapolation(float64, [[0], [1]], 2), /number of iterates/],
  [() => constrainedExtrapolation(float64, [[0], [1], [2, 3]], 2), /length of iterates\[2\]/],
  [() => constrainedRates(float64, 1, 3), /rho must be in \(0, 1\)/],
  [() => constrainedRates(Q, Q.from("1/2"), 3).optimalUpTo(), /needs tan/],
])("refuses bad input: %#", (call, message) => expect(call).toThrow(message));
