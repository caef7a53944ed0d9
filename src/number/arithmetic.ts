import {
  BITS_PER_DIGIT,
  type Budget,
  catching,
  fail,
  integerPower,
  TendstoError,
  UNLIMITED,
} from "../base/index.js";
import type { Ball, Ends } from "./ball.js";
import * as B from "./ball.js";
import * as D from "./dyadic.js";
import { bitBound, log2Integer } from "./integer.js";
import * as M from "./magnitude.js";
import type { Ratio } from "./ratio.js";
import * as Q from "./ratio.js";
import { isExact, isRatio, isWide, log2Upper, type Real } from "./real.js";
import { isPositive, isZero, signOf } from "./sign.js";
import { formatReal } from "./text.js";

/** The most bits that any step may work with: one product then takes well under a second. */
export const MAX_BITS = 2 ** 23;

const WORD = 1n << 64n;
const MINUS_WORD = -WORD;

/**
 * Rigorous arithmetic on `Real`s at one precision, under one time budget. Everything with an error
 * bound is written on this class; the public fields reach it through balls.
 */
export class Arithmetic {
  readonly zero: Real = Q.ZERO;
  readonly one: Real = Q.ONE;
  readonly bits: number;
  readonly budget: Budget;
  /** A fraction stays exact while its numerator and denominator have fewer bits than this. */
  readonly exactBits: number;
  /** ±2^exactBits, made when first needed: many instances never meet a long fraction. */
  private limits: { readonly floor: bigint; readonly ceiling: bigint } | undefined;

  constructor(bits: number, budget: Budget = UNLIMITED, exactBits = bits) {
    if (!(bits <= MAX_BITS))
      fail("unsupported", "this needs more than the limit of 2.5 million working digits");
    this.bits = Math.max(64, Math.ceil(bits));
    this.budget = budget;
    this.exactBits = Math.max(this.bits, Math.ceil(exactBits));
  }

  get name(): string {
    return `ball(${this.digits})`;
  }

  get digits(): number {
    return Math.floor(this.bits / BITS_PER_DIGIT);
  }

  withBits(bits: number): Arithmetic {
    return bits === this.bits ? this : new Arithmetic(bits, this.budget);
  }

  /** The same with `extra` more bits. */
  guarded(extra: number): Arithmetic {
    return new Arithmetic(this.bits + Math.max(0, extra), this.budget, this.exactBits);
  }

  from(value: bigint | number | string): Real {
    return this.fromNumeral(Q.readNumeral(value));
  }

  fromNumeral({ num, den, exponent }: Q.Numeral): Real {
    if (exponent === 0) return this.fraction(num, den);
    const power = this.powInt(Q.int(10), Math.abs(exponent));
    return exponent > 0 ? this.mul({ num, den }, power) : this.div({ num, den }, power);
  }

  fromRatio(num: bigint, den: bigint): Real {
    if (den === 0n) fail("undefined", "division by zero");
    return den < 0n ? this.fraction(-num, -den) : this.fraction(num, den);
  }

  private fraction(num: bigint, den: bigint): Real {
    const x = { num, den };
    if (den < WORD && num < WORD && num > MINUS_WORD) return x;
    this.budget.spend(this.exactBits);
    this.limits ??= { floor: -1n << BigInt(this.exactBits), ceiling: 1n << BigInt(this.exactBits) };
    const { floor, ceiling } = this.limits;
    return den < ceiling && num < ceiling && num > floor ? x : this.round(this.ball(x));
  }

  /** x as a ball. An integer keeps all its bits. */
  ball(x: Real): Ball {
    if (!isRatio(x)) return x;
    const num = D.dyadic(x.num);
    if (x.den === 1n) return B.around(num);
    const den = D.dyadic(x.den);
    if (den.lead === 0.5 && (x.den & (x.den - 1n)) === 0n) return B.around(D.scale(num, 1 - den.size));
    return B.afterRounding(D.divide(num, den, this.bits), M.NOTHING, this.bits);
  }

  /** Drops the bits of a ball that lie past this precision. */
  round(x: Ball): Ball;
  round(x: Real): Real;
  round(x: Real): Real {
    if (isRatio(x) || x.ends || D.width(x.mid) <= this.bits) return x;
    return B.afterRounding(D.round(x.mid, this.bits), x.radius, this.bits);
  }

  add(x: Real, y: Real): Real {
    if (!isRatio(x) || !isRatio(y)) return B.addBalls(this.ball(x), this.ball(y), this.bits);
    if (x.den === y.den) return this.fraction(x.num + y.num, x.den);
    return this.fraction(x.num * y.den + y.num * x.den, x.den * y.den);
  }

  sub(x: Real, y: Real): Real {
    return this.add(x, isRatio(y) ? { num: -y.num, den: y.den } : B.negateBall(y));
  }

  neg(x: Real): Real {
    return isRatio(x) ? Q.negateRatio(x) : B.negateBall(x);
  }

  mul(x: Real, y: Real): Real {
    if (isRatio(x)) return isRatio(y) ? this.fraction(x.num * y.num, x.den * y.den) : this.mul(y, x);
    this.budget.spend(this.bits);
    return isRatio(y) ? this.timesRatio(x, y) : B.multiplyBalls(x, y, this.bits);
  }

  private timesRatio(x: Ball, { num, den }: Ratio): Real {
    if (num === 0n) return Q.ZERO;
    if (den === 1n) return num === 1n ? x : B.multiplyBalls(x, B.around(D.dyadic(num)), this.bits);
    return B.multiplyFraction(x, D.dyadic(num), D.dyadic(den), this.bits);
  }

