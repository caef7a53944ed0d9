import type { Arithmetic } from "../number/arithmetic.js";
import { cachedConstant, pi } from "../number/constants.js";
import { log } from "../number/exponential.js";
import { sumByRatios } from "../number/hypergeometric.js";
import { int, TWO } from "../number/ratio.js";
import { errorTerm, type Real } from "../number/real.js";
import { sqrt } from "../number/roots.js";

/** A number with its derivative in a parameter. */
type Dual = readonly [value: Real, slope: Real];

/**
 * Euler's constant, by Brent and McMillan (Math. Comp. 34, 1980): with tₖ = (nᵏ/k!)²,
 * ΣtₖHₖ/Σtₖ − log n lies within π·e^(−4n) of it. Replacing k! by (1 + ε)ₖ turns the harmonic
 * numbers into a derivative in ε, so binary splitting on dual numbers gives both sums.
 */
export const eulerConstant = cachedConstant((R) => {
  const n = Math.ceil((R.bits * Math.LN2) / 4) + 1;
  const times = (x: Dual, y: Dual): Dual => [R.mul(x[0], y[0]), R.add(R.mul(x[0], y[1]), R.mul(x[1], y[0]))];

  function split(from: number, to: number): { p: Real; q: Dual; t: Dual } {
    if (to - from === 1) {
      const q: Dual = [int(BigInt(to) ** 2n), int(2 * to)];
      return { p: int(BigInt(n) ** 2n), q, t: q };
    }
    R.budget.check();
    const middle = Math.floor((from + to) / 2);
    const [a, b] = [split(from, middle), split(middle, to)];
    const [value, slope] = times(a.t, b.q);
    const t: Dual = [R.add(value, R.mul(a.p, b.t[0])), R.add(slope, R.mul(a.p, b.t[1]))];
    return { p: R.mul(a.p, b.p), q: times(a.q, b.q), t };
  }

  const count = Math.ceil(3.6 * n) + 2;
  const { p, q, t } = split(0, count);
  const meanHarmonic = R.scale(R.sub(R.div(q[1], q[0]), R.div(t[1], t[0])), -1);
  // The terms left out fall by more than 12 a step, and Hₖ < k.
  const truncated = R.widen(meanHarmonic, R.mul(R.div(p, t[0]), int(4 * count)));
  return R.widen(R.sub(truncated, log(R, int(n))), errorTerm(2 - (4 * n) / Math.LN2));
});

/** Catalan's constant: (π/8)·log(2 + √3) + (3/8)·Σ 1/((2k + 1)²·C(2k, k)), whose terms fall by 4 a step. */
export const catalanConstant = cachedConstant((R) => {
  const ratio = (k: number): Real => ({
    num: BigInt(k + 1) * BigInt(2 * k + 1),
    den: 2n * BigInt(2 * k + 3) ** 2n,
  });
  const { sum, next } = sumByRatios(R, Math.ceil(R.bits / 2), ratio);
  const series = R.mul(int(3), R.widen(sum, R.scale(next, 1)));
  return R.scale(R.add(R.mul(pi(R), log(R, R.add(TWO, sqrt(R, int(3))))), series), -3);
});

export const logTwoPi = cachedConstant((R) => log(R, R.scale(pi(R), 1)));

export const rootPi = cachedConstant((R) => sqrt(R, pi(R)));

export function phi(R: Arithmetic): Real {
  return R.scale(R.add(R.one, sqrt(R, int(5))), -1);
}
