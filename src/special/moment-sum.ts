import { tabulate, unless } from "../base/index.js";
import { alternatingMean, chebyshevSum } from "../methods/accelerate/alternating.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { boundOfSum } from "../number/bound.js";
import { integersFrom } from "../number/bulk/bulk.js";
import { MAX_TABLED_PLACES } from "../number/bulk/tabled.js";
import { log2Of } from "../number/magnitude.js";
import { MINUS_ONE } from "../number/ratio.js";
import { errorTerm, log2Upper, type Real } from "../number/real.js";
import { Accumulator } from "../number/scaled.js";
import { realPowers } from "./bulk.js";
import { powersOfIntegers } from "./products.js";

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
  const truncated = (sum: Real): Real => R.widen(sum, errorTerm(log2Upper(sum) + 2 - count * rate));
  // With more terms, the one loop over them would not let the clock be read often enough.
  if (R.equals(z, MINUS_ONE) && count < MAX_STORED_TERMS)
    return truncated(alternatingMoments(S, count, moment));
  let power: Real = S.ball(S.one);
  const term = (k: number): Real => {
    R.budget.check();
    if (k > 0) power = S.mul(power, z);
    return S.mul(power, moment(k, S));
  };
  return truncated(chebyshevSum<Real>(S, count, term, z));
}

const MAX_STORED_TERMS = 8000;

/** For z = −1, where the sum lies between half the first moment and all of it. */
function alternatingMoments(R: Arithmetic, count: number, moment: (k: number, R: Arithmetic) => Real): Real {
  const first = moment(0, R);
  const sum = new Accumulator(R.bits + 16 - log2Upper(first));
  const totals = tabulate(count, (k) => {
    R.budget.spend(R.bits);
    sum.add(k === 0 ? first : k % 2 ? R.neg(moment(k, R)) : moment(k, R));
    return sum.total;
  });
  return R.round(alternatingMean(totals, sum.places, log2Of(sum.error())));
}

/** η(s) = Σ (−1)ᵏ/(k + 1)ˢ for a narrow s > 0, which is `momentSum` at z = −1. */
export function alternatingZeta(R: Arithmetic, s: Real): Real {
  const rate = momentSumRate(MINUS_ONE);
  const count = Math.ceil(R.bits / rate);
  const bits = R.bits + 24;
  const quick =
    bits <= MAX_TABLED_PLACES &&
    unless(["undecided"], () => realPowers(integersFrom(1n, count), R.neg(s), bits));
  if (!quick) {
    const power = powersOfIntegers(R, R.neg(s));
    return momentSum(R, MINUS_ONE, (k) => power(k + 1));
  }
  let total = 0n;
  const totals = quick.values.map((term, k) => (total = k % 2 ? total - term : total + term));
  const error = Math.log2(count + 2) + quick.error;
  // η(s) is below 1.
  return alternatingMean(totals, quick.places, boundOfSum(error, 2 - count * rate));
}
