import { Decimal } from "decimal.js";
import { badArgument, BITS_PER_DIGIT, fail, requireInteger } from "../base/index.js";
import { MAX_SIZE, overflow } from "../number/dyadic.js";
import { expandNumeral, readNumeral } from "../number/ratio.js";
import { accuracy } from "../number/real.js";
import { ballOfText, formatExact, log2OfExponential } from "./conversion.js";
import { asNumeral, asOperand, isDecimal, type Numeric, type ReadsPackages } from "./foreign.js";
import { MAX_DIGITS, withFunctions } from "./through-balls.js";
import type { RealField } from "./types.js";

/** A function's value is taken for a tie if it looks like one to this many further digits, or to all it has. */
const TIE_DIGITS = 20;

/**
 * decimal.js values rounded to `digits` significant digits, ties to even. The field has a constructor
 * of its own, so it neither reads nor changes the caller's settings. It takes a `Decimal` of any copy of
 * the package with all its digits, as an operand or by `from`. Functions go through balls, since those
 * of decimal.js stop near 1025 digits.
 */
export function decimal(digits: number): RealField<Decimal> & ReadsPackages<Decimal> {
  requireInteger("digits", digits, 1, MAX_DIGITS);
  const name = `decimal(${digits})`;
  const Own = Decimal.clone({ defaults: true, precision: digits, rounding: Decimal.ROUND_HALF_EVEN });
  const read = (value: bigint | number | string): Decimal => {
    const { num, den, exponent } = readNumeral(value);
    return den === 1n ? new Own(`${num}e${exponent}`) : Own.div(`${num}`, `${den}`);
  };
  // A method of a value follows the settings of its constructor, even to compare or to print.
  const own = (x: Decimal): Decimal =>
    x?.constructor === Own && x.d ? x : read(isDecimal(x) ? asNumeral(x) : asOperand(name, x));
  const div = (x: Decimal, y: Decimal): Decimal =>
    own(y).isZero() ? fail("undefined", "division by zero") : inRange(own(x).div(own(y)));
  const toBall: RealField<Decimal>["toBall"] = (x, bits) =>
    isDecimal(x) ? ballOfText(own(x).toExponential(), bits) : badArgument("an argument", x, "a Decimal");
  const field = withFunctions<Decimal>({
    name,
    digits,
    rounding: "relative",
    zero: new Own(0),
    one: new Own(1),
    from: (value) => read(value).toSignificantDigits(digits),
    fromRatio: (num, den) => div(new Own(`${num}`), new Own(`${den}`)),
    add: (x, y) => inRange(own(x).plus(own(y))),
    sub: (x, y) => inRange(own(x).minus(own(y))),
    mul: (x, y) => inRange(own(x).times(own(y))),
    div,
    neg: (x) => (own(x).isZero() ? own(x) : own(x).neg()),
    isZero: (x) => own(x).isZero(),
    equals: (x, y) => own(x).eq(own(y)),
    log2Abs: (x) => log2OfExponential(own(x).toExponential(15)),
    format(x, shown) {
      if (shown === undefined) return own(x).toString();
      requireInteger("digits", shown, 1);
      const rounded = own(x).toSignificantDigits(shown, Decimal.ROUND_HALF_UP);
      return formatExact(toBall(rounded, shown * BITS_PER_DIGIT + 64), shown);
    },
    compare: (x, y) => own(x).cmp(own(y)),
    abs: (x) => own(x).abs(),
    floor: (x) => own(x).floor(),
    toNumber: (x) => own(x).toNumber(),
    toRatio: (x) => expandNumeral(readNumeral(own(x).toExponential())),
    toBall,
    fromBall(x) {
      // A decimal tie is seldom a binary float, so the digits past the sure ones would break it at random.
      const spare = Math.min(Math.floor(accuracy(x) / BITS_PER_DIGIT) - 1 - digits, TIE_DIGITS);
      return new Own(formatExact(x, digits + (spare > 1 ? spare : TIE_DIGITS))).toSignificantDigits(digits);
    },
  });
  return Object.freeze({
    ...field,
    from: (value: Numeric) => (isDecimal(value) ? own(value) : field.from(value)),
  });
}

/** decimal.js goes on to Infinity or 0 past exponents of 9·10¹⁵. No result of two values within ours gets there. */
function inRange(x: Decimal): Decimal {
  return Math.abs(x.e) * BITS_PER_DIGIT <= MAX_SIZE ? x : overflow();
}
