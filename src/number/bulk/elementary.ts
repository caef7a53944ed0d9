import { fail } from "../../base/index.js";
import { atMost, boundOfSum, type UpperBound } from "../bound.js";
import { toBigInt } from "../integer.js";
import {
  atPlaces,
  type Bulk,
  bulk,
  clearOfZero,
  EVEN,
  extremes,
  MIRRORED,
  NO_PATTERN,
  sliced,
} from "./bulk.js";
import {
  MAX_TABLED_PLACES,
  MAX_TABLED_SIZE,
  TABLED_ERROR_BITS,
  tabledAtan,
  tabledExp,
  tabledLog,
  tabledPlaces,
  tabledSin,
} from "./tabled.js";

/** With fewer numbers, a pattern saves nothing. */
const FEWEST_FOR_PATTERN = 8;

/** The error of a function whose slope is at most 1, at arguments that were cut to its places. */
function errorAt(x: Bulk, places: number): UpperBound {
  return boundOfSum(x.error, TABLED_ERROR_BITS + 1 - places);
}

/** The sum of two arguments must fit the tables too. */
function requireModest(x: Bulk): void {
  if (!(x.size < MAX_TABLED_SIZE - 1 && x.error < -16))
    fail("undecided", "an argument is too large for the tables");
}

/** About log₂ of eˣ for a scaled integer x, and at most 0.01 too large. */
function sizeOfExp(x: bigint, places: number): number {
  return Number(x >> toBigInt(places - 32)) * 2 ** -32 * Math.LOG2E + 0.01;
}

export function exponentials(x: Bulk, bits: number): Bulk {
  requireModest(x);
  const places = tabledPlaces(bits);
  const values = atPlaces(x, places);
  const size = sizeOfExp(extremes(values).high, places);
  const twos = Math.floor(size);
  const error = twos + 1.01 + errorAt(x, places);
  const isPaired = x.pattern >= MIRRORED && values.length >= FEWEST_FOR_PATTERN;
  const paired = isPaired && mirroredExponentials(values, places, twos, error);
  return paired
    ? bulk(paired, places - twos, size + 0.01, error + 3)
    : bulk(tabledExp(values, places, twos), places - twos, size, error);
}

/**
 * In each pair, the smaller value is their constant product over the larger, which is at least its root. It then
 * has under 8 times the error. Undefined where that root is too near the error to divide by.
 */
function mirroredExponentials(
  values: readonly bigint[],
  places: number,
  twos: number,
  error: number,
): bigint[] | undefined {
  const last = values.length - 1;
  const sum = values[0] + values[last];
  const sumTwos = Math.floor(sizeOfExp(sum, places));
  if (sumTwos / 2 < Math.max(error + 10, twos - places / 2)) return undefined;
  const product = tabledExp([sum], places, sumTwos)[0] << BigInt(places + sumTwos - 2 * twos);
  const isLarger = (i: number): boolean => values[i] >= values[last - i];
  const firstHalf = values.slice(0, (last >> 1) + 1);
  const exponents = firstHalf.map((value, i) => (isLarger(i) ? value : values[last - i]));
  const larger = tabledExp(exponents, places, twos);
  return values.map((_, i) => {
    const known = larger[Math.min(i, last - i)];
    return isLarger(i) ? known : product / known;
  });
}

export function logarithms(x: Bulk, bits: number): Bulk {
  const { sign, least } = clearOfZero(x);
  const reach = Math.max(x.size, -least);
  if (sign < 0 || !(reach < 2 ** 29))
    fail("undecided", "a logarithm is not real, or too large for the tables");
  const places = tabledPlaces(bits);
  const error = boundOfSum(x.error - least, TABLED_ERROR_BITS - places);
  const size = boundOfSum(Math.log2(reach * Math.LN2), error);
  return bulk(tabledLog(x.values, x.places, places), places, size, error);
}

export function arctangents(x: Bulk, bits: number): Bulk {
  if (!(x.size < MAX_TABLED_PLACES)) fail("undecided", "an argument is too large for the tables");
  const places = tabledPlaces(bits);
  const error = errorAt(x, places);
  const size = boundOfSum(Math.min(x.size, 0.66), error);
  return bulk(tabledAtan(atPlaces(x, places), places), places, size, error);
}

/** sin(x + quarters·π/2), for `quarters` 0 or 1. */
export function sines(x: Bulk, quarters: number, bits: number): Bulk {
  requireModest(x);
  const places = tabledPlaces(bits);
  const pattern = x.values.length < FEWEST_FOR_PATTERN ? NO_PATTERN : x.pattern;
  const { values, error } =
    pattern === EVEN
      ? evenSines(x, quarters, places)
      : pattern === MIRRORED
        ? mirroredSines(x, quarters, places)
        : { values: tabledSin(atPlaces(x, places), places, [quarters])[0], error: errorAt(x, places) };
  return bulk(values, places, boundOfSum(0, error), error);
}

/**
 * The first two arguments set the whole progression, which then strays by at most 2·count times their error.
 * The recurrence magnifies each of its own errors by at most `count`, and makes `count` of them.
 */
function evenSines(x: Bulk, quarters: number, places: number): Pick<Bulk, "values" | "error"> {
  const count = x.values.length;
  const start = atPlaces(sliced(x, 0, 2), places);
  const factor = tabledSin([start[1] - start[0]], places, [1])[0][0];
  const shift = toBigInt(places - 1);
  const values = tabledSin(start, places, [quarters])[0];
  for (let i = 2; i < count; i++) values.push(((values[i - 1] * factor) >> shift) - values[i - 2]);
  return {
    values,
    error: boundOfSum(x.error + Math.log2(2 * count), TABLED_ERROR_BITS + 2 + 2 * Math.log2(count) - places),
  };
}

/** The second half are the angles s − x of the first, which have three times its error, and four tabled ones. */
function mirroredSines(x: Bulk, quarters: number, places: number): Pick<Bulk, "values" | "error"> {
  const angles = atPlaces(x, places);
  const count = angles.length;
  const half = (count + 1) >> 1;
  const [sin, cos] = tabledSin([...angles.slice(0, half), angles[0] + angles[count - 1]], places, [0, 1]);
  const along = quarters ? cos[half] : sin[half];
  const across = quarters ? sin[half] : -cos[half];
  const shift = toBigInt(places);
  const values = (quarters ? cos : sin).slice(0, half);
  for (let i = count - 1 - half; i >= 0; i--) values.push((along * cos[i] + across * sin[i]) >> shift);
  return { values, error: atMost(errorAt(x, places) + 2) };
}
