import type { Arithmetic } from "../../number/arithmetic.js";
import { log2Radius, type Real } from "../../number/real.js";

const RETRIES = 2;

/** Runs `compute` again with more bits while its ball is wider than the tolerance. The last ball may still be. */
export function tightened(R: Arithmetic, log2Tolerance: number, compute: (R: Arithmetic) => Real): Real {
  for (let retry = 0, S = R; ; retry++) {
    const value = compute(S);
    const missing = log2Radius(value) - log2Tolerance;
    if (!(missing > 0) || retry === RETRIES) return value;
    S = S.guarded(Math.min(missing, 2 * S.bits) + 16);
  }
}
