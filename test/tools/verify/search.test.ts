import { expect, test } from "vitest";
import { verify } from "../../../src/index.js";

const search = (text, over, options) => verify(text, { over, samples: 200, boxes: 0, ...options });

test.each([
  ["a zero of a subtraction", "x^2 - 1", { x: [0, 1e6] }, 1e7],
  ["a double zero, where no sign changes", "x^2 - 2*1234.567*x + 1234.567^2", { x: [0, 1e9] }, 1e14],
  ["a rounded constant", "sin(pi/2 - x)", { x: [0, 2] }, 1e15],
  ["a zero of a function", "sin(3*x)", { x: [1, 1000] }, 1e14],
  ["a branch point", "acos(x/3)", { x: [-2, 3] }, 1e6],
  ["a step", "floor(10*x)", { x: [0.05, 100] }, 1e12],
  ["an early overflow", "(exp(x) + exp(-x))/2", { x: [-1000, 1000] }, Infinity],
  ["an underflow", "exp(-x)*1e300", { x: [0, 709.5] }, 3],
  ["a surface in three variables", "x*y - z", { x: [1, 2], y: [3, 4], z: [0, 1e9] }, 1e14],
])("the search finds %s", (_, text, over, least) => {
  expect(Number(search(text, over).ulps)).toBeGreaterThanOrEqual(least);
});

function earlySinh(x) {
  const rise = Math.expm1(Math.abs(x));
  return (Math.sign(x) * (rise + rise / (rise + 1))) / 2;
}

test.each([
  ["cos(x)", (x) => Math.sin(Math.PI / 2 - x), [0, 2], 1e15],
  ["sinh(x)", earlySinh, [-1000, 1000], Infinity],
  // Just below its switch the series is out by x²/6.
  ["expm1(x)", (x) => (x < 1e-5 ? x + (x * x) / 2 : Math.expm1(x)), [0, 100], 5e4],
])("a black box for %s is caught", (text, claim, x, least) => {
  expect(Number(search(text, { x }, { claim }).ulps)).toBeGreaterThanOrEqual(least);
});

test("a sound function passes over the whole range", () => {
  const claim = (x) => (x > 0 ? 1 / (1 + Math.exp(-x)) : Math.exp(x) / (1 + Math.exp(x)));
  const result = search("1/(1 + exp(-x))", { x: [-Infinity, Infinity] }, { claim, maxUlps: 3 });
  expect(result).toMatchObject({ passed: true, sweep: { exhaustive: false, skipped: 0 } });
  expect(result.assumes).toEqual([expect.stringContaining(`worst of ${result.sweep.samples} inputs tried`)]);
});

test("a small range is tried in full, and its one bad double is found", () => {
  const bad = 1 + 7 * 2 ** -52;
  const claim = (x) => (x === bad ? x + 3 * 2 ** -52 : x);
  const result = verify("x", { claim, over: { x: [1, 1 + 9 * 2 ** -52] }, maxUlps: 2 });
  expect(result).toMatchObject({
    ulps: "3",
    passed: false,
    sweep: { worstInput: String(bad), meanUlps: "0.3", samples: 10, exhaustive: true },
  });
  expect(result).not.toHaveProperty("assumes");
});

test("so is all of float16", () => {
  const inputs = new Set();
  const claim = (x) => (inputs.add(x), x);
  const { sweep } = verify("x", { claim, over: { x: [-Infinity, Infinity] }, type: "float16" });
  // 2¹⁶ patterns, less the infinities, the NaNs and one zero.
  expect([sweep.exhaustive, sweep.samples, inputs.size]).toEqual([true, 63487, 63487]);
});

test("a search is seeded, spans the decades, and counts each input once", () => {
  const inputsFor = (seed) => {
    const inputs = [];
    const claim = (x) => (inputs.push(x), Math.sqrt(x));
    const { sweep } = search("sqrt(x)", { x: [-1, 1] }, { claim, seed });
    expect(sweep.samples).toBe(new Set(inputs).size);
    expect(sweep.skipped).toBeGreaterThan(50);
    return inputs;
  };
  const inputs = inputsFor(1);
  expect(inputs).toEqual(inputsFor(1));
  expect(inputs).not.toEqual(inputsFor(2));
  expect(inputs.some((x) => x > 0 && x < 1e-200)).toBe(true);
  expect(inputs.some((x) => x > 0.5 && x < 1)).toBe(true);
});

test("most of the spread lies where the function does something", () => {
  const inputs = [];
  search("exp(x)", { x: [-700, 700] }, { onSample: (sample) => inputs.push(Number(sample.inputs.x)) });
  expect(inputs.slice(0, 200).filter((x) => Math.abs(x) < 1e-16).length).toBeLessThan(40);
});

test("a search that misses inputs does not pass", () => {
  const text = "if(x < 2, x, sin(exp(1e20*x)))";
  const result = search(text, { x: [1, 2] }, { claim: (x) => x, maxUlps: 1 });
  expect(result).toMatchObject({ status: "partial", ulps: "0", passed: false, sweep: { missed: 1 } });
});
