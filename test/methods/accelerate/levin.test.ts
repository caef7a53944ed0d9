import { expect, test } from "vitest";
import { ball, bigfloat, float64, rational as Q } from "../../../src/field/index.js";
import { levin, levinStep, wenigerDelta } from "../../../src/methods/accelerate/index.js";
import { converge, partialSums, take } from "../../../src/methods/iterate/index.js";
import { integerFactorial } from "../../../src/number/integer.js";
import {
  expectConverged,
  expectError,
  expectPlaces,
  fractions,
  KNOWN,
  log2Sums,
  sumsOf,
  zetaSums,
} from "../../methods.js";

const F = bigfloat(100);

test.each(["t", "u", "v"])("Levin's %s sums log 2", (variant) => {
  expectConverged(F, converge(F, levin(F, log2Sums(F), { variant })), KNOWN.log2, 50);
});

test.each(["u", "v"])("Levin's %s sums ζ(3/2) without being told the exponent", (variant) => {
  const sums = take(
    sumsOf(F, (k) => F.pow(F.from(k), F.from(-1.5))),
    90,
  );
  expectConverged(F, converge(F, levin(F, sums, { variant }), { digits: 41 }), KNOWN.zetaThreeHalves, 40);
});

test("Weniger's δ sums Euler's divergent series", () => {
  const sums = sumsOf(F, (k) => F.from((-1n) ** BigInt(k) * integerFactorial(k)), 0);
  expectPlaces(F, take(wenigerDelta(F, sums), 60)[59], KNOWN.gompertz, 22);
});

test("a zero term is a breakdown, after which it starts afresh", () => {
  const sums = partialSums(
    Q,
    ["5", "0", "1", "1/2", "1/4"].map((a) => Q.from(a)),
  );
  expect(fractions(levin(Q, sums, { variant: "t" }))).toEqual(["5", undefined, "6", "7", "7"]);
});

test("a depth bounds the sums that are used", () => {
  const sums = take(zetaSums(Q, 2), 9);
  const remainders = [7, 8, 9].map((k) => Q.from(`1/${k}`));
  expect([...levin(Q, sums, { depth: 2 })][8]).toEqual(levinStep(Q, sums.slice(6), remainders, { start: 7 }));
});

test("a vanishing denominator or an overflow is a breakdown", () => {
  for (const G of [Q, float64, ball(20)]) {
    expect(levinStep(G, [G.one, G.from(2)], [G.from("1/3"), G.from("1/3")])).toBeUndefined();
  }
  expect(take(levin(float64, log2Sums(float64)), 200)[199]).toBeUndefined();
});

test("names bad arguments", () => {
  expectError(() => levinStep(float64, [1, 2], [1]), "invalid", /number of remainders must be 2/);
  expectError(() => levin(float64, [1], { variant: "w" }), "invalid", /variant/);
});
