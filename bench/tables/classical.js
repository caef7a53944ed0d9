// Classical series, products and rules. With `tuning.js`, they guided the constants of `extrapolate`.
import { euler, gamma, polylog } from "tendsto/special";
import { F, iterated, n, over, power, primes, running, total } from "./draw.js";

/** The composite rule with these points in each panel, on [0, 1]. */
function composite(f, offsets) {
  return (panels) => {
    const points = Array.from({ length: panels }, (_, j) => offsets.map((t) => over(j + t, panels))).flat();
    return F.div(total(points.map(f)), n(points.length));
  };
}

export const CONVERGENT = {
  eulerConstant: ({ between }) => {
    const [shift, harmonic] = [n(between(0, 2)), running((k) => over(1, k))];
    return [euler(F), (k) => F.sub(harmonic(k), F.log(F.add(n(k), shift)))];
  },
  sineProduct: ({ between }) => {
    const x = n(between(0.1, 2.9));
    const angle = F.mul(F.pi(), x);
    const factor = (k) => F.sub(F.one, F.div(F.mul(x, x), n(k * k)));
    return [F.div(F.sin(angle), angle), iterated(F.one, (product, k) => F.mul(product, factor(k)))];
  },
  gaussProduct: ({ between }) => {
    const x = n(between(0.2, 3));
    const product = iterated(F.div(F.one, x), (p, k) => F.div(F.mul(p, n(k)), F.add(x, n(k))));
    return [gamma(F, x), (k) => F.mul(product(k), F.pow(n(k), x))];
  },
  binomialSeries: ({ between, pick }) => {
    const [a, x] = [n(between(0.2, 1.8)), n(pick([-1, 1, between(-0.95, 0.95)]))];
    const term = iterated(F.one, (t, k) => F.div(F.mul(F.mul(t, x), F.sub(a, n(k - 1))), n(k)));
    return [F.sub(F.pow(F.add(F.one, x), a), F.one), running(term)];
  },
  polylogarithm: ({ between, pick }) => {
    const [s, x] = [pick([2, 3]), between(-1, 0.97)];
    return [polylog(F, n(s), n(x)), running((k) => F.div(power(x, k), n(k ** s)))];
  },
  fourierSeries: ({ between }) => {
    const x = n(between(0.6, 3));
    return [F.div(F.sub(F.pi(), x), n(2)), running((k) => F.div(F.sin(F.mul(x, n(k))), n(k)))];
  },
  continuedFraction: ({ between }) => {
    const a = n(between(0.15, 2));
    const root = F.div(F.add(a, F.sqrt(F.add(F.mul(a, a), n(4)))), n(2));
    return [root, iterated(a, (x) => F.add(a, F.div(F.one, x)))];
  },
  powerMethod: ({ limit, between }) => {
    const ratios = [1, between(0.3, 0.92), between(-0.8, 0.8), between(0, 0.5)];
    const moment = (k) => total(ratios.map((q) => power(q, k)));
    return [limit, (k) => F.mul(limit, F.div(moment(k + 1), moment(k)))];
  },
  sineIterates: ({ limit, between }) => {
    const x = iterated(n(between(0.5, 1.5)), F.sin);
    return [limit, (k) => F.add(limit, x(k))];
  },
  rootsOfPowers: ({ between }) => {
    const [base, p] = [n(between(1.5, 5)), between(-2, 2)];
    return [base, (k) => F.mul(base, F.pow(power(k + 1, p), over(1, k)))];
  },
  arctangents: ({ limit, c, between }) => {
    const [a, w] = [c(), n(between(0.2, 3))];
    return [limit, (k) => F.add(limit, F.mul(a, F.atan(F.div(w, n(k)))))];
  },
  noisyRelaxation: ({ limit, c, between }) => {
    const [a, q, size] = [c(), between(0.3, 0.9), 10 ** between(-9, -3)];
    return [limit, (k) => total([limit, F.mul(a, power(q, k)), n(size * (between(-1, 1) + between(-1, 1)))])];
  },
  midpointRule: ({ between }) => {
    const w = n(between(0.5, 6));
    return [F.div(F.log1p(w), w), composite((x) => F.div(F.one, F.add(F.one, F.mul(w, x))), [0.5])];
  },
  singularRule: ({ pick }) => {
    const root = pick([F.sqrt, F.cbrt]);
    return [root === F.sqrt ? over(2, 3) : over(3, 4), composite(root, pick([[0.5], [1], [0, 1]]))];
  },
  polygons: ({ between }) => {
    const angle = n(between(0.5, 3));
    return [angle, (k) => F.mul(n(k), F.tan(F.div(angle, n(k + 1)))), "doublings"];
  },
  timeSteps: ({ c, pick }) => {
    const [rate, order] = [F.div(c(), n(2)), pick([1, 2, 4])];
    const taylor = (z) =>
      total([1, 1, 2, 6, 24].slice(0, order + 1).map((f, j) => F.div(F.pow(z, n(j)), n(f))));
    return [F.exp(rate), (h) => F.pow(taylor(F.mul(rate, n(h))), over(1, h)), "steps"];
  },
  secondDifferences: ({ between }) => {
    const x = n(between(0.8, 4));
    const bend = (h) => F.div(F.log(F.sub(F.one, F.div(F.mul(h, h), F.mul(x, x)))), F.mul(h, h));
    return [F.div(n(-1), F.mul(x, x)), (h) => bend(n(h)), "steps"];
  },
};

