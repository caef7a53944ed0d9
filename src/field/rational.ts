import Fraction from "fraction.js";
import { badArgument, fail } from "../base/index.js";
import {
  expandNumeral,
  log2Ratio,
  printRatio,
  type Ratio,
  readNumeral,
  requireBigInts,
} from "../number/ratio.js";
import { formatExact, nearestDouble } from "./conversion.js";
import type { OrderedField } from "./types.js";

/** An exact fraction: a fraction.js value. */
export type Rational = Fraction;

/** Before its version 5, fraction.js kept its parts in doubles, in which its methods would round. */
function exact(x: Rational): Rational {
  if (typeof x?.n === "bigint") return x;
  const isOld = [x?.s, x?.n, x?.d].every(Number.isSafeInteger);
  return isOld
    ? fromRatio(BigInt(x.s * x.n), BigInt(x.d))
    : badArgument("an argument", x, "an exact Fraction");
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
export const rational: OrderedField<Rational> & { from(value: Rational): Rational } = Object.freeze({
  name: "rational",
  digits: Infinity,
  zero: new Fraction(0),
  one: new Fraction(1),
  from(value: bigint | number | string | Rational) {
    if (typeof value === "object") return exact(value);
    const { num, den } = expandNumeral(readNumeral(value));
    return fromRatio(num, den);
  },
  fromRatio,
  add: (x, y) => exact(x).add(y),
  sub: (x, y) => exact(x).sub(y),
  mul: (x, y) => exact(x).mul(y),
  div: (x, y) => (exact(y).n === 0n ? fail("undefined", "division by zero") : exact(x).div(y)),
  neg: (x) => exact(x).neg(),
  isZero: (x) => exact(x).n === 0n,
  equals: (x, y) => exact(x).equals(y),
  log2Abs: (x) => log2Ratio(toRatio(x)),
  format: (x, digits) => (digits === undefined ? printRatio(toRatio(x)) : formatExact(toRatio(x), digits)),
  compare: (x, y) => exact(x).compare(y),
  abs: (x) => exact(x).abs(),
  floor: (x) => exact(x).floor(),
  toNumber: (x) => nearestDouble(toRatio(x).num, toRatio(x).den),
  toRatio,
} satisfies OrderedField<Rational>);
