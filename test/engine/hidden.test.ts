// Features that lie beyond the samples, or below the working precision. Each truth follows from the formula by hand.
import { expect, test } from "vitest";
import { evaluate, expand, integral, limit, sum } from "../../src/index.js";
import { erf } from "../../src/special/index.js";
import { grade, gradeAgainst } from "./grading.js";

const options = { digits: 15, timeout: 20 };

test.each([
  ["limit(atan(x*(sum(exp(-k^2/50), k, -inf, inf) - sqrt(50*pi))), x, inf)", "pi/2"],
  ["limit(tanh(x*(integral(exp(-t^2), t, 0, 14) - sqrt(pi)/2)), x, inf)", "-1"],
  ["seqlimit((integral(exp(-t^2), t, -13, 13)/sqrt(pi))^n, n)", "0"],
  ["limit(x*(sum(1/k^2, k, 1, inf) - pi^2/6) + 1, x, inf)", "1"],
])("a coefficient is told from 0 far below the digits asked for: %s = %s", (text, truth) => {
  expect(grade(text, truth, options).verdict).toBe("right");
});

test.each([
  "seqlimit(sum(1/j^700, j, 1, inf)^n, n)",
  "sum(1/k^2 + (sum(1/j^400, j, 1, inf) - 1), k, 1, inf)",
])("and so %s diverges", (text) => expect(evaluate(text, options).status).toBe("diverges"));

test.each([
  ["seqlimit(integral(min(1, t^3/n), t, 100, 101), n)", "0"],
  ["seqlimit(sum(1/(1 + n/k!), k, 70, 140), n)", "0"],
  ["seqlimit(derivative(integral(min(1, t^8/n)*x*x, t, 100, 101), x, 1), n)", "0"],
  ["seqlimit(contfrac(1, 1 + min(1, (k + 100)^8/n), k, 1, inf), n)", "phi - 1"],
  ["seqlimit(primesum(min(1, p^8/n)/p^2, p, 100, 200), n)", "0"],
  ["seqlimit(borelsum((-1)^k*min(1, (k + 100)^8/n), k, 0), n)", "0"],
  ["seqlimit(limit(min(1, (x + 100)^8/n), x, 0), n)", "0"],
  ["seqlimit(seqlimit(min(1, (1/m + 100)^8/n), m), n)", "0"],
  ["seqlimit(integral(1/(1 + n*exp(-300*sin(pi*t)^2)), t, 0, 1), n)", "0"],
  ["seqlimit(integral((1 - 2^(-t))^n, t, 150, 151), n)", "0"],
  ["limit(integral(cos(x*exp(-t^2)), t, 12, 13), x, inf)", "0"],
  ["limit(integral(tanh(2^(-t)/x), t, 150, 151), x, 0, 1)", "1"],
  ["integral(sum(exp(-(x - 70*k)^2)/2^k, k, 0, inf), x, 0, inf)", "3*sqrt(pi)/2"],
  ["sum(integral(2^(-n) + exp(-(n - 300 - y)^2), y, 0, 1), n, 0, inf)", "2 + sqrt(pi)"],
  ["limit(tanh(x*(integral(exp(-t^2), t, 0, 90) - sqrt(pi)/2)), x, inf)", "-1"],
])("%s is %s or refused", (text, truth) => {
  const { verdict, result } = grade(text, truth, options);
  expect(verdict).not.toBe("false");
  expect(result.reason ?? "").not.toContain("ran out of time");
});

test.each([
  "seqlimit(integral(max(t, log(log(n)) - 8), t, 0, 1), n)",
  "seqlimit(sum(1/j^6000, j, 1, inf)^n, n)",
  "derivative(sum(max(x, 1/k)/3^k, k, 1, inf), x, 1/300)",
  "derivative(product(1 + abs(x - k)/3^k, k, 1, inf), x, 200)",
  "root(2 + cos(x) - tanh(x^7), x, 3, 4)",
  "root(x - 1/3 + 1e-40*seqlimit(atan(n*(x - 1/3) + 1), n), x, 0, 1)",
])("%s has no value", (text) => {
  expect(["unknown", "diverges", "undefined"]).toContain(evaluate(text, options).status);
});

