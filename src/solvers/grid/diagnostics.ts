import { badArgument, requireList, sumOf } from "../../base/index.js";
import type { OrderedField, RealField } from "../../field/types.js";
import { requireOrdered, requireRange, requireRealField } from "../../methods/common/requirements.js";
import { requireVector } from "../../methods/linear/arguments.js";
import { type Vector, vectors } from "../../methods/linear/vector.js";

/** The L¹ error of a field: the mean of |values − exact| over its nodes. */
export function meanAbsoluteError<T>(F: OrderedField<T>, values: Vector<T>, exact: Vector<T>): T {
  requireOrdered(F);
  requireVector(F, "values", values);
  requireVector(F, "exact", exact, values.length);
  const errors = vectors(F).sub(values, exact);
  return F.div(sumOf(F, errors.map(F.abs)), F.from(values.length));
}

/**
 * For each two successive `[step, error]` pairs, the p for which c·stepᵖ passes through them;
 * `undefined` where an error is 0. Without known errors, use `observedOrders` of tendsto/accelerate.
 */
export function effectiveOrders<T>(
  F: RealField<T>,
  errors: readonly (readonly [step: T, error: T])[],
): (T | undefined)[] {
  requireRealField(F, "an effective order");
  requireList("errors", errors);
  errors.forEach((pair, i) => {
    requireVector(F, `errors[${i}]`, pair, 2);
    requireRange(F, `step ${i}`, pair[0], "positive");
  });
  return errors.slice(1).map(([step, error], i) => {
    const [lastStep, lastError] = errors[i];
    if (F.equals(step, lastStep)) badArgument(`step ${i + 1}`, F.format(step), "unlike the one before it");
    if (F.isZero(error) || F.isZero(lastError)) return undefined;
    return F.div(F.log(F.abs(F.div(lastError, error))), F.log(F.div(lastStep, step)));
  });
}
