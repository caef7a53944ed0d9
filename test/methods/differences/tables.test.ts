import { expect, test } from "vitest";
import { q, qs, show } from "../../../examples/support/fractions.js";
import { float64, rational as Q } from "../../../src/field/index.js";
import {
  antidifference,
  difference,
  differenceTable,
  dividedDifferences,
  smooth,
  sumByParts,
} from "../../../src/methods/differences/index.js";
import { expectError } from "../../methods.js";

test("δ and μ move to half indices, and E moves either way", () => {
  expect(difference(float64, { first: -1, values: [1, 2, 4] }, "mean")).toEqual({
    first: -0.5,
    values: [1.5, 3],
  });
  expect(difference(float64, [1, 2], "shift", -3)).toEqual({ first: 3, values: [1, 2] });
});

test("divided differences of x³ on uneven nodes", () => {
  expect(dividedDifferences(Q, qs(0, 1, 3, 4), qs(0, 1, 27, 64)).map(show)).toEqual([
    "0, 1, 27, 64",
    "1, 13, 37",
    "4, 8",
    "1",
  ]);
});

test("the antidifferences of k², of k·2ᵏ and of 0", () => {
  expect(show(antidifference(Q, qs(0, 0, 1)))).toBe("0, 1/6, -1/2, 1/3");
  expect(show(antidifference(Q, qs(0, 1), q(2)))).toBe("-2, 1");
  expect(show(antidifference(Q, []))).toBe("0");
});

test("summation by parts leaves small terms of an oscillating sum", () => {
  expect(sumByParts(float64, [4, 3, 2], [1, -1, 1])).toEqual({ boundary: 2, terms: [1, 0] });
});

test("smoothing keeps the window inside the data, and the container", () => {
  expect(show(smooth(Q, qs(35, 0, 0, 0, 0)))).toBe("31, 9, -3, -5, 3");
  expect(smooth(float64, Float64Array.of(1, 2, 6), { window: 3, degree: 0 })).toEqual(
    Float64Array.of(3, 3, 3),
  );
});

test("bad tables are refused", () => {
  expectError(() => difference(Q, qs(1, 2), "forward", 2), "invalid", /with 2 values/);
  expectError(() => difference(Q, qs(1, 2), "sideways"), "invalid", /operator must be one of/);
  expectError(() => difference(Q, { first: 0.3, values: qs(1, 2) }), "invalid", /first must be/);
  expectError(() => differenceTable(float64, [1e308, -1e308]), "unsupported", /overflowed/);
  expectError(() => dividedDifferences(Q, qs(2, 2), qs(1, 3)), "invalid", /must be distinct/);
  expectError(() => sumByParts(Q, qs(1, 2), qs(1)), "invalid", /length of v/);
  expectError(() => smooth(Q, qs(1, 2, 3, 4, 5), { window: 4 }), "invalid", /odd/);
  expectError(() => smooth(Q, qs(1, 2, 3, 4, 5), { step: q(0) }), "invalid", /nonzero/);
});
