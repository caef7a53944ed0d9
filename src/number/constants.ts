import { Cache } from "../base/index.js";
import type { Arithmetic } from "./arithmetic.js";
import { around, type Ball } from "./ball.js";
import { dyadic } from "./dyadic.js";
import { sumByRatios } from "./hypergeometric.js";
import { oddSeries } from "./kernels.js";
import { magnitude } from "./magnitude.js";
import { int } from "./ratio.js";
import type { Real } from "./real.js";
import { sqrt } from "./roots.js";

/** Keeps the one most precise value computed so far. */
export function cachedConstant(compute: (R: Arithmetic) => Real): (R: Arithmetic) => Ball {
  const cache = new Cache<Ball>();
  function afresh(R: Arithmetic): Ball {
    // Callers often come back for a few more bits.
    const bits = Math.ceil(R.bits * 1.02) + 128;
    const wider = R.withBits(bits + 48);
    return cache.set("", bits, 1, wider.ball(compute(wider)));
  }
  return (R) => R.round(cache.get("", R.bits) ?? afresh(R));
}

/** The Chudnovskys' series. It alternates and gains 47 bits a term, so the next term bounds the tail. */
export const pi = cachedConstant((R) => {
  const count = Math.ceil(R.bits / 47) + 1;
  const weight = (j: number): bigint => 13591409n + 545140134n * BigInt(j);
  const ratio = (j: number): Real => {
    const k = BigInt(j);
    return { num: -(6n * k + 1n) * (2n * k + 1n) * (6n * k + 5n), den: (k + 1n) ** 3n * 10939058860032000n };
  };
  const { sum, next } = sumByRatios(R, count, ratio, weight);
  return R.div(R.mul(int(426880), sqrt(R, int(10005))), R.widen(sum, R.mul(next, int(weight(count)))));
});

/** From here on, binary splitting beats taking the terms one by one. */
const SPLITTING_BITS = 4000;

/** atanh(1/n) for an integer n ≥ 4. */
function atanhOfInverse(R: Arithmetic, n: number): Real {
  if (R.bits < SPLITTING_BITS) {
    const square = BigInt(n * n);
    const first = (1n << BigInt(R.bits)) / BigInt(n);
    const sum = oddSeries(first, (power) => power / square, R.budget, R.bits);
    return around(dyadic(sum, -R.bits), magnitude(R.bits, -R.bits));
  }
  const ratio = (j: number): Real => ({ num: BigInt(2 * j + 1), den: BigInt(2 * j + 3) * BigInt(n * n) });
  const { sum, next } = sumByRatios(R, Math.ceil(R.bits / Math.log2(n * n)) + 1, ratio);
  return R.div(R.widen(sum, R.scale(next, 1)), int(n));
}

/** log 2 = 18 atanh(1/26) − 2 atanh(1/4801) + 8 atanh(1/8749). */
export const ln2 = cachedConstant((R) => {
  const part = (factor: number, n: number): Real => R.mul(int(factor), atanhOfInverse(R, n));
  return R.add(R.add(part(18, 26), part(-2, 4801)), part(8, 8749));
});
