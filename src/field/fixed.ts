import Big from "big.js";
import { ballOfText, formatExact, log2OfExponential } from "./conversion.js";
import { badArgument, fail, requireInteger } from "./error.js";
import { BITS_PER_DIGIT } from "./generic.js";
import { expandNumeral, type Ratio, readNumeral } from "./ratio.js";
import { log2Upper } from "./real/real.js";
import { MAX_DIGITS, withFunctions } from "./through-balls.js";
import type { RealField } from "./types.js";

const toRatio = (x: Big): Ratio => expandNumeral(readNumeral(x.toExponential()));

/**
 * big.js values: +, − and × are exact, so products grow longer; quotients and functions are rounded
 * to `places` decimal places, ties to even. The field has a constructor of its own.
 */
export function fixed(places: number): RealField<Big> {
  requireInteger("places", places, 0, MAX_DIGITS);
  const Own = Big();
  Own.DP = places;
  Own.RM = Own.roundHalfEven;
  const zero = new Own(0);
  const div = (x: Big, y: Big): Big =>
    y.eq(zero) ? fail("undefined", "division by zero") : new Own(x).div(y);
  const fromRatio = (num: bigint, den: bigint): Big => div(new Own(`${num}`), new Own(`${den}`));
  return withFunctions<Big>({
    name: `fixed(${places})`,
    digits: places,
    rounding: "absolute",
    zero,
    one: new Own(1),
    from(value) {
      const { num, den, exponent } = readNumeral(value);
      requireInteger("the exponent of a fixed-point number", exponent, -2 * MAX_DIGITS, 2 * MAX_DIGITS);
      return den === 1n ? new Own(`${num}e${exponent}`) : fromRatio(num, den);
    },
    fromRatio,
    add: (x, y) => new Own(x).plus(y),
    sub: (x, y) => new Own(x).minus(y),
    mul: (x, y) => new Own(x).times(y),
    div,
    neg: (x) => zero.minus(x),
    isZero: (x) => zero.eq(x),
    equals: (x, y) => x.eq(y),
    log2Abs: (x) => log2OfExponential(x.toExponential(15)),
    format: (x, digits) => (digits === undefined ? x.toFixed() : formatExact(toRatio(x), digits)),
    compare: (x, y) => x.cmp(y),
    abs: (x) => new Own(x).abs(),
    floor: (x) => new Own(x).round(0, zero.gt(x) ? Own.roundUp : Own.roundDown),
    toNumber: (x) => Number(x.toExponential()),
    toRatio,
    // Not `instanceof`: the caller may hold another copy of big.js.
    toBall: (x, bits) =>
      Array.isArray(x?.c) ? ballOfText(x.toExponential(), bits) : badArgument("an argument", x, "a Big"),
    fromBall(x) {
      const digits = Math.ceil(log2Upper(x) / BITS_PER_DIGIT) + places + 3;
      return digits < 1 ? zero : new Own(formatExact(x, digits)).round(places);
    },
  });
}
