import { inspect } from "node:util";
import Big from "big.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ball, bigfloat, complex, decimal, fixed, float64, rational, series } from "../../src/field/index.js";
import { expectError } from "../methods.js";
import { outcomeOf } from "./outcome.js";

const BINARY = ["add", "sub", "mul", "div", "equals"];

describe("a plain number as an operand", () => {
  test.each([rational, decimal(30), fixed(30)])("counts as it prints in $name, on either side", (F) => {
    expect(F.toRatio(F.mul(F.one, 1e-9))).toEqual({ num: 1n, den: 10n ** 9n });
    expect(F.toRatio(F.sub(0.123456789012, F.one))).toEqual({ num: -219135802747n, den: 250000000000n });
    expect([F.equals(F.zero, 1e-9), F.compare(F.zero, 1e-9), F.isZero(1e-9)]).toEqual([false, -1, false]);
    for (const name of BINARY)
      for (const bad of [undefined, NaN, {}]) expect(outcomeOf(() => F[name](F.one, bad))).toBe("invalid");
  });

  test.each([bigfloat(30), ball(30), complex(float64), series(float64, 3)])("is refused by $name", (F) => {
    const attempts = BINARY.flatMap((name) => [() => F[name](2, F.one), () => F[name](F.one, 2)]);
    for (const attempt of [...attempts, () => F.neg(2)])
      expectError(attempt, "invalid", /an operand must be.*not 2/);
  });
});

describe("decimal", () => {
  test("refuses to overflow or underflow", () => {
    const F = decimal(10);
    for (const start of ["1e99999999999999", "1e-99999999999999"]) {
      const square = (x) => F.mul(x, x);
      expect(outcomeOf(() => square(square(F.from(start))))).toBe("unsupported");
    }
  });

  test.each([
    [2, "1.5", "2", "2.2"],
    [2, "0.15", "2", "0.022"],
    [2, "0.35", "2", "0.12"],
    [3, "0.15", "3", "0.00338"],
    [1, "4", "-1", "0.2"],
    [1, "0.1225", "0.5", "0.4"],
    [1, "0.2025", "0.5", "0.4"],
  ])("at %i digits, %s^%s rounds to the even %s", (digits, x, y, expected) => {
    const [F, wide] = [decimal(digits), decimal(10)];
    expect(F.format(F.pow(wide.from(x), wide.from(y)))).toBe(expected);
  });
});

test("fixed multiplies and divides as big.js does", () => {
  const text = fc.tuple(fc.bigInt(-(10n ** 40n), 10n ** 40n), fc.integer({ min: -45, max: 5 }));
  const short = fc.tuple(fc.bigInt(-50n, 50n), fc.integer({ min: -3, max: 0 }));
  const value = fc.oneof(text, short).map(([n, tens]) => `${n}e${tens}`);
  fc.assert(
    fc.property(value, value, fc.constantFrom(0, 1, 2, 30), (x, y, places) => {
      const [F, Peer] = [fixed(places), Object.assign(Big(), { DP: places, RM: Big.roundHalfEven })];
      expect(F.mul(F.from(x), F.from(y)).eq(new Peer(x).times(y))).toBe(true);
      if (!new Peer(y).eq(0)) expect(F.div(F.from(x), F.from(y)).eq(new Peer(x).div(y))).toBe(true);
    }),
    { numRuns: 1000 },
  );
});

test("a bigfloat and a ball show as numbers, and do not decay to doubles", () => {
  const F = bigfloat(20);
  const tenth = F.from("0.1");
  expect([`${tenth}`, inspect([tenth]), JSON.stringify({ tenth })]).toEqual([
    "0.1",
    "[ 0.1 ]",
    '{"tenth":"0.1"}',
  ]);
  for (const x of [F.pi(), F.neg(F.exp(F.from(-1000))), F.zero])
    expect(F.equals(F.from(JSON.parse(JSON.stringify(x))), x)).toBe(true);
  expect(String(ball(5).pi())).toMatch(/^3\.1416 ± \d/);
  expectError(() => tenth * 2, "invalid", /toNumber/);
});

test("fixed subtracts long values that cancel", () => {
  const F = fixed(6000);
  const seventh = F.div(F.one, F.from(7));
  expect(F.format(F.sub(F.mul(seventh, F.from(7)), F.one), 3)).toBe("-1.00e-6000");
  expect(F.format(F.add(F.neg(seventh), seventh))).toBe("0");
});
