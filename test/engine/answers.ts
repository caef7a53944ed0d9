import { expect, test } from "vitest";
import { evaluate } from "../../src/index.js";
import { grade, gradeAgainst } from "./grading.js";

/** `references` maps expressions to 110 digits from mpmath. */
export function provesHundredDigits(references) {
  test.each(Object.entries(references))("%s is proven to 100 digits", (text, truth) => {
    const result = evaluate(text, { digits: 100 });
    expect([result.status, result.digits, gradeAgainst(result, truth)]).toEqual(["proven", 100, "right"]);
  });
}

export function areExact(rows) {
  test.each(rows)("%s is exactly %s", (text, fraction) =>
    expect(evaluate(text)).toMatchObject({ status: "exact", fraction }),
  );
}

export function matchClosedForms(rows) {
  test.each(rows)("%s is %s (%s)", (text, closedForm, status) => {
    const { verdict, result } = grade(text, closedForm, { digits: 15 });
    expect([result.status, verdict]).toEqual([status, "right"]);
  });
}

export function haveNoValue(rows) {
  test.each(rows)("%s is %s", (text, status, words) =>
    expect(evaluate(text, { digits: 15 })).toMatchObject({ status, reason: expect.stringContaining(words) }),
  );
}
