import { describe, expect, test } from "vitest";
import { parse } from "../../src/functions/table.js";
import { evaluate, float64, rational, sum, toFunction } from "../../src/index.js";
import { print } from "../../src/language/text/print.js";

const fractionOf = (text, options) => evaluate(text, options).fraction;

describe("statements", () => {
  test.each([
    ["a = 2; a + 1", "3"],
    ["a = 2\r\nb = a^2 # four; or so\r\n\r\na*b;\n", "8"],
    ["a = (1 +\n2)\na", "3"],
    ["a = 1 +\n2\na", "3"],
    ["a = 6\n/ 2\na", "3"],
    ["a = 1\n  - 5\na", "-4"],
    ["a = 1\n-a", "-1"],
    ["a = 5", "5"],
    // A lone expression keeps the meaning that it had before there were scripts.
    ["1\n-2", "-1"],
    ["abs\n(-2)", "2"],
  ])("%j is %s", (text, expected) => expect(fractionOf(text)).toBe(expected));

  test.each([
    ["a = 1\n- 5\na", 2, 1, "indent this line"],
    ["a = 1\nb = a + q\nb", 2, 9, 'unknown name "q"'],
    ["f(x) = x + q\n\nf(1)", 1, 12, 'unknown name "q"'],
    ["f(x) = x +* 2\n1", 1, 11, "a value is missing"],
    ["a = 1\nf(x) = x", 2, 1, "defines a function"],
    ["1\nf(x, x) = 1\n1", 2, 1, "two parameters"],
    ["f(x) = x\nf(1, 2)", 2, 1, "takes 1 argument"],
    ["f(2*x) = x\n1", 1, 3, "left side"],
    ["pi = 3\nπ", 2, 1, "ambiguous"],
  ])("%j is refused at line %i, column %i", (text, line, column, cause) => {
    expect(evaluate(text)).toMatchObject({
      status: "invalid",
      line,
      column,
      reason: expect.stringContaining(cause),
    });
  });
});

describe("definitions", () => {
  test.each([
    ["x = 1; x = x + 1; x", "2"],
    ["s = 1; y = 10*s; f(x) = x*s; s = 2; y + f(1)", "12"],
    ["s = 1; f(x) = x*s; sum(f(1), s, 1, 3)", "3"],
    ["f(x) = sum(k*x, k, 1, 2); sum(f(k), k, 1, 3)", "18"],
    ["f(x) = sum(k*x + sum(k_*k, k_, 1, 2), k, 1, 2); sum(f(k), k, 1, 3)", "45"],
    ["f(x, y) = x - y; g(y, x) = f(x, y); g(1, 5)", "4"],
    ["gamma = 3; sin(x) = x + gamma; sin(1) + gamma(2)", "10"],
    ["a(n) = n; sum(a(2), a, 1, 3)", "12"],
    ["f(0) = 1; f(-1) = 7; f(x) = 1/x; f(0) + f(-1) + f(2)", "17/2"],
    ["odd(k) = mod(k, 2) == 1; sum(if(odd(k) and not k > 7, k, 0), k, 1, 20)", "16"],
    ["if(1 < 2, 3, 1/0) + if(0 > 1 and 1/0 > 1, sum(1/k, k, 1, inf), 4)", "7"],
  ])("%s is %s", (text, expected) => expect(fractionOf(text)).toBe(expected));

  test("a name is its formula, and equal uses are one tree", () => {
    const tree = parse("f(x) = sum(x/k^3, k, 1, inf); c = f(2); c + f(2)*c");
    expect(print(tree.args[0])).toBe("sum(2/k^3, k, 1, inf)");
    expect(tree.args[1].args[1]).toBe(tree.args[0]);
    const twice = parse("f(x) = sum(x/k^3, k, 1, inf); f(2) + f(2)");
    expect(twice.args[0]).toBe(twice.args[1]);
  });

  test("a sum does not capture a variable that a definition brings in", () => {
    const text = "c = x + 1; sum(c*x, x, 1, 3)";
    expect(fractionOf(text, { at: { x: 10 } })).toBe("66");
    expect(sum("f(k) = x + k; sum(f(1)*x, x, 1, 3)", 10, 10).fraction).toBe("66");
  });

  test("the options may hold definitions, and one value may use another", () => {
    const options = { definitions: "f(x) = x^2\nc = 3", at: { y: "f(x) + c", x: "2" } };
    expect(fractionOf("f(y)", options)).toBe("49");
    expect(evaluate("x", { at: { x: "y", y: "x" } }).reason).toContain("depends on itself");
    expect(evaluate("x", { at: { e: 2, x: "e" }, digits: 3 }).value).toBe("2.72");
    expect(evaluate("f(1)", { definitions: "f(x) = q" })).toEqual({
      status: "invalid",
      reason: expect.stringContaining("in the definition f(x) = q: unknown name"),
      seconds: expect.any(Number),
    });
  });

  test.each([
    ["values", "a0 = pi;", (i) => `a${i + 1} = a${i}*a${i} + 1;`, "a60", "200000 parts"],
    [
      "functions",
      "f0(x) = x;",
      (i) => `f${i + 1}(x) = f${i}(x + 1)*f${i}(x + 2);`,
      "f60(pi)",
      "200000 parts",
    ],
    ["compositions", "f0(x) = x + 1;", (i) => `f${i + 1}(x) = f${i}(f${i}(x));`, "f60(pi)", "200000 parts"],
  ])("%s that double at each step are refused", (_, first, step, last, cause) => {
    const text = first + Array.from({ length: 60 }, (_, i) => step(i)).join("") + last;
    expect(evaluate(text)).toMatchObject({ status: "invalid", reason: expect.stringContaining(cause) });
  });
});

