// Exact inputs and their text, for the handbook's checks on tables and approximations.
import { bigfloat, rational as Q } from "tendsto/field";

/** The field of the checks that need roots or circular functions. */
export const REAL = bigfloat(30);

export const q = (value) => Q.from(value);
export const qs = (...values) => values.map(q);
export const show = (values) =>
  [values]
    .flat()
    .map((x) => Q.format(x))
    .join(", ");

/** f at the integers from `first` to `last`. */
export const tabulated = (f, first, last) =>
  Array.from({ length: last - first + 1 }, (_, k) => f(q(first + k)));

export const power = (n) => (x) => x.pow(n);

/** Numbers of `REAL` rounded to 20 decimal places, without trailing zeros. */
export function places(values) {
  const scale = REAL.from("1e20");
  const rounded = (x) => REAL.toRatio(REAL.floor(REAL.add(REAL.mul(x, scale), REAL.from("1/2")))).num;
  return [values]
    .flat()
    .map((x) => Q.fromRatio(rounded(x), 10n ** 20n).toString(20))
    .join(", ");
}
