import { bernoulli } from "../field/bernoulli.js";
import type { Arithmetic } from "../field/real/arithmetic.js";
import { estimate, isZero, log2Upper, type Real } from "../field/real/real.js";

/**
 * Σ B₂ₖ·cₖ for k ≥ 1, with c₁ = `first` and cₖ₊₁ = cₖ·step(k)/x²: the tail of an Euler–Maclaurin sum.
 * The caller vouches that from term `safeFrom` on, the first term left out bounds the remainder.
 */
export function bernoulliSeries(
  R: Arithmetic,
  x: Real,
  first: Real,
  step: (k: number) => Real,
  log2Tolerance: number,
  safeFrom = 1,
): Real {
  const inverseSquare = R.inverse(R.square(x));
  let sum = R.zero;
  for (let k = 1, factor: Real = R.ball(first), S = R, previous = Infinity; !isZero(factor); k++) {
    R.budget.check();
    const term = S.mul(factor, bernoulli(2 * k, R.budget));
    const size = log2Upper(term);
    if (k >= safeFrom && (size < log2Tolerance || size >= previous)) return R.widen(sum, term);
    previous = k >= safeFrom ? size : Infinity;
    sum = R.add(sum, term);
    // Falling terms need only the bits that reach the tolerance.
    if (k >= safeFrom) S = R.withBits(Math.min(R.bits, size - log2Tolerance + 24));
    factor = S.mul(factor, S.mul(step(k), S.round(inverseSquare)));
  }
  return sum;
}

/** How many unit steps take x to where such a series reaches full precision with few terms. */
export function stepsToAsymptotic(R: Arithmetic, x: Real, extra = 0): number {
  // Bernoulli numbers cost more than steps do as the precision grows.
  const threshold = R.bits * (R.bits < 2000 ? 0.25 : R.bits < 20_000 ? 0.45 : 2) + extra;
  return Math.max(0, Math.ceil(threshold - estimate(x)));
}