export const DIVERGENT = {
  shiftedHarmonic: ({ between }) => {
    const [a, b] = [between(0, 8), between(0, 8)];
    return [undefined, running((k) => over(k + a, k * k + b))];
  },
  logarithmicTerms: ({ pick }) => {
    const p = pick([-1, -0.5, 1]);
    return [undefined, running((k) => F.div(F.pow(F.log(n(k + 1)), n(p)), n(k + 1)))];
  },
  growingProduct: ({ between }) => {
    const a = between(0.05, 1);
    return [undefined, iterated(F.one, (product, k) => F.mul(product, over(k + a, k)))];
  },
  hiddenHarmonic: ({ between }) => {
    const small = 10 ** -between(0, 2);
    return [undefined, running((k) => over((-1) ** k + small, k))];
  },
  primePowers: ({ between }) => {
    const s = between(0.6, 1);
    return [undefined, running((k) => power(primes[k - 1], -s))];
  },
  alternatingRatios: ({ between }) => {
    const [a, b] = [between(0, 5), between(0, 5)];
    return [undefined, running((k) => over((-1) ** k * (k + a), k + b))];
  },
  cycles: ({ between }) => {
    const r = n(between(3.1, 3.9));
    return [undefined, iterated(n(between(0.1, 0.9)), (x) => F.mul(F.mul(r, x), F.sub(F.one, x)))];
  },
  escaping: ({ between }) => [undefined, iterated(n(between(0.5, 3)), (x) => F.add(x, F.exp(F.neg(x))))],
  unstableMode: ({ limit, c, between }) => {
    const [a, b, q, r] = [c(), F.mul(c(), power(10, -between(1, 4))), between(0.3, 0.9), between(1.02, 1.2)];
    return [undefined, (k) => total([limit, F.mul(a, power(q, k)), F.mul(b, power(r, k))])];
  },
  beats: ({ limit, between }) => {
    const [v, w] = [n(between(0.2, 3)), n(between(0.2, 3))];
    return [undefined, (k) => total([limit, F.cos(F.mul(v, n(k))), F.sin(F.mul(w, n(k)))])];
  },
  divergentRule: ({ pick }) => {
    const p = n(pick([-1, -1.5]));
    return [undefined, composite((x) => F.pow(x, p), pick([[0.5], [1]]))];
  },
  doublingLogarithm: ({ limit, c, between }) => {
    const [a, b] = [c(), F.mul(c(), power(10, -between(0, 2)))];
    return [undefined, (k) => total([limit, F.div(a, n(k)), F.mul(b, F.log(n(k + 1)))]), "doublings"];
  },
};
