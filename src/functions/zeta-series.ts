// The Taylor series of ζ(s, a) and Φ(z, s, a). A change in a or in z only shifts the order by whole steps, so
// everything comes down to series in the order.
import type { TaylorKernel } from "../algebra/scalars.js";
import { noSeries, type Taylor } from "../algebra/taylor.js";
import { tabulate } from "../base/index.js";
import type { Series } from "../field/types.js";
import { HALF } from "../number/ratio.js";
import { taylorOnCircle } from "../special/complex/cauchy.js";
import { complexLerch } from "../special/complex/polylog.js";
import { complexRegularZeta } from "../special/complex/zeta.js";
import { lerchTaylor } from "../special/lerch-taylor.js";
import { regularZetaTaylor } from "../special/zeta-taylor.js";

/** ζ(s, a) − 1/(s − 1), in s. */
export const REGULAR_ZETA: TaylorKernel = {
  name: "regular zeta",
  enclose: (R, length, s, a) => regularZetaTaylor(R, s, a, length),
  onZones: complexRegularZeta,
  exact(A, _, s, a) {
    const distance = A.sub(s, A.int(1));
    return [
      A.isZero(distance)
        ? A.neg(A.call("digamma", a))
        : A.sub(A.call("zeta", s, a), A.div(A.int(1), distance)),
    ];
  },
};

const LERCH_IN_ORDER: TaylorKernel = {
  name: "lerchphi in its order",
  enclose: (R, length, z, s, a) => lerchTaylor(R, z, s, a, length),
  onZones: (C, length, z, s, a) => taylorOnCircle(C, (D, order) => complexLerch(D, z, order, a), s, length),
  exact: (A, _, z, s, a) => [A.call("lerchphi", z, s, a)],
};

const shift = <T>(S: Taylor<T>, x: Series<T>, n: number): Series<T> => S.add(x, S.int(n));
const is = <T>({ A }: Taylor<T>, x: T, n: number): boolean => A.isZero(A.sub(x, A.int(n)));

function regular<T>({ A, P }: Taylor<T>, s: Series<T>, a: T): Series<T> {
  return P.compose(A.coefficients(REGULAR_ZETA, P.length, s[0], a), s);
}

/** Σ term(j)·(x − x₀)ʲ/j!. */
function exponentialSum<T>({ F, P }: Taylor<T>, x: Series<T>, term: (j: number) => Series<T>): Series<T> {
  let factorial = F.one;
  const terms = tabulate(x.length > 1 ? P.length : 1, (j) =>
    P.div(term(j), [(factorial = F.mul(factorial, F.from(j || 1)))]),
  );
  if (terms.every((t) => t.length === 1))
    return P.compose(
      terms.map(([t]) => t),
      x,
    );
  const step = [F.zero, ...x.slice(1)];
  return terms.reduceRight((inner, t) => P.add(P.mul(inner, step), t));
}

/** From ∂f/∂a = −s·f(s + 1). `raised(j)` is (s + j − 1)·f(s + j), which has no pole. */
function inOffset<T>(
  S: Taylor<T>,
  s: Series<T>,
  a: Series<T>,
  first: Series<T>,
  raised: (j: number) => Series<T>,
): Series<T> {
  let rising = S.P.one;
  return exponentialSum(S, S.neg(a), (j) => {
    if (j > 1) rising = S.mul(rising, shift(S, s, j - 2));
    return j === 0 ? first : S.P.isZero(rising) ? rising : S.mul(rising, raised(j));
  });
}

export function zetaSeries<T>(S: Taylor<T>, s: Series<T>, a = S.P.one): Series<T> {
  const { A, P } = S;
  const isConstant = s.length === 1;
  const first = isConstant
    ? [A.call("zeta", s[0], a[0])]
    : P.add(regular(S, s, a[0]), P.div(P.one, shift(S, s, -1)));
  return inOffset(S, s, a, first, (j) => {
    const [distance, order] = [shift(S, s, j - 1), shift(S, s, j)];
    if (!isConstant) return shift(S, P.mul(distance, regular(S, order, a[0])), 1);
    return P.isZero(distance) ? P.one : P.mul(distance, [A.call("zeta", order[0], a[0])]);
  });
}

function inOrder<T>(S: Taylor<T>, z: T, s: Series<T>, a: T): Series<T> {
  const { A, P } = S;
  if (s.length === 1) return [A.call("lerchphi", z, s[0], a)];
  if (!is(S, z, -1)) return P.compose(A.coefficients(LERCH_IN_ORDER, P.length, z, s[0], a), s);
  const [even, odd] = [a, A.add(a, A.int(1))].map((offset) => regular(S, s, A.mul(offset, A.number(HALF))));
  return P.mul(P.pow(P.from(2), P.neg(s)), P.sub(even, odd));
}

export function lerchSeries<T>(S: Taylor<T>, z: Series<T>, s: Series<T>, a: Series<T>): Series<T> {
  const { A, F, P } = S;
  if (is(S, z[0], 1)) {
    if (z.length > 1) noSeries("lerchphi or polylog at z = 1");
    // ζ goes on below the order 1, where this has no value.
    return [A.call("lerchphi", z[0], s[0], a[0]), ...zetaSeries(S, s, a).slice(1)];
  }
  if (is(S, z[0], 0)) {
    const terms = tabulate(z.length > 1 ? P.length : 1, (k) => P.pow(shift(S, a, k), P.neg(s)));
    return terms.reduceRight((inner, term) => P.add(P.mul(inner, z), term));
  }
  const known: Record<number, Series<T>> = {};
  const shifted = (j: number): Series<T> => (known[j] ??= inOrder(S, z[0], shift(S, s, j), a[0]));
  const lowered = (i: number): Series<T> =>
    inOffset(S, shift(S, s, -i), a, shifted(-i), (j) => P.mul(shift(S, s, j - i - 1), shifted(j - i)));
  if (z.length === 1) return lowered(0);
  // In w = log(z/z₀), each derivative of e^(aw)·Φ lowers the order by one.
  const w = P.integral(P.div(P.derivative(z), z), F.zero);
  return P.mul(exponentialSum(S, w, lowered), P.exp(P.neg(P.mul(a, w))));
}
