import { badArgument, BITS_PER_DIGIT, fail, sumOf } from "../../base/index.js";
import type { RealField } from "../../field/types.js";
import { requireRange, requireRealField, requireRounded } from "../../methods/common/requirements.js";
import type { Workspace } from "./workspace.js";

export function requireRatio<T>(F: RealField<T>, ratio: T): void {
  requireRealField(F, "a limit spectrum");
  requireRounded(F, "a limit spectrum");
  requireRange(F, "ratio", ratio, "positive");
}

/** Weights that sum to 1 in the workspace: equal if none is given, else the given ones, which must nearly do so. */
export function shares<T>(
  F: RealField<T>,
  { W, raise }: Workspace<T>,
  given: readonly (T | undefined)[],
): T[] {
  if (given.every((weight) => weight === undefined))
    return given.map(() => W.div(W.one, W.from(given.length)));
  const weights = given.map((weight, i) => {
    requireRange(F, `weight ${i}`, weight as T, "positive");
    return raise(weight as T);
  });
  const total = sumOf(W, weights);
  if (W.log2Abs(W.sub(total, W.one)) > -0.75 * F.digits * BITS_PER_DIGIT)
    fail("invalid", `the weights must sum to 1, not ${W.format(total, F.digits)}`);
  return weights.map((weight) => W.div(weight, total));
}

/** ε, which must lie between 10^−mostDigits and 1. */
export function requireTolerance<T>(F: RealField<T>, tolerance: T, mostDigits: number): void {
  requireRange(F, "tolerance", tolerance, "positive");
  const digits = -F.log2Abs(tolerance) / BITS_PER_DIGIT;
  if (digits <= 0 || digits > mostDigits + 1e-9)
    badArgument("tolerance", F.format(tolerance), `from 1e-${mostDigits} up to 1`);
}
