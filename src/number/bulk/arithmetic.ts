// Each operation keeps `bits` beside the largest of its results, and throws `undecided` where it can give no bound.
import { fail, integerPower } from "../../base/index.js";
import { boundOfSum } from "../bound.js";
import { bitBound, log2Integer, nearSquareRoot, toBigInt } from "../integer.js";
import {
  atFewerPlaces,
  atPlaces,
  type Bulk,
  bulk,
  clearOfZero,
  log2Extremes,
  measured,
  NO_PATTERN,
  type Pattern,
} from "./bulk.js";

/** Exact numbers stay so up to this many bits, which lets k! be divided by 2^k without loss. */
export const MAX_EXACT_BITS = 2 ** 15;
/** Sums of sizes past this would be rounded too coarsely. */
const MAX_SIZE = 2 ** 30;

/** The places that leave `bits` beside a size. */
function placesFor(size: number, bits: number): number {
  if (size === -Infinity) return 0;
  return Math.abs(size) < MAX_SIZE
    ? bits - Math.ceil(size)
    : fail("undecided", "too extreme for scaled integers");
}

/** The places of a result that would be exact at `all`. */
function placesKept(all: number, size: number, error: number, bits: number): number {
  return error === -Infinity && size + all < MAX_EXACT_BITS ? all : Math.min(all, placesFor(size, bits));
}

export function negated({ values, places, size, error, pattern }: Bulk): Bulk {
  const opposites = values.map((value) => -value);
  return bulk(opposites, places, size, error, pattern);
}

/** x + sign·y. */
export function added(x: Bulk, y: Bulk, sign: 1 | -1, bits: number): Bulk {
  const size = boundOfSum(x.size, y.size);
  const inherited = boundOfSum(x.error, y.error);
  const all = Math.max(x.places, y.places);
  const places = placesKept(all, size, inherited, bits);
  const right = atPlaces(y, places);
  const values = atPlaces(x, places).map(
    sign > 0 ? (value, i) => value + right[i] : (value, i) => value - right[i],
  );
  const pattern = x.pattern < y.pattern ? x.pattern : y.pattern;
  if (places === all) return bulk(values, places, size, inherited, pattern);
  return bulk(values, places, boundOfSum(size, 1 - places), boundOfSum(inherited, 1 - places), pattern);
}

export function magnitudes({ values, places, size, error }: Bulk): Bulk {
  const sizes = values.map((value) => (value < 0n ? -value : value));
  return bulk(sizes, places, size, error);
}

/** `pattern` is for the caller to say, who knows whether a factor is constant. */
export function multiplied(x: Bulk, y: Bulk, bits: number, pattern: Pattern = NO_PATTERN): Bulk {
  const size = x.size + y.size;
  const inherited = boundOfSum(x.size + y.error, y.size + x.error);
  const all = x.places + y.places;
  const places = placesKept(all, size, inherited, bits);
  const right = y.values;
  if (places === all)
    return bulk(
      x.values.map((value, i) => value * right[i]),
      all,
      size,
      inherited,
      pattern,
    );
  const shift = toBigInt(all - places);
  const values = x.values.map((value, i) => (value * right[i]) >> shift);
  return bulk(values, places, boundOfSum(size, -places), boundOfSum(inherited, -places), pattern);
}

export function divided(x: Bulk, y: Bulk, bits: number): Bulk {
  const { least } = clearOfZero(y);
  // A long exact divisor, such as k!, has far more bits than its quotients need.
  const enough = Math.ceil(bits + 16 - least);
  if (enough < y.places - 1024) return divided(x, atFewerPlaces(y, enough), bits);
  const right = y.values;
  const bound = x.size - least;
  // Where both vary widely, as 2^k and k! do, their ends tell more than their extremes.
  let size = bound;
  if (y.size - least > 16) {
    const at = (i: number): number => log2Integer(x.values[i]) - log2Integer(right[i]);
    const seen = Math.max(at(0), at(right.length >> 1), at(right.length - 1)) + y.places - x.places;
    if (seen > -Infinity) size = seen;
  }
  const places = placesFor(size, bits);
  const needed = Math.ceil(places - least + 2);
  if (needed < x.places - 1024) return divided(atFewerPlaces(x, needed), y, bits);
  const excess = places + y.places - x.places;
  const shift = toBigInt(Math.abs(excess));
  const values = x.values.map(
    excess >= 0 ? (value, i) => (value << shift) / right[i] : (value, i) => value / (right[i] << shift),
  );
  const largest = bound - size < 4 ? bound : measured(values, places, -places).size;
  const error = boundOfSum(boundOfSum(x.error, largest + y.error) - least, -places);
  return bulk(values, places, boundOfSum(largest, error), error);
}

/** xⁿ for n ≥ 1. */
export function raised(x: Bulk, n: number, bits: number): Bulk {
  if (n === 2) return multiplied(x, x, bits);
  const mul = (a: Bulk, b: Bulk): Bulk => multiplied(a, b, bits);
  return integerPower({ one: x, mul, div: mul }, x, n);
}

export function squareRoots(x: Bulk, bits: number): Bulk {
  const { sign, least } = clearOfZero(x);
  if (sign < 0) fail("undecided", "a square root is not real");
  const places = Math.max(placesFor(x.size / 2, bits), Math.ceil(x.places / 2));
  const lift = 2 * places - x.places;
  const shift = toBigInt(lift);
  const values = x.values.map((value) => nearSquareRoot(value << shift, bitBound(value) + lift));
  const error = boundOfSum(x.error - least / 2 - 1, 1 - places);
  return bulk(values, places, boundOfSum(x.size / 2, error), error);
}

/** 1, x[0], x[0]·x[1], …, for products that stay near 1. */
export function runningProducts(x: Bulk, bits: number): Bulk {
  const shift = toBigInt(x.places);
  let product = 1n << toBigInt(bits);
  const values = [product, ...x.values.map((factor) => (product = (product * factor) >> shift))];
  const { smallest, largest } = log2Extremes({ values, places: bits });
  // Each step adds the relative errors of its factor and of its rounding.
  const relative = boundOfSum(x.error - clearOfZero(x).least, -bits - smallest) + Math.log2(values.length);
  if (!(relative < -10)) fail("undecided", "a product strays too far from 1");
  return bulk(values, bits, largest + 0.01, largest + relative + 0.01);
}
