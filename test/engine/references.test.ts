import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { evaluate } from "../../src/index.js";
import { gradeAgainst } from "./grading.js";

// The values have 120 digits, and were computed with both mpmath and PARI/GP.
const problems = readFileSync(new URL("problems.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

test.each(problems.filter((problem) => problem.value))("$id has 30 true digits", ({ id, expr, value }) => {
  const result = evaluate(expr, { digits: 30 });
  expect(gradeAgainst(result, value, `1e${Number(value.split("e")[1]) - 117}`)).toBe("right");
  if (/^(closed|geometric)\//.test(id)) expect(result.status).toMatch(/exact|proven/);
});

test.each(problems.filter((problem) => problem.expect))("$id is $expect", ({ expr, expect: status }) => {
  const result = evaluate(expr);
  expect(result).toMatchObject({ status, reason: expect.any(String) });
  expect(result).not.toHaveProperty("value");
});

test.each(problems.filter(({ id }) => /bethe|model-series/.test(id)))(
  "$id has 110 true digits",
  ({ expr, value }) => {
    const result = evaluate(expr, { digits: 110 });
    expect(result).toMatchObject({ status: "estimated", digits: 110, method: "enhanced Neville" });
    expect(gradeAgainst(result, value, "1e-118")).toBe("right");
  },
);
