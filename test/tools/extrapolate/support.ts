import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { bigfloat } from "../../../src/field/index.js";

const F = bigfloat(120);

export const file = (name) => readFileSync(new URL(`tables/${name}`, import.meta.url));
export const values = (count, f) => Array.from({ length: count }, (_, i) => f(i + 1));

export function sums(count, term) {
  let total = 0;
  return values(count, (k) => (total += term(k)));
}

/** `start`, and then what `next` makes of n and the terms so far. */
export function sequence(count, start, next) {
  const terms = [...start];
  while (terms.length < count) terms.push(next(BigInt(terms.length), terms));
  return terms;
}

export function expectCovered(estimate, truth, within) {
  const miss = F.sub(F.from(estimate.value), F.from(truth));
  expect(F.log2Abs(miss)).toBeLessThan(F.log2Abs(F.from(estimate.error)));
  expect(Number(estimate.error)).toBeLessThan(within);
}

export function expectLimit(result, limit, within) {
  expect(result.status).toBe("estimated");
  expectCovered(result, limit, within);
}
