import { describe, expect, test } from "vitest";
import { evaluate, expand, integral, limit, product, sum } from "../../src/index.js";
import { gradeAgainst } from "./grading.js";

const options = { digits: 25 };

function verdict(result, closedForm) {
  const truth = evaluate(closedForm, { digits: 50 });
  return `${gradeAgainst(result, truth.value, truth.error)} ${result.status}`;
}

const inverseSquare = (k, F) => F.div(F.one, F.mul(k, k));

describe("with an expression", () => {
  test("each verb takes any free variable, and bounds of each kind", () => {
    expect(verdict(sum("1/n^2", 1n, Infinity, options), "pi^2/6")).toBe("right proven");
    expect(verdict(product("1 + 1/j^2", 1, "inf", options), "sinh(pi)/pi")).toBe("right proven");
    expect(verdict(integral("cos(t)^2", 0, "pi/2", options), "pi/4")).toBe("right proven");
    expect(verdict(integral("exp(x)", -Infinity, 0.5, options), "sqrt(e)")).toBe("right proven");
    expect(verdict(limit("(1 + a*x)^(1/x)", 0, { ...options, at: { a: 3 } }), "e^3")).toBe("right proven");
  });

  test("a limit has sides, and may run over the integers", () => {
    expect(limit("abs(x)/x", 0, { side: -1 }).fraction).toBe("-1");
    expect(limit("cos(2*pi*n)", Infinity).status).toBe("diverges");
    expect(limit("cos(2*pi*n)", Infinity, { integers: true }).fraction).toBe("1");
  });

  test.each([
    [() => sum("x*y", 1, 2), "one free variable"],
    [() => sum("k", NaN, 2), "lower bound"],
    [() => sum(7, 1, 2), "an expression or a function"],
    [() => sum((k) => 1 / k, 1, 2), "result of the callback"],
    [() => limit("x", 0, { side: 2 }), "side"],
    [() => limit("n", 0, { integers: true }), "Infinity"],
  ])("bad arguments are invalid: %#", (run, words) => {
    expect(run()).toMatchObject({ status: "invalid", reason: expect.stringContaining(words) });
  });
});

