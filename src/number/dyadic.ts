import { fail } from "../base/index.js";
import { exponentOf, twoTo } from "./double.js";
import { bitBound, toBigInt } from "./integer.js";
import type { Ratio } from "./ratio.js";

/**
 * The binary float mantissa × 2^exponent. BigInt has no cheap bit length, so each value also carries
 * its leading bits: it equals lead × 2^size to a relative 2^−52, with ½ ≤ |lead| < 1.
 */
export interface Dyadic {
  /** @internal */
  readonly mantissa: bigint;
  /** @internal */
  readonly exponent: number;
  /** @internal */
  readonly lead: number;
  /** @internal */
  readonly size: number;
}

/** Towards −∞, to nearest, towards +∞. */
export type Direction = -1 | 0 | 1;

export const NOUGHT: Dyadic = { mantissa: 0n, exponent: 0, lead: 0, size: -Infinity };

/** Exponents are doubles, and sums of two must stay exact. */
export const MAX_SIZE = 2 ** 50;
/** The longest integer that is written out in full. */
const MAX_INTEGER_BITS = 2 ** 24;

export function isDyadic(x: unknown): x is Dyadic {
  return typeof x === "object" && x !== null && "mantissa" in x && "lead" in x;
}

export function overflow(): never {
  return fail("unsupported", "a number's decimal exponent passed the limit of about 3·10^14");
}

/** mantissa × 2^exponent, exactly. `mostBits` bounds the bits of the mantissa. */
export function dyadic(mantissa: bigint, exponent = 0, mostBits = 0): Dyadic {
  const top = mostBits > 1000 ? Infinity : Number(mantissa);
  if (top === 0) return NOUGHT;
  if (top === Infinity || top === -Infinity)
    return longDyadic(mantissa, exponent, mostBits || bitBound(mantissa));
  const scale = exponentOf(top);
  return { mantissa, exponent, lead: top * twoTo(-scale), size: exponent + scale };
}

function longDyadic(mantissa: bigint, exponent: number, mostBits: number): Dyadic {
  let dropped = mostBits - 128;
  let top = Number(mantissa >> toBigInt(dropped));
  while (dropped > 0 && Math.abs(top) < 2 ** 64) {
    dropped = Math.max(0, dropped - 900);
    top = Number(mantissa >> toBigInt(dropped));
  }
  if (top === 0) return NOUGHT;
  const scale = exponentOf(top);
  return { mantissa, exponent, lead: top * twoTo(-scale), size: exponent + dropped + scale };
}

/** The bits in the mantissa. An operation at `bits` whose result is shorter than that was exact. */
export function width(x: Dyadic): number {
  return x.lead === 0 ? 0 : x.size - x.exponent;
}

function shiftRight(n: bigint, by: number, direction: Direction): bigint {
  if (direction === 0) return ((n >> toBigInt(by - 1)) + 1n) >> 1n;
  return direction < 0 ? n >> toBigInt(by) : -(-n >> toBigInt(by));
}

export function round(x: Dyadic, bits: number, direction: Direction = 0): Dyadic {
  const excess = x.size - x.exponent - bits;
  if (!(excess > 0)) return x;
  const mantissa = shiftRight(x.mantissa, excess, direction);
  const exponent = x.exponent + excess;
  return bits < 64
    ? dyadic(mantissa, exponent, bits + 1)
    : { mantissa, exponent, lead: x.lead, size: x.size };
}

export function neg(x: Dyadic): Dyadic {
  return x.lead === 0 ? x : { mantissa: -x.mantissa, exponent: x.exponent, lead: -x.lead, size: x.size };
}

/** x·2ⁿ. */
export function scale(x: Dyadic, n: number): Dyadic {
  return x.lead === 0
    ? x
    : { mantissa: x.mantissa, exponent: x.exponent + n, lead: x.lead, size: x.size + n };
}

export function add(x: Dyadic, y: Dyadic, bits: number, direction: Direction = 0): Dyadic {
  if (x.size < y.size) return add(y, x, bits, direction);
  if (y.lead === 0) return round(x, bits, direction);
  const floor = Math.min(x.exponent, x.size - bits - 2) - 2;
  // An addend far below the last place matters only by its sign, so one sticky bit stands in for it.
  const sticky = y.size <= floor;
  const mantissa = !sticky ? y.mantissa : y.lead > 0 ? 1n : -1n;
  const exponent = sticky ? floor : y.exponent;
  const gap = x.exponent - exponent;
  const sum =
    gap === 0
      ? x.mantissa + mantissa
      : gap > 0
        ? (x.mantissa << toBigInt(gap)) + mantissa
        : x.mantissa + (mantissa << toBigInt(-gap));
  const last = gap > 0 ? exponent : x.exponent;
  return round(dyadic(sum, last, x.size + 1 - last), bits, direction);
}

