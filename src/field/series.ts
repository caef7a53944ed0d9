import { fail, requireInteger, tabulate } from "../base/index.js";
import { refuseOperand } from "./foreign.js";
import { seriesFunctions } from "./series-functions.js";
import type { ElementaryField, Field, Series, SeriesField } from "./types.js";

/**
 * Power series in t over F, cut after `length` coefficients. Running f on `variable(a)` gives the
 * Taylor coefficients of f at a. Over a field with elementary functions, the series have them too.
 */
export function series<T>(F: ElementaryField<T>, length: number): SeriesField<T> & ElementaryField<Series<T>>;
export function series<T>(F: Field<T>, length: number): SeriesField<T>;
export function series<T>(F: Field<T> | ElementaryField<T>, length: number): SeriesField<T> {
  requireInteger("the length of a series", length, 1, 100_000);
  const name = `series(${F.name}, ${length})`;
  const size = (x: Series<T>): number => (Array.isArray(x) ? x.length : refuseOperand(name, x));
  const at = (x: Series<T>, i: number): T => (i < x.length ? x[i] : F.zero);
  const combine = (op: (a: T, b: T) => T) => (x: Series<T>, y: Series<T>) =>
    tabulate(Math.max(size(x), size(y)), (i) => op(at(x, i), at(y, i)));

  function productTerm(x: Series<T>, y: Series<T>, n: number): T {
    let total = F.zero;
    for (let i = Math.max(0, n - y.length + 1); i <= n && i < x.length; i++) {
      total = F.add(total, F.mul(x[i], y[n - i]));
    }
    return total;
  }

  const S: SeriesField<T> = {
    name,
    digits: F.digits,
    length,
    zero: [F.zero],
    one: [F.one],
    variable: (point) => [point, F.one].slice(0, length),
    coefficients: (x) => tabulate(length, (i) => at(x, i)),
    from: (value) => [F.from(value)],
    fromRatio: (num, den) => [F.fromRatio(num, den)],
    add: combine((a, b) => F.add(a, b)),
    sub: combine((a, b) => F.sub(a, b)),
    mul: (x, y) => tabulate(Math.min(length, size(x) + size(y) - 1), (n) => productTerm(x, y, n)),
    div(x, y) {
      const [given, isConstant] = [size(x), size(y) === 1];
      if (F.isZero(y[0])) fail("undefined", "division by a series whose constant term is 0");
      const quotient: T[] = [];
      for (let n = 0; n < (isConstant ? given : length); n++) {
        quotient.push(F.div(F.sub(at(x, n), productTerm(quotient, y, n)), y[0]));
      }
      return quotient;
    },
    neg: (x) => tabulate(size(x), (i) => F.neg(x[i])),
    isZero: (x) => x.every((c) => F.isZero(c)),
    equals: (x, y) => S.isZero(S.sub(x, y)),
    log2Abs: (x) => x.reduce((largest, c) => Math.max(largest, F.log2Abs(c)), -Infinity),
    format: (x, digits) => `[${x.map((c) => F.format(c, digits)).join(", ")}]`,
    derivative: (x) => (x.length === 1 ? S.zero : x.slice(1).map((c, i) => F.mul(c, F.from(i + 1)))),
    integral: (x, constant) => [constant, ...x.slice(0, length - 1).map((c, i) => F.div(c, F.from(i + 1)))],
    compose(taylor, x) {
      if (x.length === 1) return taylor.slice(0, 1);
      if (x.length === 2) {
        let power = F.one;
        return taylor.slice(0, length).map((c, i) => (i === 0 ? c : F.mul(c, (power = F.mul(power, x[1])))));
      }
      // Horner's rule, keeping only the coefficients that can still reach the result.
      const slope = x.slice(1);
      let value: T[] = [];
      for (let j = length - 1; j >= 0; j--) {
        const inner = value;
        value = [at(taylor, j), ...inner.map((_, n) => productTerm(inner, slope, n))];
      }
      return value;
    },
  };
  return Object.freeze("exp" in F ? { ...S, ...seriesFunctions(F, S, productTerm) } : S);
}
