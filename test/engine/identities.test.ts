import { describe, expect, test } from "vitest";
import { evaluate } from "../../src/index.js";
import { grade } from "./grading.js";
import { GAPS, INTEGRALS, LIMITS, PRODUCTS, STATUSES, SUMS } from "./identities.js";

const digits = Number(process.env.DIGITS ?? 20);

describe.each(Object.entries({ SUMS, PRODUCTS, LIMITS, INTEGRALS }))("%s", (_, identities) => {
  test.each(identities)("%s = %s", (expression, closedForm) => {
    expect(grade(expression, closedForm, { digits })).toMatchObject({ verdict: "right" });
  });
});

test.each(STATUSES)("%s is %s", (expression, statuses) => {
  expect(statuses.split("|")).toContain(evaluate(expression, { digits }).status);
});

test.each(GAPS)("%s is %s or refused", (expression, closedForm) => {
  expect(grade(expression, closedForm, { digits, timeout: 0.5 }).verdict).not.toBe("false");
});

test.each([
  ["integral(x^2*atan(x), x, 0, 1)", "(pi - 2 + 2*log(2))/12"],
  ["integral(exp(-x^2/2), x, 0, inf)", "sqrt(pi/2)"],
  ["integral(x/(1 + x^4) + sqrt(1 + x) - 2^x, x, 0, 3)", "atan(9)/2 + 14/3 - 7/log(2)"],
])("at 200 digits, %s = %s by Taylor series", (expression, closedForm) => {
  expect(grade(expression, closedForm, { digits: 200 })).toMatchObject({ verdict: "right" });
  expect(evaluate(expression, { digits: 200 }).method).toContain("Taylor series");
});

test("the integral of a polynomial with rational coefficients is exact", () => {
  expect(evaluate("integral((x - 1/2)^2*floor(x), x, 0, 3)")).toMatchObject({
    status: "exact",
    fraction: "37/4",
  });
});
