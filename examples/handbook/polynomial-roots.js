import { bigfloat, complex, float64, rational as Q } from "tendsto/field";
import { eigenvalues } from "tendsto/linear";
import {
  companionMatrix,
  dividePolynomials,
  evaluateAtComplex,
  evaluatePolynomial,
  shiftPolynomial,
  withSquaredRoots,
} from "tendsto/polynomial";
import {
  bairstowIterates,
  chordIterates,
  graeffeIterates,
  hornerDigits,
  mullerIterates,
  polynomialRoots,
  quotientDifferenceIterates,
} from "tendsto/roots";
import { after, fractions, listed, wilkinson } from "../support/roots.js";

const p = [-6, 11, -6, 1];
const [exact, wallis] = [fractions(...p), fractions(-5, -2, 0, 1)];
const C = complex(float64);

function wilkinsonRoots() {
  const F = bigfloat(100);
  const isRight = ({ value, log10Error }, k) =>
    F.equals(value.re, F.from(k + 1)) && F.isZero(value.im) && log10Error < -100;
  return `${polynomialRoots(F, wilkinson(F, 20)).value.filter(isRight).length} roots to 100 digits`;
}

export default [
  {
    name: "Horner's shift",
    computed: () => listed(Q, shiftPolynomial(Q, wallis, Q.from(2)).reverse()),
    expected: "1, 6, 10, -1",
  },
  {
    name: "Complex Horner",
    computed: () => complex(Q).format(evaluateAtComplex(Q, wallis, { re: Q.one, im: Q.one })),
    expected: "(-9, 0)",
  },
  {
    name: "Iteration z − p/p′(0)",
    computed: () =>
      Q.format(
        after(
          chordIterates(Q, (z) => evaluatePolynomial(Q, exact, z), Q.div(Q.one, exact[1]), Q.zero),
          1,
        ),
      ),
    expected: "6/11",
  },
  {
    name: "Deflation",
    computed: () => listed(Q, dividePolynomials(Q, exact, fractions(-1, 1)).quotient.reverse()),
    expected: "1, -5, 6",
  },
  {
    name: "Muller",
    computed() {
      const root = after(
        mullerIterates(C, (z) => C.add(C.mul(z, z), C.one), [-1, 1, 0].map(C.from)),
        1,
      );
      return `${Math.abs(root.re)} ± ${Math.abs(root.im)}i`;
    },
    expected: "0 ± 1i",
  },
  {
    name: "Bairstow",
    computed: () => listed(float64, after(bairstowIterates(float64, p, [2.9, -1.9]), 6), 10),
    expected: "3.000000000, -2.000000000",
  },
  {
    name: "Quotient-difference",
    computed: () => listed(float64, after(quotientDifferenceIterates(float64, p), 60), 8),
    expected: "3.0000000, 2.0000000, 1.0000000",
  },
  {
    name: "The same, zero divisor",
    computed: () => String(after(quotientDifferenceIterates(Q, wallis), 1)),
    expected: "undefined",
  },
  {
    name: "Graeffe",
    computed: () => listed(Q, withSquaredRoots(Q, exact).reverse()),
    expected: "1, -14, 49, -36",
  },
  {
    name: "Graeffe's moduli",
    computed: () => listed(float64, after(graeffeIterates(float64, p), 6), 8),
    expected: "3.0000000, 2.0000000, 1.0000000",
  },
  {
    name: "Companion matrix",
    computed() {
      const A = companionMatrix(float64, p);
      return `${A.length}×${A[0].length}: ${listed(
        float64,
        eigenvalues(float64, A).map((z) => z.re),
        6,
      )}`;
    },
    expected: "3×3: 1.00000, 2.00000, 3.00000",
  },
  {
    name: "Horner's root method",
    computed: () => Q.format(after(hornerDigits(Q, wallis, Q.from(2)), 10), 11),
    expected: "2.0945514815",
  },
  { name: "Wilkinson, degree 20", computed: wilkinsonRoots, expected: "20 roots to 100 digits" },
];
