// Features that lie beyond the samples, or below the working precision. Each truth follows from the formula by hand.
import { expect, test } from "vitest";
import { evaluate } from "../../src/index.js";
import { grade } from "./grading.js";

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