  div(x: Real, y: Real): Real {
    if (isRatio(y)) return this.mul(x, Q.invertRatio(y));
    this.budget.spend(this.bits);
    const quotient = B.divideBalls(this.ball(x), y, this.bits);
    return isZero(x) ? Q.ZERO : quotient;
  }

  inverse(x: Real): Real {
    return this.div(Q.ONE, x);
  }

  /** x·2ⁿ. */
  scale(x: Real, n: number): Real {
    if (!isRatio(x) || Math.abs(n) > this.exactBits) return B.scaleBall(this.ball(x), n);
    return n >= 0 ? this.fraction(x.num << BigInt(n), x.den) : this.fraction(x.num, x.den << BigInt(-n));
  }

  square(x: Real): Real {
    const size = isWide(x) ? this.abs(x) : x;
    return this.mul(size, size);
  }

  /** xⁿ by repeated squaring; 0⁰ is 1. */
  powInt(x: Real, n: number | bigint): Real {
    if (n < 0) return this.inverse(this.powInt(x, -n));
    if (isRatio(x) && x.num === -1n && x.den === 1n) return BigInt(n) % 2n ? x : Q.ONE;
    if (Number(n) === 2) return this.square(x);
    if (Number(n) === 1) return x;
    if (isWide(x) && n > 2) {
      return this.monotone(BigInt(n) % 2n ? x : this.abs(x), (end) => this.powInt(end, n));
    }
    if (isRatio(x) && Math.max(log2Integer(x.num), log2Integer(x.den)) * Number(n) < this.exactBits) {
      return this.fraction(x.num ** BigInt(n), x.den === 1n ? 1n : x.den ** BigInt(n));
    }
    if (n < 16) return integerPower<Real>(this, x, n);
    return integerPower<Real>(this.guarded(bitBound(BigInt(n))), x, n);
  }

  abs(x: Real): Real {
    const sign = signOf(x);
    if (sign !== undefined) return sign < 0 ? this.neg(x) : x;
    const [low, high] = this.ends(x);
    return B.between(D.NOUGHT, larger(D.neg(low), high), this.bits);
  }

  max(x: Real, y: Real): Real {
    const order = signOf(this.sub(x, y));
    if (order !== undefined) return order < 0 ? y : x;
    const [[a, b], [c, d]] = [this.ends(x), this.ends(y)];
    return B.between(larger(a, c), larger(b, d), this.bits);
  }

  min(x: Real, y: Real): Real {
    return this.neg(this.max(this.neg(x), this.neg(y)));
  }

  /** x cut to [least, most], where its true value is known to lie. */
  clamp(x: Real, least: Real, most: Real): Real {
    return this.max(least, this.min(x, most));
  }

  /** ⌊x⌋, or the range of its values where the ball straddles an integer. */
  roundDown(x: Real): Real {
    if (isRatio(x)) return Q.int(Q.floorRatio(x));
    if (log2Upper(x) > MAX_BITS && isExact(x) && x.mid.exponent >= 0) return x;
    if (log2Upper(x) > MAX_BITS) return this.add(x, this.hull(Q.MINUS_ONE, Q.ZERO));
    const [low, high] = this.ends(x).map((end) => D.toInteger(end, -1));
    return low === high ? Q.int(low) : this.hull(Q.int(low), Q.int(high));
  }

  /** Whether some point of x may be an integer. */
  holdsInteger(x: Real): boolean {
    return !this.isBelow(this.roundDown(this.high(x)), x);
  }

  ends(x: Real): Ends {
    return B.endsOf(this.ball(x), this.bits);
  }

  /** An exact number at or below all of x. */
  low(x: Real): Real {
    return isRatio(x) ? x : B.around(this.ends(x)[0]);
  }

  /** An exact number at or above all of x. */
  high(x: Real): Real {
    return isRatio(x) ? x : B.around(this.ends(x)[1]);
  }

  /** A ball that holds x, y and all between. */
  hull(x: Real, y: Real): Ball {
    const [[a, b], [c, d]] = [this.ends(x), this.ends(y)];
    return B.between(D.compare(a, c) < 0 ? a : c, larger(b, d), this.bits);
  }

  /** The range of a function that only rises, or only falls, over x. */
  monotone(x: Real, f: (end: Real) => Real): Real {
    if (isExact(x)) return f(x);
    const range = catching(["undefined", "complex"], () => this.hull(f(this.low(x)), f(this.high(x))));
    // What is certain at one end is only possible for the ball.
    return range instanceof TendstoError ? fail("undecided", `cannot rule out: ${range.message}`) : range;
  }

  /** x widened by the largest absolute value in `error`. */
  widen(x: Real, error: Real): Real {
    if (isZero(error)) return x;
    const ball = this.ball(x);
    const bound = B.upperBound(this.ball(error));
    return ball.ends
      ? this.add(ball, B.around(D.NOUGHT, bound))
      : this.round(B.around(ball.mid, M.sumUp(ball.radius, bound)));
  }

  /** Whether x < y for certain. */
  isBelow(x: Real, y: Real): boolean {
    return isPositive(this.sub(y, x));
  }

  isZero(x: Real): boolean {
    return isZero(x);
  }

  equals(x: Real, y: Real): boolean {
    return isZero(this.sub(x, y));
  }

  log2Abs(x: Real): number {
    return log2Upper(x);
  }

  format(x: Real, digits = this.digits): string {
    return formatReal(this, x, digits);
  }
}

/** A function that encloses its true value at every point of its arguments. */
export type Enclosure = (R: Arithmetic, ...args: Real[]) => Real;

function larger(x: D.Dyadic, y: D.Dyadic): D.Dyadic {
  return D.compare(x, y) < 0 ? y : x;
}
