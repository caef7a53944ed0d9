import { expect, test } from "vitest";
import { ball, bigfloat, decimal, float64 } from "../../../src/field/index.js";
import { pslq } from "../../../src/methods/relation/index.js";

const machin = (F) => [F.pi(), F.atan(F.from("1/5")), F.atan(F.from("1/239"))];
const F = bigfloat(60);
const unrelated = [F.one, F.pi(), F.exp(F.one)];

test.each([float64, bigfloat(30), decimal(30)])("finds Machin's formula in $name", (field) => {
  expect(pslq(field, machin(field))).toMatchObject({ reason: "found", relation: [1n, -16n, 4n] });
});

test("a zero is a relation by itself", () => {
  expect(pslq(F, [F.pi(), F.zero])).toMatchObject({ reason: "found", relation: [0n, 1n] });
});

test("numbers that are lost beside the largest make no relation", () => {
  const short = bigfloat(15);
  for (let count = 8; count <= 31; count++) {
    const powers = Array.from({ length: count }, (_, k) => short.pow(short.from("3.1"), short.from(k)));
    expect(pslq(short, powers).reason).toBe("precision");
  }
  expect(pslq(short, [short.from("1e12"), short.pi(), short.from(3)]).reason).toBe("precision");
});

test("says why it stopped, and never calls a chance fit a relation", () => {
  const spent = pslq(F, unrelated);
  expect(spent.reason).toBe("precision");
  expect(spent.log10Norm).toBeGreaterThan(15);
  expect(pslq(F, unrelated, { log10MaxNorm: 5 }).reason).toBe("norm");
  expect(pslq(F, unrelated, { maxSteps: 3 })).toMatchObject({ reason: "budget", steps: 3 });
});

test("refuses bad arguments by name", () => {
  expect(() => pslq(F, [F.one])).toThrow(/number of values/);
  expect(() => pslq(float64, [1, NaN])).toThrow(/x\[1\]/);
  expect(() => pslq(F, unrelated, { digits: 61 })).toThrow(/digits/);
  expect(() => pslq(ball(20), machin(ball(20)))).toThrow(/field/);
});
