import { BITS_PER_DIGIT } from "../../../base/index.js";
import type { Field } from "../../../field/types.js";
import { quotient } from "../../../methods/common/checked.js";
import type { Vector } from "../../../methods/linear/vector.js";

/** A model H of the inverse Jacobian of f(x) = x − g(x). It starts as a multiple of the identity. */
export interface Secants<T> {
  /** Takes in that the step s changed f by y. */
  learn(s: Vector<T>, y: Vector<T>): void;
  /** H·f. */
  apply(f: Vector<T>): Vector<T>;
}

/** A pivot made of inner products is trusted while this share of the field's digits has not cancelled in it. */
const TRUSTED_SHARE = 0.8;

/** Whether a pivot stands clear of the rounding of inner products of size 2^log2Terms. Exact fields refuse only 0. */
export function isSoundPivot<T>(F: Field<T>, pivot: T, log2Terms: number): boolean {
  if (quotient(F, pivot, pivot) === undefined) return false;
  return F.digits === Infinity || F.log2Abs(pivot) > log2Terms - TRUSTED_SHARE * F.digits * BITS_PER_DIGIT;
}
