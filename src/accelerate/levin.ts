import { quotient } from "../field/checked.js";
import { badArgument } from "../field/error.js";
import type { Field } from "../field/types.js";
import { type AbscissaOptions, differenceWeights, requireValues } from "./difference.js";

/**
 * Levin's transformation in one step of O(n) operations: the S for which
 * sums[i] = S + remainders[i]·p(1/(start + i)), with p a polynomial of degree sums.length − 2.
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
  let [numerator, denominator] = [F.zero, F.zero];
  for (const [i, weight] of differenceWeights(F, n, Math.max(n - 1, 0), options)) {
    const share = quotient(F, weight, remainders[i]);
    if (share === undefined) return undefined;
    numerator = F.add(numerator, F.mul(share, sums[i]));
    denominator = F.add(denominator, share);
  }
  return quotient(F, numerator, denominator);
}
