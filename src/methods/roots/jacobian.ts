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

  /** The slopes over a step of about 2^log2Step in unknown j, and the rises that they come from. */
  function quotients(j: number, log2Step: number): { rise: Vector<T>; slopes: Vector<T> } {
    const at = (entry: T): Vector<T> => sample(x.map((old, i) => (i === j ? entry : old)));
    const step = stepOfSize(F, log2Step);
    const [ahead, behind] = [F.add(x[j], step), central ? F.sub(x[j], step) : x[j]];
    const [rise, run] = [V.sub(at(ahead), central ? at(behind) : base), F.sub(ahead, behind)];
    return { rise, slopes: rise.map((d) => F.div(d, run)) };
  }

  /** Equations differ in scale, so each takes the shortest step whose effect stands clear of its own rounding. */
  function column(j: number): Vector<T> {
    const [own, usual] = [F.log2Abs(x[j]), typical && !F.isZero(typical[j]) ? F.log2Abs(typical[j]) : 0];
    const stepFor = (size: number): number =>
      Math.max(size - bits / (central ? 3 : 2), log2Rounding(F, size) + bits / 4);
    const size = own === -Infinity ? usual : Math.max(own, usual - bits / 4);
    const found: (T | undefined)[] = [];
    // Far below its usual size, an unknown's own scale serves where two steps on it agree.
    if (own > -Infinity && own < size - bits / 4) {
      const [short, long] = [0, 1.4].map((more) => quotients(j, stepFor(own) + more).slopes);
      for (let i = 0; i < short.length; i++)
        if (F.log2Abs(F.sub(short[i], long[i])) < F.log2Abs(short[i]) - bits / 4) found[i] = short[i];
    }
    for (let retry = 0; ; retry++) {
      const { rise, slopes } = quotients(j, stepFor(size) + (retry * bits) / 8);
      for (let i = 0; i < rise.length; i++)
        if (F.log2Abs(rise[i]) > log2Rounding(F, F.log2Abs(base[i])) + bits / 8) found[i] ??= slopes[i];
      if (retry === RETRIES || !(V.log2Abs(rise) <= noise + bits / 8))
        return slopes.map((slope, i) => found[i] ?? slope);
    }
  }
  return transpose(tabulate(x.length, column));
}
