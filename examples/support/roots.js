import { rational as Q } from "tendsto/field";
import { take } from "tendsto/iterate";
import { polynomialFromRoots } from "tendsto/polynomial";

export const fractions = (...values) => values.map((value) => Q.from(value));

/** Elements of F, in lists to any depth, as text. */
export const listed = (F, values, digits) =>
  Array.from(values, (x) => (Array.isArray(x) ? `[${listed(F, x, digits)}]` : F.format(x, digits))).join(
    ", ",
  );

export const after = (iterates, steps) => take(iterates, steps).at(-1);

/** (z − 1)(z − 2)⋯(z − degree). */
export const wilkinson = (F, degree) =>
  polynomialFromRoots(
    F,
    Array.from({ length: degree }, (_, k) => F.from(k + 1)),
  );
