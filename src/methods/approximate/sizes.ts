import { fail } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { isEnclosing, roundsAbsolutely } from "../common/kinds.js";
import type { Measure } from "../iterate/driver.js";

/** What `drive` needs of approximations that know their own error: only the size that `digits` counts against. */
export function sizedBy<T, V>(F: Field<T>, log2Abs: (value: V) => number): Measure<V> {
  return { digits: F.digits, log2Abs, sub: () => fail("unsupported", "approximations have no difference") };
}

/** A few operations may magnify a rounding by this many bits. */
const GROWTH_BITS = 5;

/**
 * log₂ of the misfit that rounding explains among terms of size 2^log2Size, for decisions on a degree:
 * −Infinity in an exact field and on balls. The unit is measured, as binary fields keep more than their digits.
 */
export function explainedByRounding<T>(F: Field<T>): (log2Size: number) => number {
  if (F.digits === Infinity || isEnclosing(F)) return () => -Infinity;
  const third = F.sub(F.fromRatio(4n, 3n), F.one);
  const log2Unit = F.log2Abs(F.sub(F.mul(third, F.from(3)), F.one)) + GROWTH_BITS;
  return roundsAbsolutely(F)
    ? (log2Size) => Math.max(log2Size, 0) + log2Unit
    : (log2Size) => log2Size + log2Unit;
}
