import { expect, test } from "vitest";
import { call } from "../../src/language/build.js";
import { binary, integer, typedNegation } from "../../src/language/text/nodes.js";
import { parse } from "../../src/language/text/parse.js";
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
  const number = (num, den) => ({ kind: "number", value: ratio(num, den) });
  expect(print(binary(number(-2, 1), "^", number(1, 3)))).toBe("(-2)^(1/3)");
  expect(print(binary(number(-1, 3), "/", number(-2, 7)))).toBe("-1/3/(-2/7)");
  expect(print(binary(integer(2), "^", number(-1, 8)))).toBe("2^-0.125");
  expect(print(call("factorial", number(-1, 2)))).toBe("(-0.5)!");
  expect(print(typedNegation(number(1, 6)))).toBe("-(1/6)");
});

test("an external node prints as its label", () => {
  const external = (label, ...args) => ({ kind: "external", label, args });
  expect(print(binary(external("c"), "*", external("f", integer(2))))).toBe("c*f(2)");
});
