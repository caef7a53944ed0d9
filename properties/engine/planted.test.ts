import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate } from "../../src/index.js";
import { gradeAgainst } from "../../test/engine/grading.js";
import { PLANTED } from "./planted.js";

// A timeout is a refusal, so a short one only makes the test less searching.
const options = { digits: Number(process.env.DIGITS ?? 15), timeout: Number(process.env.TIMEOUT ?? 0.3) };
const numRuns = Math.ceil(fc.readConfigureGlobal().numRuns / 10);

function verdictOf({ truth, run }, cost) {
  const result = run({ ...options, timeout: cost * options.timeout });
  expect(result.status).not.toBe("invalid");
  if (truth === undefined) return result.value ? "false" : result.status === "unknown" ? "refused" : "right";
  const { value, error } = evaluate(truth, { digits: options.digits + 20 });
  return gradeAgainst(result, value, error);
}

test.each(PLANTED)("%s gets no false claim", (name, problems) => {
  // A narrow feature of a nested integral takes seconds to resolve.
  const cost = /nested: a narrow/.test(name) ? 16 : 1;
  const graded = fc
    .sample(problems, { numRuns: Math.ceil(numRuns / cost), unbiased: true })
    .map((problem) => [verdictOf(problem, cost), problem.text]);
  const count = (verdict) => graded.filter(([given]) => given === verdict).length;
  if (process.env.RUNS)
    console.log(name, ...["right", "short", "refused", "false"].map((v) => `${v} ${count(v)}`));
  expect(graded.filter(([verdict]) => verdict === "false")).toEqual([]);
});
