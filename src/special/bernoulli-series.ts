import { bernoulli } from "../field/bernoulli.js";
import { toBigInt } from "../field/integer.js";
import type { Arithmetic } from "../field/real/arithmetic.js";
import { fromFixed, toFixed } from "../field/real/fixed-point.js";
import * as M from "../field/real/magnitude.js";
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

/** Past this, `bernoulliSeries` is quicker, since its falling terms take fewer and fewer bits. */
const MAX_HORNER_PLACES = 1500;

/**
 * The sum over k ≥ 1 of B₂ₖ·yᵏ⁻¹/divisor(k), by Horner's rule in fixed point, for a series in which the first term
 * left out bounds the remainder. Undefined at high precision, or if the terms rise before they are small enough.
 */
export function bernoulliHorner(
  divisor: (k: number) => number,
): (R: Arithmetic, y: Real, log2Tolerance: number) => Real | undefined {
  const table: { value: bigint; size: number }[] = [];
  const coefficient = (j: number): { value: bigint; size: number } => {
    if (j < table.length) return table[j];
    const { num, den } = bernoulli(2 * j + 2);
    const exact = { num, den: den * BigInt(divisor(j + 1)) };
    return (table[j] = { value: toFixed(exact, MAX_HORNER_PLACES), size: log2Upper(exact) });
  };
  return (R, y, log2Tolerance) => {
    const places = Math.max(64, Math.ceil(8 - log2Tolerance));
    const fall = log2Upper(y);
    if (places > MAX_HORNER_PLACES || !(fall < -4)) return undefined;
    let count = 0;
    for (let last = Infinity; ; count++) {
      const size = coefficient(count).size + count * fall;
      if (size >= last) return undefined;
      if (count > 0 && size < log2Tolerance) break;
      last = size;
    }
    const { mid, radius } = R.ball(y);
    const [shift, drop] = [toBigInt(-mid.exponent), toBigInt(MAX_HORNER_PLACES - places)];
    let sum = table[count - 1].value >> drop;
    for (let j = count - 2; j >= 0; j--) sum = (table[j].value >> drop) + ((sum * mid.mantissa) >> shift);
    // The terms fall, so the slope in y is below count² times the second coefficient, itself below 1.
    const spread = M.plus(
      M.fromLog2(table[count].size + count * fall),
      M.times(radius, M.magnitude(count * count)),
    );
    return fromFixed(R, sum, places, 2, spread);
  };
}

/** How many unit steps take x to where such a series reaches full precision with few terms. */
export function stepsToAsymptotic(R: Arithmetic, x: Real, extra = 0): number {
  // Bernoulli numbers cost more than steps do as the precision grows.
  const threshold = R.bits * (R.bits < 2000 ? 0.25 : R.bits < 20_000 ? 0.45 : 2) + extra;
  return Math.max(0, Math.ceil(threshold - estimate(x)));
}
