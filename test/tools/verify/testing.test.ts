import { expect, test } from "vitest";
import { verify } from "../../../src/index.js";
import { AccuracyError, assertUlps, testVectors, vectorsAsCsv } from "../../../src/tools/verify/testing.js";

test("a failed assertion names the input, both values, the ulps and the operation", () => {
  const naive = (t) => Math.exp(t) - 1;
  // From mpmath: expm1 of the double 1e-10, against exp's 1 + 450360·2⁻⁵².
  expect(() => assertUlps(naive, "expm1(x)", { at: { x: 1e-10 }, maxUlps: 2 })).toThrow(
    /naive is 6397\d{5}\.\d ulps out at x = 1e-10.*computed +1.000000082740371e-10.*true value +1.00000000005000003643.*exp\(t\) - 1: nearly equal/s,
  );
});

test("an assertion holds for sound code, and never for code that could not be checked", () => {
  const options = { over: { x: [0, 1e300] }, samples: 20, maxUlps: 0.5 };
  expect(assertUlps(Math.sqrt, "sqrt(x)", options).passed).toBe(true);
  expect(() => assertUlps(Math.sqrt, "sqrt(-1 - x)", options)).toThrow(AccuracyError);
  expect(() => assertUlps(Math.sqrt, "sqrt(", options)).toThrow(/could not be checked \(invalid\)/);
});

test("no operation is blamed for a result that it does not give", () => {
  const wrong = (x) => [x].map(() => 0.25)[0];
  expect(() => assertUlps(wrong, "exp(x) - 1", { at: { x: 1e-10 }, maxUlps: 2 })).toThrow(/true value +\S+$/);
});

const BELOW_ONE = 1 - 2 ** -53;

test.each([
  ["x/3", 1, "float16", [0x555 / 4096, 0x555 / 4096, 0x556 / 4096, 0x555 / 4096, 0x555 / 4096]],
  ["-x/3", 1, "float16", [-0x555 / 4096, -0x555 / 4096, -0x555 / 4096, -0x556 / 4096, -0x555 / 4096]],
  ["x + 1", 2048, "float16", [2048, 2050, 2050, 2048, 2048]],
  ["log2(x)", 8, "float32", [3, 3, 3, 3, 3]],
  ["cos(x)", 1e-300, "float64", [1, 1, 1, BELOW_ONE, BELOW_ONE]],
  ["exp(x)", 1e20, "float64", [Infinity, Infinity, Infinity, Number.MAX_VALUE, Number.MAX_VALUE]],
  ["exp(x)", -1e20, "float64", [0, 0, Number.MIN_VALUE, 0, 0]],
  ["x - sin(x)", -1e-200, "float64", [-0, -0, -0, -Number.MIN_VALUE, -0]],
  ["sin(x)", -0, "float64", [-0, -0, -0, -0, -0]],
  ["sqrt(x)", -1, "float64", [NaN, NaN, NaN, NaN, NaN]],
])("%s at %d is rounded each way in %s", (text, x, type, expected) => {
  const results = ["nearest", "away", "up", "down", "zero"].map((rounding) =>
    testVectors(text, { at: { x }, type, rounding }),
  );
  expect(results.map(({ vectors }) => Number(vectors[0].result))).toEqual(expected);
});

test("a result that cannot be rounded with certainty is left out", () => {
  const { vectors = [] } = testVectors("tanh(x)", { over: { x: [1e4, 1e5] }, samples: 2, rounding: "down" });
  expect(vectors.filter(({ result }) => Number(result) !== BELOW_ONE)).toEqual([]);
});

test("vectors hold the edges and hard cases, and read back as pairs", () => {
  const set = testVectors("sqrt(x)", { over: { x: [0, 1e6] }, samples: 60 });
  expect(set).toMatchObject({ status: "proven", version: 1, vectors: { length: 60 } });
  // IEEE 754 rounds square roots correctly.
  for (const { inputs, result } of set.vectors) expect(Number(result)).toBe(Math.sqrt(inputs.x));
  const hard = set.vectors.filter(({ kind }) => kind === "hard");
  const gaps = hard.map(({ inputs }) => 0.5 - Number(verify("sqrt(x)", { at: inputs }).ulps));
  expect(Math.max(...gaps)).toBeLessThan(2 ** -10);
  expect(Math.min(...gaps)).toBeLessThan(2 ** -18);
  expect(set.vectors).toContainEqual({ inputs: { x: "0" }, result: "0", kind: "edge" });
  expect(verify("sqrt(x)", { pairs: vectorsAsCsv(set), maxUlps: 0.5 })).toMatchObject({
    passed: true,
    sweep: { samples: 60 },
  });
});
