import { bigfloat, rational as Q } from "tendsto/field";
import { take } from "tendsto/iterate";
import { differentiatePolynomial, evaluatePolynomial, polynomialGcd } from "tendsto/polynomial";
import {
  bisectionIterates,
  chordIterates,
  contractionBound,
  newtonIterates,
  newtonKantorovichIterates,
  nthRootIterates,
  regulaFalsiIterates,
  steffensenIterates,
} from "tendsto/roots";
import { after, fractions, listed } from "../support/roots.js";

const polynomial =
  (...coefficients) =>
  (z) =>
    evaluatePolynomial(Q, fractions(...coefficients), z);
const [f, slope, bend] = [polynomial(-2, 0, 1), polynomial(0, 2), polynomial(2)];
const [one, two, quarter] = fractions(1, 2, "1/4");
const first = (iterates, count = 1) => listed(Q, take(iterates, count));

/** On [1, 2] the map z − f/4 has slopes from 0 to 1/2. */
function collatz() {
  const z = after(chordIterates(Q, f, quarter, one), 1);
  const B = bigfloat(20);
  const error = B.sub(B.sqrt(B.from(2)), B.from(Q.format(z)));
  return `${B.format(error, 3)} ≤ ${Q.format(contractionBound(Q, Q.from("1/2"), Q.sub(z, one)))}`;
}

function newtonKantorovichStep() {
  const system = ([x, y]) => [Q.sub(Q.add(Q.mul(x, x), Q.mul(y, y)), two), Q.sub(x, y)];
  const jacobian = ([x, y]) => [[Q.mul(two, x), Q.mul(two, y)], fractions(1, -1)];
  return listed(Q, after(newtonKantorovichIterates(Q, system, jacobian, [one, two]), 1));
}

const doubleRoot = fractions(2, -3, 0, 1);

export default [
  { name: "Fixed point z − kf", computed: () => first(chordIterates(Q, f, quarter, one)), expected: "5/4" },
  { name: "Collatz's bound", computed: collatz, expected: "0.164 ≤ 1/4" },
  {
    name: "Newton",
    computed: () => first(newtonIterates(Q, f, slope, one), 3),
    expected: "3/2, 17/12, 577/408",
  },
  {
    name: "Root iteration",
    computed: () => first(nthRootIterates(Q, two, 2, one), 3),
    expected: "3/2, 17/12, 577/408",
  },
  {
    name: "Reciprocal iteration",
    computed: () => first(nthRootIterates(Q, two, -1, quarter), 3),
    expected: "3/8, 15/32, 255/512",
  },
  { name: "Division-free, from 2", computed: () => first(nthRootIterates(Q, one, -2, two)), expected: "-1" },
  {
    name: "Third order",
    computed: () => first(newtonIterates(Q, f, slope, one, { secondDerivative: bend })),
    expected: "11/8",
  },
  { name: "Regula falsi", computed: () => first(regulaFalsiIterates(Q, f, one, two)), expected: "4/3" },
  {
    name: "Aitken–Steffensen",
    computed: () => first(steffensenIterates(Q, (z) => Q.add(one, Q.div(one, z)), one)),
    expected: "5/3",
  },
  {
    name: "Steffensen at slope 1",
    computed: () => String(after(steffensenIterates(Q, polynomial(1, 1), one), 1)),
    expected: "undefined",
  },
  {
    name: "Multiple roots, gcd",
    computed: () => listed(Q, polynomialGcd(Q, doubleRoot, differentiatePolynomial(Q, doubleRoot))),
    expected: "-1, 1",
  },
  {
    name: "Newton at a double root",
    computed: () => first(newtonIterates(Q, polynomial(1, -2, 1), polynomial(-2, 2), two), 3),
    expected: "3/2, 5/4, 9/8",
  },
  {
    name: "Bisection",
    computed: () => listed(Q, after(bisectionIterates(Q, f, one, two), 3)),
    expected: "11/8, 3/2",
  },
  { name: "Newton–Kantorovich", computed: newtonKantorovichStep, expected: "7/6, 7/6" },
];
