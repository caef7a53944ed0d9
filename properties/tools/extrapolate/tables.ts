import { bigfloat } from "../../../src/field/index.js";
import { zeta } from "../../../src/special/index.js";

export const F = bigfloat(60);
const n = (x) => F.from(x);
const power = (x, p) => F.pow(n(x), n(p));
const total = (parts) => parts.reduce(F.add, F.zero);

/** A source of numbers in [0, 1) that a seed fixes. */
export function generator(seed) {
  let state = BigInt(seed);
  return () => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    const mixed = BigInt.asUintN(64, (state ^ (state >> 29n)) * 0xbf58476d1ce4e5b9n);
    return Number(mixed >> 11n) / 2 ** 53;
  };
}

function running(term) {
  let sum = F.zero;
  return (k) => (sum = F.add(sum, term(k)));
}

/** Each family gives a sequence in k = 1, 2, … and its limit; those `againstSteps` take h instead. */
export const FAMILIES = {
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
    return [limit, (h) => F.add(limit, F.mul(a, F.log(F.cosh(F.mul(w, n(h)))))), "againstSteps"];
  },
  anySteps: ({ limit, c, between, pick }) => {
    const [a, b, p] = [c(), n(between(-1, 1)), pick([1, 2, 1.5, 4, between(0.7, 3)])];
    const error = (h) => F.mul(F.mul(a, power(h, p)), F.exp(F.mul(b, n(h))));
    return [limit, (h) => F.add(limit, error(h)), "againstSteps"];
  },
};

/** A table from a family, of random length and rounded to a random number of digits, with its limit. */
export function randomTable(family, seed) {
  const random = generator(seed);
  const between = (low, high) => low + (high - low) * random();
  const pick = (list) => list[Math.floor(random() * list.length)];
  const c = () => n(pick([-1, 1]) * between(0.2, 3));
  const [limit, f, againstSteps] = FAMILIES[family]({ limit: n(between(-5, 5)), c, between, pick });
  const digits = Math.floor(between(5, pick([17, 17, 40])));
  const isRagged = random() < 0.15;
  const write = (x) => F.format(x, isRagged ? Math.max(4, digits - Math.floor(between(0, 4))) : digits);
  if (!againstSteps) {
    const length = Math.floor(between(8, pick([20, 60])));
    return { limit, text: Array.from({ length }, (_, i) => write(f(i + 1))).join("\n") };
  }
  const [length, ratio] = [Math.floor(between(3, 9)), pick([0.5, 0.5, 0.8, 0.25])];
  const steps = Array.from({ length }, (_, i) => F.format(F.mul(n(0.5), power(ratio, i)), 20));
  return { limit, text: ["h,value", ...steps.map((h) => `${h},${write(f(h))}`)].join("\n") };
}

/** The claimed error over the true one: below 1 the claim is false. */
export function errorRatio({ value, error }, limit) {
  return 2 ** (F.log2Abs(n(error)) - F.log2Abs(F.sub(n(value), limit)));
}
