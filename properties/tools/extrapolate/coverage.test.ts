import fc from "fast-check";
import { expect, test } from "vitest";
import { extrapolate } from "../../../src/index.js";
import { errorRatio, FAMILIES, randomTable } from "./tables.js";

test("the error covers the limit in 99% of tables, and is not uselessly wide", () => {
  const { seed, numRuns } = fc.readConfigureGlobal();
  const families = Object.keys(FAMILIES);
  const count = Math.ceil(0.75 * numRuns);
  const ratios = Array.from({ length: count }, (_, i) => randomTable(families[i % families.length], seed + i))
    .map(({ text, limit }) => ({ result: extrapolate(text), limit }))
    .filter(({ result }) => result.status === "estimated")
    .map(({ result, limit }) => errorRatio(result, limit))
    .sort((a, b) => a - b);
  expect(ratios.length).toBeGreaterThanOrEqual(0.8 * count);
  expect(ratios.filter((ratio) => ratio < 1).length).toBeLessThanOrEqual(ratios.length / 100);
  expect(ratios[ratios.length >> 1]).toBeLessThan(200);
});
