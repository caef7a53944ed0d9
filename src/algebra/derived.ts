import type { Algebra } from "../language/algebra.js";
import type { FunctionName } from "../language/tree.js";
import { HALF, int, ONE, ratio, TWO } from "../number/ratio.js";

const MAX_BINOMIAL_FACTORS = 64n;

/**
 * A function written with the primitive ones, or undefined if it is itself primitive. The primitives are
 * exp, log, sin, cos, atan, abs, sign, floor, gamma, lgamma, digamma, zeta, erf, erfc and lerchphi.
 */
export function derived<T>(A: Algebra<T>, name: FunctionName, args: readonly T[]): T | undefined {
  const [x, y] = args;
  const f = (primitive: FunctionName, ...inner: T[]): T => A.call(primitive, inner);
  const n = (value: number | bigint): T => A.number(int(value));
  const half = (value: T): T => A.mul(value, A.number(HALF));
  const plusOne = (value: T): T => A.add(value, A.number(ONE));
  const square = (value: T): T => A.pow(value, A.number(TWO));
  const oddRoot = (exponent: T): T => A.mul(f("sign", x), A.pow(f("abs", x), exponent));
  switch (name) {
    case "sqrt":
      return A.pow(x, A.number(HALF));
    case "cbrt":
      return oddRoot(A.number(ratio(1, 3)));
    case "nthroot":
      return (A.integerOf(y) ?? 0n) % 2n ? oddRoot(A.div(n(1), y)) : A.pow(x, A.div(n(1), y));
    case "expm1":
      return A.sub(f("exp", x), n(1));
    case "log":
      return args.length === 2 ? A.div(f("log", x), f("log", y)) : undefined;
    case "log1p":
      return f("log", plusOne(x));
    case "log2":
      return f("log", x, n(2));
    case "log10":
      return f("log", x, n(10));
    case "tan":
      return A.div(f("sin", x), f("cos", x));
    case "asin":
      return A.mul(n(2), f("atan", A.div(x, plusOne(f("sqrt", A.mul(A.sub(n(1), x), plusOne(x)))))));
    case "acos":
      return A.sub(half(A.constant("pi")), f("asin", x));
    case "sinh":
      return half(A.sub(f("exp", x), f("exp", A.neg(x))));
    case "cosh":
      return half(A.add(f("exp", x), f("exp", A.neg(x))));
    case "tanh":
      return A.sub(n(1), A.div(n(2), plusOne(f("exp", A.add(x, x)))));
    case "asinh":
      return f("log", A.add(x, f("sqrt", plusOne(square(x)))));
    case "acosh":
      return f("log", A.add(x, A.mul(f("sqrt", A.sub(x, n(1))), f("sqrt", plusOne(x)))));
    case "atanh":
      return half(A.sub(f("log1p", x), f("log1p", A.neg(x))));
    case "ceil":
      return A.neg(f("floor", A.neg(x)));
    case "max":
      return half(A.add(A.add(x, y), f("abs", A.sub(x, y))));
    case "min":
      return half(A.sub(A.add(x, y), f("abs", A.sub(x, y))));
    case "factorial":
      return f("gamma", plusOne(x));
    case "doublefactorial": {
      const oddness = half(half(A.sub(n(1), f("cos", A.mul(A.constant("pi"), x)))));
      const even = A.mul(A.pow(n(2), half(x)), f("factorial", half(x)));
      return A.mul(even, A.pow(A.div(n(2), A.constant("pi")), oddness));
    }
    case "binomial": {
      const count = [A.integerOf(y), A.integerOf(A.sub(x, y))].find(
        (k) => k !== undefined && k >= 0n && k <= MAX_BINOMIAL_FACTORS,
      );
      if (count === undefined)
        return A.div(f("factorial", x), A.mul(f("factorial", y), f("factorial", A.sub(x, y))));
      let product = n(1);
      for (let j = 0n; j < count; j++) product = A.div(A.mul(product, A.sub(x, n(j))), n(j + 1n));
      return product;
    }
    case "harmonic":
      return A.add(f("digamma", plusOne(x)), A.constant("euler"));
    case "polylog":
      return A.mul(y, f("lerchphi", y, x, n(1)));
    default:
      return undefined;
  }
}
