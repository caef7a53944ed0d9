import { expect, test } from "vitest";
import { extrapolate } from "../../../src/index.js";
import { expectLimit, file, sums, values } from "./support.js";

test.each([
  ["basel-doubles.csv", "1.644934066848226436472", 1e-10],
  ["leibniz.txt", "3.141592653589793238463", 1e-12],
  ["bethe-terms.txt", "0.342524883862497389532286208724082667658079025", 1e-35],
  ["cosine-iterates.txt", "0.739085133215160641655", 1e-9],
  ["spreadsheet.csv", "1.718281828459045235360", 1e-12],
  ["half-powers.tsv", "2.61237534868548834334856756792", 1e-17],
  ["fortran.dat", "1.202056903159594285400", 1e-10],
  ["noisy.txt", "2", 1e-1],
])("%s tends to %s", (name, limit, within) => {
  expectLimit(extrapolate(file(name), { terms: name.includes("terms") }), limit, within);
});

// The last two are the other columns of Celik's Table 1.
test.each([
  [file("nasa-diffuser.csv"), 0.9713, 1.79, 0.001, "monotone"],
  [file("celik-step.csv"), 6.1685, 1.53, 0.022, "monotone"],
  ["u,h\n10.605,4.286\n10.725,2\n10.788,1", 10.8801, 0.75, 0.011, "monotone"],
  ["h,u\n1,6.0042\n2,5.9624\n4.286,6.0909", 6.0269, 1.51, 0.005, "oscillatory"],
])("grid study %#", (table, value, order, gci, convergence) => {
  const result = extrapolate(table);
  expect(Number(result.value)).toBeCloseTo(value, 4);
  expect(result).toMatchObject({ order: expect.closeTo(order, 2), gci: expect.closeTo(gci, 3), convergence });
});

test.each([
  ["the harmonic series", sums(20, (k) => 1 / k)],
  ["Σ 1/√k", sums(15, (k) => k ** -0.5)],
  ["Σ (−2)^k", sums(12, (k) => (-2) ** k)],
  ["1, 0, 1, 0", values(12, (k) => k % 2)],
  ["a shrinking swing that never ends", values(20, (k) => (-1) ** k * (0.1 + 1 / k))],
  ["sin k", values(20, Math.sin)],
  ["1/h", "h,u\n0.5,2.1\n0.25,4.1\n0.125,8.1"],
  ["a drift beneath 1/n", values(20, (k) => 2 + 1 / k + k / 1000)],
  ["a logarithm beneath 1/n²", values(20, (k) => 1 / k ** 2 + Math.log(k) / 1000)],
  ["a small swing that stays", values(20, (k) => (-1) ** k * (0.01 + 1 / k))],
  ["a small wave that stays", values(30, (k) => 1 / k + Math.sin(k) / 100)],
  ["Σ (−1.05)^k/k", sums(12, (k) => (-1.05) ** k / k)],
  ["an unstable mode", values(20, (k) => 0.5 ** k + 1e-6 * 1.1 ** k)],
  ["Σ 1/p", sums(15, (k) => 1 / [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47][k - 1])],
  ["two values", [1.5, 1.25]],
])("%s has no limit", (_, table) => {
  expect(extrapolate(table).status).toBe("unknown");
});

test("tables that mimic a simpler model get errors that still hold", () => {
  expectLimit(extrapolate(values(19, (k) => (1 / Math.log(k + 1)).toFixed(8))), 0, 2);
  expectLimit(extrapolate(values(20, (k) => k + 1000).map((n) => [n, 2 + 1 / n + 1 / n ** 2])), 2, 1e-6);
  // −ζ′(2)
  expectLimit(extrapolate(sums(30, (k) => Math.log(k) / k ** 2)), "0.93754825431584375370", 1e-5);
});

test.each([100, 300, 1000])("the error holds on a narrow range of n, from %i on", (first) => {
  const table = (f) => values(20, (k) => [first + k, f(first + k)]);
  expectLimit(extrapolate(table((n) => 2 + 1 / n + 1 / n ** 2)), 2, 1e-5);
  expectLimit(extrapolate(table((n) => 3 + Math.atan(2 / n))), 3, 1e-5);
  expectLimit(extrapolate(table((n) => Math.exp(n * Math.log1p(1 / n)).toFixed(13))), Math.E, 1e-4);
});

test("an error as wide as the values' range is no estimate", () => {
  const rows = values(4, (k) => [k + 1, (1 / (k + 1.5)).toFixed(6)]);
  expect(extrapolate(rows, { exponents: [2] })).toMatchObject({
    status: "unknown",
    reason: expect.stringContaining("whole range"),
  });
});

test("a few rows with known exponents get the error that their last column leaves", () => {
  expectLimit(extrapolate(file("basis-set.csv"), { exponents: [3] }), "-0.6103", 0.02);
  for (const power of [2, 3, 4]) {
    const rows = values(4, (k) => [k + 1, ((k + 1.5) ** -power).toFixed(6)]);
    expectLimit(extrapolate(rows, { exponents: [power] }), 0, 0.02);
  }
});

test("a Tecplot zone is chosen by its title", () => {
  const result = extrapolate(file("nasa-flat-plate.dat"), { block: "CFL3D", column: 4 });
  expect([result.rows, Number(result.value)]).toEqual([5, expect.closeTo(0.0027052, 6)]);
});

test("the expert's method and exponents are obeyed", () => {
  const trapezoid = file("trapezoid.csv");
  expect(extrapolate(trapezoid, { method: "epsilon" }).method).toMatch(/epsilon/);
  expectLimit(extrapolate(trapezoid, { exponents: [2, 4, "..."] }), "1.718281828459045235360", 1e-12);
  expect(Number(extrapolate("h,u\n1,1.100\n2,1.400", { exponents: [2] }).value)).toBeCloseTo(1, 9);
});

test("columns are chosen by heading or position", () => {
  const table = "a,dx,b\n1.100,1,2.200\n1.400,2,2.400\n2.600,4,2.800";
  expect(extrapolate(table).reason).toBe("choose the column of values: column 1 (a), column 3 (b)");
  expect(["a", 3].map((column) => extrapolate(table, { column }).order)).toEqual([
    expect.closeTo(2),
    expect.closeTo(1),
  ]);
});

test.each([
  [file("bad-cell.csv"), {}, '"1.36l1"'],
  ["n,s\n1,1.5\n2,1.25\n2,1.2", {}, "line 4, column 1 (n): 2 repeats line 3"],
  ["h,s\n1,1.5\n0.5,1.25\n0,1.2", {}, "must be positive"],
  ["h,T\n1.0,\n0.5,\n0.25,", {}, "no values beside it"],
  ["n,a\n1,1.5\n2,1.25\n4,1.2", { terms: true }, "evenly spaced"],
  [[1, NaN, 3], {}, 'row 2, column 1: "NaN"'],
  [[1, 2, 3], { method: "magic" }, "method"],
  [42, {}, "the table"],
])("bad input %# is named", (table, options, reason) => {
  expect(extrapolate(table, options)).toMatchObject({
    status: "invalid",
    reason: expect.stringContaining(reason),
  });
});

test("obeys the timeout", () => {
  expect(extrapolate(file("leibniz.txt"), { timeout: 1e-9 }).reason).toMatch(/out of time/);
});
