import { chebyshevSum } from "../accelerate/alternating.js";
import type { Arithmetic } from "../field/real/arithmetic.js";
import { errorTerm, log2Upper, type Real } from "../field/real/real.js";

/** The bits that each term of `momentSum` gains. */
export function momentSumRate(z: Real): number {
  return Math.acosh(1 + 2 ** Math.min(1 - log2Upper(z), 1000)) / Math.LN2;
}

/**
 * Σ zᵏ·moment(k) for z < 0, continued past z = −1, where moment(k) = ∫tᵏ dμ for a positive measure
 * on [0, 1]. With n Chebyshev weights the relative error is at most 1/Tₙ(1 − 2/z).
 */
export function momentSum(R: Arithmetic, z: Real, moment: (k: number, R: Arithmetic) => Real): Real {
  const rate = momentSumRate(z);
  const count = Math.ceil(R.bits / rate);
  // Outside the unit disc the terms grow before their weights bring them down.
  const S = R.guarded(count * Math.max(0, log2Upper(z)));
  let power = S.one;
  const term = (k: number): Real => {
    R.budget.check();
    if (k > 0) power = S.mul(power, z);
    return S.mul(power, moment(k, S));
  };
  const sum = chebyshevSum<Real>(S, count, term, z);
  return R.widen(sum, errorTerm(log2Upper(sum) + 2 - count * rate));
}
