import { expect, test } from "vitest";
import { verify } from "../../../src/index.js";

const boundOf = (text, over, options) => verify(text, { over, samples: 50, boxes: 60, ...options });

// Each is a sum of half ulps, and is all but attained.
test.each([
  ["x + y", { x: [1, 2], y: [1, 2] }, 2 ** -52],
  ["x + y + z", { x: [1, 2], y: [1, 2], z: [1, 2] }, 2 ** -52 + 2 ** -51],
  ["x - y", { x: [1, 2], y: [1, 2] }, 0],
  ["4*x", { x: [1, 100] }, 0],
  ["sqrt(x)", { x: [0, 3] }, 2 ** -53],
  ["sum(x, k, 1, 3)", { x: [1.5, 2] }, 2 ** -52 + 2 ** -51],
])("the bound on %s is sharp", (text, over, error) => {
  const { absolute, assumes } = boundOf(text, over).bound;
  expect(Number(absolute)).toBeGreaterThanOrEqual(error);
  expect(Number(absolute)).toBeLessThanOrEqual(1.1 * error);
  expect(assumes).toEqual([]);
});

test("a bound in ulps holds over every binade", () => {
  const { bound, ulps } = boundOf("1/(sqrt(x + 1) + sqrt(x))", { x: [1e-300, 1e300] });
  expect(Number(bound.ulps)).toBeGreaterThanOrEqual(Number(ulps));
  expect(Number(bound.ulps)).toBeLessThan(4);
});

test.each(["x^0.3", "fma(x, 7.3, 1)", "hypot(x, 1000.1)"])(
  "the bound on %s counts the error of its later arguments",
  (text) => {
    const { bound, ulps, sweep } = verify(text, {
      over: { x: [1000, 2000] },
      type: "float16",
      libraryUlps: 0.51,
      boxes: 8,
    });
    expect(sweep.exhaustive).toBe(true);
    expect(Number(bound.ulps)).toBeGreaterThanOrEqual(Number(ulps));
  },
);

test("an error counts where the truth is exactly 0", () => {
  const { bound, sweep } = boundOf("floor(1 - x)", { x: [1e-30, 1e-3] });
  expect([sweep.worstAbsolute.error, bound.absolute]).toEqual(["1", "1.1e0"]);
});

test("a bound names what it assumes, and grows with it", () => {
  const [usual, loose] = [undefined, 4].map(
    (libraryUlps) => boundOf("exp(x)", { x: [0.1, 0.6] }, { libraryUlps }).bound,
  );
  expect(usual).toEqual({ absolute: "2.3e-16", ulps: "1.1", assumes: ["exp is within 1 ulp"] });
  expect(loose).toEqual({ absolute: "8.9e-16", ulps: "4.1", assumes: ["exp is within 4 ulps"] });
});

test.each([
  ["exp(x)", { x: [0, 1000] }, {}, /may overflow/],
  ["sqrt(x)", { x: [-1, 1] }, {}, /negative/],
  ["x/x", { x: [-1, 1] }, {}, /0|zero/],
  ["tanh(x)", { x: [0.3, 0.5] }, { libraryUlps: 0.5 }, /refutes/],
])("%s over %j has no bound", (text, over, options, reason) => {
  const result = boundOf(text, over, options);
  expect(result.noBound).toMatch(reason);
  expect(result).not.toHaveProperty("bound");
});

test("a claim gets no bound, since its code is not known", () => {
  expect(boundOf("exp(x)", { x: [0, 1] }, { claim: Math.exp })).not.toHaveProperty("bound");
});
