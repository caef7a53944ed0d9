import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dot, integerPower, sumOf, tabulate } from "../../../src/base/generic.js";
import { bigfloat, float64 as D, rational as Q } from "../../../src/field/index.js";
import {
  adaptiveGauss,
  applyRule,
  gaussChebyshev,
  gaussHermite,
  gaussJacobi,
  gaussLaguerre,
  gaussLegendre,
  legendreErrorConstant,
  legendrePolynomial,
  romberg,
  tanhSinh,
} from "../../../src/methods/quadrature/index.js";
import { gamma } from "../../../src/special/index.js";
import { expectConverged, expectPlaces } from "../../../test/methods.js";
import { expectSame, forAll, fraction, horner, list } from "../../exact.js";

const F = bigfloat(40);
const order = fc.integer({ min: 1, max: 12 });
const exponent = fc.integer({ min: -9, max: 40 }).map((n) => F.from(`${n}/10`));
const half = F.from(0.5);
const gammaAbove = (x, k) => gamma(F, F.add(x, F.from(k)));

/** ∫(1 + x)^k·(1 − x)^α·(1 + x)^β, a beta function. */
function jacobiMoment(k, alpha, beta) {
  const sum = F.add(alpha, beta);
  const scale = F.pow(F.from(2), F.add(sum, F.from(k + 1)));
  return F.div(F.mul(scale, F.mul(gammaAbove(alpha, 1), gammaAbove(beta, k + 1))), gammaAbove(sum, k + 2));
}

/** ∫(1 + x)^k·e^(−x²): integration by parts gives m(k + 1) = m(k) + k/2·m(k − 1). */
function hermiteMoment(k) {
  let [previous, moment] = [F.zero, F.sqrt(F.pi())];
  for (let j = 0; j < k; j++) [previous, moment] = [moment, F.add(moment, F.mul(F.from(j / 2), previous))];
  return moment;
}

describe.each([
  ["Legendre", (n) => gaussLegendre(F, n), F.one, (k) => F.from(`${2 ** (k + 1)}/${k + 1}`)],
  ["Jacobi", (n, a, b) => gaussJacobi(F, n, a, b, { gamma }), F.one, jacobiMoment],
  ["Chebyshev I", (n) => gaussChebyshev(F, n), F.one, (k) => jacobiMoment(k, F.neg(half), F.neg(half))],
  ["Chebyshev II", (n) => gaussChebyshev(F, n, { kind: 2 }), F.one, (k) => jacobiMoment(k, half, half)],
  ["Laguerre", (n, alpha) => gaussLaguerre(F, n, { alpha, gamma }), F.zero, (k, a) => gammaAbove(a, k + 1)],
  ["Hermite", (n) => gaussHermite(F, n), F.one, hermiteMoment],
])("%s", (_, rule, shift, moment) => {
  test(
    "is exact up to degree 2n − 1",
    forAll(order, fc.nat(), exponent, exponent, (n, degree, a, b) => {
      for (const k of [degree % (2 * n), 2 * n - 1]) {
        const integral = applyRule(F, rule(n, a, b), (x) => integerPower(F, F.add(x, shift), k));
        expectPlaces(F, F.div(integral, moment(k, a, b)), "1", 37);
      }
    }),
  );

  test(
    "has positive weights, and nodes that interlace with the next rule's",
    forAll(order, exponent, exponent, (n, a, b) => {
      const [{ nodes, weights }, next] = [rule(n, a, b), rule(n + 1, a, b)];
      expect(weights.map((w) => F.compare(w, F.zero))).toEqual(tabulate(n, () => 1));
      const merged = next.nodes.flatMap((x, i) => [x, ...nodes.slice(i, i + 1)]);
      expect(merged.slice(1).map((x, i) => F.compare(x, merged[i]))).toEqual(tabulate(2 * n, () => 1));
    }),
  );
});

test(
  "the Legendre rule is symmetric and interior, has mass 2, and falls short on x²ⁿ by Kₙ",
  forAll(order, (n) => {
    const rule = gaussLegendre(F, n);
    expect(rule.nodes.every((x, i) => F.isZero(F.add(x, rule.nodes[n - 1 - i])) && F.log2Abs(x) < 0)).toBe(
      true,
    );
    expect(rule.weights.toReversed()).toEqual(rule.weights);
    expectPlaces(F, sumOf(F, rule.weights), "2", 39);
    const defect = F.sub(
      F.from(`2/${2 * n + 1}`),
      applyRule(F, rule, (x) => integerPower(F, x, 2 * n)),
    );
    expectPlaces(F, defect, legendreErrorConstant(F, n), 39);
  }),
);

/** ∫ x^k·p(x) over [−1, 1]. */
const against = (k, p) =>
  dot(
    Q,
    p,
    p.map((_, j) => Q.from((j + k) % 2 ? 0 : `2/${j + k + 1}`)),
  );

test(
  "Pₙ has the parity of n, is orthogonal to lower degrees, and is what Gram–Schmidt gives",
  forAll(order, (n) => {
    const p = legendrePolynomial(Q, n);
    expect(p.map(Q.isZero)).toEqual(tabulate(n + 1, (j) => (n - j) % 2 === 1));
    expectSame(
      tabulate(n, (k) => against(k, p)),
      tabulate(n, () => Q.zero),
    );
    const basis = [];
    for (let k = 0; k <= n; k++) {
      const shares = basis.map((q, j) => Q.div(against(k, q), against(j, q)));
      basis.push([
        ...tabulate(k, (i) =>
          Q.neg(
            dot(
              Q,
              shares,
              basis.map((q) => q[i] ?? Q.zero),
            ),
          ),
        ),
        Q.one,
      ]);
    }
    expectSame(p, basis[n]);
  }),
);

test(
  "Romberg integrates a polynomial exactly",
  forAll(list(fraction, 1, 7), fraction, fraction, (c, a, b) => {
    const primitive = (x) =>
      Q.mul(
        x,
        horner(
          c.map((cj, j) => Q.div(cj, Q.from(j + 1))),
          x,
        ),
      );
    expectSame(romberg(Q, (x) => horner(c, x), a, b).value, Q.sub(primitive(b), primitive(a)));
  }),
);

const place = fc.integer({ min: 200, max: 9800 }).map((n) => n / 10_000);
const digits = fc.integer({ min: 3, max: 10 });

test(
  "adaptive Gauss keeps its word at a kink or a jump anywhere inside",
  forAll(place, digits, (c, digits) => {
    const kink = adaptiveGauss(D, (x) => Math.abs(x - c), 0, 1, { digits });
    expectConverged(D, kink, (c * c + (1 - c) ** 2) / 2, digits);
    expectConverged(
      D,
      adaptiveGauss(D, (x) => Number(x < c), 0, 1, { digits }),
      c,
      digits,
    );
  }),
);

test(
  "tanh-sinh keeps its word on powers at both ends",
  forAll(place, place, digits, (p, q, digits) => {
    const [a, b] = [0.1 + p, 0.1 + q];
    const beta = (gamma(D, a) * gamma(D, b)) / gamma(D, a + b);
    const outcome = tanhSinh(D, (_, fromA, toB) => fromA ** (a - 1) * toB ** (b - 1), 4, 5, { digits });
    expectConverged(D, outcome, beta, digits - Math.log10(beta));
  }),
);
