import { BITS_PER_DIGIT } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { mapped, runs } from "../iterate/sequence.js";
import { type AbscissaOptions, firstAbscissa } from "./difference.js";
import { ofEntries, type Values } from "./tableau.js";

/**
 * χ(n) = log₁₀|T[n] − T[n+1]| for the estimates T of any transformation: its slope is the digits gained
 * per term. A small χ does not show that the transformation's model holds.
 */
export function logChanges<T>(F: Field<T>, estimates: Values<T>): Generator<number | undefined> {
  return mapped(runs(estimates, 2), (pair) => {
    const change = ofEntries(F, pair, (older, newer) => F.sub(newer, older));
    return change === undefined ? undefined : F.log2Abs(change) / BITS_PER_DIGIT;
  });
}

/**
 * d_j = x^j·(s − Σ_{r<j} c_r/x^r) for each partial sum s at its abscissa x, given the coefficients
 * c_0…c_{j−1}. It tends to c_j if they are right and the sums expand in powers of 1/x.
 */
export function nevilleResiduals<T>(
  F: Field<T>,
  sums: Values<T>,
  coefficients: readonly T[],
  options: Pick<AbscissaOptions, "first" | "start"> = {},
): Generator<T | undefined> {
  const start = firstAbscissa(options);
  return mapped(sums, (sum, index) => {
    const x = F.from(start + index);
    return ofEntries(F, [sum], (s) => coefficients.reduce((rest, c) => F.mul(F.sub(rest, c), x), s));
  });
}
