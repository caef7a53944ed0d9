import { fail, unless } from "../base/error.js";
import { integerPower, tabulate } from "../base/generic.js";
import { series } from "../field/series.js";
import type { Series } from "../field/series-types.js";
import type { ElementaryField, UnaryName } from "../field/types.js";
import { mapUnary, UNARY } from "../field/unary.js";
import type { Algebra, Scalars } from "../language/algebra.js";
import type { FunctionName } from "../language/tree.js";
import { int, ONE, ratio, ZERO } from "../number/ratio.js";
import { derived } from "./derived.js";
import { zetaFamily } from "./zeta-family.js";

const MAX_REPEATED_SQUARING = 64n;

/** The part of a field that power series use. */
function coefficientField<T>(A: Scalars<T>): ElementaryField<T> {
  let products = 0;
  return {
    ...mapUnary((name) => (x: T) => A.call(name, [x])),
    name: "coefficients",
    digits: Infinity,
    zero: A.number(ZERO),
    one: A.number(ONE),
    from: (value) => A.number(int(BigInt(value))),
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
    pi: () => A.constant("pi"),
    isZero: (x) => A.isZero(x),
    equals: (x, y) => A.isZero(A.sub(x, y)),
    log2Abs: () => NaN,
    format: String,
  };
}

/** Trees as Taylor series with `length` coefficients. The variable is `[point, 1]`. */
export function taylor<T>(A: Scalars<T>, length: number): Algebra<Series<T>> {
  type X = Series<T>;
  const F = coefficientField(A);
  const P = series(F, length);
  const at = (name: FunctionName, ...args: T[]): T => A.call(name, args);
  const alternating = (j: number, value: T): T => (j % 2 ? F.neg(value) : value);
  const compose = (x: X, coefficient: (j: number) => T): X => P.compose(tabulate(length, coefficient), x);
  const noSeries = (what: string): never => fail("unsupported", `${what} has no Taylor series here`);

  function lgamma(x: X, first: T): X {
    return compose(x, (j) => {
      if (j < 2) return j ? at("digamma", x[0]) : first;
      return alternating(j, F.div(at("zeta", F.from(j), x[0]), F.from(j)));
    });
  }

  /** For Σ cₖ(k + a)^−s as a function of a, whose derivative is −s times the same at the order s + 1. */
  function inOffset(s: T, a: X, atOrder: (order: T) => T, residue?: T): X {
    let factor = F.one;
    return compose(a, (j) => {
      if (j === 0) return atOrder(s);
      const [previous, order] = [factor, F.add(s, F.from(j - 1))];
      factor = F.div(F.mul(previous, order), F.from(-j));
      if (residue && F.isZero(order)) return F.div(F.mul(previous, residue), F.from(-j));
      return F.isZero(factor) ? factor : F.mul(factor, atOrder(F.add(order, F.one)));
    });
  }

  function zeta(s: X, a: X): X {
    if (s.length === 1) return inOffset(s[0], a, (order) => at("zeta", order, a[0]), F.one);
    return zetaFamily(A, P).zeta(s, a);
  }

  function lerchphi(z: X, s: X, a: X): X {
    if (z.length > 1 && F.equals(z[0], F.one)) return noSeries("lerchphi or polylog at z = 1");
    if (s.length > 1 || (z.length > 1 && a.length > 1)) return zetaFamily(A, P).lerchphi(z, s, a);
    if (z.length === 1) return inOffset(s[0], a, (order) => at("lerchphi", z[0], order, a[0]));
    if (F.isZero(z[0])) return compose(z, (j) => F.pow(F.add(a[0], F.from(j)), F.neg(s[0])));
    // In w = log(z/z₀), each derivative of e^(aw)·Φ lowers the order by one.
    const w = P.integral(P.div(P.derivative(z), z), F.zero);
    let factorial = F.one;
    const scaled = compose(w, (j) => {
      factorial = F.mul(factorial, F.from(j || 1));
      return F.div(at("lerchphi", z[0], F.sub(s[0], F.from(j)), a[0]), factorial);
    });
    return P.mul(scaled, P.exp(P.neg(P.mul(a, w))));
  }

  function call(name: FunctionName, args: readonly X[]): X {
    const [x] = args;
    const centre = (): T => at(name, ...args.map((arg) => arg[0]));
    if (args.every((arg) => arg.length === 1)) return [centre()];
    if (name in UNARY && args.length === 1) return P[name as UnaryName](x);
    switch (name) {
      case "abs":
      case "sign":
        return P.mul(P.from(A.sign(x[0]) || noSeries(`${name} at 0`)), name === "abs" ? x : P.one);
      case "floor":
        return A.sign(F.sub(x[0], centre())) ? [centre()] : noSeries("floor at an integer");
      case "gamma":
        return P.mul([centre()], P.exp(lgamma(x, F.zero)));
      case "lgamma":
        return lgamma(x, centre());
      case "digamma":
        return compose(x, (j) => (j ? alternating(j + 1, at("zeta", F.from(j + 1), x[0])) : centre()));
      case "erf":
      case "erfc": {
        const height = F.div(F.from(name === "erf" ? 2 : -2), F.sqrt(F.pi()));
        return P.integral(P.mul(P.mul([height], P.derivative(x)), P.exp(P.neg(P.mul(x, x)))), centre());
      }
      case "zeta":
        return zeta(x, args[1] ?? P.one);
      case "lerchphi":
        return lerchphi(x, args[1], args[2]);
      default:
        return derived(algebra, name, args) ?? noSeries(name);
    }
  }

  const algebra: Algebra<X> = {
    ...{ add: P.add, sub: P.sub, mul: P.mul, div: P.div, neg: P.neg, call },
    number: (value) => [A.number(value)],
    constant: (name) => [A.constant(name)],
    pow(x, y) {
      if (x.length === 1 && y.length === 1) return [A.pow(x[0], y[0])];
      const n = algebra.integerOf(y);
      if (n === undefined || n < 0n) return P.pow(x, y);
      // The recurrence for a power divides by the constant term.
      const isLong = n > MAX_REPEATED_SQUARING && unless(["undecided"], () => A.sign(x[0]));
      return isLong ? P.pow(x, y) : integerPower(P, x, n);
    },
    external: (node, args) => (args.length ? noSeries(node.label) : [A.external(node, [])]),
    binder: (node) => noSeries(`a nested ${node.name}`),
    integerOf: (x) => (x.length === 1 ? A.integerOf(x[0]) : undefined),
  };
  return algebra;
}
