import { expect, test } from "vitest";
import { Cache, CAPACITY_BITS } from "../../src/base/cache.js";

test("a table serves lower precisions, and is computed again for higher ones", () => {
  const [cache, computed] = [new Cache(), []];
  for (const bits of [100, 50, 100, 200, 150]) cache.fetch("a", bits, 1, () => computed.push(bits));
  expect(computed).toEqual([100, 200]);
});

test("all caches share one bound, and the table used longest ago makes way", () => {
  const [one, other] = [new Cache(), new Cache()];
  const keep = (cache, key, share) => cache.set(key, 0, 1, key, share * CAPACITY_BITS);
  keep(one, "a", 0.4);
  keep(one, "b", 0.4);
  one.get("a");
  keep(other, "c", 0.4);
  expect([one.get("a"), one.get("b"), other.get("c"), other.get("a")]).toEqual([
    "a",
    undefined,
    "c",
    undefined,
  ]);
  expect(keep(other, "huge", 2)).toBe("huge");
  expect([one.get("a"), other.get("huge")]).toEqual(["a", undefined]);
});

test("a computation that throws leaves the earlier table", () => {
  const cache = new Cache();
  cache.fetch("a", 10, 1, () => "coarse");
  expect(() => cache.fetch("a", 20, 1, () => JSON.parse("{"))).toThrow(SyntaxError);
  expect(cache.get("a", 10)).toBe("coarse");
});
