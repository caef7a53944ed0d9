import type { Field } from "../../field/types.js";
import { roundedMul } from "../common/checked.js";
import { isFloat64 } from "../common/kinds.js";
import { addMultiple, addProducts, rotateInPlace } from "./doubles.js";
import type { Writable } from "./vector.js";

/** The inner loops of the factorisations, in place and on the indices from ≤ i < to. */
export interface Kernels<T> {
  /** x ← x − a·y. */
  subtractMultiple(x: Writable<T>, a: T, y: ArrayLike<T>, from: number, to: number): void;
  /** start − Σ x[i]·y[i]. */
  subtractProducts(start: T, x: ArrayLike<T>, y: ArrayLike<T>, from: number, to: number): T;
  /** (x, y) ← (c·x − s·y, s·x + c·y), on all indices. */
  rotate(x: Writable<T>, y: Writable<T>, c: T, s: T): void;
}

/** In `float64` the loops run on plain numbers, which is an order of magnitude faster than calls of the field. */
export function kernels<T>(F: Field<T>): Kernels<T> {
  if (isFloat64(F)) return DOUBLES as unknown as Kernels<T>;
  const times = roundedMul(F);
  return {
    subtractMultiple(x, a, y, from, to) {
      if (F.isZero(a)) return;
      for (let i = from; i < to; i++) x[i] = F.sub(x[i], times(a, y[i]));
    },
    subtractProducts(start, x, y, from, to) {
      let rest = start;
      for (let i = from; i < to; i++) rest = F.sub(rest, times(x[i], y[i]));
      return rest;
    },
    rotate(x, y, c, s) {
      for (let i = 0; i < x.length; i++)
        [x[i], y[i]] = [F.sub(times(c, x[i]), times(s, y[i])), F.add(times(s, x[i]), times(c, y[i]))];
    },
  };
}

const DOUBLES: Kernels<number> = {
  subtractMultiple(x, a, y, from, to) {
    if (a !== 0) addMultiple(x, -a, y, from, to);
  },
  subtractProducts: (start, x, y, from, to) => 0 - addProducts(-start, x, y, from, to),
  rotate: rotateInPlace,
};
