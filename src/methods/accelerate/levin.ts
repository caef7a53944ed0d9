import { badArgument, type Interruptible } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { progressionProduct } from "../../number/integer.js";
import { quotient } from "../common/checked.js";
import { type AbscissaOptions, differenceWeights, firstAbscissa, requireValues } from "./difference.js";

/**
 * Levin's transformation in one step of O(n) operations: the S for which
 * sums[i] = S + remainders[i]·p(1/(first + i)), with p a polynomial of degree sums.length − 2.
 *
 * Breakdown: `undefined` where a remainder, or the final denominator, cannot be told from 0.
 *
 * @see D. Levin, Int. J. Comput. Math. B 3 (1973), 371–388.
 */
export function levinStep<T>(
  F: Field<T>,
  sums: readonly T[],
  remainders: readonly T[],
  options: AbscissaOptions = {},
): T | undefined {
  requireValues(F, "sums", sums, 1);
  if (remainders.length !== sums.length)
    badArgument("the number of remainders", remainders.length, `${sums.length}, one for each sum`);
  requireValues(F, "remainders", remainders, 1);
  const n = sums.length - 1;
  return eliminate(F, sums, remainders, differenceWeights(n, Math.max(n - 1, 0), options), options);
}

/** `levinStep` with p a factorial series, in 1/x, 1/(x(x + 1)), … in place of the powers of 1/x. */
export function wenigerStep<T>(
  F: Field<T>,
  sums: readonly T[],
  remainders: readonly T[],
  options: AbscissaOptions = {},
): T | undefined {
  const [start, { check }] = [firstAbscissa(options), options];
  const n = sums.length - 1;
  const factors = Math.max(n - 1, 0);
  // (−1)^i·C(n, i)·x(x + 1)⋯(x + n − 2) at x = start + i.
  const weights = [progressionProduct(BigInt(start), 1n, factors)];
  for (let i = 0; i < n; i++)
    weights.push(
      (weights[i] * BigInt(i - n) * BigInt(start + i + factors)) / (BigInt(i + 1) * BigInt(start + i)),
    );
  return eliminate(F, sums, remainders, weights, { check });
}

/** The S for which the weights annihilate (sums − S)/remainders. */
function eliminate<T>(
  F: Field<T>,
  sums: readonly T[],
  remainders: readonly T[],
  weights: readonly bigint[],
  { check }: Interruptible,
): T | undefined {
  let [numerator, denominator] = [F.zero, F.zero];
  for (let i = 0; i < weights.length; i++) {
    check?.();
    const share = quotient(F, F.from(weights[i]), remainders[i]);
    if (share === undefined) return undefined;
    numerator = F.add(numerator, F.mul(share, sums[i]));
    denominator = F.add(denominator, share);
  }
  return quotient(F, numerator, denominator);
}
