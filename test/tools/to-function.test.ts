import { expect, test } from "vitest";
import { bigfloat, complex, decimal, fixed, float64, rational, series, toFunction } from "../../src/index.js";

test("runs an expression with each field's own rounding", () => {
  expect(toFunction(float64, "x + 0.2")(0.1)).toBe(0.30000000000000004);
  expect(rational.format(toFunction(rational, "abs(x - 1)^-2 + max(x, 0.2)")(rational.from(0.1)))).toBe(
    "581/405",
  );
  for (const F of [decimal(40), fixed(40), bigfloat(40)]) {
    expect(F.format(toFunction(F, "gamma(x)^2 - 4*atan(1) + e")(F.from("1/2")), 20)).toBe(
      "2.7182818284590452354",
    );
  }
});

test("runs over complex numbers and series", () => {
  const C = complex(rational);
  expect(C.format(toFunction(C, "(1 + z)^4")(C.i))).toBe("(-4, 0)");
  const S = series(rational, 4);
  expect(S.format(toFunction(S, "1/(1 - t)^2")(S.variable(rational.zero)))).toBe("[1, 2, 3, 4]");
});

test.each([
  ["sqrt(2)", "rational has no sqrt"],
  ["pi", "rational has no pi"],
  ["sum(k, k, 1, 3)", "needs evaluate"],
])("%s says what the field lacks", (text, words) => {
  expect(() => toFunction(rational, text)()).toThrow(words);
});

test("takes numbers and vectors, parameters and a list, and has the Jacobian", () => {
  const lorenz = toFunction(rational, "[s*(y - x), x*(r - z) - y, x*y - b*z + t]", {
    variables: ["t", ["x", "y", "z"]],
    parameters: { s: 10, r: rational.from(28), b: "(s - 2)/3" },
  });
  const args = [rational.one, [1, 2, 3].map(rational.from)];
  const shown = (row) => row.map((x) => rational.format(x)).join(" ");
  expect(shown(lorenz(...args))).toBe("10 23 -5");
  expect(lorenz.derivative(...args).map(shown)).toEqual(["-10 10 0", "25 -1 -1", "2 1 -8/3"]);
});

test("differentiates special functions, by a number or by a vector", () => {
  const F = bigfloat(30);
  // Γ′(1) is −γ.
  expect(F.format(toFunction(F, "gamma(x)").derivative(F.one), 20)).toBe("-0.57721566490153286061");
  expect(toFunction(float64, "x^3*abs(y)", { variables: [["x", "y"]] }).derivative([2, -5])).toEqual([
    60, -8,
  ]);
  expect(toFunction(float64, ["exp(x)", "max(x, 1)"]).derivative(0)).toEqual([1, 0]);
});

test.each([
  [() => toFunction(float64, "[x, y]"), /x and y are free/],
  [() => toFunction(float64, "x", { variables: ["x"], parameters: { x: 1 } }), /given twice/],
  [() => toFunction(float64, "x + y", { variables: [["x", "y"]] })([1]), /a vector \[x, y\]/],
  [() => toFunction(float64, "x + y", { variables: ["x", "y"] })(1), /y has no value/],
])("names a fault of the variables (%#)", (attempt, words) => expect(attempt).toThrow(words));
