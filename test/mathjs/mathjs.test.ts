import * as shared from "mathjs";
import { describe, expect, test } from "vitest";
import { ball, bigfloat, complex, float64 } from "../../src/index.js";
import { fromMathjs, install, toMathjs, verbs } from "../../src/mathjs/index.js";

const { all, bignumber, create, derivative, fraction, matrix, parse: read, simplify, SymbolNode } = shared;
const digits = 20;

describe("the verbs", () => {
  test("take what derivative and simplify give", () => {
    expect(verbs.integral(derivative("atan(x)", "x"), 0, read("Infinity"), { digits }).value).toBe(
      "1.5707963267948966192",
    );
    expect(verbs.sum(simplify("(k + k)/(2*k^3)"), 1, Infinity, { digits }).value).toBe(
      "1.6449340668482264365",
    );
    expect(verbs.limit(read("(1 + 1/n)^n"), bignumber(Infinity), { digits }).value).toBe(
      "2.7182818284590452354",
    );
    expect(verbs.product(read("1 - 1/square(k)"), fraction(2), 4n).fraction).toBe("5/8");
    expect(verbs.expand(read("n/(n + 1)"), { order: 1 }).coefficients[1].value).toBe("-1");
    expect(verbs.identify(read("sum(1/k^2, k, 1, Infinity)")).formula).toBe("pi^2/6");
    expect(verbs.verify(read("(x + 1) - 1"), { at: { x: bignumber("1e-20") } }).computed).toBe("0");
  });

  test("take its numbers and matrices with every digit", () => {
    const at = { x: fraction(1, 3), y: bignumber(`1.${"0".repeat(80)}1`), tau: read("2^3") };
    expect(verbs.evaluate(read("3*x + (y - 1)*10^81 + tau"), { at }).fraction).toBe("10");
    const rows = [1, 2, 4, 8].map((n) => [fraction(1, n), fraction(1, n * n).add(3)]);
    expect(Number(verbs.extrapolate(matrix(rows)).value)).toBeCloseTo(3, 10);
  });

  test.each([
    ["tau/pi + LN2*LOG2E + SQRT2*SQRT1_2", "4"],
    ["nthRoot(16) + nthRoot(-8, 3) + combinations(5, 2) + cube(2)", "20"],
    ["add(1, 2, 3) + 3! + 50%", "18"],
    ["-2^2 + (-2)^2 + 0.1", "1/10"],
    ["1/2 pi/pi", "1/2"],
  ])("read %s as mathjs does", (text, exact) => expect(verbs.evaluate(read(text)).fraction).toBe(exact));

  test.each([
    [derivative("2^x", "x"), "seems to have rounded"],
    [create(all, { number: "BigNumber" }).simplify("sqrt(2)*x"), "seems to have rounded"],
    [read("[1, 2]"), "ArrayNode"],
    [read("x > 1 ? 1 : 2"), "ConditionalNode"],
    [read("fix(x)"), "no function fix"],
    [read("factorial(2, 3)"), "of 2 arguments"],
    [read('"1"'), "must be a number"],
    [read("sum(1, x, 2, 3)"), "ambiguous"],
    [read("x(2)"), "no function x"],
    [read("sin(1, 2)"), "takes 1 argument"],
    [new SymbolNode("1 + 1"), "a symbol"],
  ])("refuse %s", (node, words) => {
    const result = verbs.evaluate(node, { at: { x: 1 } });
    expect(result).toEqual({
      status: "invalid",
      reason: expect.stringContaining(words),
      seconds: expect.any(Number),
    });
  });

  test("prove a derivative whose constants were not folded", () => {
    const slope = derivative("2^x", "x", { simplify: false });
    expect(verbs.evaluate(slope, { at: { x: 0 }, digits }).value).toBe("0.69314718055994530942");
  });
});

test("values that cannot be converted are refused", () => {
  const B = ball(10);
  expect(() => toMathjs(B, B.pi())).toThrow("a ball with a radius");
  expect(() => toMathjs(bigfloat(10), 1)).toThrow("an element of bigfloat(10)");
  expect(() => toMathjs(complex(float64), 1)).toThrow("an element of complex(float64)");
  expect(() => fromMathjs(float64, shared.complex(1, 2))).toThrow("a complex field");
  expect(toMathjs(float64, Float64Array.of(1, 2)).toArray()).toEqual([1, 2]);
});

describe("install", () => {
  test("gives values of the instance's type and precision, and reads its scope", () => {
    const math = install(create(all, { number: "BigNumber", precision: 40 }));
    expect(String(math.evaluate("integral(a/(1 + x^2), x, 0, 1)", { a: 4, x: 7 }))).toBe(
      "3.141592653589793238462643383279502884197",
    );
    expect(String(math.evaluate("1 + tendsto(sum(1/2^k, k, 1, Infinity))"))).toBe("2");
    expect(install(create(all)).evaluate("root(x^2 - 2, x, 0, 2)")).toBe(Math.SQRT2);
    expect(
      install(create(all, { number: "Fraction" }))
        .evaluate("limit(sin(x)/(3*x), x, 0)")
        .toFraction(),
    ).toBe("1/3");
    expect(math.tendsto.sum("k", 1, 3).value).toBe("6");
  });

  test("throws where there is no full answer, and leaves the instance's own names", () => {
    const math = create(all);
    math.import({ root: () => "own" });
    install(install(math));
    expect(() => math.evaluate("integral(1/x, x, 0, 1)")).toThrow("diverges");
    expect(() => math.integral("x", "x", 0, 1)).toThrow("math.tendsto");
    expect(math.evaluate("[root(), sum(1, 2, 3, 4)]").toArray()).toEqual(["own", 10]);
    expect(() => install(shared)).toThrow("create(all)");
  });
});
