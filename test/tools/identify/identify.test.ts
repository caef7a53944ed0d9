import { expect, test } from "vitest";
import { expand, identify } from "../../../src/index.js";

test.each([
  ["1.64493406684823", "pi^2/6"],
  ["3.14159", "pi"],
  ["-187.98511904761904762", "-63163/336"],
  ["2.506628274631001", "sqrt(2)*sqrt(pi)"],
  ["0.210657251225806988108092302183", "-1/6 + pi/12 + log(2)/6"],
  ["0.040536897271519737829045907939696482334495414642696", "-zeta(3)^2/2 + pi^6/1260"],
  ["−1.259921049894873", "-2^(1/3)"],
])("%s is %s", (text, formula) => {
  expect(identify(text)).toMatchObject({ status: "found", formula });
});

test("an algebraic number gets its minimal polynomial, and radicals where they are simple", () => {
  expect(identify("1.618033988749895")).toMatchObject({
    formula: "1/2 + sqrt(5)/2",
    polynomial: ["-1", "-1", "1"],
  });
  const octic = identify("2*cos(2*pi/17)", { digits: 30 });
  expect(octic.polynomial).toEqual([1, -4, -10, 10, 15, -6, -7, 1, 1].map(String));
  expect(octic).not.toHaveProperty("formula");
});

test("every digit must match, unless `digits` says that the last are bad", () => {
  expect(identify("1.6449340671")).toMatchObject({ status: "none", digits: 11 });
  expect(identify("1.6449340671", { digits: 10 }).formula).toBe("pi^2/6");
});

test("an expression is confirmed on digits that the search did not see", () => {
  expect(identify("sum(1/k^4, k, 1, inf)", { digits: 12 })).toMatchObject({ formula: "pi^4/90", digits: 32 });
  expect(identify("pi + exp(-50)", { digits: 10 }).status).toBe("none");
});

test("the user's constants are used, even if some depend on the catalogue", () => {
  const result = identify("3*exp(pi) + 1", { digits: 15, with: ["zeta(2)", "exp(pi)"] });
  expect(result.formula).toBe("1 + 3*exp(pi)");
});

test.each([
  ["sum(harmonic(k)/k^6, k, 1, inf)", "4*zeta(7) - pi^2*zeta(5)/6 - pi^4*zeta(3)/90"],
  ["(sqrt(2) + asinh(1))/3", "sqrt(2)/3 + log(1 + sqrt(2))/3"],
  ["sum(1/(k^3*binomial(2*k, k)), k, 1, inf)", "-4*zeta(3)/3 + sqrt(3)*pi*(zeta(2, 1/3) - zeta(2, 2/3))/18"],
])("%s is %s", (text, formula) => {
  expect(identify(text, { digits: 24 }).formula).toBe(formula);
});

test("a basis is searched up to its weight, and no further", () => {
  const basis = ["pi", "log(2)", "zeta(3)", "polylog(4, 1/2)"];
  const text = "integral(log(1 + x)^3/x, x, 0, 1)";
  expect(identify(text, { basis }).formula).toBe(
    "-6*polylog(4, 1/2) - log(2)^4/4 + pi^4/15 - 21*log(2)*zeta(3)/4 + pi^2*log(2)^2/4",
  );
  expect(identify(text, { basis, weight: 3 }).status).toBe("none");
});

test("none says what was excluded", () => {
  expect(identify("2.1007874").excluded[0]).toMatch(/^fractions with a denominator below \d+$/);
  expect(identify("0.5")).toMatchObject({ status: "none", reason: expect.stringContaining("too few") });
});

test.each([
  ["1/0", {}, "undefined"],
  ["1 +", {}, "invalid"],
  [null, {}, "invalid"],
  ["1.234567", { with: ["0"] }, "invalid"],
  ["1.234567", { weight: 3 }, "invalid"],
  ["1.234567", { basis: ["pi", "e", "euler"], weight: 30 }, "invalid"],
  ["2.29208728489713230048421703794", { timeout: 1e-9 }, "unknown"],
])("%j with %j is %s", (text, options, status) => {
  expect(identify(text, options).status).toBe(status);
});

test("expand names the coefficients of the model series", () => {
  const series = "sum(4/(pi*(k+1)^2)*atan((k+2)/(k+3)), k, 0, n-1)";
  const { coefficients } = expand(series, { order: 7, digits: 10 });
  expect(coefficients[0]).not.toHaveProperty("formula");
  expect([1, 7].map((j) => coefficients[j].formula)).toEqual(["-1", "-1/42 - 549/(70*pi)"]);
});
