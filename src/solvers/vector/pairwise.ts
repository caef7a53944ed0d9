import type { Field } from "../../field/types.js";
import { kernels } from "../../methods/linear/kernels.js";
import type { Vector } from "../../methods/linear/vector.js";

const BLOCK = 32;

/**
 * Σ x[i]·y[i] for vectors of one length, summed by halves. Extrapolation magnifies rounding errors by many
 * orders, and over thousands of entries a running sum has ten times as much of them.
 */
export function pairwiseDot<T>(F: Field<T>): (x: Vector<T>, y: Vector<T>) => T {
  const { subtractProducts } = kernels(F);
  function negated(x: Vector<T>, y: Vector<T>, from: number, to: number): T {
    if (to - from <= BLOCK) return subtractProducts(F.zero, x, y, from, to);
    const middle = (from + to) >> 1;
    return F.add(negated(x, y, from, middle), negated(x, y, middle, to));
  }
  return (x, y) => F.neg(negated(x, y, 0, x.length));
}
