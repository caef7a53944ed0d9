import { chebyshevSum } from "../accelerate/alternating.js";
import type { Arithmetic } from "../field/real/arithmetic.js";
import { errorTerm, log2Upper, type Real } from "../field/real/real.js";

/** The bits that each term of `momentSum` gains. */
export function momentSumRate(z: Real): number {
  return Math.acosh(1 + 2 ** Math.min(1 - log2Upper(z), 1000)) / Math.LN2;
}

/** The bits that each term costs: outside the unit disc, weighted terms reach Tₙ(3)/Tₙ(1 − 2/z). */
function momentSumLoss(z: Real): number {
  return Math.max(0, Math.acosh(3) / Math.LN2 - momentSumRate(z) - 1e-9);
}

/**
 * Σ zᵏ·moment(k) for z < 0, continued past z = −1, where moment(k) = ∫tᵏ dμ for a positive measure
 * on [0, 1]. With n Chebyshev weights the relative error is at most 1/Tₙ(1 − 2/z).
 * For z < −1 the radii of z and of the moments are magnified, so those should come from exact numbers.
 */
export function momentSum(R: Arithmetic, z: Real, moment: (k: number, R: Arithmetic) => Real): Real {
  const rate = momentSumRate(z);
  const count = Math.ceil(R.bits / rate);
  const S = R.guarded(count * momentSumLoss(z));
  let power: Real = S.ball(S.one);
  const term = (k: number): Real => {
    R.budget.check();
    if (k > 0) power = S.mul(power, z);
    return S.mul(power, moment(k, S));
  };
  const sum = chebyshevSum<Real>(S, count, term, z);
  return R.widen(sum, errorTerm(log2Upper(sum) + 2 - count * rate));
}
