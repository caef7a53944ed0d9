import { fail } from "../field/error.js";
import { log2Sum } from "../field/real/real.js";
import type { Field } from "../field/types.js";
import type { Measure } from "../iterate/driver.js";

/** log₂ of the largest magnitude. */
export function log2Largest<T>(F: Field<T>, values: readonly T[]): number {
  return values.reduce((largest, x) => Math.max(largest, F.log2Abs(x)), -Infinity);
}

/** log₂ of the sum of the magnitudes. */
export function log2Total<T>(F: Field<T>, values: readonly T[]): number {
  return values.reduce((total, x) => log2Sum(total, F.log2Abs(x)), -Infinity);
}

/** What `drive` needs of approximations that know their own error: only the size that `digits` counts against. */
export function sizedBy<T, V>(F: Field<T>, log2Abs: (value: V) => number): Measure<V> {
  return { digits: F.digits, log2Abs, sub: () => fail("unsupported", "approximations have no difference") };
}
