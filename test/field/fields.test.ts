import Big from "big.js";
import { Decimal } from "decimal.js";
import { describe, expect, test } from "vitest";
import { ball, bigfloat, complex, decimal, fixed, float64, rational, series } from "../../src/field/index.js";
import { outcomeOf } from "./outcome.js";

const ROUNDED = [bigfloat(20), ball(20), decimal(20), fixed(20)];

describe("past the 1025 digits of decimal.js", () => {
  // Digits 1181 to 1200, from PARI/GP.
  test.each([
    ["pi", "0", "70167113900984882401"],
    ["exp", "1", "53985589448969709640"],
    ["exp", "-3.7", "95476118334466202347"],
    ["log", "3", "76826161041016818724"],
    ["sin", "100", "81409765269249922574"],
    ["atan", "0.3", "07457815199264252701"],
    ["cbrt", "2", "36157730098659836608"],
    ["asinh", "7", "53591304072966997301"],
  ])("%s(%s)", (name, x, last) => {
    for (const F of [decimal(1210), bigfloat(1210)]) {
      const digits = F.format(F[name](F.from(x)), 1210).replace(/^[-0.]*|\./g, "");
      expect(digits.slice(1180, 1200)).toBe(last);
    }
  });
});

test("decimal reduces a huge argument exactly", () => {
  const F = decimal(20);
  // PARI/GP, at 6000 digits.
  expect(F.format(F.sin(F.from("1e5000")), 20)).toBe("0.68616010904829265870");
});

test("the settings of Decimal and Big are neither read nor changed", () => {
  const settings = () => [Decimal.precision, Decimal.rounding, Big.DP, Big.RM];
  const [precision, rounding, places, mode] = settings();
  try {
    Decimal.set({ precision: 3, rounding: Decimal.ROUND_DOWN });
    [Big.DP, Big.RM] = [1, Big.roundDown];
    const [D, F] = [decimal(10), fixed(10)];
    expect(D.format(D.div(new Decimal(2), new Decimal(3)))).toBe("0.6666666667");
    expect(F.format(F.div(new Big(2), new Big(3)))).toBe("0.6666666667");
    expect([D.format(D.sqrt(new Decimal(2))), F.format(F.sqrt(new Big(2)))]).toEqual([
      "1.414213562",
      "1.4142135624",
    ]);
    expect(settings()).toEqual([3, Decimal.ROUND_DOWN, 1, Big.roundDown]);
  } finally {
    Decimal.set({ precision, rounding });
    [Big.DP, Big.RM] = [places, mode];
  }
});

test.each([
  ["999.96", 4, "1000"],
  ["999.96", 3, "1.00e+3"],
  ["-0.125", 2, "-0.13"],
  ["1/3000000", 2, "3.3e-7"],
  ["1/30000", 2, "0.000033"],
  ["0", 5, "0"],
])("%s to %i digits prints as %s in every field", (text, digits, expected) => {
  for (const F of [rational, float64, bigfloat(20), decimal(20), fixed(20)]) {
    expect(F.format(F.from(text), digits)).toBe(expected);
  }
});

test("bigfloat reads and prints exponents far past a double's", () => {
  const F = bigfloat(20);
  expect(F.format(F.mul(F.from("1.5e-4000000000000"), F.from("3e17")), 3)).toBe("4.50e-3999999999983");
});

test("every double survives bigfloat, and subnormals are rounded once", () => {
  const F = bigfloat(40);
  for (const x of [0, Number.MIN_VALUE, -(2 ** -1022), 2 ** -1023 + 2 ** -1074, 0.1, Number.MAX_VALUE]) {
    expect(F.toNumber(F.fromBall(float64.toBall(x, 64)))).toBe(x);
  }
  // Just above a tie, which rounding to 53 bits first would turn into one.
  expect(F.toNumber(F.fromRatio((1n << 54n) + 5n, 1n << 1077n))).toBe(2 ** -1023 + 2 ** -1074);
});

describe("bad arguments", () => {
  test.each([bigfloat, ball, decimal, fixed])("%o refuses a bad precision", (make) => {
    for (const digits of [-1, 2.5, NaN, "20", 500_001])
      expect(() => make(digits)).toThrow(/must be an integer from/);
  });

  test.each([rational, float64, ...ROUNDED])("$name refuses what is no number", (F) => {
    for (const value of ["", "1.2.3", "0x10", "1e", "pi", null, undefined, [5], {}]) {
      expect(outcomeOf(() => F.from(value))).toBe("invalid");
    }
    expect(() => F.fromRatio(1, 3)).toThrow("a numerator must be a bigint, not 1");
  });

  test.each(ROUNDED)("$name tells a pole from a complex value", (F) => {
    const attempts = [
      () => F.div(F.one, F.zero),
      () => F.log(F.zero),
      () => F.atanh(F.one),
      () => F.sqrt(F.from(-1)),
      () => F.asin(F.from(2)),
      () => F.pow(F.from(-8), F.from("0.25")),
      () => F.exp(F.from("1e20")),
      () => F.exp("1"),
      () => F.nthroot(F.one, 0),
    ];
    expect(attempts.map(outcomeOf).join(" ")).toBe(
      "undefined undefined undefined complex complex complex unsupported invalid invalid",
    );
  });
});

describe("complex", () => {
  test("the negative axis belongs to the upper side, whatever the sign of a double's zero", () => {
    const C = complex(float64);
    const minusFour = C.neg(C.from(4));
    expect([C.log(minusFour).im, C.sqrt(minusFour).im]).toEqual([Math.PI, 2]);
  });

  test("sqrt encloses a ball that crosses the imaginary axis", () => {
    const B = ball(20);
    const C = complex(B);
    const root = C.sqrt(C.of(B.hull(B.from(-3), B.from(3)), B.from(4)));
    // √(−3 + 4i) = 1 + 2i.
    expect([B.contains(root.re, B.one), B.contains(root.im, B.from(2))]).toEqual([true, true]);
  });
});

describe("series", () => {
  test("tan has its known coefficients", () => {
    const S = series(float64, 8);
    const expected = [0, 1, 0, 1 / 3, 0, 2 / 15, 0, 17 / 315];
    expect(S.log2Abs(S.sub(S.tan(S.variable(0)), expected))).toBeLessThan(-50);
  });

  test("tanh does not overflow in doubles", () => {
    const S = series(float64, 3);
    expect(S.tanh(S.variable(800))).toEqual([1, 0, 0]);
  });

  test("a whole power needs no division by the constant term", () => {
    const B = ball(20);
    const S = series(B, 3);
    expect(B.equals(S.pow(S.variable(B.hull(B.from(-1), B.one)), S.from(2))[2], B.one)).toBe(true);
  });

  test("a root at 0 has no series", () => {
    const S = series(bigfloat(20), 3);
    expect(() => S.pow(S.variable(S.zero[0]), S.from("1/2"))).toThrow(/no Taylor series/);
  });
});
