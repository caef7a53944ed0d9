import {
  chebyshevNodes,
  economize,
  fitPolynomial,
  gramPolynomial,
  harmonicAnalysis,
  leastSquaresPolynomial,
  maehly,
  minimax,
  pade,
  pronyWaves,
  toChebyshev,
} from "tendsto/approximate";
import { smooth } from "tendsto/differences";
import { rational as Q } from "tendsto/field";
import { places, q, qs, REAL as F, show } from "../support/fractions.js";

const square = qs(0, 0, 1);
const unit = { interval: qs(0, 1) };
const piTimes = (k, parts) => F.div(F.mul(F.pi(), F.from(k)), F.from(parts));
const samples = (length, f) => Array.from({ length }, (_, k) => f(k));

export default [
  {
    name: "Continuous least squares",
    computed: () => show(leastSquaresPolynomial(Q, square, 1, unit).value.polynomial()),
    expected: "-1/6, 1",
  },
  {
    name: "Discrete Chebyshev: x³",
    computed() {
      const zeros = chebyshevNodes(F, 6);
      const cubes = zeros.map((x) => F.mul(x, F.mul(x, x)));
      return places(fitPolynomial(F, zeros, cubes, 2).polynomial());
    },
    expected: "0, 0.75, 0",
  },
  {
    name: "Gram, five points: t² − 2",
    computed: () => show(gramPolynomial(Q, 2, 5)),
    expected: "-2, 0, 1",
  },
  {
    name: "Five-point smoothing",
    computed: () => show(smooth(Q, qs(0, 0, 0, 0, 35, 0, 0, 0, 0)).slice(2, 7)),
    expected: "-3, 12, 17, 12, -3",
  },
  {
    name: "Minimax",
    computed: () =>
      places(minimax(F, (x) => F.mul(x, x), 1, { interval: [F.zero, F.one] }).value.polynomial()),
    expected: "-0.125, 1",
  },
  {
    name: "x² in shifted Chebyshev",
    computed: () => show(toChebyshev(Q, square, unit).coefficients),
    expected: "3/8, 1/2, 1/8",
  },
  {
    name: "…without its T*₂",
    computed: () => show(economize(Q, square, { degree: 1, ...unit }).polynomial),
    expected: "-1/8, 1",
  },
  {
    name: "Economisation of 256·x⁹",
    computed: () => show(economize(Q, qs(0, 0, 0, 0, 0, 0, 0, 0, 0, 256), { degree: 7 }).polynomial),
    expected: "0, -9, 0, 120, 0, -432, 0, 576",
  },
  {
    name: "…the error for x⁹",
    computed: () => show(economize(Q, qs(0, 0, 0, 0, 0, 0, 0, 0, 0, 1), { degree: 7 }).errorBound),
    expected: "1/256",
  },
  {
    name: "12 ordinates",
    computed() {
      const wave = (k) =>
        F.add(F.mul(F.from(2), F.cos(piTimes(k, 6))), F.mul(F.from(3), F.sin(piTimes(k, 3))));
      const { cosines, sines } = harmonicAnalysis(
        F,
        samples(12, (k) => F.add(F.one, wave(k))),
      );
      return `${places(cosines)}; ${places(sines)}`;
    },
    expected: "1, 2, 0, 0, 0, 0, 0; 0, 0, 3, 0, 0, 0, 0",
  },
  {
    name: "Prony: cos ω",
    computed: () =>
      places(
        F.cos(
          pronyWaves(
            F,
            samples(6, (k) => F.cos(piTimes(k, 3))),
            1,
          ).terms[0].frequency,
        ),
      ),
    expected: "0.5",
  },
  {
    name: "Padé of exp, times 12/12",
    computed() {
      const { numerator, denominator } = pade(Q, qs(1, 1, "1/2", "1/6", "1/24"), 2, 2);
      return [numerator, denominator].map((p) => show(p.map((c) => c.mul(12)))).join("; ");
    },
    expected: "12, 6, 1; 12, -6, 1",
  },
  {
    name: "Maehly: 3/(5 − 4x)",
    computed() {
      const { numerator, denominator } = maehly(Q, qs(1, 1, "1/2"), 0, 1);
      return [numerator, denominator].map((p) => show(p.polynomial().map((c) => Q.mul(c, q(5))))).join("; ");
    },
    expected: "3; 5, -4",
  },
];
