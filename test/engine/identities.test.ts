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
