import { describe, expect, test } from "vitest";
import { evaluate } from "../../src/index.js";
import { gradeAgainst } from "./grading.js";

const PI = "3.14159265358979323846264338327950288419716939937510582097494459230781640628620899";

describe("the record", () => {
  test.each([
    ["1/3 + 1/6", "0.5", "1/2"],
    ["2^10", "1024", "1024"],
    ["sum(1/k, k, 1, 10)", "2.9290", "7381/2520"],
    ["floor(sqrt(4))", "2", "2"],
    ["floor(log(8)/log(2))", "3", "3"],
    ["sin(pi/6) + cos(pi)", "-0.5", "-1/2"],
    ["gamma(5/2)^2/pi", "0.5625", "9/16"],
    ["0^0", "1", "1"],
    ["cbrt(-8)", "-2", "-2"],
    ["zeta(-3)", "0.0083333", "1/120"],
    ["limit((1 - cos(x))/x^2, x, 0)", "0.5", "1/2"],
  ])("%s is exact", (text, value, fraction) => {
    expect(evaluate(text, { digits: 5 })).toMatchObject({ status: "exact", value, fraction });
  });

  test("a closed form is proven, with 30 digits by default", () => {
    const result = evaluate("4*atan(1/2) + 4*atan(1/3)");
    expect(result).toMatchObject({ status: "proven", digits: 30, value: "3.14159265358979323846264338328" });
    expect(gradeAgainst(result, PI, "1e-79")).toBe("right");
  });

  test("a key that does not apply is left out", () => {
    expect(Object.keys(evaluate("pi")).sort()).toEqual([
      "digits",
      "error",
      "method",
      "seconds",
      "status",
      "value",
    ]);
    expect(Object.keys(evaluate("1/0")).sort()).toEqual(["reason", "seconds", "status"]);
  });

  test("a result is as weak as its weakest part", () => {
    expect(evaluate("sum(1/k!, k, 0, inf)").status).toBe("proven");
    expect(evaluate("sum(1/k!, k, 0, inf) + sum(atan(1/k^2), k, 1, inf)").status).toBe("estimated");
  });

  test("what rests on a coefficient that is only numerically 0 is estimated", () => {
    const result = evaluate("seqlimit((sin(1)^2 + cos(1)^2 - 1)*n + pi, n)");
    expect(result.status).toBe("estimated");
    expect(gradeAgainst(result, PI, "1e-79")).toBe("right");
  });

  test("a series that can only be bounded gives the digits that the bound allows", () => {
    // Σ floor(√k)/k^4 = Σ ζ(4, m²), from mpmath.
    const result = evaluate("sum(floor(sqrt(k))/k^4, k, 1, inf)");
    expect(result).toMatchObject({ status: "partial", reason: expect.stringContaining("bound on its tail") });
    expect(result.digits).toBeGreaterThan(9);
    expect(gradeAgainst(result, "1.0904649981114054203698367", "1e-24")).toBe("short");
  });
});

describe("the precision loop", () => {
  test.each([
    ["sqrt(10^1000 + 1) - 10^500", "5.0000e-501"],
    ["cos(1e-5000) - 1", "-5.0000e-10001"],
    ["sum(1/k^2, k, 1, inf) - zeta(2) + 10^(-9)", "1.0000e-9"],
  ])("follows the cancellation in %s", (text, value) => {
    expect(evaluate(text, { digits: 5 }).value).toBe(value);
  });

  test.each([
    ["sin(1)^2 + cos(1)^2 - 1", 4 * 30 + 200],
    ["sum(1/k^2, k, 1, inf) - pi^2/6", 2 * 30 - 2],
    ["integral(log(exp(x)) - x, x, 1, 2)", 2 * 30 - 2],
  ])("%s ends as zero", (text, places) => {
    const result = evaluate(text);
    expect(result).toMatchObject({ status: "zero", value: "0" });
    expect(Number(result.error.split("e")[1])).toBeLessThan(-places);
  });

  test.each(["floor(sin(1)^2 + cos(1)^2)", "1/(sin(1)^2 + cos(1)^2 - 1)", "sign(sin(1)^2 + cos(1)^2 - 1)"])(
    "%s stays on its jump or pole",
    (text) => expect(evaluate(text).status).toBe("unknown"),
  );

  test.each(["tan(pi/2)", "1/sin(pi)", "log(log(1))", "gamma(-sqrt(9))", "zeta(cos(0))", "0*(1/0)", "0^-1"])(
    "%s is undefined",
    (text) => expect(evaluate(text).status).toBe("undefined"),
  );

  test.each(["sqrt(-1)", "log(-1) - log(-1)", "asin(2)", "(-8)^(1/3)", "polylog(2, 3)"])(
    "%s is not real",
    (text) => {
      expect(evaluate(text)).toMatchObject({
        status: "unknown",
        reason: expect.stringMatching(/not (a )?real/),
      });
    },
  );
});

