// The inner loops of `float64`. A loop that has met several kinds of array runs many times slower from then
// on, in every caller. So each is written twice, and the copy for Float64Array never meets anything else.

interface Doubles extends ArrayLike<number> {
  [index: number]: number;
}

/** x ← x + a·y, on the indices from ≤ i < to. */
export function addMultiple(x: Doubles, a: number, y: ArrayLike<number>, from: number, to: number): void {
  if (x instanceof Float64Array && y instanceof Float64Array) return addMultipleTyped(x, a, y, from, to);
  for (let i = from; i < to; i++) x[i] += a * y[i];
}

function addMultipleTyped(x: Float64Array, a: number, y: Float64Array, from: number, to: number): void {
  let i = from;
  for (; i + 3 < to; i += 4) {
    x[i] += a * y[i];
    x[i + 1] += a * y[i + 1];
    x[i + 2] += a * y[i + 2];
    x[i + 3] += a * y[i + 3];
  }
  for (; i < to; i++) x[i] += a * y[i];
}

/** start + Σ x[i]·y[i], on the indices from ≤ i < to. */
export function addProducts(
  start: number,
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  from: number,
  to: number,
): number {
  if (x instanceof Float64Array && y instanceof Float64Array) return addProductsTyped(start, x, y, from, to);
  let total = start;
  for (let i = from; i < to; i++) total += x[i] * y[i];
  return total;
}

function addProductsTyped(start: number, x: Float64Array, y: Float64Array, from: number, to: number): number {
  let total = start;
  for (let i = from; i < to; i++) total += x[i] * y[i];
  return total;
}

/** x ← a·x. */
export function scaleInPlace(x: Doubles, a: number): void {
  if (x instanceof Float64Array) return scaleTyped(x, a);
  for (let i = 0; i < x.length; i++) x[i] *= a;
}

function scaleTyped(x: Float64Array, a: number): void {
  for (let i = 0; i < x.length; i++) x[i] *= a;
}

/** (x, y) ← (c·x − s·y, s·x + c·y). */
export function rotateInPlace(x: Doubles, y: Doubles, c: number, s: number): void {
  if (x instanceof Float64Array && y instanceof Float64Array) return rotateTyped(x, y, c, s);
  for (let i = 0; i < x.length; i++) [x[i], y[i]] = [c * x[i] - s * y[i], s * x[i] + c * y[i]];
}

function rotateTyped(x: Float64Array, y: Float64Array, c: number, s: number): void {
  for (let i = 0; i < x.length; i++) {
    const first = x[i];
    x[i] = c * first - s * y[i];
    y[i] = s * first + c * y[i];
  }
}

/** A plain array of unboxed doubles, which a filler that has met other values would not give. */
export function toPlain(x: Float64Array): number[] {
  const entries: number[] = [];
  for (let i = 0; i < x.length; i++) entries.push(x[i]);
  return entries;
}

export function areFinite(x: ArrayLike<number>): boolean {
  if (x instanceof Float64Array) return areFiniteTyped(x);
  for (let i = 0; i < x.length; i++) if (!Number.isFinite(x[i])) return false;
  return true;
}

function areFiniteTyped(x: Float64Array): boolean {
  for (let i = 0; i < x.length; i++) if (!Number.isFinite(x[i])) return false;
  return true;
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
