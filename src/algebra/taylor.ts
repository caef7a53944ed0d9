import { fail, integerPower } from "../base/index.js";
import { series } from "../field/series.js";
import type { ElementaryField, Series, SeriesField } from "../field/types.js";
import { mapUnary } from "../field/unary.js";
import type { Algebra } from "../language/compile.js";
import { ratio } from "../number/ratio.js";
import type { Defined, Records, Scalars } from "./scalars.js";

const MAX_REPEATED_SQUARING = 64n;

/** The part of a field that power series use. */
function coefficientField<T>(A: Scalars<T>): ElementaryField<T> {
  let products = 0;
  return {
    ...mapUnary((name) => (x: T) => A.call(name, x)),
    name: "coefficients",
    digits: Infinity,
    zero: A.int(0),
    one: A.int(1),
    from: (value) => A.int(BigInt(value)),
    fromRatio: (num, den) => A.number(ratio(num, den)),
    add: (x, y) => A.add(x, y),
    sub: (x, y) => A.sub(x, y),
    mul(x, y) {
      if (++products % 16 === 0) A.check();
      return A.mul(x, y);
    },
    div: (x, y) => A.div(x, y),
    neg: (x) => A.neg(x),
    pow: (x, y) => A.pow(x, y),
    pi: () => A.call("pi"),
    isZero: (x) => A.isZero(x),
    equals: (x, y) => A.isZero(A.sub(x, y)),
    log2Abs: () => NaN,
    format: String,
  };
}

/** Trees as Taylor series over the scalars A. F holds their coefficients, and P the series. */
export interface Taylor<T> extends Algebra<Series<T>> {
  readonly A: Scalars<T>;
  readonly F: ElementaryField<T>;
  readonly P: SeriesField<T> & ElementaryField<Series<T>>;
}

export interface WithSeries extends Defined {
  readonly series?: <T>(S: Taylor<T>, ...args: Series<T>[]) => Series<T> | undefined;
}

export function noSeries(what: string): never {
  return fail("unsupported", `${what} has no Taylor series here`);
}

/** Series with `length` coefficients. The variable is `[point, 1]`. */
export function taylor<T>(functions: Records<WithSeries>, A: Scalars<T>, length: number): Taylor<T> {
  const F = coefficientField(A);
  const P = series(F, length);

  function call(name: string, ...args: Series<T>[]): Series<T> {
    const centre = (): T => A.call(name, ...args.map((arg) => arg[0]));
    const varying = args.findIndex((arg) => arg.length > 1);
    if (varying < 0) return [centre()];
    const record = functions.get(name);
    const known = record.series?.(S, ...args) ?? record.formula?.(S, ...args);
    if (known) return known;
    const slope = varying === args.length - 1 && record.derivative?.(S, ...args);
    return slope ? P.integral(P.mul(slope, P.derivative(args[varying])), centre()) : noSeries(name);
  }

  const S: Taylor<T> = {
    ...{ A, F, P, add: P.add, sub: P.sub, mul: P.mul, div: P.div, neg: P.neg, call },
    number: (value) => [A.number(value)],
    int: (n) => [A.int(n)],
    pow(x, y) {
      if (x.length === 1 && y.length === 1) return [A.pow(x[0], y[0])];
      const n = S.integerOf(y);
      if (n === undefined || n < 0n) return P.pow(x, y);
      // The recurrence for a power divides by the constant term.
      const isLong = n > MAX_REPEATED_SQUARING && A.log2Lower(x[0]) > -Infinity;
      return isLong ? P.pow(x, y) : integerPower(P, x, n);
    },
    external: (node, args) => (args.length ? noSeries(node.label) : [A.external(node, [])]),
    binder: (node) => noSeries(`a nested ${node.name}`),
    integerOf: (x) => (x.length === 1 ? A.integerOf(x[0]) : undefined),
  };
  return S;
}
