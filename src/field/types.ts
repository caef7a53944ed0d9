import type { Ball } from "../number/ball.js";
import type { Ratio } from "../number/ratio.js";

/** Arithmetic on values of type `T`. Precision belongs to the field; values are immutable. */
export interface Field<T> {
  /** For messages: `"bigfloat(50)"`. */
  readonly name: string;
  /** Decimal digits that one operation keeps; `Infinity` in an exact field. */
  readonly digits: number;
  readonly zero: T;
  readonly one: T;
  /** Reads an integer, a decimal (`"1.5e-3"`) or a fraction (`"22/7"`). A number counts as it prints: 0.1 is 1/10. */
  from(value: bigint | number | string): T;
  fromRatio(num: bigint, den: bigint): T;
  add(x: T, y: T): T;
  sub(x: T, y: T): T;
  mul(x: T, y: T): T;
  /** Division by zero throws, except in `float64`, which follows IEEE 754. */
  div(x: T, y: T): T;
  neg(x: T): T;
  isZero(x: T): boolean;
  equals(x: T, y: T): boolean;
  /** An estimate of log₂|x|, −Infinity at 0: for pivots and stopping rules, in any field and at any scale. */
  log2Abs(x: T): number;
  /** Text rounded to `digits` significant digits; without them, text from which `from` recovers a real x. */
  format(x: T, digits?: number): string;
}

/** A field of real numbers, each of which is a fraction. */
export interface OrderedField<T> extends Field<T> {
  /** Negative, zero or positive as x is below, equal to or above y. */
  compare(x: T, y: T): number;
  abs(x: T): T;
  floor(x: T): T;
  /** The nearest double. */
  toNumber(x: T): number;
  /** The exact value in lowest terms. */
  toRatio(x: T): Ratio;
}

/** The elementary functions of one argument. */
export type UnaryName =
  | "sqrt"
  | "cbrt"
  | "exp"
  | "expm1"
  | "log"
  | "log1p"
  | "sin"
  | "cos"
  | "tan"
  | "asin"
  | "acos"
  | "atan"
  | "sinh"
  | "cosh"
  | "tanh"
  | "asinh"
  | "acosh"
  | "atanh";

/** A field with the elementary functions. Outside a function's domain it throws, except in `float64`. */
export interface ElementaryField<T> extends Field<T>, Readonly<Record<UnaryName, (x: T) => T>> {
  pi(): T;
  pow(x: T, y: T): T;
}

/** Real numbers at some precision. Special functions reach such a field through balls. */
export interface RealField<T> extends OrderedField<T>, ElementaryField<T> {
  /** How rounding is measured: against the value, against 1 (fixed point), or by a radius that is carried along. */
  readonly rounding: "relative" | "absolute" | "enclosing";
  atan2(y: T, x: T): T;
  /** The real n-th root; for odd n, of negative numbers too. */
  nthroot(x: T, n: number): T;
  /** A ball around x, good to at least `bits` bits. */
  toBall(x: T, bits: number): Ball;
  /** The element that best stands for the ball. */
  fromBall(x: Ball): T;
}

/** re + i·im. */
export interface Complex<T> {
  readonly re: T;
  readonly im: T;
}

/** What `complex(F)` gives. `from` reads real numbers; `of` makes a value from its two parts. */
export interface ComplexField<T> extends Field<Complex<T>> {
  /** The field of the real and imaginary parts. */
  readonly parts: Field<T>;
  readonly i: Complex<T>;
  of(re: T, im?: T): Complex<T>;
  conjugate(z: Complex<T>): Complex<T>;
}

/** Coefficients, constant first and never none. Those left off the end are 0. */
export type Series<T> = readonly T[];

/** What `series(F, length)` gives: power series in t, cut after `length` coefficients. */
export interface SeriesField<T> extends Field<Series<T>> {
  readonly length: number;
  /** point + t. */
  variable(point: T): Series<T>;
  /** All `length` coefficients. */
  coefficients(x: Series<T>): T[];
  /** d/dt. Its last coefficient is unknown, and left off. */
  derivative(x: Series<T>): Series<T>;
  integral(x: Series<T>, constant: T): Series<T>;
  /** g(x), from the Taylor coefficients of g at the constant term of x. */
  compose(taylor: Series<T>, x: Series<T>): Series<T>;
}