describe("reasons", () => {
  test.each([
    ["sum(1/(k-700)^2, k, 1, inf)", "at k = 700"],
    ["sum(1/k^2 + 10^(-6)/k, k, 1, inf)", "0.000001*k^-1"],
    ["integral(1/(x-0.3)^2, x, 0, 1)", "x = 3/10"],
    ["limit(abs(x)/x, x, 0)", "1 from above but -1 from below"],
    ["limit(sqrt(x), x, 0)", "a fourth argument 1"],
    ["sum(k, k, 1/2, 3)", "must be integers"],
  ])("%s says %s", (text, words) => expect(evaluate(text).reason).toContain(words));
});

describe("options", () => {
  test("at takes numbers as they print, and expressions", () => {
    expect(evaluate("x*y", { at: { x: 0.1, y: "1/3" } }).fraction).toBe("1/30");
    expect(evaluate("sum(x^k, k, 0, 2) + sum(x, x, 1, 3)", { at: { x: -2n } }).fraction).toBe("9");
  });

  test.each([
    [{ digits: 0 }, "digits"],
    [{ digits: 1.5 }, "digits"],
    [{ digits: 10 ** 7 }, "digits"],
    [{ timeout: -1 }, "timeout"],
    [{ at: { x: NaN } }, "x"],
    [{ at: { x: "1+" } }, "x"],
    [null, "options"],
  ])("%j is invalid", (options, name) => {
    expect(evaluate("1", options)).toMatchObject({
      status: "invalid",
      reason: expect.stringContaining(name),
    });
  });
});

describe("a run always ends", () => {
  // Leading digits and exponents from mpmath.
  test.each([
    ["10^10^10", "1.0000e+10000000000"],
    ["factorial(10^9)", "9.9046e+8565705522"],
    ["zeta(-10^8-1)", "-1.1957e+676752576"],
    ["binomial(10^12, 5*10^11)", "7.6407e+301029995657"],
  ])("%s is cheap", (text, value) =>
    expect(evaluate(text, { digits: 5 })).toMatchObject({ status: "proven", value }),
  );

  test.each(["sin(10^(10^9))", "sum(sin(k^2), k, 1, 10^15)", "10^10^10^10"])(
    "%s is refused with no timeout",
    (text) => {
      expect(evaluate(text, { timeout: 0 })).toMatchObject({ status: "unknown", reason: expect.any(String) });
    },
  );

  test("a timeout keeps the digits already trusted, and leaves nothing behind", () => {
    const text = "sqrt(6*sum(1/k^2, k, 1, inf))";
    const result = evaluate(text, { digits: 200_000, timeout: 1.5 });
    expect(result).toMatchObject({ status: "partial", reason: expect.stringContaining("time") });
    expect(result.value.slice(0, 30)).toBe(PI.slice(0, 30));
    expect(gradeAgainst(evaluate(text, { digits: 70 }), PI, "1e-79")).toBe("right");
  });

  test("long work reports its progress", () => {
    const reports = [];
    evaluate("zeta(3) + sum(1/k^3, k, 1, inf)", {
      digits: 200_000,
      timeout: 0.7,
      onProgress: (p) => reports.push(p),
    });
    expect(reports.length).toBeGreaterThan(0);
    expect(reports[0].seconds).toBeGreaterThan(0);
  });
});
