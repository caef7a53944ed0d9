// The families on which the constants of `extrapolate` were chosen. `draw.js` says what a family returns.
import { zeta } from "tendsto/special";
import { F, n, power, primes, running, total } from "./draw.js";

export const CONVERGENT = {
  powers: ({ limit, c, pick }) => {
    const [p, a, b] = [pick([1, 1, 2, 3, 0.5, 1.5]), c(), c()];
    const shift = pick([0, 0.5, 1, 2]);
    return [limit, (k) => total([limit, F.mul(a, power(k + shift, -p)), F.mul(b, power(k + 1, -p - 1))])];
  },
  zeta: ({ between }) => {
    const s = between(1.2, 5).toFixed(2);
    return [zeta(F, n(s)), running((k) => power(k, `-${s}`))];
  },
  alternating: ({ between }) => {
    const s = between(0.3, 3).toFixed(2);
    const eta = F.mul(F.sub(F.one, F.mul(n(2), power(2, `-${s}`))), s === "1.00" ? F.zero : zeta(F, n(s)));
    return [s === "1.00" ? F.log(n(2)) : eta, running((k) => F.mul(n(k % 2 ? 1 : -1), power(k, `-${s}`)))];
  },
  geometric: ({ limit, c, between }) => {
    const [a, b, q, r] = [c(), c(), between(-0.95, 0.95), between(-0.7, 0.7)];
    return [limit, (k) => total([limit, F.mul(a, power(q, k)), F.mul(b, power(r, k))])];
  },
  logarithmSeries: ({ between }) => {
    const x = between(-1, 0.95);
    return [F.neg(F.log1p(n(-x))), running((k) => F.div(power(x, k), n(k)))];
  },
  iterates: ({ limit, between }) => {
    const [slope, bend] = [n(between(-0.85, 0.85)), n(between(-0.2, 0.2))];
    let offset = n(between(0.2, 0.6));
    return [limit, () => F.add(limit, (offset = F.mul(offset, F.add(slope, F.mul(bend, offset)))))];
  },
  newton: ({ between }) => {
    const a = n(between(2, 500));
    let x = a;
    return [F.sqrt(a), () => (x = F.div(F.add(x, F.div(a, x)), n(2)))];
  },
  withLogarithms: ({ limit, c, pick }) => {
    const [a, b, p] = [c(), c(), pick([1, 2, 0.5])];
    return [limit, (k) => F.add(limit, F.mul(F.add(F.mul(a, F.log(n(k))), b), power(k + 1, -p)))];
  },
  twoPowers: ({ limit, c, between }) => {
    const [a, b, p, q] = [c(), c(), between(0.5, 2), between(1, 3)];
    return [limit, (k) => total([limit, F.mul(a, power(k, -p)), F.mul(b, power(k, -q))])];
  },
  inverseLogarithm: ({ limit, c }) => {
    const a = c();
    return [limit, (k) => F.add(limit, F.div(a, F.log(n(k + 1))))];
  },
  waves: ({ limit, c, between, pick }) => {
    const [a, angle, p] = [c(), between(0.5, 3), pick([1, 2])];
    return [limit, (k) => F.add(limit, F.mul(F.mul(a, F.cos(F.mul(n(angle), n(k)))), power(k, -p)))];
  },
  mixed: ({ limit, c }) => {
    const [a, b] = [c(), c()];
    return [limit, (k) => total([limit, F.div(a, n(k)), F.div(b, n(k % 2 ? k * k : -k * k))])];
  },
  noisy: ({ limit, c, between }) => {
    const [a, size] = [c(), 10 ** between(-10, -3)];
    const noise = () => n(size * (between(-1, 1) + between(-1, 1) + between(-1, 1)));
    return [limit, (k) => total([limit, F.div(a, n(k)), noise()])];
  },
  evenSteps: ({ limit, c, between }) => {
    const [a, w] = [c(), n(between(0.5, 3))];
    return [limit, (h) => F.add(limit, F.mul(a, F.log(F.cosh(F.mul(w, n(h)))))), "steps"];
  },
  anySteps: ({ limit, c, between, pick }) => {
    const [a, b, p] = [c(), n(between(-1, 1)), pick([1, 2, 1.5, 4, between(0.7, 3)])];
    const error = (h) => F.mul(F.mul(a, power(h, p)), F.exp(F.mul(b, n(h))));
    return [limit, (h) => F.add(limit, error(h)), "steps"];
  },
  rationalTerms: ({ between }) => {
    const a = n(between(0.2, 5));
    const angle = F.mul(F.pi(), a);
    const sum = F.div(F.sub(F.div(angle, F.tanh(angle)), F.one), F.mul(n(2), F.mul(a, a)));
    return [sum, running((k) => F.div(F.one, F.add(n(k * k), F.mul(a, a))))];
  },
  compound: ({ c }) => {
    const x = F.div(c(), n(4));
    return [F.exp(x), (k) => F.pow(F.add(F.one, F.div(x, n(k))), n(k))];
  },
  exponentialSeries: ({ c }) => {
    const x = F.mul(c(), n(2));
    let term = F.one;
    return [F.expm1(x), running((k) => (term = F.div(F.mul(term, x), n(k))))];
  },
  stretched: ({ limit, c, between }) => {
    const [a, b] = [c(), n(-between(0.5, 3))];
    return [limit, (k) => F.add(limit, F.mul(a, F.exp(F.mul(b, F.sqrt(n(k))))))];
  },
  dampedWaves: ({ limit, c, between }) => {
    const [a, q, angle] = [c(), between(0.4, 0.92), n(between(0.3, 3))];
    return [limit, (k) => F.add(limit, F.mul(F.mul(a, power(q, k)), F.sin(F.mul(angle, n(k)))))];
  },
  shifted: ({ limit, c, between, pick }) => {
    const [a, shift, p] = [c(), between(0, 12), pick([1, 2, 0.5, between(0.5, 3)])];
    return [limit, (k) => F.add(limit, F.mul(a, F.pow(F.add(n(k), n(shift)), n(-p))))];
  },
  neutralIterates: ({ limit, between }) => {
    let x = n(between(0.1, 0.6));
    return [limit, () => F.add(limit, (x = F.sub(x, F.mul(x, x))))];
  },
  doublings: ({ limit, c, pick, between }) => {
    const [a, b, p] = [c(), c(), pick([1, 2, 0.5, between(0.5, 2.5)])];
    return [limit, (k) => total([limit, F.mul(a, power(k, -p)), F.div(b, n(k * k + 1))]), "doublings"];
  },
  differenceQuotients: ({ between, pick }) => {
    const [x, back] = [n(between(0.2, 3)), n(pick([0, 1]))];
    const slope = (h) =>
      F.div(F.sub(F.sin(F.add(x, h)), F.sin(F.sub(x, F.mul(back, h)))), F.mul(h, F.add(F.one, back)));
    return [F.cos(x), (h) => slope(n(h)), "steps"];
  },
  logarithmicSteps: ({ limit, c, pick }) => {
    const [a, b, p] = [c(), c(), pick([1, 2, 2])];
    return [limit, (h) => F.add(limit, F.mul(power(h, p), F.add(a, F.mul(b, F.log(n(h)))))), "steps"];
  },
};

