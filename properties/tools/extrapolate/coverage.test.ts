import fc from "fast-check";
import { expect, test } from "vitest";
import { errorRatio, randomTables } from "../../../bench/tables/draw.js";
import { CONVERGENT, DIVERGENT } from "../../../bench/tables/tuning.js";
import { extrapolate } from "../../../src/index.js";

// `bench/extrapolation.js` takes the same figures on thousands of tables, from families that were held out.
const { seed, numRuns } = fc.readConfigureGlobal();

test("the error covers the limit in 99% of tables, and is not uselessly wide", () => {
  const count = Math.ceil(1.25 * numRuns);
  const ratios = [...randomTables(CONVERGENT, count, seed)]
    .map(({ text, limit }) => ({ result: extrapolate(text), limit }))
    .filter(({ result }) => result.status === "estimated")
    .map(({ result, limit }) => errorRatio(result, limit))
    .sort((a, b) => a - b);
  expect(ratios.length).toBeGreaterThanOrEqual(0.75 * count);
  expect(ratios.filter((ratio) => ratio < 1).length).toBeLessThanOrEqual(ratios.length / 100);
  expect(ratios[ratios.length >> 1]).toBeLessThan(40);
});

test("at most 2% of divergent tables get a limit", () => {
  const tables = [...randomTables(DIVERGENT, Math.ceil(0.65 * numRuns), seed)];
  const answered = tables.filter(({ text }) => extrapolate(text).status !== "unknown");
  expect(answered.length).toBeLessThanOrEqual(tables.length / 50);
});
