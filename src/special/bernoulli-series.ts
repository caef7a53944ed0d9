import type { Arithmetic } from "../number/arithmetic.js";
import { bernoulli } from "../number/bernoulli.js";
import { boundOfSum, type UpperBound } from "../number/bound.js";
import { toBigInt } from "../number/integer.js";
import * as M from "../number/magnitude.js";
import { estimate, log2Upper, type Real } from "../number/real.js";
import { fromScaled, toScaled } from "../number/scaled.js";
import { isZero } from "../number/sign.js";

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

/** Enough terms of a series in y for a tolerance, in scaled integers. */
export interface SeriesTerms {
  readonly places: number;
  /** What the rounding and the terms left out amount to. */
  readonly log2Error: UpperBound;
  readonly count: number;
  /** The sum at y·2^−shift. */
  at(y: bigint, shift: bigint): bigint;
}

/** For |y| ≤ 2^fall. Undefined at high precision, or if the terms rise before they are small enough. */
export type TermsFor = (fall: number, log2Tolerance: number) => SeriesTerms | undefined;

/** The sum over k ≥ 1 of B₂ₖ·yᵏ⁻¹/divisor(k), for a series in which the first term left out bounds the remainder. */
export function bernoulliTerms(divisor: (k: number) => number): TermsFor {
  const table: { value: bigint; size: number }[] = [];
  const coefficient = (j: number): { value: bigint; size: number } => {
    if (j < table.length) return table[j];
    const { num, den } = bernoulli(2 * j + 2);
    const exact = { num, den: den * BigInt(divisor(j + 1)) };
    return (table[j] = { value: toScaled(exact, MAX_HORNER_PLACES), size: log2Upper(exact) });
  };
  return (fall, log2Tolerance) => {
    const places = Math.max(64, Math.ceil(8 - log2Tolerance));
    if (places > MAX_HORNER_PLACES || !(fall < -4)) return undefined;
    const drop = toBigInt(MAX_HORNER_PLACES - places);
    const list: bigint[] = [];
    for (let last = Infinity; ;) {
      const count = list.length;
      const term = coefficient(count);
      const size = term.size + count * fall;
      if (size >= last) return undefined;
      if (count > 0 && size < log2Tolerance) {
        const at = (y: bigint, shift: bigint): bigint => {
          let sum = list[count - 1];
          for (let j = count - 2; j >= 0; j--) sum = list[j] + ((sum * y) >> shift);
          return sum;
        };
        return { places, log2Error: boundOfSum(size, 2 - places), count, at };
      }
      list.push(term.value >> drop);
      last = size;
    }
  };
}

/** Such a series at one ball, by Horner's rule. */
export function bernoulliHorner(
  R: Arithmetic,
  termsFor: TermsFor,
  y: Real,
  log2Tolerance: number,
): Real | undefined {
  const terms = termsFor(log2Upper(y), log2Tolerance);
  if (!terms) return undefined;
  const { mid, radius } = R.ball(y);
  // The terms fall, so the slope in y is below count² times the second coefficient, itself below 1.
  const spread = M.sumUp(M.fromLog2(terms.log2Error), M.productUp(radius, M.magnitude(terms.count ** 2)));
  return fromScaled(R, terms.at(mid.mantissa, toBigInt(-mid.exponent)), terms.places, 0, spread);
}

/** How many unit steps take x to where such a series reaches full precision with few terms. */
export function stepsToAsymptotic(R: Arithmetic, x: Real, extra = 0): number {
  // Bernoulli numbers cost more than steps do as the precision grows.
  const threshold = R.bits * (R.bits < 2000 ? 0.25 : R.bits < 20_000 ? 0.45 : 2) + extra;
  return Math.max(0, Math.ceil(threshold - estimate(x)));
}
