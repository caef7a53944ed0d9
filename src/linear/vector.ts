import { isFiniteIn } from "../field/checked.js";
import type { Complex, ComplexField } from "../field/complex-types.js";
import { badArgument, fail } from "../field/error.js";
import { float64 } from "../field/float64.js";
import { tabulate } from "../field/generic.js";
import type { Field } from "../field/types.js";

/**
 * An array of field elements, or in `float64` a `Float64Array`. A result has the container of the
 * input, and no method changes a vector that it is given. To map to another type, use `Array.from`.
 */
export interface Vector<T> extends ArrayLike<T>, Iterable<T> {
  // Without NoInfer, the generic `map` of an array would make T `unknown`.
  map(f: (entry: T, index: number) => NoInfer<T>): NoInfer<Vector<T>>;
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

/** Complex conjugation in F: the identity unless F is complex. */
export function conjugation<T>(F: Field<T>): (x: T) => T {
  return "conjugate" in F ? ((F as unknown as ComplexField<unknown>).conjugate as (x: T) => T) : (x) => x;
}

/** The real part of x, as an element of F. */
export function realPart<T>(F: Field<T>, x: T): T {
  if (!("conjugate" in F)) return x;
  return (F as unknown as ComplexField<unknown>).of((x as Complex<unknown>).re) as T;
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
  if (x instanceof Float64Array) return tabulate<T>(x.length, (i) => x[i]);
  return new Float64Array(x as ArrayLike<number>) as unknown as Vector<T>;
}

export function isFloat64<T>(F: Field<T>): boolean {
  return (F as Field<unknown>) === float64;
}

/** Refuses anything but a non-empty vector of finite elements of F, with `length` entries if that is given. */
export function requireVector<T>(F: Field<T>, name: string, x: Vector<T>, length?: number): void {
  requireShape(name, x, length);
  const isPlain = isFloat64(F);
  for (let i = 0; i < x.length; i++)
    if (isPlain ? !Number.isFinite(x[i]) : !isElement(F, x[i]) || !isFiniteIn(F, x[i]))
      requireElement(F, `${name}[${i}]`, x[i]);
}

/** Refuses anything but a finite element of F. */
export function requireElement<T>(F: Field<T>, name: string, x: T): void {
  if (!isElement(F, x)) badArgument(name, x, `an element of ${F.name}`);
  if (!isFiniteIn(F, x)) badArgument(name, F.format(x), "finite");
}

/** Whether x has the form of an element of F, finite or not. */
export function isElement<T>(F: Field<T>, x: T): boolean {
  return isShapedLike(F.zero, x);
}

/** Values of different fields differ in their keys. Two levels reach the parts of a complex number. */
function isShapedLike(model: unknown, x: unknown): boolean {
  if (typeof x !== typeof model || x === null) return false;
  if (typeof model !== "object" || model === null) return true;
  if (Array.isArray(model)) return Array.isArray(x);
  const [expected, given] = [model, x] as Record<string, unknown>[];
  if ("re" in expected) return isShapedLike(expected.re, given.re) && isShapedLike(expected.im, given.im);
  for (const key of Object.keys(expected)) if (!(key in given)) return false;
  return true;
}

/** Like `requireVector`, without looking at the entries: for what a callback returns. */
export function requireShape<T>(name: string, x: Vector<T>, length?: number): void {
  const given: unknown = x;
  if (!Array.isArray(given) && !(given instanceof Float64Array)) badArgument(name, x, "a vector");
  if (length === undefined ? x.length === 0 : x.length !== length)
    badArgument(`the length of ${name}`, x.length, length === undefined ? "at least 1" : `${length}`);
}

/** Like `requireShape`, and refuses plain numbers where F has values of its own: a check cheap enough for inner loops. */
export function requireKind<T>(F: Field<T>, name: string, x: Vector<T>, length?: number): void {
  requireShape(name, x, length);
  if (x.length > 0 && typeof x[0] !== typeof F.zero)
    badArgument(`each entry of ${name}`, x[0], `an element of ${F.name}`);
}

/** Vectors over F. In `float64` the loops run on plain numbers. */
export function vectors<T>(F: Field<T>): VectorSpace<T> {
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

function copyOfDoubles(x: Vector<number>): Writable<number> {
  return x.slice() as Writable<number>;
}

function addScaledInPlace(x: Writable<number>, a: number, y: Vector<number>): Writable<number> {
  for (let i = 0, n = commonLength(x, y); i < n; i++) x[i] += a * y[i];
  return x;
}

function scaleDoubles(a: number, x: Vector<number>): Writable<number> {
  const result = copyOfDoubles(x);
  for (let i = 0; i < x.length; i++) result[i] *= a;
  return result;
}

function dotOfDoubles(x: Vector<number>, y: Vector<number>): number {
  let total = 0;
  for (let i = 0, n = commonLength(x, y); i < n; i++) total += x[i] * y[i];
  return total;
}

const DOUBLES: VectorSpace<number> = {
  field: float64,
  digits: float64.digits,
  add: (x, y) => addScaledInPlace(copyOfDoubles(x), 1, y),
  sub: (x, y) => addScaledInPlace(copyOfDoubles(x), -1, y),
  scale: scaleDoubles,
  addScaled: (x, a, y) => addScaledInPlace(copyOfDoubles(x), a, y),
  combine(weights, terms) {
    const total = scaleDoubles(weights[0], terms[0]);
    for (let k = 1, n = commonLength(weights, terms); k < n; k++)
      addScaledInPlace(total, weights[k], terms[k]);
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