describe("recursion", () => {
  test.each([
    ["f(0) = 0; f(1) = 1; f(n + 2) = f(n + 1) + f(n); f(100)", "354224848179261915075"],
    ["c(0) = 1; c(n) = sum(c(k)*c(n - 1 - k), k, 0, n - 1); c(20)", "6564120420"],
    ["p(0) = 1; q(0) = 1; p(n) = p(n - 1) + 2q(n - 1); q(n) = p(n - 1) + q(n - 1); p(5)/q(5)", "99/70"],
    ["c(n) = if(n == 1, 0, 1 + c(if(mod(n, 2) == 0, n/2, 3n + 1))); c(27)", "111"],
    ["A(0, n) = n + 1; A(m, n) = if(n == 0, A(m - 1, 1), A(m - 1, A(m, n - 1))); A(3, 4)", "125"],
    ["a(0) = 1; a(n) = 2a(n - 1); c = a(5); a(0) = 3; a(5) - c", "64"],
    ["a(0) = 1; a(n) = a(n - 2) + 1; a(30000)", "15001"],
  ])("%s is %s", (text, expected) => expect(fractionOf(text)).toBe(expected));

  test.each([
    ["f(n) = f(n - 1) + 1; f(3)", "without end"],
    ["f(n) = if(n == 0, 0, f(n + 1)); f(3)", "more than 100000 deep"],
    ["f(n) = g(n); g(n) = f(n); f(1)", "f(1) is defined by itself"],
    ["f(0) = 1; f(n) = f(n - 2); f(3)", "f(-1) is needed"],
    ["f(0) = 1; f(n) = f(n - 1); f(1/2)", "whole numbers"],
    ["f(0) = 1; f(n) = f(n - 1); f(10^12)", "20 million steps"],
    ["a(1) = 2; a(2) = 5; a(3)", "a(3) is not defined"],
  ])("%s is refused", (text, cause) => {
    expect(evaluate(text)).toMatchObject({ status: "invalid", reason: expect.stringContaining(cause) });
  });

  test("in a field it runs as written, with the field's own rounding", () => {
    const muller = "u(0) = 2; u(1) = -4; u(n) = 111 - 1130/u(n - 1) + 3000/(u(n - 1)*u(n - 2)); u(k)";
    let [before, last] = [2, -4];
    for (let n = 2; n <= 20; n++) [before, last] = [last, 111 - 1130 / last + 3000 / (last * before)];
    expect(toFunction(float64, muller)(20)).toBe(last);
    const powers = toFunction(rational, "a(0) = 1; a(n) = x*a(n - 1); a(4)");
    expect(rational.format(powers(rational.from("2/3")))).toBe("16/81");
  });
});
