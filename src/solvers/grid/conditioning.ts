import type { Field } from "../../field/types.js";
import { log2Noise } from "../../methods/common/rounding.js";
import { powerOfTwo } from "../../methods/common/sizes.js";
import { randomVector } from "../../methods/linear/random-vector.js";
import { type Vector, vectors } from "../../methods/linear/vector.js";
import { seededRandom } from "../../methods/random/generators.js";

/**
 * Whether one rounding in each equation can change the solution by as much as its own size: a singular
 * system whose pivots rounding has kept from 0. `log2RowSizes` are those of the terms in each equation.
 */
export function isIllPosed<T>(
  F: Field<T>,
  log2RowSizes: readonly number[],
  solve: (rhs: Vector<T>) => Vector<T> | undefined,
): boolean {
  if (log2Noise(F, 0) === -Infinity) return false;
  const V = vectors(F);
  const sizes = log2RowSizes.map((size) => powerOfTwo(F, Math.round(size)));
  const respond = (x?: Vector<T>): Vector<T> | undefined =>
    x && solve(x.map((entry, i) => F.mul(entry, sizes[i])));
  // The first response turns the probe towards the weakest mode, and the second measures that.
  const first = respond(randomVector(F, sizes.length, seededRandom()));
  const second = respond(first);
  return !first || !second || log2Noise(F, V.log2Abs(second) - V.log2Abs(first)) > 0;
}