test.each([
  [
    "integral(integral(1/(2 + x + y)^2 + 3000*exp(-(3000*(x - 0.371) + y)^2), y, 0, 1), x, 0, 1)",
    "log(9/8) + sqrt(pi)",
  ],
  ["integral(sum(x^k + 10^5/cosh(10^5*(x - 0.6 + 2*k - 80))^2, k, 1, 60), x, 0, 1)", "harmonic(61) + 1"],
  ["integral(integral(t*exp(-t^2), t, 0, 160000*(x - 0.37)), x, 0, 1)", "1/2 - sqrt(pi)/320000"],
])("a narrow feature of a nested integrand is found: %s", (text, truth) =>
  expect(grade(text, truth, { digits: 10 }).verdict).toBe("right"),
);

test("a quantity of known sign is not 0, however far it underflows", () => {
  const { status, reason } = evaluate("sum(1/k^2 + erfc(1e8), k, 1, inf)");
  expect(status).toBe("diverges");
  expect(reason).toMatch(/at most/);
});

const tent = (x, F) => {
  const height = F.sub(F.one, F.mul(F.from(1e6), F.abs(F.sub(x, F.from(0.37)))));
  return F.compare(height, F.zero) > 0 ? height : F.zero;
};
const lateStep = (x, F) => F.add(F.exp(F.neg(x)), F.floor(F.div(x, F.from(300))));
const sampledOnly = (f) => (x, F) => (F.toNumber(x) < -1 ? F.zero : f(x, F));

test("a callback is read as a formula, branches and special functions included", () => {
  expect(integral(tent, 0, 1, { digits: 3 })).toMatchObject({ status: "estimated", value: "0.00000100" });
  expect(limit((x, F) => erf(F, F.div(x, F.from(1e50))), Infinity, { digits: 3 }).value).toBe("1.00");
  expect(sum(lateStep, 1, Infinity).reason).toMatch(/seems to diverge/);
});

test("one that keeps a state, or follows the precision, is not", () => {
  let calls = 0;
  const counting = sum((x, F) => F.from(++calls), 1, 3);
  const truncated = sum((x, F) => F.div(F.from(F.digits > 60 ? 1 : 2), x), 1, 3);
  for (const { assumes = [] } of [counting, truncated]) expect(assumes.join()).not.toMatch(/formula/);
});

test("one that can only be sampled is refused where it turns late", () => {
  const fading = (x, F) => F.div(F.one, F.add(F.one, F.div(x, F.from(1e50))));
  expect(sum(sampledOnly(lateStep), 1, Infinity, options).value).toBeUndefined();
  expect(limit(sampledOnly(fading), Infinity, options).value).toBeUndefined();
});

test("one that passes through a double gives only the digits of a double", () => {
  const result = sum((k, F) => F.from(Math.exp(-F.toNumber(k))), 1, Infinity);
  expect(result).toMatchObject({ status: "partial", reason: expect.stringMatching(/double/) });
  expect(gradeAgainst(result, evaluate("1/(e - 1)").value)).toBe("short");
  expect(integral((x, F) => F.from(F.toNumber(x) ** 0.3), 1, 2, options).reason).toMatch(/double/);
});

test.each([
  ["integral(integral(1/(1 + x*y), y, 0, 1), x, 0, 1)", /inner integral, sampled at only \d+ points/],
  ["seqlimit(sum(1/(n + k), k, 1, n), n)", /inner sum, sampled only out to \d/],
  [
    "limit(x*(sum(1/k^2, k, 1, inf) - pi^2/6) + 1, x, inf)",
    /coefficient that is below \d.\de-\d+ in size is 0/,
  ],
  ["derivative(sum(exp(-k^2*x), k, 1, inf), x, 1)", /smooth between/],
  ["integral(sin(x), x, 0, 2*pi)", /below \d.\de-\d+ in size is 0/],
])("%s says what it assumes", (text, sentence) => {
  const { assumes, error } = evaluate(text, options);
  expect(assumes.join()).toMatch(sentence);
  expect(Number(error.replace(/e.*/, ""))).toBeGreaterThan(0);
});

test("an answer that rests on its method alone assumes nothing", () => {
  for (const text of ["pi", "sum(log(k)/k^2, k, 1, inf)"])
    expect(evaluate(text)).not.toHaveProperty("assumes");
});

test("expand marks a formula that was only matched, and drops one that is wrong", () => {
  const first = (text) => expand(text, { order: 0 }).coefficients[0];
  expect(first("erf(15) + 1/n")).not.toHaveProperty("formula");
  expect(first("sum(1/k^2, k, 1, n)")).toMatchObject({ formula: "pi^2/6", isMatched: true });
  expect(first("(1 + 1/n)^n")).not.toHaveProperty("isMatched");
});

test("an overflow of a BigInt ends as unknown", () =>
  expect(sum((x, F) => F.from(1n << (1n << 40n)), 1, 2).status).toBe("unknown"));