/** x·y. A product too small for the exponent is an error, unless it is only wanted as a bound. */
export function multiply(x: Dyadic, y: Dyadic, bits: number, direction: Direction = 0): Dyadic {
  if (x.lead === 0 || y.lead === 0) return NOUGHT;
  if (x.size + y.size < -MAX_SIZE && direction !== 0)
    return direction * x.lead * y.lead > 0 ? dyadic(BigInt(direction), -MAX_SIZE) : NOUGHT;
  if (Math.abs(x.size + y.size) > MAX_SIZE) overflow();
  return round(
    dyadic(x.mantissa * y.mantissa, x.exponent + y.exponent, x.size - x.exponent + y.size - y.exponent),
    bits,
    direction,
  );
}

/** x/y for y ≠ 0. To nearest, the error is below ⅝ of the last place. */
export function divide(x: Dyadic, y: Dyadic, bits: number, direction: Direction = 0): Dyadic {
  if (x.lead === 0) return x;
  if (Math.abs(x.size - y.size) > MAX_SIZE) overflow();
  const shift = Math.max(0, bits + 4 + width(y) - width(x));
  const numerator = x.mantissa << toBigInt(shift);
  let quotient = numerator / y.mantissa;
  if (direction * x.lead * y.lead > 0 && quotient * y.mantissa !== numerator) quotient += BigInt(direction);
  const mostBits = width(x) + shift - width(y) + 2;
  return round(dyadic(quotient, x.exponent - shift - y.exponent, mostBits), bits, direction);
}

export function compare(x: Dyadic, y: Dyadic): number {
  if (x.lead * y.lead <= 0) return Math.sign(x.lead - y.lead);
  if (Math.abs(x.size - y.size) > 1) return x.size > y.size === x.lead > 0 ? 1 : -1;
  const gap = x.lead * twoTo(x.size - y.size) - y.lead;
  return Math.sign(Math.abs(gap) > 2 ** -48 ? gap : add(x, neg(y), 64).lead);
}

/** x·2^places rounded to an integer. */
export function toInteger(x: Dyadic, direction: Direction, places = 0): bigint {
  if (x.size + places > MAX_INTEGER_BITS) fail("unsupported", "an integer is too long to write out");
  const shift = x.exponent + places;
  if (x.lead === 0) return 0n;
  if (shift >= 0) return x.mantissa << toBigInt(shift);
  return shiftRight(x.mantissa, Math.min(-shift, width(x) + 2), direction);
}

export function toRatio(x: Dyadic): Ratio {
  if (x.exponent >= 0) return { num: toInteger(x, 0), den: 1n };
  if (-x.exponent > MAX_INTEGER_BITS) fail("unsupported", "a fraction is too long to write out");
  const twos = Math.min(dyadic(x.mantissa & -x.mantissa).size - 1, -x.exponent);
  return { num: x.mantissa >> toBigInt(twos), den: 1n << toBigInt(-x.exponent - twos) };
}

/** The nearest double, ties to even. */
export function toNumber(x: Dyadic): number {
  if (x.size > 1025 || x.size < -1075) return x.lead * (x.size > 0 ? Infinity : 0);
  if (x.size <= -1022) {
    // Subnormals are spaced like the doubles just above the least normal one.
    const least = Math.sign(x.lead) * twoTo(-1022);
    const raised = add(x, fromNumber(least), width(x) + 128);
    return Math.sign(x.lead) * Math.abs(toNumber(raised) - least);
  }
  // Rounding to odd with bits to spare, then once more to the double, is the same as rounding once.
  const places = 58 - x.size;
  const [down, up] = [toInteger(x, -1, places), toInteger(x, 1, places)];
  return Number(down & 1n ? down : up) * twoTo(-(places >> 1)) * twoTo((places >> 1) - places);
}

/** The exact value of a finite double. */
export function fromNumber(x: number): Dyadic {
  if (x === 0) return NOUGHT;
  const places = Math.min(53 - exponentOf(x), 1074);
  return dyadic(BigInt(x * twoTo(places >> 1) * twoTo(places - (places >> 1))), -places);
}

export function log2Abs(x: Dyadic): number {
  return Math.log2(Math.abs(x.lead)) + x.size;
}
