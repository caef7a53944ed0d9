import { fail, tabulate } from "../../base/index.js";
import { float64 } from "../../field/float64.js";
import type { Field } from "../../field/types.js";
import { isFiniteIn, roundedProduct } from "../common/checked.js";
import { conjugation, isFloat64, roundsAbsolutely } from "../common/kinds.js";
import { requireField } from "../common/requirements.js";
import { addMultiple, addProducts, areFinite, scaleInPlace, toPlain } from "./doubles.js";

/**
 * An array of field elements, or in `float64` a `Float64Array`. A result has the container of the
 * input, and no method changes a vector that it is given.
 */
export interface Vector<T> extends ArrayLike<T>, Iterable<T> {
  // Without NoInfer, the generic `map` of an array would make T `unknown`.
  map(f: (entry: T, index: number) => NoInfer<T>): NoInfer<Vector<T>>;
  /** To another type. A `Float64Array` can hold only numbers, so pass one through `Array.from` first. */
  map<U>(f: (entry: NoInfer<T>, index: number) => U): Vector<U>;
  join(separator?: string): string;
  slice(start?: number, end?: number): Vector<T>;
}

/** A vector that is still being filled. */
export interface Writable<T> extends Vector<T> {
  [index: number]: T;
}

/** Arithmetic on vectors. Unequal lengths throw. It serves as the `Measure` of `converge`. */
export interface VectorSpace<T> {
  readonly field: Field<T>;
  readonly digits: number;
  add(x: Vector<T>, y: Vector<T>): Vector<T>;
  sub(x: Vector<T>, y: Vector<T>): Vector<T>;
  scale(a: T, x: Vector<T>): Vector<T>;
  /** x + a·y. */
  addScaled(x: Vector<T>, a: T, y: Vector<T>): Vector<T>;
  /** Σ weights[i]·terms[i], for at least one term. */
  combine(weights: ArrayLike<T>, terms: readonly Vector<T>[]): Vector<T>;
  /** The inner product Σ conj(x[i])·y[i]. */
  inner(x: Vector<T>, y: Vector<T>): T;
  /** Σ x[i]·y[i], with no conjugation. */
  dot(x: Vector<T>, y: Vector<T>): T;
  isZero(x: Vector<T>): boolean;
  /** An estimate of log₂ of the Euclidean norm: −Infinity at 0, and not below Infinity if an entry is not finite. */
  log2Abs(x: Vector<T>): number;
}

/** `length` zeros, in the container that `model` has. */
export function zerosLike<T>(F: Field<T>, model: Vector<T>, length = model.length): Writable<T> {
  if (model instanceof Float64Array) return new Float64Array(length) as unknown as Writable<T>;
  return tabulate(length, () => F.zero);
}

/** A copy to work on, which in `float64` is a typed array. */
export function workingCopy<T>(F: Field<T>, x: Vector<T>): Writable<T> {
  if (isFloat64(F)) return new Float64Array(x as ArrayLike<number>) as unknown as Writable<T>;
  return Array.from(x);
}

/** Zeros to work on, which in `float64` are a typed array. */
export function workingZeros<T>(F: Field<T>, length: number): Writable<T> {
  return isFloat64(F) ? (new Float64Array(length) as unknown as Writable<T>) : tabulate(length, () => F.zero);
}

/** The entries of x, in the container that `model` has. */
export function inContainerOf<T>(model: Vector<T>, x: Vector<T>): Vector<T> {
  if (model instanceof Float64Array === x instanceof Float64Array) return x;
  if (x instanceof Float64Array) return toPlain(x) as T[];
  return new Float64Array(x as ArrayLike<number>) as unknown as Vector<T>;
}

/** x, unless it is missing or has an entry that is not finite. */
export function ifFiniteVector<T>(F: Field<T>, x: Vector<T> | undefined): Vector<T> | undefined {
  if (x === undefined) return undefined;
  if (isFloat64(F)) return areFinite(x as ArrayLike<number>) ? x : undefined;
  for (let i = 0; i < x.length; i++) if (!isFiniteIn(F, x[i])) return undefined;
  return x;
}

