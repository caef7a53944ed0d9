import type { Arithmetic } from "../number/arithmetic.js";
import type { Real } from "../number/real.js";
import type { Result } from "./result.js";

/** What a record with a value says of the truth, as a number again. */
export function enclosureOf(
  R: Arithmetic,
  { fraction, value = "0", error = "0" }: Omit<Result, "seconds">,
): Real {
  return fraction === undefined ? R.widen(R.from(value), R.from(error)) : R.from(fraction);
}