export const DIVERGENT = {
  pSeries: ({ between, pick }) => {
    const s = pick([1, between(0.3, 1)]);
    return [undefined, running((k) => power(k, -s))];
  },
  drift: ({ limit, c, between, pick }) => {
    const [a, b, p, q] = [
      c(),
      F.mul(c(), power(10, -between(1, 4))),
      pick([1, 2, 0.5]),
      pick([1, 1, 0.5, 2]),
    ];
    return [undefined, (k) => total([limit, F.mul(a, power(k, -p)), F.mul(b, power(k, q))])];
  },
  logarithmicDrift: ({ limit, c, between, pick }) => {
    const [a, b, p] = [c(), F.mul(c(), power(10, -between(0, 3))), pick([1, 2])];
    return [undefined, (k) => total([limit, F.mul(a, power(k, -p)), F.mul(b, F.log(n(k)))])];
  },
  geometricDrift: ({ limit, c, between }) => {
    const [a, b, q] = [c(), F.mul(c(), power(10, -between(1, 3))), between(-0.9, 0.9)];
    return [undefined, (k) => total([limit, F.mul(a, power(q, k)), F.mul(b, n(k))])];
  },
  termsStay: ({ c, between }) => {
    const [a, b] = [c(), power(10, -between(0, 3))];
    return [undefined, running((k) => F.add(b, F.div(a, n(k * k))))];
  },
  primeReciprocals: () => [undefined, running((k) => F.div(F.one, n(primes[k - 1])))],
  iteratedLogarithm: ({ limit, c }) => {
    const a = c();
    return [undefined, (k) => F.add(limit, F.mul(a, F.log(F.log(n(k + 2)))))];
  },
  lastingSwing: ({ limit, c, between }) => {
    const [a, b] = [c(), power(10, -between(0, 2))];
    return [undefined, (k) => F.add(limit, F.mul(n((-1) ** k), F.add(b, F.div(F.abs(a), n(k)))))];
  },
  lastingWave: ({ limit, c, between }) => {
    const [a, b, angle] = [c(), power(10, -between(0, 2)), n(between(0.3, 3))];
    return [undefined, (k) => total([limit, F.div(a, n(k)), F.mul(b, F.sin(F.mul(angle, n(k))))])];
  },
  slowWave: ({ limit, c, between }) => {
    const [a, w] = [c(), n(between(0.5, 3))];
    return [undefined, (k) => F.add(limit, F.mul(a, F.sin(F.mul(w, F.log(n(k + 1))))))];
  },
  growing: ({ limit, c, between, pick }) => {
    const [a, q] = [c(), pick([-1, 1]) * between(1.01, 1.5)];
    return [undefined, (k) => F.add(limit, F.mul(a, F.div(power(q, k), n(k))))];
  },
  randomWalk: ({ between }) => [undefined, running(() => n(between(-1, 1)))],
  singularSteps: ({ limit, c, pick, between }) => {
    const [a, b, isLog] = [c(), c(), pick([true, false])];
    const p = between(0.1, 1);
    const growth = (h) => (isLog ? F.log(n(h)) : power(h, -p));
    return [undefined, (h) => total([limit, F.mul(a, growth(h)), F.mul(b, n(h))]), "steps"];
  },
};
