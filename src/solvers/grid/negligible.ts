import type { Field } from "../../field/types.js";
import { log2Noise } from "../../methods/common/rounding.js";

/** Room for the roundings that a caller's own arithmetic piles up. */
const SLACK_BITS = 6;

/** Whether rounding in terms of size 2^log2Size explains x. In an exact field only 0 passes. */
export function isNegligible<T>(F: Field<T>, x: T, log2Size: number): boolean {
  return F.log2Abs(x) <= log2Noise(F, log2Size) + SLACK_BITS;
}
