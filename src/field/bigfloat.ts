import { badArgument, BITS_PER_DIGIT, fail, requireInteger } from "../base/index.js";
import { Arithmetic } from "../number/arithmetic.js";
import { around, type Ball } from "../number/ball.js";
import * as D from "../number/dyadic.js";
import { trimZeros } from "../number/text.js";
import { formatExact } from "./conversion.js";
import { type ReadsPackages, refuseOperand } from "./foreign.js";
import { Printable } from "./printable.js";
import { MAX_DIGITS, withFunctions } from "./through-balls.js";
import type { RealField } from "./types.js";

/**
 * A binary float on native BigInt. As a string, in JSON and on the console it is text that `from` reads back.
 *
 * Opaque: its members are no part of the API, and may change. Read it through the methods of `bigfloat(digits)`.
 */
export type BigFloat = D.Dyadic;

/** Bits enough that any text of `digits` digits survives being read and printed. */
export function bitsFor(digits: number): number {
  return Math.ceil(digits * BITS_PER_DIGIT) + 4;
}

/** Digits past a field's own that tell any two of its values apart. */
const TELLING_DIGITS = 4;

class Float extends Printable implements BigFloat {
  readonly mantissa: bigint;
  readonly exponent: number;
  readonly lead: number;
  readonly size: number;
  readonly #digits: number;

  constructor(x: D.Dyadic, digits: number) {
    super();
    this.mantissa = x.mantissa;
    this.exponent = x.exponent;
    this.lead = x.lead;
    this.size = x.size;
    this.#digits = digits;
  }

  /** The digits of the field that made it, or a few more if `from` needs them to recover it. */
  override toString(): string {
    const F = bigfloat(this.#digits);
    const short = trimZeros(F.format(this, F.digits));
    return F.equals(F.from(short), this) ? short : F.format(this);
  }
}

/** Binary floats with at least `digits` decimal digits: the fastest field past float64. */
export function bigfloat(digits: number): RealField<BigFloat> & ReadsPackages<BigFloat> {
  requireInteger("digits", digits, 1, MAX_DIGITS);
  const [name, bits] = [`bigfloat(${digits})`, bitsFor(digits)];
  const reader = new Arithmetic(bits + 16);
  const own = (x: BigFloat): D.Dyadic => (typeof x?.lead === "number" ? x : refuseOperand(name, x));
  const made = (x: D.Dyadic): BigFloat => new Float(x, digits);
  const div = (x: BigFloat, y: BigFloat): BigFloat =>
    own(y).lead === 0 ? fail("undefined", "division by zero") : made(D.divide(own(x), y, bits));
  const toBall = (x: BigFloat): Ball =>
    D.isDyadic(x) ? around(x) : badArgument("an argument", x, "a bigfloat, as `from` makes");
  return withFunctions<BigFloat>({
    name,
    digits,
    rounding: "relative",
    zero: made(D.NOUGHT),
    one: made(D.dyadic(1n)),
    from: (value) => made(D.round(reader.ball(reader.from(value)).mid, bits)),
    fromRatio: (num, den) => div(D.dyadic(num), D.dyadic(den)),
    add: (x, y) => made(D.add(own(x), own(y), bits)),
    sub: (x, y) => made(D.add(own(x), D.neg(own(y)), bits)),
    mul: (x, y) => made(D.multiply(own(x), own(y), bits)),
    div,
    neg: (x) => made(D.neg(own(x))),
    isZero: (x) => own(x).lead === 0,
    equals: (x, y) => D.compare(own(x), own(y)) === 0,
    log2Abs: (x) => D.log2Abs(own(x)),
    format: (x, shown) =>
      shown === undefined
        ? trimZeros(formatExact(toBall(x), digits + TELLING_DIGITS))
        : formatExact(toBall(x), shown),
    compare: (x, y) => D.compare(own(x), own(y)),
    abs: (x) => (own(x).lead < 0 ? made(D.neg(x)) : x),
    floor: (x) => (own(x).exponent >= 0 ? x : made(D.dyadic(D.toInteger(x, -1)))),
    toNumber: (x) => D.toNumber(own(x)),
    toRatio: (x) => D.toRatio(own(x)),
    toBall,
    fromBall: (x) => made(D.round(x.mid, bits)),
  });
}
