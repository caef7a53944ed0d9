// Families that only measure `extrapolate`. One that has guided a change belongs with those that were tuned on.
import { zeta } from "tendsto/special";
import { F, iterated, n, over, power, running, total } from "./draw.js";

const plus = (...parts) => total(parts.map(n));
const times = (...factors) => factors.map(n).reduce(F.mul);
const square = (x) => times(x, x);
const sumTo = (count, term) => total(Array.from({ length: count }, (_, j) => term(j + 1)));
/** C(2k, k)/4^k, the chance that a walk is home after 2k steps. */
const homeChances = () => iterated(F.one, (p, k) => F.mul(p, over(2 * k - 1, 2 * k)));
const arctangentSeries = (x) => running((k) => over(times((-1) ** (k - 1), power(x, 2 * k - 1)), 2 * k - 1));

export const CONVERGENT = {
  arcsineSeries: ({ between, pick }) => {
    const [x, chance] = [n(pick([1, between(0.5, 0.98), between(0.5, 0.98)])), homeChances()];
    return [F.sub(F.asin(x), x), running((k) => over(times(chance(k), power(x, 2 * k + 1)), 2 * k + 1))];
  },
  gregorySeries: ({ between }) => {
    const x = n(between(0.5, 1));
    return [F.atan(x), arctangentSeries(x)];
  },
  partialFractions: ({ between, pick }) => {
    const [a, m] = [between(0, 4), pick([1, 2, 3])];
    const rising = (k, count) => times(...Array.from({ length: count }, (_, j) => plus(a, k + j)));
    return [over(1, times(m, rising(1, m))), running((k) => over(1, rising(k, m + 1)))];
  },
  eulerSums: ({ c, pick }) => {
    const [a, s, harmonic] = [c(), pick([2, 3]), running((k) => over(1, k))];
    const sum = s === 2 ? times(2, zeta(F, n(3))) : over(power(F.pi(), 4), 72);
    return [times(a, sum), running((k) => over(times(a, harmonic(k)), k ** s))];
  },
  cosineSeries: ({ between }) => {
    const x = between(0.5, 3);
    const sum = plus(over(square(F.pi()), 6), times(-0.5, F.pi(), x), over(square(x), 4));
    return [sum, running((k) => over(F.cos(times(k, x)), k * k))];
  },
  walkReturns: ({ between }) => {
    const [shift, chance] = [between(0, 2), homeChances()];
    return [power(F.pi(), -0.5), (k) => times(chance(k), F.sqrt(plus(k, shift)))];
  },
  poissonLimit: ({ between }) => {
    const mean = between(0.3, 4);
    const twoHits = (m) =>
      times((m * (m - 1)) / 2, square(over(mean, m)), power(plus(1, over(-mean, m)), m - 2));
    return [times(0.5, mean, mean, F.exp(n(-mean))), (k) => twoHits(k + 4)];
  },
  birthdays: ({ pick }) => {
    const stride = pick([1, 2, 5]);
    const wait = (days) =>
      sumTo(
        days,
        iterated(F.one, (p, j) => F.mul(p, over(days - j + 1, days))),
      );
    return [F.sqrt(over(F.pi(), 2)), (k) => over(wait(stride * k), F.sqrt(n(stride * k)))];
  },
  keplerIterates: ({ between }) => {
    const [anomaly, e] = [n(between(0.3, 3)), between(0.3, 0.95)];
    const mean = F.sub(anomaly, times(e, F.sin(anomaly)));
    return [anomaly, iterated(mean, (x) => plus(mean, times(e, F.sin(x))))];
  },
  extinction: ({ between, pick }) => {
    const none = between(0.15, 0.4);
    const two = pick([none, between(0.15, 0.55), between(0.15, 0.55)]);
    const next = (q) => plus(none, times(plus(1, -none, -two), q), times(two, q, q));
    return [two > none ? over(none, two) : F.one, iterated(F.zero, next)];
  },
  markovRing: ({ between, pick }) => {
    const [size, move] = [pick([3, 4, 5, 6]), between(0.2, 0.8)];
    const start = Array.from({ length: size }, (_, j) => n(j === 0 ? 1 : 0));
    const chances = iterated(start, (p) =>
      p.map((own, j) => plus(times(plus(1, -move), own), times(move, p.at(j - 1)))),
    );
    return [over(1, size), (k) => chances(k)[0]];
  },
  gaussFraction: ({ between }) => {
    const x = between(1, 10);
    const tail = (j, depth) =>
      j === depth ? n(2 * j - 1) : plus(2 * j - 1, over(times(j * j, x, x), tail(j + 1, depth)));
    return [F.atan(n(x)), (k) => over(x, tail(1, k))];
  },
  isingRing: ({ between }) => {
    const coupling = n(between(0.4, 1.6));
    const [large, small] = [F.cosh(coupling), F.sinh(coupling)].map((x) => times(2, x));
    return [F.log(large), (k) => over(F.log(plus(power(large, k + 1), power(small, k + 1))), k + 1)];
  },
  hoppingChain: ({ c }) => {
    const hop = c();
    const energy = (k) => sumTo(k, (j) => F.cos(over(times(F.pi(), j), 2 * k + 1)));
    return [over(times(2, hop), F.pi()), (k) => over(times(hop, energy(k)), k)];
  },
  periodicRule: ({ between }) => {
    const a = between(1.01, 1.5);
    const height = (j, k) => over(1, plus(a, F.cos(over(times(2 * j, F.pi()), k))));
    return [
      power(plus(square(a), -1), -0.5),
      (k) =>
        over(
          sumTo(k, (j) => height(j, k)),
          k,
        ),
    ];
  },
  simpsonRule: ({ between }) => {
    const w = between(1, 12);
    const f = (j, k) => over(1, plus(1, square(over(times(w, j), 2 * k))));
    const panel = (j, k) => plus(f(2 * j - 2, k), times(4, f(2 * j - 1, k)), f(2 * j, k));
    return [
      over(F.atan(n(w)), w),
      (k) =>
        over(
          sumTo(k, (j) => panel(j, k)),
          6 * k,
        ),
    ];
  },
  stringModes: ({ between, pick }) => {
    const [wave, isLumped] = [between(1, 4), pick([true, false])];
    const mass = (h) => (isLumped ? F.one : over(plus(2, F.cos(times(wave, h))), 3));
    return [
      square(wave),
      (h) => over(square(over(times(2, F.sin(times(0.5, wave, h))), h)), mass(h)),
      "steps",
    ];
  },
  softenedIntegral: ({ between, pick }) => {
    const p = pick([0.5, 0.5, 1.5, between(0.3, 1.8)]);
    return [over(1, p), (h) => over(F.sub(power(plus(1, h), p), power(h, p)), p), "steps"];
  },
  reactionSteps: ({ between }) => {
    const rate = between(0.3, 1.8);
    const solve = (steps) => {
      let y = F.one;
      for (let j = 0; j < steps; j++) y = F.sub(y, over(times(rate, y, y), steps));
      return y;
    };
    return [over(1, plus(1, rate)), solve, "doublings"];
  },
  simulatedSizes: ({ limit, c, between, pick }) => {
    const [a, b, p, size] = [c(), c(), pick([1, 0.75, 2]), 10 ** between(-8, -4)];
    const noise = () => size * (between(-1, 1) + between(-1, 1));
    return [limit, (k) => plus(limit, times(power(k + 3, -p), plus(a, over(b, k + 3))), noise())];
  },
};

