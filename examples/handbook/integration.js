import { undeterminedWeights } from "tendsto/differences";
import { rational as Q } from "tendsto/field";
import {
  applyCubature,
  applyRule,
  boxRule,
  compositeRule,
  correctedTrapezoid,
  equalWeightRule,
  gaussChebyshev,
  gaussHermite,
  gaussLaguerre,
  gaussLegendre,
  gregory,
  newtonCotes,
  onInterval,
  productRule,
} from "tendsto/quadrature";
import { places, power, q, qs, REAL as F, show, tabulated } from "../support/fractions.js";

const cubes = tabulated(power(3), 0, 4);
const timesFortyFive = (weights) => show(weights.map((w) => w.mul(45)));
const moment = (rule, n) => applyRule(F, rule, (x) => F.pow(x, F.from(n)));
const squares =
  (K) =>
  ([x, y]) =>
    K.mul(K.mul(x, x), K.mul(y, y));

export default [
  {
    name: "Five-point Newton–Cotes",
    computed: () => timesFortyFive(onInterval(Q, newtonCotes(Q, 5), q(0), q(4)).weights),
    expected: "14, 64, 24, 64, 14",
  },
  {
    name: "…exact through degree",
    computed: () => String(newtonCotes(Q, 5).degree),
    expected: "5",
  },
  {
    name: "Composite Simpson",
    computed: () => show(compositeRule(Q, newtonCotes(Q, 3), q(0), q(12), 2).weights),
    expected: "1, 4, 2, 4, 1",
  },
  { name: "Gregory", computed: () => show(gregory(Q, cubes, q(1), 2)), expected: "68, 65, 64" },
  {
    name: "Euler–Maclaurin",
    computed: () => show(correctedTrapezoid(Q, cubes, q(1), qs(0), qs(48))),
    expected: "68, 64",
  },
  { name: "Gauss–Legendre: x⁴", computed: () => places(moment(gaussLegendre(F, 3), 4)), expected: "0.4" },
  {
    name: "Equal weights: x·|x|",
    computed: () => places(equalWeightRule(F, 3).nodes.map((x) => F.mul(x, F.abs(x)))),
    expected: "-0.5, 0, 0.5",
  },
  {
    name: "Equal weights: 3x²",
    computed: () => places(F.mul(F.from(3), moment(equalWeightRule(F, 3), 2))),
    expected: "2",
  },
  { name: "Gauss–Laguerre: x³", computed: () => places(moment(gaussLaguerre(F, 2), 3)), expected: "6" },
  {
    name: "Gauss–Hermite: x²/√π",
    computed: () => places(F.div(moment(gaussHermite(F, 2), 2), F.sqrt(F.pi()))),
    expected: "0.5",
  },
  {
    name: "Gauss–Chebyshev: x²/π",
    computed: () => places(F.div(moment(gaussChebyshev(F, 2), 2), F.pi())),
    expected: "0.5",
  },
  {
    name: "Undetermined weights",
    computed() {
      const data = tabulated((at) => ({ at }), 0, 4);
      return timesFortyFive(undeterminedWeights(Q, data, { from: q(0), to: q(4) }).weights);
    },
    expected: "14, 64, 24, 64, 14",
  },
  {
    name: "Product rule: x²y²",
    computed: () =>
      show(applyCubature(Q, productRule(Q, [newtonCotes(Q, 3), newtonCotes(Q, 3)]), squares(Q))),
    expected: "4/9",
  },
  {
    name: "Cubature: 9x²y²",
    computed() {
      const side = [F.neg(F.one), F.one];
      return places(F.mul(F.from(9), applyCubature(F, boxRule(F, [side, side], 5), squares(F))));
    },
    expected: "4",
  },
];
