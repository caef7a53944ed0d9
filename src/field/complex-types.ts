import type { Field } from "./types.js";

export interface Complex<T> {
  readonly re: T;
  readonly im: T;
}

export interface ComplexField<T> extends Field<Complex<T>> {
  /** The field of the real and imaginary parts. */
  readonly parts: Field<T>;
  readonly i: Complex<T>;
  of(re: T, im?: T): Complex<T>;
  conjugate(z: Complex<T>): Complex<T>;
}
