import { tabulate } from "../base/generic.js";
import type { Series, SeriesField } from "../field/series-types.js";
import type { ElementaryField } from "../field/types.js";
import type { Scalars } from "../language/algebra.js";
import type { External } from "../language/tree.js";
import { HALF, int } from "../number/ratio.js";
import type { Real } from "../number/real.js";
import { lerchTaylor } from "../special/lerch-taylor.js";

/** The series of ζ(s, a) and Φ(z, s, a) where the order varies, or more than one argument does. */
export interface ZetaFamily<T> {
  zeta(s: Series<T>, a: Series<T>): Series<T>;
  lerchphi(z: Series<T>, s: Series<T>, a: Series<T>): Series<T>;
}

/** The Taylor coefficients of Φ in its order, as functions of (z, s, a) that serve one point and share their work. */
function orderCoefficients(length: number): External[] {
  let best: { bits: number; values: Real[] } | undefined;
  return tabulate(length, (j) => ({
    kind: "external",
    label: "a derivative of lerchphi",
    args: [],
    enclose(R, z, s, a) {
      if (!best || best.bits < R.bits) best = { bits: R.bits, values: lerchTaylor(R, z, s, a, length) };
      return best.values[j];
    },
  }));
}

/** A change in a or in z only shifts the order by whole steps, so everything comes down to series in the order. */
export function zetaFamily<T>(A: Scalars<T>, P: SeriesField<T> & ElementaryField<Series<T>>): ZetaFamily<T> {
  type X = Series<T>;
  const { length } = P;
  const plus = (x: X, n: number): X => P.add(x, P.from(n));
  const is = (x: T, n: number): boolean => A.isZero(A.sub(x, A.number(int(n))));
  /** ζ(s, a) − 1/(s − 1). */
  const regular = (s: X, a: T): X => P.compose(A.regularZetaTaylor(s[0], a, length), s);

  /** Σ term(j)·xʲ/j!, for an x with no constant term. */
  function exponentialSum(x: X, term: (j: number) => X): X {
    let [total, power] = [term(0), P.one];
    for (let j = 1; j < length && x.length > 1; j++) {
      power = P.div(P.mul(power, x), P.from(j));
      total = P.add(total, P.mul(power, term(j)));
    }
    return total;
  }

  /** From ∂f/∂a = −s·f(s + 1). `raised(j)` is (s + j − 1)·f(s + j), which has no pole. */
  function inOffset(s: X, a: X, first: X, raised: (j: number) => X): X {
    let rising = P.one;
    return exponentialSum(P.neg([P.zero[0], ...a.slice(1)]), (j) => {
      if (j > 1) rising = P.mul(rising, plus(s, j - 2));
      return j ? P.mul(rising, raised(j)) : first;
    });
  }

  function zeta(s: X, a: X): X {
    const first = P.add(regular(s, a[0]), P.div(P.one, plus(s, -1)));
    return inOffset(s, a, first, (j) => plus(P.mul(plus(s, j - 1), regular(plus(s, j), a[0])), 1));
  }

  function inOrder(z: T, s: X, a: T): X {
    if (s.length === 1) return [A.call("lerchphi", [z, s[0], a])];
    if (is(z, -1)) {
      const [even, odd] = [[a], plus([a], 1)].map(([offset]) => regular(s, A.mul(offset, A.number(HALF))));
      return P.mul(P.pow(P.from(2), P.neg(s)), P.sub(even, odd));
    }
    const coefficients = orderCoefficients(length).map((node, j) =>
      j ? A.external(node, [z, s[0], a]) : A.call("lerchphi", [z, s[0], a]),
    );
    return P.compose(coefficients, s);
  }

  function lerchphi(z: X, s: X, a: X): X {
    if (z.length === 1 && is(z[0], 1)) return zeta(s, a);
    if (is(z[0], 0)) {
      const terms = tabulate(z.length > 1 ? length : 1, (k) => P.pow(plus(a, k), P.neg(s)));
      return terms.reduceRight((inner, term) => P.add(P.mul(inner, z), term));
    }
    const known = new Map<number, X>();
    const shifted = (j: number): X =>
      known.get(j) ?? (known.set(j, inOrder(z[0], plus(s, j), a[0])).get(j) as X);
    const lowered = (i: number): X =>
      inOffset(plus(s, -i), a, shifted(-i), (j) => P.mul(plus(s, j - i - 1), shifted(j - i)));
    if (z.length === 1) return lowered(0);
    // In w = log(z/z₀), each derivative of e^(aw)·Φ lowers the order by one.
    const w = P.integral(P.div(P.derivative(z), z), P.zero[0]);
    return P.mul(exponentialSum(w, lowered), P.exp(P.neg(P.mul(a, w))));
  }

  return { zeta, lerchphi };
}
