import Fraction from "fraction.js";
import { fail } from "../base/index.js";
import {
  expandNumeral,
  log2Ratio,
  printRatio,
  type Ratio,
  readNumeral,
  requireBigInts,
} from "../number/ratio.js";
import { formatExact, nearestDouble } from "./conversion.js";
import { asNumeral, asOperand, type Numeric, ratioOfFraction, type ReadsPackages } from "./foreign.js";
import type { OrderedField } from "./types.js";

/** An exact fraction: a fraction.js value. */
export type Rational = Fraction;

/** fraction.js would approximate a number by a simple fraction, and round in the methods of an old version. */
function exact(x: Rational): Rational {
  if (typeof x?.n === "bigint") return x;
  const old = ratioOfFraction(x);
  return old ? fromRatio(old.num, old.den) : from(asOperand("rational", x));
}

function from(value: Numeric): Rational {
  const { num, den } = ratioOfFraction(value) ?? expandNumeral(readNumeral(asNumeral(value)));
  return fromRatio(num, den);
}

function toRatio(x: Rational): Ratio {
  const { s, n, d } = exact(x);
  return { num: s * n, den: d };
}

function fromRatio(num: bigint, den: bigint): Rational {
  requireBigInts(num, den);
  return den === 0n ? fail("undefined", "division by zero") : new Fraction(num, den);
}

/**
 * Exact fractions. No operation rounds, and there are no elementary functions. It takes a `Fraction` of
 * any copy of fraction.js, as an operand or by `from`.
 */
export const rational: OrderedField<Rational> & ReadsPackages<Rational> = Object.freeze({
  name: "rational",
  digits: Infinity,
  zero: new Fraction(0),
  one: new Fraction(1),
  from,
  fromRatio,
  add: (x, y) => exact(x).add(exact(y)),
  sub: (x, y) => exact(x).sub(exact(y)),
  mul: (x, y) => exact(x).mul(exact(y)),
  div: (x, y) => (exact(y).n === 0n ? fail("undefined", "division by zero") : exact(x).div(exact(y))),
  neg: (x) => exact(x).neg(),
  isZero: (x) => exact(x).n === 0n,
  equals: (x, y) => exact(x).equals(exact(y)),
  log2Abs: (x) => log2Ratio(toRatio(x)),
  format: (x, digits) => (digits === undefined ? printRatio(toRatio(x)) : formatExact(toRatio(x), digits)),
  compare: (x, y) => exact(x).compare(exact(y)),
  abs: (x) => exact(x).abs(),
  floor: (x) => exact(x).floor(),
  toNumber: (x) => nearestDouble(toRatio(x).num, toRatio(x).den),
  toRatio,
} satisfies OrderedField<Rational>);
