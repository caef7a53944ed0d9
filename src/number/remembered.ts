import type { Arithmetic } from "./arithmetic.js";
import type { Real } from "./real.js";

/** Serves a request for no more bits than before from the earlier result. */
export function keepingBest(compute: (R: Arithmetic) => Real): (R: Arithmetic) => Real {
  let best: { bits: number; value: Real } | undefined;
  return (R) => {
    if (!best || best.bits < R.bits) best = { bits: R.bits, value: compute(R) };
    return R.round(best.value);
  };
}
