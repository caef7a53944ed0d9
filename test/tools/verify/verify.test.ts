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
  const result = verify("x/x", { at: { x: "-0" }, maxUlps: 1 });
  expect(result).toMatchObject({ status: "undefined", computed: "NaN", passed: false });
});

test.each([
  ["1 + 2^-53 + 2^-100", 0.5, false],
  ["1 + 2^-53", 0.5, true],
  ["1 + 2^-53 + exp(-5000)", 0.5, false],
  ["1 + 2^-53 - exp(-5000)", 0.5, true],
  ["1 + 0.3*2^-52", 0.3, true],
  ["1 + 0.3*2^-52 + 1e-60", 0.3, false],
  ["cos(1e-200)", 0, false],
])("the claim 1 for %s is within %d ulps: %s", (text, maxUlps, passed) => {
  expect(verify(text, { claim: 1, maxUlps }).passed).toBe(passed);
});

test("an error just past the limit shows the digits that put it there", () => {
  // ½ + 2⁻⁴⁸.
  expect(verify("1 + 2^-53 + 2^-100", { claim: 1, maxUlps: 0.5 }).ulps).toBe("0.50000000000000355");
});

test.each([
  ["exp(x)", 1e20, "Infinity"],
  ["exp(-x)", 1e20, "0"],
  ["-exp(-x)", 1e20, "-0"],
  ["exp(exp(x))", 1e20, "Infinity"],
  ["sinh(x)", -1e20, "-Infinity"],
  ["gamma(x)", 1e20, "Infinity"],
  ["x^x", 1e20, "Infinity"],
  ["(-2)^x", 1e20, "Infinity"],
  ["log(1 + exp(x))", 1e20, "100000000000000000000"],
  ["exp(x + 1)/exp(x)", 1e300, String(Math.E)],
  ["(exp(x) - exp(-x))/(exp(x) + exp(-x))", -1e300, "-1"],
  ["atan(exp(x))", 1e20, String(Math.PI / 2)],
  ["log(x)", 0, "-Infinity"],
  ["1/x", -0, "-Infinity"],
  ["1/x^2", -0, "Infinity"],
  ["atanh(x)", 1, "Infinity"],
  ["exp(-1/x^2)", 0, "0"],
])("as in IEEE 754, %s at %d rounds to %s", (text, x, nearest) => {
  const gate = (claim) => verify(text, { at: { x }, claim, maxUlps: 0.5 });
  expect(gate(nearest)).toMatchObject({ nearest, passed: true });
  expect(gate(Number(nearest) === 0 ? 1e-300 : -nearest).passed).toBe(false);
});

test("a pole with no sign allows either infinity", () => {
  const passes = (claim) => verify("1/(x - 1)", { at: { x: 1 }, claim, maxUlps: 0 }).passed;
  expect([Infinity, -Infinity, NaN, 1e308].map(passes)).toEqual([true, true, false, false]);
});

test("a truth far below the subnormals keeps its digits, and 0 has none of them", () => {
  const result = verify("1 - cos(x)", { at: { x: 2 ** -600 } });
  expect(result).toMatchObject({ status: "proven", correctDigits: 0 });
  expect(Number(result.ulps) / 2 ** (1074 - 1201)).toBeCloseTo(1, 8);
});

test.each([
  ["float32", "0.1", "0x1.99999ap-4"],
  ["float32", "16777217", "0x1p+24"],
  ["float32", "16777217.0000000001", "0x1.000002p+24"],
  ["float32", "0x1p-149", "0x1p-149"],
  ["float16", "0.1", "0x1.998p-4"],
  ["float16", "65519.99", "0x1.ffcp+15"],
  ["float16", "2^-25 + 2^-90", "0x1p-24"],
  ["float64", "-0X.8P-1073", "-0x1p-1074"],
])("the %s nearest %s is %s", (type, x, computed) => {
  expect(verify("x", { at: { x }, type, hex: true })).toMatchObject({
    computed,
    nearest: computed,
    ulps: "0",
  });
});

test("each operation is rounded to the format", () => {
  const root = (x) => Math.fround(Math.sqrt(x));
  const result = verify("sqrt(x + 1) - sqrt(x)", { at: { x: 1e6 }, type: "float32" });
  expect(Number(result.computed)).toBe(root(1e6 + 1) - root(1e6));
  expect(Number(result.ulps)).toBeCloseTo(201324.444517, 3);
});

test("an expression may hold hexadecimal floats, and a fault after one keeps its column", () => {
  expect(verify("3*0x1p-1074 + 0x1.8p-1073", { hex: true }).computed).toBe("0x1.8p-1072");
  expect(verify("0x1.8p-30 + nonsense")).toMatchObject({ status: "invalid", column: 13 });
});

test("a callback may be the truth", () => {
  const truth = (x, y, F) => F.sqrt(F.add(F.mul(x, x), F.mul(y, y)));
  const result = verify(truth, { at: { x: 3, y: 4 }, claim: 5 + 2 ** -49 });
  expect(result).toMatchObject({ nearest: "5", ulps: "2" });
});

test.each([
  ["integral(x, x, 0, 1)", {}, /claim/],
  ["x", { at: { x: "1e999" } }, /finite/],
  ["x", { claim: 1, over: { x: [0, 1] } }, /swept/],
  ["x", { claim: () => "1", at: { x: 1 } }, /claimed function/],
  ["1", { claim: "one" }, /in the claim/],
  ["abs(1 + i)", {}, /complex/],
  ["1", null, /options/],
  ["1", { type: "float8" }, /float16/],
  ["x", { at: { x: 1e5 }, type: "float16" }, /finite float16/],
  ["x", { over: { x: [0, NaN] } }, /range of x/],
  ["x", { over: { x: [0, 1], y: [0, 1] } }, /no variable y/],
  ["x", { over: { x: [0, 1] }, at: { x: 1 } }, /both/],
])("%s with %j is invalid", (text, options, reason) => {
  expect(verify(text, options)).toMatchObject({ status: "invalid", reason: expect.stringMatching(reason) });
});