export const DIVERGENT = {
  walkVisits: ({ c, pick }) => {
    const [a, dimensions, chance] = [c(), pick([1, 2]), homeChances()];
    return [undefined, running((k) => times(a, power(chance(k), dimensions)))];
  },
  pastTheRadius: ({ between }) => [undefined, arctangentSeries(between(1.02, 1.3))],
  asymptoticSeries: ({ between, pick }) => {
    const x = pick([-1, 1]) * between(0.1, 0.5);
    return [undefined, running(iterated(F.one, (term, k) => times(term, k, x)))];
  },
  sumsOfSines: ({ between }) => {
    const x = between(0.3, 3);
    return [undefined, running((k) => F.sin(times(k, x)))];
  },
  smallAngles: ({ between }) => {
    const a = between(0.2, 3);
    return [undefined, running((k) => F.atan(over(a, k)))];
  },
  rectifiedSeries: ({ between }) => {
    const x = between(0.5, 2.6);
    return [undefined, running((k) => over(F.abs(F.sin(times(k, x))), k))];
  },
  creepingExponent: ({ between }) => {
    const a = between(0.2, 3);
    return [undefined, running((k) => power(k, plus(-1, over(-a, k))))];
  },
  explicitOscillator: ({ between }) => {
    const h = between(0.2, 0.9);
    const state = iterated([1, 0], ([x, v]) => [plus(x, times(h, v)), plus(v, times(-h, x))]);
    return [undefined, (k) => state(k)[0]];
  },
  newtonWithoutRoot: ({ between }) => [
    undefined,
    iterated(n(between(0.2, 30)), (x) => times(0.5, plus(x, over(-1, x)))),
  ],
  rickerCycles: ({ between }) => {
    const r = between(2.05, 3);
    return [undefined, iterated(n(between(0.2, 0.9)), (x) => times(x, F.exp(times(r, F.sub(F.one, x)))))];
  },
  cutoffIntegral: ({ between }) => {
    const a = between(0.2, 5);
    return [undefined, (h) => F.asinh(over(a, h)), "steps"];
  },
  cornerStress: ({ limit, c, between }) => {
    const [a, b, p] = [c(), c(), between(0.1, 0.5)];
    return [undefined, (k) => plus(limit, times(a, power(k, p)), over(b, k)), "doublings"];
  },
};
