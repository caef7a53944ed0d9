import { createRequire } from "node:module";
import Big from "big.js";
import { Decimal } from "decimal.js";
import Fraction from "fraction.js";
import { describe, expect, test } from "vitest";
import { ball, bigfloat, decimal, fixed, float64, rational } from "../../src/field/index.js";
import { aitken } from "../../src/methods/accelerate/index.js";
import { solveLinear } from "../../src/methods/linear/index.js";
import { gamma } from "../../src/special/index.js";
import { outcomeOf } from "./outcome.js";

// The CommonJS builds share nothing with the modules that the fields import.
const otherCopyOf = createRequire(import.meta.url);
const [OtherDecimal, OtherBig, OtherFraction] = ["decimal.js", "big.js", "fraction.js"].map((name) =>
  otherCopyOf(name),
);

const LONG = "1.23456789012345678901234567890123456789012345678901";
const ROOT_OF_PI = "1.77245385090551602729816748334";

const coarseDecimal = (Base) =>
  Base.clone({ precision: 2, rounding: Base.ROUND_DOWN, minE: -3, maxE: 3, toExpNeg: 0, toExpPos: 0 });
const coarseBig = (Base) => Object.assign(Base(), { DP: 1, RM: 0, NE: 0, PE: 0, strict: true });

const untagged = (Base) =>
  function (text) {
    return Object.assign(new Base(text), { toStringTag: undefined });
  };

test("the other copies are others", () => {
  expect(new OtherDecimal(1)).not.toBeInstanceOf(Decimal);
  expect(new OtherBig(1)).not.toBeInstanceOf(Big);
  expect(new OtherFraction(1)).not.toBeInstanceOf(Fraction);
});

describe.each([
  ["Decimal", decimal, Decimal],
  ["a clone of Decimal", decimal, coarseDecimal(Decimal)],
  ["another copy of Decimal", decimal, coarseDecimal(OtherDecimal)],
  ["a Decimal without the tag that came with version 10.3", decimal, untagged(OtherDecimal)],
  ["Big", fixed, Big],
  ["a clone of Big", fixed, coarseBig(Big)],
  ["another copy of Big", fixed, coarseBig(OtherBig)],
])("%s", (_, field, Theirs) => {
  const F = field(30);
  const theirs = (text) => new Theirs(text);

  test("goes in and comes out with more digits than either side computes with", () => {
    for (const x of [theirs(LONG), F.from(theirs(LONG)), F.abs(F.neg(theirs(LONG)))]) {
      expect(F.format(x)).toBe(LONG);
      expect(F.toRatio(x)).toEqual({ num: BigInt(LONG.replace(".", "")), den: 10n ** 50n });
      expect(theirs(F.format(x)).toFixed()).toBe(LONG);
    }
  });

  test("every operation gives what it gives on the field's own values, and changes nothing", () => {
    const texts = ["0", "-2.5", "9999.99999999999999999", "0.001"];
    const values = texts.map(theirs);
    const snapshot = () => [{ ...Theirs }, values.map((x) => x.toFixed())];
    const before = snapshot();
    const operations = [
      ...["add", "sub", "mul", "div", "equals", "compare", "atan2"].map((name) => F[name]),
      ...["neg", "abs", "floor", "isZero", "log2Abs", "toNumber", "toRatio", "sin", "format"].map(
        (name) => (x) => F[name](x),
      ),
      (x) => F.format(x, 3),
    ];
    const results = (x, y) =>
      operations.map((operation) => {
        try {
          return operation(x, y);
        } catch (error) {
          return error.code;
        }
      });
    // The last two lie beyond the exponents that the coarse Decimal allows.
    const partners = [...texts, "1e-9", "1e9"].map((text) => F.from(text));
    texts.forEach((text, i) => {
      for (const y of partners) {
        expect(results(values[i], y)).toEqual(results(F.from(text), y));
        expect(results(y, values[i])).toEqual(results(y, F.from(text)));
      }
      expect(results(values[i], values[1])).toEqual(results(F.from(text), partners[1]));
    });
    expect(snapshot()).toEqual(before);
  });

  test("works in the methods, at the field's precision", () => {
    expect(F.format(gamma(F, theirs("0.5")), 30)).toBe(ROOT_OF_PI);
    const [x] = solveLinear(F, [[theirs("7")]], [theirs("1")]);
    expect(F.format(x, 30)).toBe(`0.${"142857".repeat(5)}`);
  });
});

test.each([
  [decimal, Decimal],
  [decimal, coarseDecimal(OtherDecimal)],
  [fixed, coarseBig(Big)],
  [fixed, OtherBig],
])("the user's constructor takes a result whole (%#)", (field, Theirs) => {
  const F = field(30);
  expect(new Theirs(F.div(F.one, F.from(7))).toFixed()).toBe(`0.${"142857".repeat(5)}`);
});

describe.each([
  ["Fraction", (n, d) => new Fraction(n, d)],
  ["another copy of Fraction", (n, d) => new OtherFraction(n, d)],
  ["a Fraction of doubles, as before version 5", (n, d) => ({ s: n < 0 ? -1 : 1, n: Math.abs(n), d })],
])("%s", (_, theirs) => {
  const Q = rational;

  test("is multiplied past the range of doubles without loss", () => {
    const x = theirs(-(2 ** 53 - 1), 3);
    const square = new OtherFraction(Q.mul(x, Q.from(x)));
    expect([square.s, square.n, square.d]).toEqual([1n, (2n ** 53n - 1n) ** 2n, 9n]);
    expect(Q.format(x)).toBe("-9007199254740991/3");
  });

  test("has a zero that the field knows", () => {
    expect(Q.isZero(theirs(0, 1))).toBe(true);
    expect(outcomeOf(() => Q.div(Q.one, theirs(0, 1)))).toBe("undefined");
  });

  test("works in the methods", () => {
    const [limit] = aitken(Q, [theirs(1, 1), theirs(4, 3), theirs(13, 9)]);
    expect(Q.format(limit)).toBe("3/2");
  });
});

test.each([
  ["a Big as an operand of decimal", () => decimal(5).neg(new Big(1))],
  ["a Decimal as an operand of fixed", () => fixed(5).neg(new Decimal(1))],
  ["a Decimal as an operand of rational", () => rational.mul(rational.one, new Decimal(1))],
  ["an infinite Decimal as an operand", () => decimal(5).add(new Decimal(1), new Decimal(Infinity))],
  ["null in rational", () => rational.from(null)],
  ["a Decimal that is NaN", () => decimal(5).from(new Decimal(NaN))],
  ["a Fraction of doubles that has already rounded", () => rational.from({ s: 1, n: 2 ** 60, d: 3 })],
])("%s is refused", (_, attempt) => {
  expect(outcomeOf(attempt)).toBe("invalid");
});

test.each([float64, rational, decimal(30), fixed(30), bigfloat(30), ball(30)])(
  "$name reads the values of all three packages",
  (F) => {
    for (const x of [new OtherDecimal("-0.375"), new OtherBig("-0.375"), new OtherFraction(-3, 8)])
      expect(F.toNumber(F.from(x))).toBe(-0.375);
  },
);
