import { fail, integerPower } from "../base/index.js";
import type { ElementaryField, Field, Series, SeriesField } from "./types.js";

type Functions<T> = Omit<ElementaryField<Series<T>>, keyof Field<unknown>>;

/**
 * The elementary functions of series(F), each from the differential equation that it satisfies.
 * `productTerm` gives coefficient n of a product.
 */
export function seriesFunctions<T>(
  F: ElementaryField<T>,
  S: SeriesField<T>,
  productTerm: (x: Series<T>, y: Series<T>, n: number) => T,
): Functions<T> {
  type X = Series<T>;
  const lengthFor = (x: X): number => (x.length === 1 ? 1 : S.length);
  const square = (x: X): X => S.mul(x, x);

  /** The pair with s′ = x′c and c′ = ±x′s. */
  function coupled(x: X, s0: T, c0: T, sign: 1 | -1): [X, X] {
    const [slope, s, c] = [S.derivative(x), [s0], [c0]];
    for (let n = 1; n < lengthFor(x); n++) {
      s.push(F.div(productTerm(slope, c, n - 1), F.from(n)));
      c.push(F.div(productTerm(slope, s, n - 1), F.from(sign * n)));
    }
    return [s, c];
  }

  function exp(x: X): X {
    const [slope, y] = [S.derivative(x), [F.exp(x[0])]];
    for (let n = 1; n < lengthFor(x); n++) y.push(F.div(productTerm(slope, y, n - 1), F.from(n)));
    return y;
  }

  /** x^p with the given constant term, from x·y′ = p·x′·y. */
  function power(x: X, p: T, first: T): X {
    const [slope, rest, y, rise] = [S.derivative(x), x.slice(1), [first], [] as T[]];
    for (let n = 1; n < lengthFor(x); n++) {
      const next = F.sub(F.mul(p, productTerm(slope, y, n - 1)), productTerm(rest, rise, n - 2));
      rise.push(F.div(next, x[0]));
      y.push(F.div(rise[n - 1], F.from(n)));
    }
    return y;
  }

  /** The function with the value f(x₀) and the derivative 1/divisor(x). */
  const antiderivative = (f: (x: T) => T, divisor: (x: X) => X) => (x: X) =>
    x.length === 1 ? [f(x[0])] : S.integral(S.div(S.derivative(x), divisor(x)), f(x[0]));

  const sqrt = (x: X): X => power(x, F.fromRatio(1n, 2n), F.sqrt(x[0]));
  const log = antiderivative(F.log, (x) => x);
  const circular = (x: X): [X, X] => coupled(x, F.sin(x[0]), F.cos(x[0]), -1);
  const hyperbolic = (x: X): [X, X] => coupled(x, F.sinh(x[0]), F.cosh(x[0]), 1);

  function pow(x: X, y: X): X {
    if (y.length > 1) return exp(S.mul(y, log(x)));
    if (x.length === 1) return [F.pow(x[0], y[0])];
    // Products need no division by the constant term, which may be 0 or a ball around it.
    const degree = Math.round(2 ** F.log2Abs(y[0]));
    if (Number.isSafeInteger(degree) && F.equals(y[0], F.from(degree))) return integerPower(S, x, degree);
    if (F.isZero(x[0])) fail("undefined", "this power has no Taylor series at 0");
    return power(x, y[0], F.pow(x[0], y[0]));
  }

  return {
    ...{ sqrt, exp, log, pow },
    pi: () => [F.pi()],
    cbrt: (x) => power(x, F.fromRatio(1n, 3n), F.cbrt(x[0])),
    expm1: (x) => [F.expm1(x[0]), ...exp(x).slice(1)],
    log1p: antiderivative(F.log1p, (x) => S.add(S.one, x)),
    sin: (x) => circular(x)[0],
    cos: (x) => circular(x)[1],
    tan: (x) => S.div(...circular(x)),
    sinh: (x) => hyperbolic(x)[0],
    cosh: (x) => hyperbolic(x)[1],
    // Dividing both by cosh x₀ keeps doubles from overflowing.
    tanh: (x) => S.div(...coupled(x, F.tanh(x[0]), F.one, 1)),
    asin: antiderivative(F.asin, (x) => sqrt(S.sub(S.one, square(x)))),
    acos: antiderivative(F.acos, (x) => S.neg(sqrt(S.sub(S.one, square(x))))),
    atan: antiderivative(F.atan, (x) => S.add(S.one, square(x))),
    asinh: antiderivative(F.asinh, (x) => sqrt(S.add(square(x), S.one))),
    acosh: antiderivative(F.acosh, (x) => sqrt(S.sub(square(x), S.one))),
    atanh: antiderivative(F.atanh, (x) => S.sub(S.one, square(x))),
  };
}
