// Magnitudes as binary logarithms, which neither overflow nor need an order, and elements of a given magnitude.
import { BITS_PER_DIGIT, integerPower, log2Sum } from "../../base/index.js";
import { float64 } from "../../field/float64.js";
import type { Field } from "../../field/types.js";
import { partsOf } from "./kinds.js";

/** log₂ of the largest magnitude. */
export function log2Largest<T>(F: Field<T>, values: ArrayLike<T>): number {
  if (values instanceof Float64Array) return Math.log2(largestDouble(values));
  let largest = -Infinity;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, F.log2Abs(values[i]));
  return largest;
}

function largestDouble(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}

/** log₂ of the sum of the magnitudes. */
export function log2Total<T>(F: Field<T>, values: readonly T[]): number {
  return values.reduce((total, x) => log2Sum(total, F.log2Abs(x)), -Infinity);
}

/** The index of the first entry of largest size. */
export function indexOfLargest<T>(F: Field<T>, x: ArrayLike<T>): number {
  let [best, largest] = [0, -Infinity];
  for (let i = 0; i < x.length; i++) {
    const size = F.log2Abs(x[i]);
    if (size > largest) [best, largest] = [i, size];
  }
  return best;
}

export function powerOfTwo<T>(F: Field<T>, exponent: number): T {
  return integerPower(F, F.from(2), exponent);
}

/** About 2^exponent, and not above it, as an element of F: 0 if that underflows. */
export function stepOfSize<T>(F: Field<T>, exponent: number): T {
  if (exponent === -Infinity) return F.zero;
  const tens = Math.floor(exponent / BITS_PER_DIGIT) - 2;
  return F.from(`${Math.floor(2 ** (exponent - tens * BITS_PER_DIGIT))}e${tens}`);
}

/** A power of 2 that brings values of size 2^log2Size to where their squares fit in a double. Elsewhere 1. */
export function safeScale<T>(F: Field<T>, log2Size: number): T {
  const isSafe = partsOf(F) !== float64 || Math.abs(log2Size) < 100 || !Number.isFinite(log2Size);
  return isSafe ? F.one : powerOfTwo(F, -Math.max(-1000, Math.min(1000, Math.round(log2Size))));
}

/** log₂ of each component of x. */
export function log2Sizes<T>(F: Field<T>, x: ArrayLike<T>): number[] {
  const sizes: number[] = [];
  for (let i = 0; i < x.length; i++) sizes.push(F.log2Abs(x[i]));
  return sizes;
}
