import { BITS_PER_DIGIT, requireFunction, requireOptions, tabulate } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { requireRounded } from "../common/requirements.js";
import { log2Rounding } from "../common/rounding.js";
import { stepOfSize } from "../common/sizes.js";
import { requireEntries, requireVector } from "../linear/arguments.js";
import { checkedVector, type VectorMap } from "../linear/callbacks.js";
import { type Matrix, transpose } from "../linear/matrix.js";
import { type Vector, vectors } from "../linear/vector.js";

/** Options of `differenceJacobian`. */
export interface JacobianOptions<T> {
  /** f(x), where the caller has it already. */
  readonly value?: Vector<T>;
  /** The usual size of each unknown, which keeps the step from vanishing with it. Default: 1, also for a 0. */
  readonly typical?: Vector<T>;
  /** Central differences: twice the calls, for two thirds of the field's digits. Default: false. */
  readonly central?: boolean;
}

/** A step whose effect is lost in rounding is lengthened this often. */
const RETRIES = 3;

/** The matrix ∂fᵢ/∂xⱼ by forward differences, good to about half the field's digits. f may change the dimension. */
export function differenceJacobian<T>(
  F: Field<T>,
  f: VectorMap<T>,
  x: Vector<T>,
  options: JacobianOptions<T> = {},
): Matrix<T> {
  requireRounded(F, "a Jacobian by differences");
  requireOptions(options);
  const { value, typical, central = false } = options;
  requireFunction("f", f);
  requireVector(F, "x", x);
  if (value !== undefined) requireEntries(F, "value", value);
  if (typical !== undefined) requireVector(F, "typical", typical, x.length);
  const V = vectors(F);
  // f may fill the same buffer each time.
  const sample = (at: Vector<T>): Vector<T> => checkedVector(F, "f", f(at), value?.length).slice();
  const base = value?.slice() ?? sample(x);
  const bits = F.digits * BITS_PER_DIGIT;
  const noise = log2Rounding(F, V.log2Abs(base));

  function column(j: number): Vector<T> {
    const usual = typical && !F.isZero(typical[j]) ? F.log2Abs(typical[j]) : 0;
    const size = F.isZero(x[j]) ? usual : Math.max(F.log2Abs(x[j]), usual - bits / 4);
    const at = (entry: T): Vector<T> => sample(x.map((old, i) => (i === j ? entry : old)));
    const first = Math.max(size - bits / (central ? 3 : 2), log2Rounding(F, size) + bits / 4);
    for (let retry = 0; ; retry++) {
      const step = stepOfSize(F, first + (retry * bits) / 8);
      const [ahead, behind] = [F.add(x[j], step), central ? F.sub(x[j], step) : x[j]];
      const rise = V.sub(at(ahead), central ? at(behind) : base);
      const run = F.sub(ahead, behind);
      if (retry === RETRIES || !(V.log2Abs(rise) <= noise + bits / 8)) return rise.map((d) => F.div(d, run));
    }
  }
  return transpose(tabulate(x.length, column));
}
