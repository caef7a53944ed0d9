import { log2Rounding } from "../../../methods/common/rounding.js";
import type { Region } from "./region.js";

/** log₂ of the least radius that passes a test, from where the samples can first resolve one. */
export function leastRadius<T>(
  region: Region<T>,
  x: readonly T[],
  resolves: "all digits" | "half the digits",
  passes: (log2Radius: number) => boolean,
): number {
  const { F, bits } = region;
  const size = region.log2Abs(x) > -Infinity ? region.log2Abs(x) : region.log2Unit - bits;
  const least = Math.ceil(resolves === "all digits" ? log2Rounding(F, size) + 2 : size - bits / 2);
  const greatest = region.log2Reach(x) - 2;
  let stride = Math.max(1, Math.ceil((greatest - least) / 64));
  for (let radius = least; radius <= greatest; radius += stride) {
    if (!passes(radius)) continue;
    while (radius > least && stride > 1) {
      stride = Math.ceil(stride / 2);
      if (radius - stride >= least && passes(radius - stride)) radius -= stride;
    }
    return radius;
  }
  return Infinity;
}

/** Like `every`, but false where a length has underflowed and left nothing to test. */
export function everyOfSome<V>(values: readonly V[], holds: (value: V) => boolean): boolean {
  return values.length > 0 && values.every(holds);
}
