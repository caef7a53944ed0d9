import { complex, fraction, parse } from "mathjs";
import { expect, test } from "vitest";
import { complex as complexField, evaluate, expand, float64, integral, sum } from "../../src/index.js";
import { fromMathjs, toMathjs, verbs } from "../../src/mathjs/index.js";
import { identify } from "../../src/tools/identify/identify.js";
import { expectEqual } from "./grading.js";
import { NO_VALUE, REFUSED, VALUES } from "./problems.js";

const options = { digits: 15, complex: true };

test.each(VALUES)("%s = %s", (problem, truth) => void expectEqual(problem, truth, 15));

test.each(NO_VALUE)("%s has no value", (problem) =>
  expect(evaluate(problem, options).status).toMatch(/diverges|undefined/),
);

test.each([...REFUSED, "root(im(polylog(2, 3 + i*x)), x, -1, 1/2)", "root(arg(-1 + i*x), x, -1, 1/2)"])(
  "%s gets none",
  (problem) => expect(evaluate(problem, { ...options, timeout: 3 }).value).toBeUndefined(),
);

test.each([
  "integral(exp(z)/z^3, z, 1, i, -1, -i, 1)",
  "integral(sqrt(z), z, -1 - i, -1 + i)",
  "integral(zeta(x), x, 2, 3)",
  "integral(polylog(3, x), x, -2, 1/2)",
  "integral(lerchphi(1/3, x, 2), x, 1, 2)",
  "sum(1/(k^2 + i*k + 2), k, 0, inf)",
  "residue(exp(z + 1/z), z, 0)",
  "root(exp(z) - z, z, 0.3 + 1.3*i)",
])("%s is proven", (problem) => expect(evaluate(problem, { digits: 15 }).status).toBe("proven"));

test("the parts are rounded at one place, and the value reads back", () => {
  const result = evaluate("1000*pi - i/3", { digits: 7 });
  expect(result).toMatchObject({ value: "3141.593 - 0.333i", re: "3141.593", im: "-0.333", digits: 7 });
  expect(evaluate(result.value)).toMatchObject({ status: "exact", fraction: "3141593/1000 - 333/1000*i" });
  expect(evaluate(evaluate("(1 + i*pi)/10^30", { digits: 3 }).value)).toMatchObject({
    re: "1e-30",
    im: "3.14e-30",
  });
  expect(evaluate("(1 + i)^2")).toMatchObject({ status: "exact", value: "2i", re: "0", im: "2", error: "0" });
});

test.each(["i^i", "exp(i*pi)", "gamma(1 + i)*gamma(1 - i)", "residue(zeta(z)^2, z, 1)", "abs(gamma(1 + i))"])(
  "%s is known to be real",
  (text) => expect(evaluate(text)).not.toHaveProperty("im"),
);

test("a real problem stays real, and says how to change that", () => {
  expect(evaluate("sqrt(-1)").reason).toMatch(/--complex/);
  expect(evaluate("cbrt(-8)").value).toBe("-2");
  expect(evaluate("sum(1/i^2, i, 1, 2)").fraction).toBe("5/4");
  expect(evaluate("i + 1", { at: { i: 2 } }).value).toBe("3");
  expect(sum("1/i^2", 1, 2).fraction).toBe("5/4");
  expect(evaluate("root(cos(x), x, 4)", { digits: 8 }).value).toBe("4.7123890");
});

test("a simple pole inside the range mentions pvintegral", () => {
  expect(evaluate("integral(1/x, x, -1, 2)").reason).toMatch(/pvintegral/);
  for (const text of ["integral(1/x, x, 0, 2)", "integral(1/x^2, x, -1, 2)"])
    expect(evaluate(text).reason).not.toMatch(/pvintegral/);
});

test("the other verbs take complex values", () => {
  expect(evaluate("z^2", { at: { z: "1 + 2*i" } }).value).toBe("-3 + 4i");
  expect(evaluate("z^2", { at: { z: { re: 0.5, im: "pi - pi + 2" } } }).value).toBe("-3.75 + 2i");
  expect(integral("z", 0, "1 + i").value).toBe("1i");
  const { coefficients } = expand("(1 + i*pi/n)^n + 1/(n + i)", { order: 2, digits: 8 });
  // (1 + z/n)ⁿ = eᶻ·(1 − z²/(2n) + (z³/3 + z⁴/8)/n² + …).
  expect(coefficients.map(({ value }) => value)).toEqual(["-1", "-3.9348022", "-12.176136 + 9.335426i"]);
});

test("the Complex of mathjs converts", () => {
  const Z = complexField(float64);
  expect(fromMathjs(Z, [complex(1, -2), fraction(1, 4)])).toEqual([Z.of(1, -2), Z.of(0.25)]);
  expect(toMathjs(Z, Z.of(1, -2))).toEqual(complex(1, -2));
  expect(() => fromMathjs(float64, complex(1, 2))).toThrow(/complex field/);
  expect(verbs.evaluate(parse("z*i"), { at: { z: complex(0.1, -2) } }).value).toBe("2 + 0.1i");
});

test.each([
  ["sum(i^k/k, k, 1, inf)", "-log(2)/2 + pi/4*i"],
  ["integral(1/z, z, 1, i, -1)", "pi*i"],
  ["0.70710678118654752440 - 3.14159265358979323846i", "sqrt(2)/2 - pi*i"],
  ["2 + 1.6449340668482264365*i", "2 + pi^2/6*i"],
])("identify finds a form for each part of %s", (text, truth) => {
  const { status, formula, parts } = identify(text);
  expect([status, parts.re.status, parts.im.status]).toEqual(["found", "found", "found"]);
  expectEqual(formula, truth);
});

test("or says which part has none", () =>
  expect(identify("0.5000000000 + 0.8273645519i")).toMatchObject({
    status: "none",
    reason: expect.stringMatching(/imaginary/),
  }));