describe("a callback is sampled, and never proven", () => {
  test.each([
    ["a power", inverseSquare, "pi^2/6"],
    ["an irrational power", (k, F) => F.pow(k, F.neg(F.sqrt(F.from(3)))), "zeta(sqrt(3))"],
    [
      "a late power",
      (k, F) => F.div(F.one, F.add(F.mul(k, k), F.from(10_000))),
      "(100*pi/tanh(100*pi) - 1)/20000",
    ],
    ["an alternating term", (k, F) => F.div(F.pow(F.from(-1), k), k), "-log(2)"],
    ["a geometric term", (k, F) => F.div(k, F.pow(F.from(3), k)), "3/4"],
    [
      "a Gaussian",
      (k, F) =>
        F.mul(
          F.pow(F.from(-1), k),
          F.mul(F.sub(F.add(k, k), F.one), F.exp(F.neg(F.mul(F.mul(k, F.sub(k, F.one)), F.pi())))),
        ),
      "-sum((-1)^k*(2k+1)*exp(-k(k+1)pi), k, 0, 9)",
    ],
    ["a wave", (k, F) => F.div(F.sin(k), k), "(pi - 1)/2"],
    ["a logarithm", (k, F) => F.sub(F.div(F.log(k), k), F.div(F.log(F.add(k, F.one)), F.add(k, F.one))), "0"],
  ])("the sum of %s", (_, term, closedForm) => {
    expect(verdict(sum(term, 1, Infinity, options), closedForm)).toMatch(/^right (estimated|zero)$/);
  });

  test.each([
    ["harmonic", (k, F) => F.div(F.one, k)],
    ["oscillating", (k, F) => F.sin(k)],
    ["alternating", (k, F) => F.pow(F.from(-1), k)],
    ["faintly harmonic", (k, F) => F.add(inverseSquare(k, F), F.div(F.from("1e-15"), k))],
    ["faintly alternating", (k, F) => F.mul(F.pow(F.from(-1), k), F.add(F.from("1e-18"), F.div(F.one, k)))],
    ["faintly waving", (k, F) => F.mul(F.sin(k), F.add(F.from("1e-6"), F.div(F.one, k)))],
    ["log-harmonic", (k, F) => F.div(F.one, F.mul(k, F.log(F.add(k, F.one))))],
  ])("a divergent %s sum gets neither a value nor a verdict", (_, term) => {
    expect(sum(term, 1, Infinity, { digits: 20, timeout: 2 }).status).toBe("unknown");
  });

  test("products, limits and integrals", () => {
    const factor = (k, F) => F.add(F.one, inverseSquare(k, F));
    expect(verdict(product(factor, 1, Infinity, options), "sinh(pi)/pi")).toBe("right estimated");
    expect(verdict(sum(inverseSquare, 1, 3, options), "49/36")).toBe("right estimated");
    expect(
      verdict(
        limit((x, F) => F.div(F.expm1(x), x), 0, options),
        "1",
      ),
    ).toBe("right estimated");
    expect(
      verdict(
        integral((x, F) => F.exp(x), 0, 1, options),
        "e - 1",
      ),
    ).toBe("right estimated");
    expect(
      verdict(
        integral((x, F) => F.log(x), 0, 1, options),
        "-1",
      ),
    ).toBe("right estimated");
    expect(
      verdict(
        integral((x, F) => F.abs(F.sub(x, F.from("1/3"))), 0, 1, options),
        "5/18",
      ),
    ).toBe("right estimated");
    expect(
      verdict(
        integral((x, F) => F.exp(F.neg(F.mul(x, x))), -Infinity, Infinity, options),
        "sqrt(pi)",
      ),
    ).toBe("right estimated");
  });

  test("a function that vanishes at the integers has no limit at infinity", () => {
    expect(limit((x, F) => F.sin(F.mul(F.pi(), x)), Infinity).status).toBe("unknown");
  });

  test("a period, a nearby jump or a kink next to an end is not overlooked", () => {
    const quick = { digits: 20, timeout: 2 };
    const shifted = (by) => (x, F) => F.add(x, F.from(by));
    const results = [
      [product((k, F) => F.sub(F.one, F.div(F.pow(F.from(-1), k), k)), 1, Infinity, quick), "1"],
      [limit((x, F) => F.floor(shifted("0.999")(x, F)), 0, { ...quick, side: 1 }), "0"],
      [integral((x, F) => F.abs(shifted("-0.001")(x, F)), 0, 1, quick), "0.499001"],
      [integral((x, F) => F.floor(x), 0, 1.0001, quick), "0.0001"],
      [integral((x, F) => F.exp(F.neg(F.mul(x, x))), -1e6, 1e6, quick), "sqrt(pi)"],
    ];
    for (const [result, truth] of results) expect(verdict(result, truth)).toMatch(/^(right|refused)/);
    expect(limit((n, F) => F.cos(F.mul(F.pi(), n)), Infinity, { ...quick, integers: true }).status).toBe(
      "unknown",
    );
  });

  test("the callback's own error reaches the caller", () => {
    const faulty = () => {
      throw new SyntaxError("mine");
    };
    expect(() => sum(faulty, 1, Infinity)).toThrow(SyntaxError);
  });
});

describe("expand", () => {
  const coefficients = (text, order) =>
    expand(text, { order, digits: 25 }).coefficients.map(({ value }) => value);
  const decimals = (...texts) => texts.map((text) => evaluate(text, { digits: 25 }).value);

  test("gives Stirling's series", () => {
    const expected = decimals("1", "1/12", "1/288", "-139/51840", "-571/2488320");
    expect(coefficients("n!*exp(n)/(n^n*sqrt(2*pi*n))", 4)).toEqual(expected);
  });

  test("gives the coefficients of Jentschura and Giorgini's model series", () => {
    const found = coefficients("sum(4/(pi*(k+1)^2)*atan((k+2)/(k+3)), k, 0, n-1)", 9);
    expect(found[0]).toBe("1.312794953825865791963487");
    expect(found.slice(7)).toEqual(
      decimals("-1/42 - 549/(70*pi)", "98347/(10080*pi)", "1/30 - 9253/(840*pi)"),
    );
  });

  test("finds them from samples where the tree gives none", () => {
    const result = expand("sum(1/(n+k^2/n), k, 1, n)", { order: 2, digits: 15 });
    expect(result.status).toBe("estimated");
    expect(result.coefficients.map(({ value }) => value)).toEqual([
      "0.785398163397448",
      "-0.250000000000000",
      "-0.0416666666666667",
    ]);
  });

  test.each([
    ["harmonic(n)", "diverges", "log(n)"],
    ["1/sqrt(n)", "unknown", "not in powers of 1/n"],
    ["(-1)^n/n^2", "unknown", "not in powers of 1/n"],
  ])("%s is %s", (text, status, words) => {
    expect(expand(text, { order: 3 })).toMatchObject({ status, reason: expect.stringContaining(words) });
  });

  test("needs an order", () => expect(expand("1/n", {})).toMatchObject({ status: "invalid" }));
});
