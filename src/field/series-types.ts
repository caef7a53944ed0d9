import type { Field } from "./types.js";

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
