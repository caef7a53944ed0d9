import { badArgument, BITS_PER_DIGIT, fail, integerPower, requireInteger, sumOf } from "../../base/index.js";
import { rational as Q, type Rational } from "../../field/rational.js";
import type { Field, OrderedField } from "../../field/types.js";
import { progressionProduct } from "../../number/integer.js";
import { ratioBits, simplestBetween } from "../../number/ratio.js";
import { withoutOverflow } from "../common/checked.js";
import { requireElement } from "../common/requirements.js";

/** A point on the line, or its coordinates in several dimensions. */
export type Coordinates<T> = T | readonly T[];

/** A linear measurement of a function. An array stands for the sum of its terms. */
export type Functional<T> = FunctionalTerm<T> | readonly FunctionalTerm<T>[];

/** One term of a functional, multiplied by `times` (default 1). */
export type FunctionalTerm<T> = { readonly times?: T } & (
  | {
      /** The value, or a derivative, at this point. */
      readonly at: Coordinates<T>;
      /** The order of the derivative; in several dimensions, one order for each axis. Default 0. */
      readonly derivative?: number | readonly number[];
    }
  | {
      /** The integral over an interval or a box, from this corner… */
      readonly from: Coordinates<T>;
      /** …to that one. */
      readonly to: Coordinates<T>;
    }
  | {
      /** Any other functional, by its value on the monomial with these powers, one for each axis. */
      readonly moment: (...powers: number[]) => T;
    }
);

/** A functional in exact arithmetic. */
export interface ExactFunctional {
  /** Its value on a monomial. */
  readonly moment: (powers: readonly number[]) => Rational;
  /** For each point that it reads and each axis: the coordinate, and the order of the derivative there. */
  readonly sites: readonly (readonly { readonly at: Rational; readonly order: number }[])[];
}

const MAX_ORDER = 1000;

export function exactFunctional<T>(F: OrderedField<T>, name: string, given: Functional<T>): ExactFunctional {
  const terms = (Array.isArray(given) ? given : [given]).map((term) => exactTerm(F, name, term));
  if (terms.length === 0) badArgument(`the number of terms of ${name}`, 0, "at least 1");
  return {
    moment: (powers) =>
      sumOf(
        Q,
        terms.map((term) => term.moment(powers)),
      ),
    sites: terms.flatMap((term) => term.sites),
  };
}

function exactTerm<T>(F: OrderedField<T>, name: string, term: FunctionalTerm<T>): ExactFunctional {
  const shape = "{ at, derivative? }, { from, to } or { moment }";
  if (typeof term !== "object" || term === null) badArgument(name, term, shape);
  const times = term.times === undefined ? Q.one : asFraction(F, `${name}.times`, term.times);
  const point = (key: string, x: Coordinates<T>): Rational[] =>
    (Array.isArray(x) ? x : [x]).map((entry) => asFraction(F, `${name}.${key}`, entry));
  const overAxes = (factor: (power: number, axis: number) => Rational) => (powers: readonly number[]) =>
    powers.reduce((product, power, axis) => Q.mul(product, factor(power, axis)), times);

  if ("at" in term) {
    const at = point("at", term.at);
    const orders = term.derivative ? [term.derivative].flat() : at.map(() => 0);
    if (orders.length !== at.length)
      fail("invalid", `${name}.derivative needs one order for each coordinate`);
    for (const order of orders) requireInteger(`${name}.derivative`, order, 0, MAX_ORDER);
    return {
      moment: overAxes((power, axis) => derivativeOfPower(at[axis], power, orders[axis])),
      sites: [at.map((x, axis) => ({ at: x, order: orders[axis] }))],
    };
  }
  if ("from" in term) {
    const [from, to] = [point("from", term.from), point("to", term.to)];
    return {
      moment: overAxes((power, axis) => {
        const rise = Q.sub(integerPower(Q, to[axis], power + 1), integerPower(Q, from[axis], power + 1));
        return Q.div(rise, Q.from(power + 1));
      }),
      sites: [from, to].map((corner) => corner.map((at) => ({ at, order: -1 }))),
    };
  }
  if (typeof term.moment !== "function") badArgument(name, term, shape);
  return {
    moment: (powers) => Q.mul(times, asFraction(F, `a moment of ${name}`, term.moment(...powers))),
    sites: [],
  };
}

function derivativeOfPower(x: Rational, power: number, order: number): Rational {
  if (order > power) return Q.zero;
  const falling = progressionProduct(BigInt(power - order + 1), 1n, order);
  return Q.mul(Q.from(falling), integerPower(Q, x, power - order));
}

/** The short fraction that rounds to x if there is one, so that 0.1, 0.2, 0.3 stay evenly spaced; else x itself. */
function asFraction<T>(F: OrderedField<T>, name: string, x: T): Rational {
  requireElement(F, name, x);
  const { num, den } = F.toRatio(x);
  if (F.digits === Infinity) return Q.fromRatio(num, den);
  const scale = 10n ** BigInt(Math.max(F.digits - 1, 1));
  const [low, high] = num < 0n ? [scale + 1n, scale - 1n] : [scale - 1n, scale + 1n];
  const simple = simplestBetween({ num: num * low, den: den * scale }, { num: num * high, den: den * scale });
  const isShort = ratioBits(simple) < (F.digits * BITS_PER_DIGIT) / 2;
  return isShort && F.equals(F.fromRatio(simple.num, simple.den), x)
    ? Q.fromRatio(simple.num, simple.den)
    : Q.fromRatio(num, den);
}

/** An exact weight, rounded into F. */
export function fromRational<T>(F: Field<T>, x: Rational): T {
  const { num, den } = Q.toRatio(x);
  return withoutOverflow(F, "a weight", F.fromRatio(num, den));
}
