import { expect, test } from "vitest";
import { verify } from "../../../src/index.js";

const BELOW_ONE = 1 - 2 ** -53;

// The fractional figures are from mpmath.
test.each([
  ["0.3", { claim: 0.1 + 0.2 }, 0.8, "0.3"],
  ["pi", { claim: "0x1.921fb54442d18p+1" }, 0.27576594, "3.141592653589793"],
  ["sum(1/k^2, k, 1, 100000)", {}, 72.337252, "1.6449240668982263"],
  ["sin(x)", { claim: "1.2246467991473532e-16", at: { x: "pi" } }, 0.1214823, "1.2246467991473532e-16"],
  ["exp(-740)", { claim: 4.15e-322 }, 0.78103902, "4.2e-322"],
  ["1 - 1e-50", { claim: BELOW_ONE }, 1, "1"],
  ["cos(x)", { claim: BELOW_ONE, at: { x: 1e-200 } }, 1, "1"],
  ["sin(1)^2 + cos(1)^2", { claim: BELOW_ONE }, 0.5, "1"],
  ["1 + 2^-53", {}, 0.5, "1"],
  ["1 + 3*2^-53", {}, 0.5, "1.0000000000000004"],
  ["exp(1000)", {}, 0, "Infinity"],
  ["-1e-400", {}, 0, "-0"],
  ["pi", { claim: "nan" }, Infinity, "3.141592653589793"],
  ["1e308", { claim: Infinity }, Infinity, "1e+308"],
])("%s with %j is %d ulps out", (text, options, ulps, nearest) => {
  const result = verify(text, options);
  expect(Number(result.ulps)).toBeCloseTo(ulps, 5);
  expect(result.nearest).toBe(nearest);
});

test.each([
  ["2*(sqrt(x + 1) - sqrt(x))", 1e12, "sqrt(x + 1) - sqrt(x)", "cancellation"],
  ["1/(1 + x - 1)", 1e-20, "1 + x - 1", "cancellation"],
  ["log(1 + x)", 1e-10, "log(1 + x)", "sensitivity"],
  ["log(exp(x))", 800, "exp(x)", "overflow"],
  ["sqrt(x^2)", 1e-200, "x^2", "underflow"],
  ["sum(x, k, 1, 1000)", 0.1, "sum(x, k, 1, 1000)", "accumulation"],
])("%s at %d loses its accuracy in %s", (text, x, operation, cause) => {
  expect(verify(text, { at: { x } }).culprit).toMatchObject({ operation, cause });
});

test("a cancellation that does not reach the result is not blamed", () => {
  expect(verify("1 + (1 + x - 1)", { at: { x: 1e-15 } })).not.toHaveProperty("culprit");
});

test("without a true value, the double is still shown and the gate stays shut", () => {
  const result = verify("1/x", { at: { x: "-0" }, maxUlps: 1 });
  expect(result).toMatchObject({ status: "undefined", computed: "-Infinity", passed: false });
});

test("a sweep of a function finds the one bad double", () => {
  const bad = 1 + 7 * 2 ** -52;
  const claim = (x) => (x === bad ? x + 3 * 2 ** -52 : x);
  const result = verify("x", { claim, over: { x: [1, 1 + 9 * 2 ** -52] }, maxUlps: 2 });
  expect(result).toMatchObject({
    ulps: "3",
    passed: false,
    sweep: { worstInput: String(bad), meanUlps: "0.3", samples: 10 },
  });
});

test("a sweep is seeded, spans the decades, and counts the inputs without a value", () => {
  const inputsFor = (seed) => {
    const inputs = [];
    const { sweep } = verify("sqrt(x)", {
      claim: (x) => (inputs.push(x), Math.sqrt(x)),
      over: { x: [-1, 1] },
      samples: 100,
      seed,
    });
    expect(sweep).toMatchObject({ samples: inputs.length, skipped: 100 - inputs.length });
    return inputs;
  };
  expect(inputsFor(1)).toEqual(inputsFor(1));
  expect(inputsFor(1)).not.toEqual(inputsFor(2));
  expect(inputsFor(1).some((x) => x > 0 && x < 1e-200)).toBe(true);
  expect(inputsFor(1).some((x) => x > 0.5 && x < 1)).toBe(true);
});

test("a sweep that misses inputs does not pass", () => {
  const result = verify("exp(x)", { over: { x: [0, 1e308] }, samples: 10, maxUlps: 10 });
  expect(result).toMatchObject({ status: "partial", passed: false });
});

test.each([
  ["integral(x, x, 0, 1)", {}, /claim/],
  ["x", { at: { x: "1e999" } }, /finite/],
  ["x", { claim: 1, over: { x: [0, 1] } }, /swept/],
  ["x", { claim: () => "1", at: { x: 1 } }, /claimed function/],
  ["1", { claim: "one" }, /in the claim/],
  ["1", null, /options/],
])("%s with %j is invalid", (text, options, reason) => {
  expect(verify(text, options)).toMatchObject({ status: "invalid", reason: expect.stringMatching(reason) });
});
