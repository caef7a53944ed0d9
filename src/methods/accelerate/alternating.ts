import { badArgument, type Interruptible } from "../../base/index.js";
import type { Field, OrderedField } from "../../field/types.js";
import type { Ball } from "../../number/ball.js";
import { boundOfSum } from "../../number/bound.js";
import { enclosing } from "../../number/bulk/bulk.js";
import { withoutOverflow } from "../common/checked.js";
import { requireFinite } from "../common/requirements.js";
import { requireValues } from "./difference.js";

/** Options of `cohenVillegasZagier`. */
export interface AlternatingOptions<T> extends Interruptible {
  /** The z of terms[k] = z^k·m_k, below 1. Default −1. */
  readonly ratio?: T;
}

/**
 * The sum of a series from its first n terms, where terms[k] = z^k·m_k and m_k = ∫₀¹ t^k dμ(t) for a
 * positive measure μ. The relative error is at most 1/|Tₙ(1 − 2/z)|, about 5.83^−n for z = −1. For
 * z < −1 the series diverges, and the result is its analytic continuation.
 *
 * Kernel: exact where μ lies on the zeros of Tₙ(1 − 2t).
 *
 * Rounding: harmless for z ≥ −1. Below that, Tₙ(3)/Tₙ(1 − 2/z) is lost to cancellation: 0.29·n digits
 * at z = −3, and never more than 0.77·n.
 *
 * @see H. Cohen, F. Rodriguez Villegas and D. Zagier, Experiment. Math. 9 (2000), 3–12.
 */
export function cohenVillegasZagier<T>(
  F: Field<T> | OrderedField<T>,
  terms: readonly T[],
  { ratio = F.neg(F.one), check }: AlternatingOptions<T> = {},
): T {
  requireValues(F, "terms", terms, 1);
  requireFinite(F, "ratio", ratio);
  if ("compare" in F ? F.compare(ratio, F.one) >= 0 : F.equals(ratio, F.one))
    badArgument("ratio", F.format(ratio), "below 1");
  return chebyshevSum(F, terms.length, (k) => terms[k], ratio, { check });
}

/**
 * `cohenVillegasZagier` in constant memory: `term` is called once for each of 0…n−1, in order.
 *
 * The result is a mean of the partial sums, whose weights are the monomials of Tₙ(1 − 2/z). Both totals
 * are kept in units of the latest weight, so with a short z every step takes linear time.
 */
export function chebyshevSum<T>(
  F: Field<T>,
  n: number,
  term: (k: number) => T,
  ratio: T,
  { check }: Interruptible = {},
): T {
  let [partial, weighted, weights] = [F.zero, F.zero, F.one];
  for (let k = 0; k < n; k++) {
    check?.();
    const up = F.mul(ratio, F.from(BigInt(-2 * k - 1) * BigInt(k + 1)));
    const down = F.from(BigInt(2 * (n + k)) * BigInt(n - k));
    partial = F.add(partial, term(k));
    weighted = F.add(F.div(F.mul(weighted, up), down), partial);
    weights = F.add(F.div(F.mul(weights, up), down), F.one);
  }
  const total = withoutOverflow(F, "the Chebyshev weights", weights);
  return withoutOverflow(F, "the weighted sum", F.div(weighted, total));
}

/** What each term of `alternatingMean` gains: just under log₂(3 + √8). */
export const ALTERNATING_BITS_PER_TERM = 2.54;

/**
 * `chebyshevSum` for z = −1 on the first n partial sums, in scaled integers. The ball allows for their error, which is
 * at most 2^error each, and for under n + 2 units of rounding. What the method itself leaves out is not in it.
 */
export function alternatingMean(sums: readonly bigint[], places: number, error: number): Ball {
  const n = sums.length;
  // The weights are the coefficients of Tₙ(1 + 2x): the last is 2^(2n−1), and they add up to Tₙ(3).
  let weighted = 0n;
  for (let k = 0; k < n; k++)
    weighted = (weighted * BigInt((2 * k + 1) * (k + 1))) / BigInt(2 * (n + k) * (n - k)) + sums[k];
  const mean = (weighted << BigInt(2 * n - 1)) / chebyshevAtThree(n)[0];
  return enclosing(mean, places, boundOfSum(error, Math.log2(n + 2) - places));
}

/** Tₙ(3) and Tₙ₊₁(3), by doubling. */
function chebyshevAtThree(n: number): [bigint, bigint] {
  if (n === 0) return [1n, 3n];
  const [low, high] = chebyshevAtThree(n >> 1);
  const between = 2n * low * high - 3n;
  return n % 2 ? [between, 2n * high * high - 1n] : [2n * low * low - 1n, between];
}
