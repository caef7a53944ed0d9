import { badArgument, requireInteger } from "../base/index.js";
import { around } from "../number/ball.js";
import * as D from "../number/dyadic.js";
import { readNumeral, requireBigInts } from "../number/ratio.js";
import { formatExact, nearestDouble } from "./conversion.js";
import { asNumeral, type Numeric, type ReadsPackages } from "./foreign.js";
import type { RealField } from "./types.js";
import { mapUnary } from "./unary.js";

function exactValue(x: number): D.Dyadic {
  return Number.isFinite(x) ? D.fromNumber(x) : badArgument("an argument", x, "a finite number");
}

/** IEEE 754 doubles with the functions of `Math`: overflow and bad arguments give Infinity and NaN. */
export const float64: RealField<number> & ReadsPackages<number> = Object.freeze({
  ...mapUnary((name) => Math[name]),
  name: "float64",
  digits: 15,
  rounding: "relative",
  zero: 0,
  one: 1,
  from(given: Numeric) {
    const value = asNumeral(given);
    if (typeof value === "number" || typeof value === "bigint") return Number(value);
    const { num, den } = readNumeral(value);
    return value.includes("/") ? nearestDouble(num, den) : Number(value);
  },
  fromRatio(num, den) {
    requireBigInts(num, den);
    return nearestDouble(num, den);
  },
  add: (x, y) => x + y,
  sub: (x, y) => x - y,
  mul: (x, y) => x * y,
  div: (x, y) => x / y,
  neg: (x) => -x,
  isZero: (x) => x === 0,
  equals: (x, y) => x === y,
  log2Abs: (x) => Math.log2(Math.abs(x)),
  format: (x, digits) =>
    digits === undefined || !Number.isFinite(x) ? String(x) : formatExact(D.toRatio(exactValue(x)), digits),
  compare: (x, y) => (x === y ? 0 : Math.sign(x - y)),
  abs: Math.abs,
  floor: Math.floor,
  toNumber: (x) => x,
  toRatio: (x) => D.toRatio(exactValue(x)),
  pi: () => Math.PI,
  pow: Math.pow,
  atan2: Math.atan2,
  nthroot(x, n) {
    requireInteger("the degree of a root", n, 1);
    const guess = x < 0 && n % 2 ? -((-x) ** (1 / n)) : x ** (1 / n);
    // 1/n is rounded, which one Newton step repairs.
    const step = (guess - x / guess ** (n - 1)) / n;
    return Number.isFinite(step) ? guess - step : guess;
  },
  toBall: (x) => around(exactValue(x)),
  fromBall: (x) => D.toNumber(x.mid),
} satisfies RealField<number>);
