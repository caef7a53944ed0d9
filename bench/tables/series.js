// Series for `growth` and for Borel summation, with constants that are known by construction.
import { erfc, gamma } from "tendsto/special";
import { F, n, power, total } from "./draw.js";

const list = (length, entry) => Array.from({ length }, (_, k) => entry(k));

/** The coefficients of (1 − rate·z)^−order. */
function binomials(length, rate, order) {
  let c = F.one;
  return list(length, (k) =>
    k ? (c = F.div(F.mul(F.mul(c, n(rate)), F.add(n(order), n(k - 1))), n(k))) : c,
  );
}

const convolved = (a, b) => a.map((_, k) => total(list(k + 1, (j) => F.mul(a[j], b[k - j]))));
const added = (a, b, share) => a.map((x, k) => F.add(x, F.mul(n(share), b[k])));

/** (1 − μz)^−γ times a function that has a natural boundary further out, so that no recurrence holds. */
function critical(length, { between }) {
  const [rate, order, inner] = [between(1.5, 5), between(0.3, 2.5), between(0.2, 0.6)];
  const lacunary = (k) => (Number.isInteger(Math.sqrt(k)) ? power(inner, k) : F.zero);
  const factor = list(length, (k) => F.mul(lacunary(k), power(rate, k)));
  const amplitude = F.div(total(list(250, lacunary)), gamma(F, n(order)));
  const truth = { growth: n(rate), exponent: F.sub(n(order), F.one), amplitude };
  return { rate, order, truth, terms: convolved(binomials(length, rate, order), factor) };
}

const withPart = (part) => (length, random) => {
  const { rate, order, truth, terms } = critical(length, random);
  return [truth, added(terms, binomials(length, ...part(rate, order, random)), random.between(-0.4, 1))];
};

/** A factor that puts the terms outside the form. They have no amplitude, and an exponent only if `keepsExponent`. */
const withFactor = (keepsExponent, factor) => (length, random) => {
  const { truth, terms } = critical(length, random);
  const of = factor(random);
  return [
    { growth: truth.growth, exponent: keepsExponent ? truth.exponent : undefined },
    terms.map((term, k) => F.mul(term, of(k))),
  ];
};

/** Each gives the constants that exist, and the terms from n = 0. */
export const GROWING = {
  plain: (length, random) => {
    const { truth, terms } = critical(length, random);
    return [truth, terms];
  },
  alternatingPart: withPart((rate, order, { between }) => [-rate, order - between(0.8, 2)]),
  secondPole: withPart((rate, order, { between }) => [rate * between(0.5, 0.85), between(0.5, 2)]),
  confluent: withPart((rate, order, { between, pick }) => [
    rate,
    order - pick([0.5, 1.5, between(0.5, 1.5)]),
  ]),
  stretched: withFactor(false, ({ between, pick }) => {
    const [c, p] = [n(pick([-1, 1]) * between(0.5, 3)), pick([1 / 2, 1 / 3])];
    return (k) => F.exp(F.mul(c, power(k, p)));
  }),
  logarithm: withFactor(true, ({ pick }) => {
    const p = n(pick([1, -1, -2]));
    return (k) => F.pow(F.log(n(k + 2)), p);
  }),
};

function hypergeometric(length, ratio) {
  let term = F.one;
  return list(length, (k) => (k ? (term = F.mul(term, ratio(k))) : term));
}

/** Σ (2k − 1)!!·(−x)ᵏ, which is an error function. */
function gaussian(length, x) {
  const z = F.sqrt(F.div(F.one, n(2 * x)));
  const sum = F.mul(F.mul(F.mul(F.sqrt(F.pi()), z), F.exp(F.mul(z, z))), erfc(F, z));
  return [sum, hypergeometric(length, (k) => F.mul(F.div(n(2 * x), n(-2)), n(2 * k - 1)))];
}

/** Each gives its Borel sum, if it has one, and its terms. */
export const FACTORIAL = {
  errorFunction: (length, { between }) => gaussian(length, 10 ** between(-2, 0.7)),
  twoScales: (length, { between }) => {
    const [[first, a], [second, b]] = [0, 1].map(() => gaussian(length, 10 ** between(-1.5, 0.3)));
    const share = between(-2, 2);
    return [F.add(first, F.mul(n(share), second)), added(a, b, share)];
  },
  squared: (length, { between }) => {
    const [sum, terms] = gaussian(length, 10 ** between(-1.5, 0.3));
    return [F.mul(sum, sum), convolved(terms, terms)];
  },
  oneSign: (length, { between }) => {
    const [x, shift] = [n(10 ** between(-2, 0)), between(-0.9, 2)];
    return [undefined, hypergeometric(length, (k) => F.mul(x, n(k + shift)))];
  },
};
