import { expect, test } from "vitest";
import { ball, float64, rational as Q } from "../../../src/field/index.js";
import { solveLinear } from "../../../src/methods/linear/solve.js";
import { deadline, expectError, fractions } from "../../methods.js";

const hilbert = [1, 2, 3].map((i) => [0, 1, 2].map((j) => Q.from(`1/${i + j}`)));

test("gives a column of the inverse Hilbert matrix exactly", () => {
  expect(fractions(solveLinear(Q, hilbert, [Q.one, Q.zero, Q.zero]))).toEqual(["9", "-36", "30"]);
});

test("pivots past a tiny entry, and keeps its arguments", () => {
  const matrix = [
    [1e-20, 1],
    [1, 1],
  ];
  expect(solveLinear(float64, matrix, [1, 2])).toEqual([1, 1]);
  expect(matrix.flat()).toEqual([1e-20, 1, 1, 1]);
});

test.each([Q, float64, ball(20)])("reports a singular system in $name", (F) => {
  const matrix = [
    ["1/3", "2/3"],
    ["2/3", "4/3"],
  ].map((row) => row.map((x) => F.from(x)));
  expect(solveLinear(F, matrix, [F.one, F.one])).toBeUndefined();
});

test("names a bad shape or entry, and heeds a deadline", () => {
  expectError(() => solveLinear(float64, [[1]], [1, 2]), "invalid", /number of rows must be 2/);
  expectError(() => solveLinear(float64, [[1, 2]], [1]), "invalid", /row 0 must be 1/);
  expectError(() => solveLinear(float64, [[NaN]], [1]), "invalid", /finite.*NaN/);
  expect(() => solveLinear(Q, hilbert, hilbert[0], { check: deadline() })).toThrow("deadline");
});
