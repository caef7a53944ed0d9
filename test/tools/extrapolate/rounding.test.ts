import { expect, test } from "vitest";
import { extrapolate } from "../../../src/index.js";
import { expectLimit, values } from "./support.js";

const COS_1 = "0.5403023058681397174";
const BASEL = "1.6449340668482264365";
const table = (name, abscissas, f) => [`${name} value`, ...abscissas.map((x) => `${x} ${f(x)}`)].join("\n");
const tenths = (count) => values(count, (i) => Number(`1e-${i}`));
const forward = (h) => (Math.sin(1 + h) - Math.sin(1)) / h;

function singleSum(term) {
  let [sum, k] = [0, 0];
  return (n) => {
    while (k < n) sum = Math.fround(sum + Math.fround(term(++k)));
    return sum;
  };
}

test.each([
  [
    "(1 + 1/n)^n",
    table(
      "n",
      values(18, (i) => 10 ** i),
      (n) => (1 + 1 / n) ** n,
    ),
    "2.718281828459045235",
    1e-7,
  ],
  ["a forward difference", table("h", tenths(20), forward), COS_1, 1e-7],
  ["one that ends soon after its best row", table("h", tenths(10), forward), COS_1, 1e-6],
  [
    "one at halved steps",
    table(
      "h",
      values(60, (i) => 2 ** -i),
      forward,
    ),
    COS_1,
    1e-7,
  ],
  [
    "a second difference",
    table("h", tenths(12), (h) => (Math.cos(1 + h) - 2 * Math.cos(1) + Math.cos(1 - h)) / -(h * h)),
    COS_1,
    1e-6,
  ],
  [
    "a sum in singles",
    table(
      "n",
      values(16, (i) => 2 ** i),
      singleSum((k) => k ** -2),
    ),
    BASEL,
    1e-4,
  ],
  [
    "the same at even steps",
    table(
      "n",
      values(200, (i) => 50 * i),
      singleSum((k) => k ** -2),
    ),
    BASEL,
    1e-3,
  ],
])("%s is cut where rounding takes over", (_, text, limit, within) => {
  const result = extrapolate(text);
  expectLimit(result, limit, within);
  expect(result.reason).toMatch(/rounding takes over/);
  expect(result.rowsUsed).toBeLessThan(result.rows);
});

test("singles that are printed as doubles are good to their own 24 bits", () => {
  const result = extrapolate(
    table(
      "n",
      values(10, (i) => 2 ** i),
      singleSum((k) => k ** -2),
    ),
  );
  expectLimit(result, BASEL, 1e-3);
});

test("the harmonic series comes to rest in singles, and still has no limit", () => {
  expect(
    extrapolate(
      table(
        "n",
        values(23, (i) => 2 ** i),
        singleSum((k) => 1 / k),
      ),
    ).status,
  ).toBe("unknown");
});

test("a table that stops short for no reason of rounding may have ended there", () => {
  expectLimit(extrapolate(values(60, (n) => (1 - 1 / Math.min(n, 40)).toFixed(10))), "0.975", 0.1);
});

test("a smooth turn is no rounding", () => {
  expect(
    extrapolate(
      table(
        "n",
        values(14, (i) => 10 ** i),
        (n) => 2 + 1 / n + n * 1e-14,
      ),
    ).status,
  ).toBe("unknown");
});
