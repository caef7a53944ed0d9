import type { Arithmetic } from "../number/arithmetic.js";
import { bernoulli } from "../number/bernoulli.js";
import { log } from "../number/exponential.js";
import { int, ONE } from "../number/ratio.js";
import { errorTerm, log2Upper, type Real, twoToThe } from "../number/real.js";
import { realHarmonic } from "./digamma.js";
import { realZeta } from "./zeta.js";

/** Both formulas need about n values of ζ, so past this order the general methods are cheaper. */
export const MAX_INTEGER_ORDER = 32;

/** Liₙ(z) + (−1)ⁿ·Liₙ(1/z) = −2·Σ η(n − k)·logᵏ(−z)/k! over k ≤ n with n − k even, for z < 0. */
export function inversionPolynomial(R: Arithmetic, n: number, z: Real): Real {
  const logarithm = log(R, R.neg(z));
  let [sum, power] = [R.zero, R.one];
  for (let k = 0; k <= n; k++) {
    if ((n - k) % 2 === 0) {
      const eta = R.mul(R.sub(ONE, twoToThe(1 + k - n)), realZeta(R, int(n - k)));
      sum = R.sub(sum, R.mul(eta, power));
    }
    power = R.div(R.mul(power, logarithm), int(k + 1));
  }
  return R.scale(sum, 1);
}

/**
 * Liₙ(z) = Σ ζ(n − k)·μᵏ/k! with μ = log z, for ½ < z < 1, where Hₙ₋₁ − log(−μ) stands in for ζ(1).
 * Since |ζ(−m)| ≤ m!/(2π)ᵐ, term n + m is at most |μ/2π|ᵐ.
 */
export function polylogNearOne(R: Arithmetic, n: number, z: Real): Real {
  const mu = log(R, z);
  const fall = log2Upper(mu) - 2.65;
  const beyond = Math.ceil(R.bits / -fall);
  const coefficient = (s: number): Real => {
    if (s < 0) return R.div(bernoulli(1 - s, R.budget), int(s - 1));
    return s === 1 ? R.sub(realHarmonic(R, int(n - 1)), log(R, R.neg(mu))) : realZeta(R, int(s));
  };
  let sum = R.zero;
  for (let k = n + beyond - 1; k >= 0; k--)
    sum = R.add(coefficient(n - k), R.div(R.mul(sum, mu), int(k + 1)));
  return R.widen(sum, errorTerm(1 + beyond * fall));
}