/** x at the field's precision: exact fixed-point products would lengthen an iterate at every step. */
export function roundedVector<T>(F: Field<T>, x: Vector<T>): Vector<T> {
  return roundsAbsolutely(F) ? x.map((entry) => roundedProduct(F, entry, F.one)) : x;
}

/** Vectors over F. In `float64` the loops run on plain numbers. */
export function vectors<T>(F: Field<T>): VectorSpace<T> {
  requireField(F);
  return isFloat64(F) ? (DOUBLES as unknown as VectorSpace<T>) : genericSpace(F);
}

function commonLength(x: ArrayLike<unknown>, y: ArrayLike<unknown>): number {
  if (x.length !== y.length) fail("invalid", `the dimensions ${x.length} and ${y.length} do not match`);
  return x.length;
}

function genericSpace<T>(F: Field<T>): VectorSpace<T> {
  const conjugate = conjugation(F);
  const zip = (x: Vector<T>, y: Vector<T>, f: (a: T, b: T) => T): Vector<T> =>
    tabulate(commonLength(x, y), (i) => f(x[i], y[i]));
  const sumOfProducts = (x: Vector<T>, y: Vector<T>, left: (a: T) => T): T => {
    let total = F.zero;
    for (let i = 0, n = commonLength(x, y); i < n; i++) total = F.add(total, F.mul(left(x[i]), y[i]));
    return total;
  };
  const V: VectorSpace<T> = {
    field: F,
    digits: F.digits,
    add: (x, y) => zip(x, y, F.add),
    sub: (x, y) => zip(x, y, F.sub),
    scale: (a, x) => x.map((entry) => F.mul(a, entry)),
    addScaled: (x, a, y) => zip(x, y, (p, q) => F.add(p, F.mul(a, q))),
    combine(weights, terms) {
      let total = V.scale(weights[0], terms[0]);
      for (let k = 1, n = commonLength(weights, terms); k < n; k++)
        total = V.addScaled(total, weights[k], terms[k]);
      return total;
    },
    inner: (x, y) => sumOfProducts(x, y, conjugate),
    dot: (x, y) => sumOfProducts(x, y, (a) => a),
    isZero: (x) => Array.from(x).every((entry) => F.isZero(entry)),
    log2Abs(x) {
      const sizes = tabulate(x.length, (i) => F.log2Abs(x[i]));
      const largest = sizes.reduce((a, b) => Math.max(a, b), -Infinity);
      if (!Number.isFinite(largest) || sizes.length === 1) return largest;
      return largest + Math.log2(sizes.reduce((total, size) => total + 4 ** (size - largest), 0)) / 2;
    },
  };
  return V;
}

function scaleDoubles(a: number, x: Vector<number>): Writable<number> {
  const result = x.slice() as Writable<number>;
  scaleInPlace(result, a);
  return result;
}

function addScaledDoubles(x: Vector<number>, a: number, y: Vector<number>): Vector<number> {
  const result = x.slice() as Writable<number>;
  addMultiple(result, a, y, 0, commonLength(x, y));
  return result;
}

function dotOfDoubles(x: Vector<number>, y: Vector<number>): number {
  return addProducts(0, x, y, 0, commonLength(x, y));
}

const DOUBLES: VectorSpace<number> = {
  field: float64,
  digits: float64.digits,
  add: (x, y) => addScaledDoubles(x, 1, y),
  sub: (x, y) => addScaledDoubles(x, -1, y),
  scale: scaleDoubles,
  addScaled: addScaledDoubles,
  combine(weights, terms) {
    const total = scaleDoubles(weights[0], terms[0]);
    for (let k = 1, n = commonLength(weights, terms); k < n; k++)
      addMultiple(total, weights[k], terms[k], 0, commonLength(total, terms[k]));
    return total;
  },
  inner: dotOfDoubles,
  dot: dotOfDoubles,
  isZero: (x) => DOUBLES.log2Abs(x) === -Infinity,
  log2Abs(x) {
    const squares = dotOfDoubles(x, x);
    // Outside this range a square may have overflowed or underflowed.
    return squares > 1e-280 && squares < 1e280 ? Math.log2(squares) / 2 : genericSpace(float64).log2Abs(x);
  },
};
