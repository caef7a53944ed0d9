import { expect, test } from "vitest";
import { parse } from "../../src/functions/table.js";
import { call, external, negate, number, operation } from "../../src/language/build.js";
import { print } from "../../src/language/text/print.js";
import { ratio } from "../../src/number/ratio.js";

test.each([
  ["((1+2))*3", "(1 + 2)*3"],
  ["1-(2-3)", "1 - (2 - 3)"],
  ["(2^3)^(-(4))", "(2^3)^-4"],
  ["(-2)^2", "(-2)^2"],
  ["factorial(factorial(3))", "(3!)!"],
  ["Σ(2k, k, -∞, 3!!)", "sum(2*k, k, -inf, 3!!)"],
  ["1200 + 0.0120", "1200 + 0.012"],
  ["602e21 + 0.15e-399", "6.02e23 + 1.5e-400"],
])("prints %s as %s", (text, expected) => {
  expect(print(parse(text))).toBe(expected);
});

test("negative and non-decimal numbers get the parentheses of a negation and a quotient", () => {
  const fraction = (num, den) => number(ratio(num, den));
  expect(print(operation("^", fraction(-2, 1), fraction(1, 3)))).toBe("(-2)^(1/3)");
  expect(print(operation("/", fraction(-1, 3), fraction(-2, 7)))).toBe("-1/3/(-2/7)");
  expect(print(operation("^", number(2), fraction(-1, 8)))).toBe("2^-0.125");
  expect(print(call("factorial", fraction(-1, 2)))).toBe("(-0.5)!");
  expect(print(negate(fraction(1, 6)))).toBe("-(1/6)");
});

test("an external node prints as its label", () => {
  expect(print(operation("*", external("c"), external("f", undefined, number(2))))).toBe("c*f(2)");
});
