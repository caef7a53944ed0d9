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
