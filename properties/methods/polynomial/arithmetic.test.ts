import fc from "fast-check";
import { expect, test } from "vitest";
import { complex, rational as Q } from "../../../src/field/index.js";
import * as P from "../../../src/methods/polynomial/index.js";
import { distinct, expectSame, forAll, fraction, horner, list, nonzero } from "../../exact.js";

const polynomial = list(fraction, 0, 5);

test(
  "the operations agree with those on values",
  forAll(polynomial, polynomial, fraction, fraction, (p, q, x, a) => {
    const [u, v] = [horner(p, x), horner(q, x)];
    const results = [
      P.addPolynomials(Q, p, q),
      P.subtractPolynomials(Q, p, q),
      P.multiplyPolynomials(Q, p, q),
      P.scalePolynomial(Q, a, p),
      P.composePolynomials(Q, p, q),
      P.shiftPolynomial(Q, p, a),
    ];
    expectSame(
      results.map((r) => P.evaluatePolynomial(Q, r, x)),
      [Q.add(u, v), Q.sub(u, v), Q.mul(u, v), Q.mul(a, u), horner(p, v), horner(p, Q.add(x, a))],
    );
  }),
);

test(
  "division leaves a shorter remainder",
  forAll(polynomial, polynomial, nonzero, fraction, (p, lower, lead, x) => {
    const divisor = [...lower, lead];
    const { quotient, remainder } = P.dividePolynomials(Q, p, divisor);
    expect(remainder.length).toBeLessThan(divisor.length);
    expectSame(Q.add(Q.mul(horner(quotient, x), horner(divisor, x)), horner(remainder, x)), horner(p, x));
  }),
);

test(
  "differentiation undoes integration",
  forAll(polynomial, (p) => expectSame(P.differentiatePolynomial(Q, P.integratePolynomial(Q, p)), p)),
);

test(
  "real arithmetic gives the value at a complex point",
  forAll(polynomial, fraction, fraction, (p, re, im) => {
    const C = complex(Q);
    const expected = p.reduceRight((value, c) => C.add(C.mul(value, { re, im }), C.of(c)), C.zero);
    expect(C.equals(P.evaluateAtComplex(Q, p, { re, im }), expected)).toBe(true);
  }),
);

test(
  "Graeffe's step squares the roots",
  forAll(list(fraction, 0, 4), (roots) =>
    expectSame(
      P.withSquaredRoots(Q, P.polynomialFromRoots(Q, roots)),
      P.polynomialFromRoots(
        Q,
        roots.map((r) => Q.mul(r, r)),
      ),
    ),
  ),
);

test(
  "square-free factors sort the roots by multiplicity",
  forAll(distinct(fraction, 3), list(fc.nat(3), 3), (roots, counts) => {
    const p = P.polynomialFromRoots(
      Q,
      roots.flatMap((root, i) => Array(counts[i]).fill(root)),
    );
    const factors = P.squareFreeFactors(Q, p);
    expect(factors.map(({ multiplicity }) => multiplicity)).toEqual(
      [1, 2, 3].filter((m) => counts.includes(m)),
    );
    for (const { factor, multiplicity } of factors)
      expectSame(
        factor,
        P.polynomialFromRoots(
          Q,
          roots.filter((_, i) => counts[i] === multiplicity),
        ),
      );
  }),
);
