import { type Interruptible, requireInteger } from "../../base/index.js";
import { series } from "../../field/series.js";
import type { Field } from "../../field/types.js";
import { quotient, roundedProduct, withoutOverflow } from "../common/checked.js";
import { requireCall } from "../common/requirements.js";
import { readVector } from "../differences/arguments.js";
import type { Vector } from "../linear/vector.js";

/** Options of `revertSeries`. */
export interface ReversionOptions extends Interruptible {
  /** How many coefficients to give. Those missing from the input count as 0. Default: as many as it has. */
  readonly length?: number;
}

/**
 * The series of x in powers of y − a[0], where y = Σ a[k]·xᵏ, by Lagrange's inversion formula in O(n³)
 * operations. Breakdown: `undefined` if a[1] cannot be told from 0, since x then has no such series.
 */
export function revertSeries<T>(F: Field<T>, a: Vector<T>, options: ReversionOptions = {}): T[] | undefined {
  requireCall(F, options);
  const slope = readVector(F, "the coefficients", a).slice(1);
  const { length = a.length, check } = options;
  requireInteger("length", length, 1, 100_000);
  if (slope.length === 0 || quotient(F, F.one, slope[0]) === undefined) return undefined;
  // The n-th coefficient is that of xⁿ⁻¹ in (x/(y − a[0]))ⁿ, over n.
  const S = series(F, length);
  const ratio = S.div(S.one, slope.slice(0, length));
  const reverted = [F.zero];
  for (let n = 1, power = S.one; n < length; n++) {
    check?.();
    power = S.mul(power, ratio).map((c) => roundedProduct(F, c, F.one));
    reverted.push(withoutOverflow(F, "a coefficient", F.div(power[n - 1] ?? F.zero, F.from(n))));
  }
  return reverted;
}
