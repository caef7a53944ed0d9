import type { Field } from "./types.js";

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
