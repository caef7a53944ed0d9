import type { Field } from "../field/types.js";
import { product } from "./scalars.js";
import { isFloat64, type Writable } from "./vector.js";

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
  const times = product(F);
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
    if (a === 0) return;
    // A loop that has met both containers is several times slower, so typed arrays keep one of their own.
    if (x instanceof Float64Array && y instanceof Float64Array) return subtractTyped(x, a, y, from, to);
    for (let i = from; i < to; i++) x[i] -= a * y[i];
  },
  subtractProducts(start, x, y, from, to) {
    let rest = start;
    for (let i = from; i < to; i++) rest -= x[i] * y[i];
    return rest;
  },
  rotate(x, y, c, s) {
    for (let i = 0; i < x.length; i++) {
      const first = x[i];
      x[i] = c * first - s * y[i];
      y[i] = s * first + c * y[i];
    }
  },
};

function subtractTyped(x: Float64Array, a: number, y: Float64Array, from: number, to: number): void {
  let i = from;
  for (; i + 3 < to; i += 4) {
    x[i] -= a * y[i];
    x[i + 1] -= a * y[i + 1];
    x[i + 2] -= a * y[i + 2];
    x[i + 3] -= a * y[i + 3];
  }
  for (; i < to; i++) x[i] -= a * y[i];
}

/** The product of two matrices of doubles, given by the rows of the first and the columns of the second. */
export function multiplyDoubles(
  rows: readonly Float64Array[],
  columns: readonly Float64Array[],
): Float64Array[] {
  const result = rows.map(() => new Float64Array(columns.length));
  // Blocks of 2×2 entries halve the loads. At an odd edge the last row or column is taken twice.
  for (let i = 0; i < rows.length; i += 2) {
    const below = Math.min(i + 1, rows.length - 1);
    for (let j = 0; j < columns.length; j += 2) {
      const right = Math.min(j + 1, columns.length - 1);
      const [a, b, x, y] = [rows[i], rows[below], columns[j], columns[right]];
      let ax = 0,
        ay = 0,
        bx = 0,
        by = 0;
      for (let k = 0; k < a.length; k++) {
        ax += a[k] * x[k];
        ay += a[k] * y[k];
        bx += b[k] * x[k];
        by += b[k] * y[k];
      }
      result[i][j] = ax;
      result[i][right] = ay;
      result[below][j] = bx;
      result[below][right] = by;
    }
  }
  return result;
}
