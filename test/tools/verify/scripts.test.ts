import { expect, test } from "vitest";
import { verify } from "../../../src/index.js";

test("a script runs as the same program in JavaScript does", () => {
  const script = "h = 0.1\nf(t) = if(t < 1 and t != 0, (exp(t) - 1)/t, t*h)\nf(x) + f(x + 1)";
  const f = (t) => (t < 1 && t !== 0 ? (Math.exp(t) - 1) / t : t * 0.1);
  for (const x of [0, 1e-9, -1, 7])
    expect(Number(verify(script, { at: { x } }).computed)).toBe(f(x) + f(x + 1));
});

const SWITCHED = "if(x < 0.001, 1 + x/2 + x^2/6, (exp(x) - 1)/x)";

test("the search aims at a switch, and the bound sees that no float takes the wrong branch", () => {
  const { ulps, bound } = verify(SWITCHED, { over: { x: [0, 100] }, samples: 100, boxes: 300 });
  // Half an ulp of exp(x) is 500 ulps of the result there, and the branches differ by x³/24, which is 187,650.
  expect(Number(ulps)).toBeGreaterThan(450);
  expect(Number(bound.ulps)).toBeLessThan(187_000);
});

test("a script may be the program for another truth", () => {
  const result = verify("expm1(x)/x", { program: SWITCHED, over: { x: [0, 100] }, samples: 100 });
  expect(Number(result.ulps) / 187_650).toBeCloseTo(1, 2);
  // The fault is the formula's, and no rounding's.
  expect(result).not.toHaveProperty("culprit");
  expect(result).not.toHaveProperty("bound");
  const viaCallback = verify((x, F) => F.expm1(x), { program: "exp(x) - 1", at: { x: 1e-9 } });
  expect(viaCallback.culprit).toMatchObject({ operation: "exp(x) - 1", cause: "cancellation" });
  expect(verify("x", { program: "x +", at: { x: 1 } }).reason).toMatch(/^in the program/);
});

test("a comparison that rounding turns is found and blamed", () => {
  const { culprit, sweep } = verify("if(x + 1 > 1, 2, 3)", { over: { x: [0, 1e9] }, samples: 20 });
  expect(culprit).toMatchObject({ operation: "x + 1 > 1", cause: "branch" });
  expect(Number(sweep.worstInput)).toBeLessThanOrEqual(2 ** -53);
});

test("Muller's recurrence tends to 6, and in doubles to 100", () => {
  const result = verify("u(0) = 2; u(1) = -4; u(n) = 111 - 1130/u(n - 1) + 3000/(u(n - 1)*u(n - 2)); u(30)");
  let [a, b] = [2, -4];
  for (let n = 2; n <= 30; n++) [a, b] = [b, 111 - 1130 / b + 3000 / (b * a)];
  expect(Number(result.computed)).toBe(b);
  // u(n) = (4·5ⁿ⁺¹ − 3·6ⁿ⁺¹)/(4·5ⁿ − 3·6ⁿ).
  expect(Number(result.nearest)).toBeCloseTo((4 * 5 ** 31 - 3 * 6 ** 31) / (4 * 5 ** 30 - 3 * 6 ** 30), 13);
  expect(result.culprit.bitsLost).toBeGreaterThan(20);
});

test("an index counts exactly where the format cannot", () => {
  // From 2048 on, adding 1 is a tie that float16 rounds back.
  for (const text of ["a(0) = 0; a(n) = a(n - 1) + 1; a(3001)", "sum(1, k, 1, 3001)"])
    expect(verify(text, { type: "float16" })).toMatchObject({ computed: "2048", value: "3001" });
});

test("a recurrence is searched and bounded, and may end on a condition", () => {
  const heron = "r(0) = x; r(n) = (r(n - 1) + x/r(n - 1))/2; r(4)";
  const { ulps, bound } = verify(heron, { over: { x: [1, 2] }, samples: 20, boxes: 30 });
  expect(Number(bound.ulps)).toBeGreaterThanOrEqual(Number(ulps));
  // Each step rounds twice.
  expect(Number(bound.ulps)).toBeLessThanOrEqual(8.1);
  const steps = verify("count(t) = if(t < 1, count(t + 0.1) + 1, 0); count(x)", { at: { x: 0 } });
  expect(steps).toMatchObject({ computed: "11", nearest: "10", culprit: { cause: "branch" } });
});

test("sums may stand in a rule, and around a recurrence", () => {
  const catalan = "c(0) = x; c(n) = sum(c(k)*c(n - 1 - k), k, 0, n - 1); c(8)";
  expect(verify(catalan, { at: { x: 1 } })).toMatchObject({ computed: "1430", ulps: "0" });

  const series = verify("a(0) = 1; a(n) = a(n - 1)*x/n; sum(a(k), k, 0, 30)", { at: { x: -8.7 } });
  let [term, total] = [1, 1];
  for (let n = 1; n <= 30; n++) total += term = (term * -8.7) / n;
  expect(Number(series.computed)).toBe(total);
});

test("a fault keeps its line and column", () => {
  expect(verify("a = 0x1p-3\n0x1.8p-30 + b")).toMatchObject({ status: "invalid", line: 2, column: 13 });
});
