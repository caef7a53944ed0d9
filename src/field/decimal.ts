import { Decimal } from "decimal.js";
import { badArgument, BITS_PER_DIGIT, fail, requireInteger } from "../base/index.js";
import { expandNumeral, readNumeral } from "../number/ratio.js";
import { ballOfText, formatExact, log2OfExponential } from "./conversion.js";
import { MAX_DIGITS, withFunctions } from "./through-balls.js";
import type { RealField } from "./types.js";

/**
 * decimal.js values rounded to `digits` significant digits, ties to even. The field has a constructor
 * of its own, so it neither reads nor changes the caller's settings. It takes a `Decimal` of any copy of
 * the package with all its digits, as an operand or by `from`. Functions go through balls, since those
 * of decimal.js stop near 1025 digits.
 */
export function decimal(digits: number): RealField<Decimal> & { from(value: Decimal): Decimal } {
  requireInteger("digits", digits, 1, MAX_DIGITS);
  const Own = Decimal.clone({ defaults: true, precision: digits, rounding: Decimal.ROUND_HALF_EVEN });
  // A method of a value follows the settings of its constructor, even to compare or to print.
  const own = (x: Decimal): Decimal => (x.constructor === Own ? x : new Own(x));
  const div = (x: Decimal, y: Decimal): Decimal =>
    y.isZero() ? fail("undefined", "division by zero") : Own.div(x, y);
  const toBall: RealField<Decimal>["toBall"] = (x, bits) =>
    Decimal.isDecimal(x) ? ballOfText(x.toExponential(), bits) : badArgument("an argument", x, "a Decimal");
  return withFunctions<Decimal>({
    name: `decimal(${digits})`,
    digits,
    rounding: "relative",
    zero: new Own(0),
    one: new Own(1),
    from(value: bigint | number | string | Decimal) {
      if (Decimal.isDecimal(value))
        return value.isFinite() ? own(value) : badArgument("a number", value.toNumber(), "finite");
      const { num, den, exponent } = readNumeral(value);
      return Own.div(`${num}e${exponent}`, `${den}`);
    },
    fromRatio: (num, den) => div(new Own(`${num}`), new Own(`${den}`)),
    add: (x, y) => Own.add(x, y),
    sub: (x, y) => Own.sub(x, y),
    mul: (x, y) => Own.mul(x, y),
    div,
    neg: (x) => (x.isZero() ? own(x) : own(x).neg()),
    isZero: (x) => x.isZero(),
    equals: (x, y) => own(x).eq(y),
    log2Abs: (x) => log2OfExponential(own(x).toExponential(15)),
    format(x, shown) {
      if (shown === undefined) return own(x).toString();
      requireInteger("digits", shown, 1);
      const rounded = own(x).toSignificantDigits(shown, Decimal.ROUND_HALF_UP);
      return formatExact(toBall(rounded, shown * BITS_PER_DIGIT + 64), shown);
    },
    compare: (x, y) => own(x).cmp(y),
    abs: (x) => Own.abs(x),
    floor: (x) => Own.floor(x),
    toNumber: (x) => own(x).toNumber(),
    toRatio: (x) => expandNumeral(readNumeral(x.toExponential())),
    toBall,
    fromBall: (x) => new Own(formatExact(x, digits)),
  }) as ReturnType<typeof decimal>;
}
