import { harmonicAnalysis, interpolateTable, interpolatingPolynomial } from "tendsto/approximate";
import { smooth, stencil } from "tendsto/differences";
import { rational as Q } from "tendsto/field";
import { vectors } from "tendsto/linear";
import { differentiatePolynomial } from "tendsto/polynomial";
import { places, power, q, qs, REAL as F, show } from "../support/fractions.js";

const cubes = qs(0, 1, 8);

export default [
  {
    name: "Difference series",
    computed: () => show(interpolateTable(Q, cubes, q(0), { path: "newton-forward", derivative: 1 }).at(-1)),
    expected: "-2",
  },
  {
    name: "Three-point formula",
    computed: () => show(vectors(Q).dot(stencil(Q, qs(0, 1, 2), 1), cubes)),
    expected: "-2",
  },
  {
    name: "Divided differences: (x³)′",
    computed() {
      const nodes = qs(-1, "1/2", 2, 7);
      return show(differentiatePolynomial(Q, interpolatingPolynomial(Q, nodes, nodes.map(power(3)))));
    },
    expected: "0, 0, 3",
  },
  {
    name: "Smoothed weights, h = 0.1",
    computed() {
      const response = smooth(Q, qs(0, 0, 0, 0, 1, 0, 0, 0, 0), { derivative: 1, step: q(0.1) });
      return show(response.slice(2, 7).reverse());
    },
    expected: "-2, -1, 0, 1, 2",
  },
  {
    // The derivative 3·cos 3t is damped by sinc(3π/6) = 2/π.
    name: "Lanczos: (sin 3t)′, times π",
    computed() {
      const samples = [0, 1, 0, -1, 0, 1, 0, -1, 0, 1, 0, -1].map((y) => F.from(y));
      const { cosines } = harmonicAnalysis(F, samples).smoothed().derivative();
      return places(cosines.map((c) => F.mul(c, F.pi())));
    },
    expected: "0, 0, 0, 6, 0, 0, 0",
  },
];
