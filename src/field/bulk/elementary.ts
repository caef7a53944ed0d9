import { fail } from "../error.js";
import { toBigInt } from "../integer.js";
import { atPlaces, boundOfSum, type Bulk, bulk, clearOfZero, extremes, sliced } from "./bulk.js";
import {
  MAX_TABLED_PLACES,
  MAX_TABLED_SIZE,
  TABLED_ERROR_BITS,
  tabledAtan,
  tabledExp,
  tabledLog,
  tabledSin,
} from "./tabled.js";

/** Few distinct precisions need few lists of coefficients. */
function tabledPlaces(bits: number): number {
  return Math.min(MAX_TABLED_PLACES, 16 * Math.ceil(Math.max(bits, 64) / 16));
}

/** The error of a function whose slope is at most 1, at arguments that were cut to its places. */
function errorAt(x: Bulk, places: number): number {
  return boundOfSum(x.error, TABLED_ERROR_BITS + 1 - places);
}

function requireModest(x: Bulk): void {
  if (!(x.size < MAX_TABLED_SIZE && x.error < -10)) fail("undecided", "an argument is too large for the tables");
}

export function exponentials(x: Bulk, bits: number): Bulk {
  requireModest(x);
  const places = tabledPlaces(bits);
  const values = atPlaces(x, places);
  const largest = Number(extremes(values).high >> toBigInt(places - 32)) * 2 ** -32;
  const size = largest * Math.LOG2E + 0.01;
  const twos = Math.floor(size);
  const error = twos + 1.01 + errorAt(x, places);
  return bulk(tabledExp(values, places, twos), places - twos, size, error);
}

export function logarithms(x: Bulk, bits: number): Bulk {
  const { sign, least } = clearOfZero(x);
  const reach = Math.max(x.size, -least);
  if (sign < 0 || !(reach < 2 ** 29)) fail("undecided", "a logarithm is not real, or too large for the tables");
  const places = tabledPlaces(bits);
  const error = boundOfSum(x.error - least, TABLED_ERROR_BITS - places);
  const size = boundOfSum(Math.log2(reach * Math.LN2), error);
  return bulk(tabledLog(x.values, x.places, places), places, size, error);
}

export function arctangents(x: Bulk, bits: number): Bulk {
  if (!(x.size < MAX_TABLED_PLACES)) fail("undecided", "an argument is too large for the tables");
  const places = tabledPlaces(bits);
  const error = errorAt(x, places);
  return bulk(tabledAtan(atPlaces(x, places), places), places, boundOfSum(Math.min(x.size, 0.66), error), error);
}

/** sin(x + quarters·π/2), for `quarters` 0 or 1. */
export function sines(x: Bulk, quarters: number, bits: number): Bulk {
  requireModest(x);
  const places = tabledPlaces(bits);
  const count = x.values.length;
  if (!x.isLinear || count < 8) {
    const error = errorAt(x, places);
    return bulk(tabledSin(atPlaces(x, places), places, quarters), places, boundOfSum(0, error), error);
  }
  // The first two arguments set the whole progression, which then strays by at most 2·count times their error.
  // The recurrence magnifies each of its own errors by at most `count`, and makes `count` of them.
  const start = atPlaces(sliced(x, 0, 2), places);
  const [factor] = tabledSin([start[1] - start[0]], places, 1);
  const shift = toBigInt(places - 1);
  const values = tabledSin(start, places, quarters);
  for (let i = 2; i < count; i++) values.push(((values[i - 1] * factor) >> shift) - values[i - 2]);
  const error = boundOfSum(x.error + Math.log2(2 * count), TABLED_ERROR_BITS + 2 + 2 * Math.log2(count) - places);
  return bulk(values, places, boundOfSum(0, error), error);
}
