// Many numbers in scaled integers under one error bound. A step then costs one or two BigInt operations for each,
// where a ball needs a dozen calls for its radius.
import { type Budget, fail, UNLIMITED } from "../../base/index.js";
import { around, type Ball } from "../ball.js";
import { atMost, boundOfSum, NO_ERROR, type UpperBound } from "../bound.js";
import { dyadic } from "../dyadic.js";
import { log2Integer, toBigInt } from "../integer.js";
import { fromLog2 } from "../magnitude.js";
import { isRatio, log2Radius, log2Upper, type Real } from "../real.js";
import { toScaled } from "../scaled.js";

export const NO_PATTERN = 0;
/** The first and the last add up to the same as the second and the last but one, and so on, as Gauss nodes do. */
export const MIRRORED = 1;
/** Equally spaced, and so mirrored too. */
export const EVEN = 2;

/** A linear map keeps a pattern, and a sum has the lesser of two. */
export type Pattern = typeof NO_PATTERN | typeof MIRRORED | typeof EVEN;

/** The numbers values[i]·2^−places, of which there is at least one. */
export interface Bulk {
  readonly values: readonly bigint[];
  readonly places: number;
  /** On each of them, and on the number that it stands for. */
  readonly size: UpperBound;
  readonly error: UpperBound;
  /** What is known of the numbers that they stand for. */
  readonly pattern: Pattern;
}

export function bulk(
  values: readonly bigint[],
  places: number,
  size: number,
  error: number,
  pattern: Pattern = NO_PATTERN,
): Bulk {
  return { values, places, size: atMost(size), error: atMost(error), pattern };
}

export function extremes(values: readonly bigint[]): { low: bigint; high: bigint } {
  let low = values[0];
  let high = low;
  for (let i = 1; i < values.length; i++) {
    const value = values[i];
    if (value < low) low = value;
    else if (value > high) high = value;
  }
  return { low, high };
}

/** log₂ of the sizes of the values. The smallest counts as 0 unless all have one sign. */
export function log2Extremes({ values, places }: Pick<Bulk, "values" | "places">): {
  smallest: number;
  largest: number;
} {
  const { low, high } = extremes(values);
  return {
    smallest: low > 0n ? log2Integer(low) - places : high < 0n ? log2Integer(high) - places : -Infinity,
    largest: log2Integer(high > -low ? high : low) - places,
  };
}

/** Like `bulk`, with the size read from the values. */
export function measured(values: readonly bigint[], places: number, error: number): Bulk {
  return bulk(values, places, boundOfSum(log2Extremes({ values, places }).largest, error), error);
}

/** The one sign of the numbers and log₂ of a bound below their sizes, or an `undecided` error. */
export function clearOfZero(x: Bulk): { sign: number; least: number } {
  const { smallest } = log2Extremes(x);
  if (!(smallest > x.error + 10))
    fail("undecided", "some of the numbers lie on both sides of 0, or too near it");
  return { sign: x.values[0] > 0n ? 1 : -1, least: smallest - 0.01 };
}

export function sliced({ values, places, size, error }: Bulk, from: number, to?: number): Bulk {
  return bulk(values.slice(from, to), places, size, error);
}

/** The values alone, as exact numbers. */
export function midpoints({ values, places, size }: Bulk): Bulk {
  return bulk(values, places, size, -Infinity);
}

/** Exact numbers near those of a mirrored x, which mirror each other too. */
export function mirroredExactly({ values, places, size, error }: Bulk): Bulk {
  const last = values.length - 1;
  const sum = (values[0] + values[last]) & -2n;
  const near = values.map((value, i) =>
    2 * i < last ? value : 2 * i > last ? sum - values[last - i] : sum >> 1n,
  );
  return bulk(near, places, boundOfSum(size, boundOfSum(error + 2, -places)), -Infinity, MIRRORED);
}

/** The values at other places. Each then errs by under one more unit, if they are fewer. */
export function atPlaces({ values, places }: Bulk, wanted: number): readonly bigint[] {
  if (wanted === places) return values;
  const shift = toBigInt(Math.abs(wanted - places));
  return values.map(wanted > places ? (value) => value << shift : (value) => value >> shift);
}

export function atFewerPlaces(x: Bulk, places: number): Bulk {
  return bulk(atPlaces(x, places), places, boundOfSum(x.size, -places), boundOfSum(x.error, -places));
}

/** x to about `bits` beside its size, if it has far more. */
export function coarsened(x: Bulk, bits: number): Bulk {
  const places = Math.ceil(bits - x.size);
  return places < x.places - 256 ? atFewerPlaces(x, places) : x;
}

/** first, first + 1, …. */
export function integersFrom(first: bigint, count: number): Bulk {
  const values = [first];
  for (let i = 1, n = first; i < count; i++) values.push(++n);
  return bulk(values, 0, Math.max(log2Integer(first), log2Integer(values[count - 1])), NO_ERROR, EVEN);
}

/** x, `count` times over, to `bits`. Short binary fractions stay exact. */
export function repeated(x: Real, count: number, bits: number): Bulk {
  const size = atMost(log2Upper(x));
  if (isRatio(x) && x.den <= 1024n && (x.den & (x.den - 1n)) === 0n) {
    const places = Math.round(Math.log2(Number(x.den)));
    return bulk(new Array<bigint>(count).fill(x.num), places, size, -Infinity, EVEN);
  }
  const places = size > -Infinity ? bits - Math.ceil(size) : 0;
  const error = boundOfSum(log2Radius(x), -places);
  const copies = new Array<bigint>(count).fill(toScaled(x, places));
  return bulk(copies, places, boundOfSum(size, error), error, EVEN);
}

/** The numbers together, to `bits` beside the largest of them. */
export function gathered(numbers: readonly Real[], bits: number): Bulk {
  let [size, radius] = [-Infinity, -Infinity];
  for (const x of numbers) {
    size = Math.max(size, log2Upper(x));
    radius = Math.max(radius, log2Radius(x));
  }
  const places = size > -Infinity ? Math.ceil(bits - size) : 0;
  const error = size > -Infinity ? boundOfSum(radius, -places) : size;
  const values = numbers.map((x) => toScaled(x, places));
  return bulk(values, places, boundOfSum(size, error), error);
}

/** The ball for a scaled integer with an error of at most 2^error. */
export function enclosing(value: bigint, places: number, error: number): Ball {
  return around(dyadic(value, -places), fromLog2(error));
}

export function entryOf({ values, places, error }: Bulk, index: number): Ball {
  return enclosing(values[index], places, error);
}

export function totalOf({ values, places, error }: Bulk): Ball {
  let total = 0n;
  for (let i = 0; i < values.length; i++) total += values[i];
  return enclosing(total, places, error + Math.log2(values.length));
}

/** Σ x[i]·y[i] over the indices of x. */
export function dotOf(x: Bulk, y: Bulk, budget: Budget = UNLIMITED): Ball {
  const left = x.values;
  const right = y.values;
  const work = 64 * (x.size + x.places);
  let total = 0n;
  for (let i = 0; i < left.length; i++) {
    if (i % 64 === 63 && work > 0) budget.spend(work);
    total += left[i] * right[i];
  }
  const error = boundOfSum(x.size + y.error, y.size + x.error) + Math.log2(left.length);
  return enclosing(total, x.places + y.places, error);
}
