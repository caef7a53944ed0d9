import fc from "fast-check";
import { expect, test } from "vitest";
import { power, q, tabulated } from "../../../examples/support/fractions.js";
import { float64, rational as Q, series } from "../../../src/field/index.js";
import {
  economize,
  fitPolynomial,
  gramPolynomial,
  leastSquaresPolynomial,
  maehly,
  minimax,
  pade,
  toChebyshev,
} from "../../../src/methods/approximate/index.js";
import {
  integratePolynomial,
  multiplyPolynomials,
  polynomialGcd,
  subtractPolynomials,
} from "../../../src/methods/polynomial/index.js";
import { distinct, expectSame, forAll, fraction, horner, list, positive } from "../../exact.js";

const between = (min, max) => fc.integer({ min, max });
const range = fc.tuple(fraction, positive).map(([a, length]) => [a, a.add(length)]);
const total = (terms) => terms.reduce(Q.add);

function integral(p, a, b) {
  const primitive = integratePolynomial(Q, p);
  return horner(primitive, b).sub(horner(primitive, a));
}

test(
  "a Chebyshev series has the values and the calculus of its polynomial",
  forAll(list(fraction, 1, 5), range, fraction, (p, interval, x) => {
    const chebyshev = toChebyshev(Q, p, { interval });
    const primitive = chebyshev.antiderivative();
    expectSame([chebyshev.at(x), primitive.at(x)], [horner(p, x), integral(p, interval[0], x)]);
    expectSame(primitive.derivative().polynomial(), p);
  }),
);

test(
  "economisation stays within its bound",
  forAll(list(fraction, 5), range, between(0, 4), between(0, 10), (p, [a, b], degree, tenths) => {
    const { polynomial, errorBound } = economize(Q, p, { degree, interval: [a, b] });
    const x = a.add(b.sub(a).mul(tenths, 10));
    expect(polynomial).toHaveLength(degree + 1);
    expect(horner(p, x).sub(horner(polynomial, x)).abs().compare(errorBound)).toBeLessThanOrEqual(0);
  }),
);

test(
  "a continuous least-squares error is orthogonal to the powers",
  forAll(list(fraction, 4), range, between(0, 2), (f, interval, degree) => {
    const weight = [q(1), q(0), q(1)];
    const error = subtractPolynomials(
      Q,
      f,
      leastSquaresPolynomial(Q, f, degree, { interval, weight }).value.polynomial(),
    );
    for (let k = 0; k <= degree; k++)
      expectSame(
        integral([...Array(k).fill(Q.zero), ...multiplyPolynomials(Q, weight, error)], ...interval),
        Q.zero,
      );
  }),
);

test(
  "a discrete least-squares error is orthogonal to the powers",
  forAll(
    distinct(fraction, 4),
    list(fraction, 4),
    list(positive, 4),
    between(0, 2),
    (nodes, values, weights, degree) => {
      const { at } = fitPolynomial(Q, nodes, values, degree, { weights });
      const errors = nodes.map((x, j) => values[j].sub(at(x)).mul(weights[j]));
      for (let k = 0; k <= degree; k++)
        expectSame(total(nodes.map((x, j) => x.pow(k).mul(errors[j]))), Q.zero);
    },
  ),
);

test(
  "Gram's polynomials are orthogonal to lower powers",
  forAll(between(5, 9), between(1, 4), between(0, 3), (points, degree, k) => {
    const p = gramPolynomial(Q, degree, points);
    const nodes = tabulated((j) => j.sub(points - 1, 2), 0, points - 1);
    expectSame(total(nodes.map((x) => horner(p, x).mul(power(k % degree)(x)))), Q.zero);
  }),
);

test(
  "every Padé entry is in lowest terms and matches as many coefficients as it says, also in doubles",
  forAll(list(between(-1, 1), 9), between(0, 4), between(0, 4), (numbers, m, n) => {
    // Coefficients from so few values make most tables degenerate.
    const taylor = numbers.map((c) => q(c).div(3));
    const { numerator, denominator, matched } = pade(Q, taylor, m, n);
    const S = series(Q, m + n + 1);
    const expansion = S.coefficients(S.div([...numerator, Q.zero].slice(0, S.length), denominator));
    expect(expansion.findIndex((c, k) => !c.equals(taylor[k]))).toBe(matched === S.length ? -1 : matched);
    expect(polynomialGcd(Q, numerator, denominator)).toHaveLength(1);
    expect([numerator.length <= m + 1, denominator.length <= n + 1]).toEqual([true, true]);
    const rounded = pade(float64, taylor.map(Q.toNumber), m, n);
    expect(rounded.denominator).toEqual(denominator.map((c) => expect.closeTo(Q.toNumber(c), 9)));
  }),
);

test(
  "Maehly reproduces a rational function of its degrees",
  forAll(list(fraction, 2), list(between(-8, 8), 2), between(2, 3), (shares, tenths, n) => {
    // Σ′ 2rᵏ·Tₖ(x) = (1 − r²)/(1 − 2rx + r²).
    const ratios = tenths.map((r) => q(r).div(10));
    const mixed = (term) => total(ratios.map((r, j) => shares[j].mul(term(r))));
    const coefficients = tabulated(
      (k) => mixed((r) => (k.equals(0) ? Q.one : r.pow(k).mul(2))),
      0,
      2 + 2 * n,
    );
    const x = q("1/3");
    const expected = mixed((r) => Q.one.sub(r.pow(2)).div(r.pow(2).add(1).sub(r.mul(x).mul(2))));
    expectSame(maehly(Q, coefficients, 2, n).at(x), expected);
  }),
);

test("no sample of the error tops the minimax error, wherever a kink lies", () =>
  fc.assert(
    fc.property(between(-99, 99), between(-5, 5), between(0, 6), (hundredths, frequency, degree) => {
      const f = (x) => Math.abs(x - hundredths / 100) + Math.sin(frequency * x);
      const { value, log10Error } = minimax(float64, f, degree, { samples: 100 });
      const errors = Array.from({ length: 201 }, (_, k) => (k - 100) / 100).map((x) =>
        Math.abs(f(x) - value.at(x)),
      );
      expect(Math.max(...errors)).toBeLessThan(value.lowerBound + 10 ** log10Error);
    }),
    { numRuns: 25 },
  ));
