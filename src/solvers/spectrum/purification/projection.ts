import { badArgument, type Interruptible, requireInteger } from "../../../base/index.js";
import type { Field } from "../../../field/types.js";
import { withoutOverflow } from "../../../methods/common/checked.js";
import { requireCall } from "../../../methods/common/requirements.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import type { Matrix, Operator } from "../../../methods/linear/matrix.js";
import { asOperator } from "../../../methods/linear/matrix-arithmetic.js";
import { type Vector, vectors } from "../../../methods/linear/vector.js";
import { knownSpectrum } from "./shifts.js";

/** Options of `spectralProjection`. */
export interface SpectralProjectionOptions extends Interruptible {
  /** How often the factor of each eigenvalue is applied, as a defective matrix needs. Default: once each. */
  readonly powers?: readonly number[];
  /** False leaves out the division by Π (ε_target − εᵢ). */
  readonly normalize?: boolean;
}

/**
 * Plain purification: Π (H − εᵢ)/(ε_target − εᵢ)·x over the other eigenvalues, in their order, which is the
 * part of x in the target's eigenspace. For exact fields: it magnifies rounding without bound, so use `purify` there.
 */
export function spectralProjection<T>(
  F: Field<T>,
  H: Matrix<T> | Operator<T>,
  eigenvalues: Vector<T>,
  target: number,
  x: Vector<T>,
  options: SpectralProjectionOptions = {},
): Vector<T> {
  requireCall(F, options);
  const { powers, normalize = true, check } = options;
  const { others } = knownSpectrum(F, eigenvalues, target);
  requireVector(F, "x", x);
  if (powers !== undefined && powers?.length !== eigenvalues.length)
    badArgument("powers", powers, "an array with a count for each eigenvalue");
  powers?.forEach((power, i) => requireInteger(`powers[${i}]`, power, 1));
  const [V, apply] = [vectors(F), asOperator(F, H, x.length)];
  let result = x.slice();
  for (const i of others) {
    const divisor = normalize ? F.sub(eigenvalues[target], eigenvalues[i]) : F.one;
    for (let k = 0; k < (powers?.[i] ?? 1); k++) {
      check?.();
      result = V.addScaled(apply(result), F.neg(eigenvalues[i]), result).map((entry) =>
        F.div(entry, divisor),
      );
    }
  }
  return result.map((entry) => withoutOverflow(F, "the projection", entry));
}
