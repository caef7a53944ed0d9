import Big from "big.js";
import { badArgument, BITS_PER_DIGIT, fail, requireInteger } from "../base/index.js";
import type { Ball } from "../number/ball.js";
import { absolute } from "../number/integer.js";
import { expandNumeral, readNumeral } from "../number/ratio.js";
import { log2Upper } from "../number/real.js";
import type { Decimal10 } from "../number/text.js";
import { ballOfText, formatExact, log2OfExponential } from "./conversion.js";
import { asOperand, isBig, type Numeric, type ReadsPackages } from "./foreign.js";
import { MAX_DIGITS, withFunctions } from "./through-balls.js";
import type { RealField } from "./types.js";

/** big.js multiplies digit by digit, which is the faster way up to this many pairs of digits. */
const SHORT_PRODUCT = 400;
/** It drops leading zeros one by one, which takes quadratic time where more than this many digits cancel. */
const SHORT_DIFFERENCE = 5000;

/** significand × 10^exponent. */
const partsOf = (x: Big): Decimal10 => ({
  significand: BigInt(x.s) * BigInt(x.c.join("")),
  exponent: x.e + 1 - x.c.length,
});

/** num·10^tens/den to the nearest integer, ties to even. */
function nearestEven(num: bigint, den: bigint, tens: number): bigint {
  const power = 10n ** BigInt(Math.abs(tens));
  const [top, bottom] = (tens < 0 ? [num, den * power] : [num * power, den]).map(absolute);
  const whole = top / bottom;
  const excess = 2n * (top - whole * bottom) - bottom;
  const size = excess > 0n || (excess === 0n && whole % 2n === 1n) ? whole + 1n : whole;
  return num < 0n === den < 0n ? size : -size;
}

/**
 * big.js values: +, − and × are exact, so products grow longer; quotients and functions are rounded
 * to `places` decimal places, ties to even. The field has a constructor of its own, and takes a `Big`
 * of any copy of the package with all its digits, as an operand or by `from`. Quotients and long operations
 * are taken in BigInt, since those of big.js need quadratic time.
 */
export function fixed(places: number): RealField<Big> & ReadsPackages<Big> {
  requireInteger("places", places, 0, MAX_DIGITS);
  const name = `fixed(${places})`;
  const Own = Big();
  Own.DP = places;
  Own.RM = Own.roundHalfEven;
  const zero = new Own(0);
  const quotient = (num: bigint, den: bigint, tens: number): Big =>
    den === 0n
      ? fail("undefined", "division by zero")
      : new Own(`${nearestEven(num, den, tens + places)}e${-places}`);
  function from(value: bigint | number | string): Big {
    const { num, den, exponent } = readNumeral(value);
    requireInteger("the exponent of a fixed-point number", exponent, -2 * MAX_DIGITS, 2 * MAX_DIGITS);
    return den === 1n ? new Own(`${num}e${exponent}`) : quotient(num, den, 0);
  }
  // A method of a value follows the settings of its constructor, even to compare.
  const own = (x: Big): Big =>
    x?.constructor === Own ? x : isBig(x) ? new Own(x) : from(asOperand(name, x));
  function add(x: Big, y: Big): Big {
    const mayCancel = x.s !== y.s && Math.abs(x.e - y.e) <= 1;
    if (!mayCancel || Math.max(x.c.length, y.c.length) <= SHORT_DIFFERENCE) return x.plus(y);
    const parts = [partsOf(x), partsOf(y)];
    const last = Math.min(...parts.map(({ exponent }) => exponent));
    const [a, b] = parts.map(({ significand, exponent }) => significand * 10n ** BigInt(exponent - last));
    return new Own(`${a + b}e${last}`);
  }
  function mul(x: Big, y: Big): Big {
    if (x.c.length * y.c.length <= SHORT_PRODUCT) return x.times(y);
    const [a, b] = [partsOf(x), partsOf(y)];
    return new Own(`${a.significand * b.significand}e${a.exponent + b.exponent}`);
  }
  const toBall = (x: Big, bits: number): Ball =>
    isBig(x) ? ballOfText(x.toExponential(), bits) : badArgument("an argument", x, "a Big");
  const field = withFunctions<Big>({
    name,
    digits: places,
    rounding: "absolute",
    zero,
    one: new Own(1),
    from,
    fromRatio: (num, den) => quotient(num, den, 0),
    add: (x, y) => add(own(x), own(y)),
    sub: (x, y) => add(own(x), own(y).neg()),
    mul: (x, y) => mul(own(x), own(y)),
    div(x, y) {
      const [a, b] = [partsOf(own(x)), partsOf(own(y))];
      return quotient(a.significand, b.significand, a.exponent - b.exponent);
    },
    neg: (x) => zero.minus(own(x)),
    isZero: (x) => own(x).c[0] === 0,
    equals: (x, y) => own(x).eq(own(y)),
    log2Abs: (x) => log2OfExponential(own(x).toExponential(15)),
    format(x, digits) {
      if (digits === undefined) return own(x).toFixed();
      requireInteger("digits", digits, 1, 2 * MAX_DIGITS);
      return formatExact(toBall(own(x).prec(digits, Own.roundHalfUp), digits * BITS_PER_DIGIT + 64), digits);
    },
    compare: (x, y) => own(x).cmp(own(y)),
    abs: (x) => own(x).abs(),
    floor: (x) => own(x).round(0, own(x).s < 0 ? Own.roundUp : Own.roundDown),
    toNumber: (x) => Number(own(x).toExponential()),
    toRatio: (x) => expandNumeral(readNumeral(own(x).toExponential())),
    toBall,
    fromBall(x) {
      const digits = Math.ceil(log2Upper(x) / BITS_PER_DIGIT) + places + 3;
      return digits < 1 ? zero : new Own(formatExact(x, digits)).round(places);
    },
  });
  return Object.freeze({
    ...field,
    from: (value: Numeric) => (isBig(value) ? own(value) : field.from(value)),
  });
}
