import { badArgument, BITS_PER_DIGIT, fail, requireInteger } from "../base/index.js";
import { Arithmetic } from "../number/arithmetic.js";
import { around } from "../number/ball.js";
import * as D from "../number/dyadic.js";
import { trimZeros } from "../number/text.js";
import { formatExact } from "./conversion.js";
import { MAX_DIGITS, withFunctions } from "./through-balls.js";
import type { RealField } from "./types.js";

/**
 * A binary float on native BigInt.
 *
 * Opaque: its members are no part of the API, and may change. Read it through the methods of `bigfloat(digits)`.
 */
export type BigFloat = D.Dyadic;

/** Bits enough that any text of `digits` digits survives being read and printed. */
export function bitsFor(digits: number): number {
  return Math.ceil(digits * BITS_PER_DIGIT) + 4;
}

/** Binary floats with at least `digits` decimal digits: the fastest field past float64. */
export function bigfloat(digits: number): RealField<BigFloat> {
  requireInteger("digits", digits, 1, MAX_DIGITS);
  const bits = bitsFor(digits);
  const reader = new Arithmetic(bits + 16);
  const div = (x: BigFloat, y: BigFloat): BigFloat =>
    y.lead === 0 ? fail("undefined", "division by zero") : D.divide(x, y, bits);
  return withFunctions<BigFloat>({
    name: `bigfloat(${digits})`,
    digits,
    rounding: "relative",
    zero: D.NOUGHT,
    one: D.dyadic(1n),
    from: (value) => D.round(reader.ball(reader.from(value)).mid, bits),
    fromRatio: (num, den) => div(D.dyadic(num), D.dyadic(den)),
    add: (x, y) => D.add(x, y, bits),
    sub: (x, y) => D.add(x, D.neg(y), bits),
    mul: (x, y) => D.multiply(x, y, bits),
    div,
    neg: D.neg,
    isZero: (x) => x.lead === 0,
    equals: (x, y) => D.compare(x, y) === 0,
    log2Abs: D.log2Abs,
    format: (x, shown) =>
      shown === undefined ? trimZeros(formatExact(around(x), digits + 4)) : formatExact(around(x), shown),
    compare: D.compare,
    abs: (x) => (x.lead < 0 ? D.neg(x) : x),
    floor: (x) => (x.exponent >= 0 ? x : D.dyadic(D.toInteger(x, -1))),
    toNumber: D.toNumber,
    toRatio: D.toRatio,
    toBall: (x) => (D.isDyadic(x) ? around(x) : badArgument("an argument", x, "a bigfloat, as `from` makes")),
    fromBall: (x) => D.round(x.mid, bits),
  });
}
