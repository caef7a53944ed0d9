import fc from "fast-check";
import { expect, test } from "vitest";
import { atMost, boundOfProduct, boundOfSum } from "../../src/number/bound.js";

const sizes = fc.bigInt(1n, 1n << 900n);
const log2 = (n) => Math.log2(Number(n));
/** The whole number at or below 2^bound. */
const valueOf = (bound) => BigInt(Math.floor(2 ** bound));

test("bounds on sums and products hold against whole numbers, and are close", () =>
  fc.assert(
    fc.property(sizes, sizes, fc.bigInt(1n, 1n << 100n), (a, b, c) => {
      for (const [bound, truth] of [
        [atMost(log2(a)), a],
        [boundOfSum(log2(a), log2(b)), a + b],
        [boundOfProduct(log2(a), log2(c)), a * c],
      ]) {
        expect(valueOf(bound)).toBeGreaterThanOrEqual(truth);
        expect(bound).toBeLessThan(log2(truth) + 1e-7);
      }
    }),
    { numRuns: 10 * fc.readConfigureGlobal().numRuns },
  ));

test("0 stays 0, and what is not known is unbounded", () => {
  expect([atMost(-Infinity), boundOfSum(-Infinity, -Infinity), boundOfProduct(-Infinity, Infinity)]).toEqual(
    Array(3).fill(-Infinity),
  );
  expect([atMost(NaN), boundOfSum(NaN, 0), boundOfSum(0, NaN), boundOfSum(Infinity, Infinity)]).toEqual(
    Array(4).fill(Infinity),
  );
});
