import Big from "big.js";
import { badArgument, BITS_PER_DIGIT, fail, requireInteger } from "../base/index.js";
import { expandNumeral, type Ratio, readNumeral } from "../number/ratio.js";
import { log2Upper } from "../number/real.js";
import { ballOfText, formatExact, log2OfExponential } from "./conversion.js";
import { MAX_DIGITS, withFunctions } from "./through-balls.js";
import type { RealField } from "./types.js";

/** Not `instanceof`: the caller may hold another copy of big.js. */
const isBig = (x: unknown): x is Big => Array.isArray((x as Big | undefined)?.c);

const toRatio = (x: Big): Ratio => expandNumeral(readNumeral(x.toExponential()));

/**
 * big.js values: +, − and × are exact, so products grow longer; quotients and functions are rounded
 * to `places` decimal places, ties to even. The field has a constructor of its own, and takes a `Big`
 * of any copy of the package with all its digits, as an operand or by `from`.
 */
export function fixed(places: number): RealField<Big> & { from(value: Big): Big } {
  requireInteger("places", places, 0, MAX_DIGITS);
  const Own = Big();
  Own.DP = places;
  Own.RM = Own.roundHalfEven;
  const zero = new Own(0);
  // A method of a value follows the settings of its constructor, even to compare.
  const own = (x: Big): Big => (x.constructor === Own ? x : new Own(x));
  const div = (x: Big, y: Big): Big => (zero.eq(y) ? fail("undefined", "division by zero") : own(x).div(y));
  const fromRatio = (num: bigint, den: bigint): Big => div(new Own(`${num}`), new Own(`${den}`));
  return withFunctions<Big>({
    name: `fixed(${places})`,
    digits: places,
    rounding: "absolute",
    zero,
    one: new Own(1),
    from(value: bigint | number | string | Big) {
      if (isBig(value)) return own(value);
      const { num, den, exponent } = readNumeral(value);
      requireInteger("the exponent of a fixed-point number", exponent, -2 * MAX_DIGITS, 2 * MAX_DIGITS);
      return den === 1n ? new Own(`${num}e${exponent}`) : fromRatio(num, den);
    },
    fromRatio,
    add: (x, y) => own(x).plus(y),
    sub: (x, y) => own(x).minus(y),
    mul: (x, y) => own(x).times(y),
    div,
    neg: (x) => zero.minus(x),
    isZero: (x) => zero.eq(x),
    equals: (x, y) => own(x).eq(y),
    log2Abs: (x) => log2OfExponential(own(x).toExponential(15)),
    format: (x, digits) => (digits === undefined ? x.toFixed() : formatExact(toRatio(x), digits)),
    compare: (x, y) => own(x).cmp(y),
    abs: (x) => own(x).abs(),
    floor: (x) => own(x).round(0, zero.gt(x) ? Own.roundUp : Own.roundDown),
    toNumber: (x) => Number(x.toExponential()),
    toRatio,
    toBall: (x, bits) =>
      isBig(x) ? ballOfText(x.toExponential(), bits) : badArgument("an argument", x, "a Big"),
    fromBall(x) {
      const digits = Math.ceil(log2Upper(x) / BITS_PER_DIGIT) + places + 3;
      return digits < 1 ? zero : new Own(formatExact(x, digits)).round(places);
    },
  }) as ReturnType<typeof fixed>;
}
