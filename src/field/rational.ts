import Fraction from "fraction.js";
import { formatExact, nearestDouble } from "./conversion.js";
import { fail } from "./error.js";
import { expandNumeral, log2Ratio, printRatio, type Ratio, readNumeral, requireBigInts } from "./ratio.js";
import type { OrderedField } from "./types.js";

/** An exact fraction: a fraction.js value. */
export type Rational = Fraction;

function toRatio(x: Rational): Ratio {
  return { num: x.s * x.n, den: x.d };
}

function fromRatio(num: bigint, den: bigint): Rational {
  requireBigInts(num, den);
  return den === 0n ? fail("undefined", "division by zero") : new Fraction(num, den);
}

/** Exact fractions. No operation rounds, and there are no elementary functions. */
export const rational: OrderedField<Rational> = Object.freeze({
  name: "rational",
  digits: Infinity,
  zero: new Fraction(0),
  one: new Fraction(1),
  from(value) {
    const { num, den } = expandNumeral(readNumeral(value));
    return fromRatio(num, den);
  },
  fromRatio,
  add: (x, y) => x.add(y),
  sub: (x, y) => x.sub(y),
  mul: (x, y) => x.mul(y),
  div: (x, y) => (y.n === 0n ? fail("undefined", "division by zero") : x.div(y)),
  neg: (x) => x.neg(),
  isZero: (x) => x.n === 0n,
  equals: (x, y) => x.equals(y),
  log2Abs: (x) => log2Ratio(toRatio(x)),
  format: (x, digits) => (digits === undefined ? printRatio(toRatio(x)) : formatExact(toRatio(x), digits)),
  compare: (x, y) => x.compare(y),
  abs: (x) => x.abs(),
  floor: (x) => x.floor(),
  toNumber: (x) => nearestDouble(x.s * x.n, x.d),
  toRatio,
} satisfies OrderedField<Rational>);
