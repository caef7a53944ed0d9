import { int, ONE, TWO } from "../field/ratio.js";
import type { Arithmetic } from "../field/real/arithmetic.js";
import { cosPi } from "../field/real/circular.js";
import { pi } from "../field/real/constants.js";
import { exp, pow } from "../field/real/exponential.js";
import { integerOf, isNegative, isPositive, log2Upper, type Real } from "../field/real/real.js";
import { gamma, lgamma, reciprocalGamma, stirlingLoss } from "./gamma.js";
import { isShortProduct, rising } from "./products.js";

/** Γ(x + 1). */
export function factorial(R: Arithmetic, x: Real): Real {
  return gamma(R, R.guarded(80).add(x, ONE));
}

/** x(x − 2)(x − 4)⋯ at the integers, and between them 2^(x/2)·(x/2)!·(2/π)^((1 − cos πx)/4). */
export function doublefactorial(R: Arithmetic, x: Real): Real {
  const n = integerOf(x);
  if (n !== undefined && n >= -1n && isShortProduct(R, n / 2n, log2Upper(x))) {
    const count = (n + 1n) / 2n;
    return R.scale(rising(R, n % 2n ? { num: 1n, den: 2n } : ONE, Number(count)), Number(count));
  }
  if (n !== undefined && n < 0n && n % 2n) {
    return R.div(int(n % 4n === -1n ? 1 : -1), doublefactorial(R, int(-n - 2n)));
  }
  const half = R.scale(x, -1);
  const parity = pow(R, R.div(TWO, pi(R)), R.scale(R.sub(ONE, cosPi(R, x)), -2));
  return R.mul(R.mul(pow(R, TWO, half), factorial(R, half)), parity);
}

/** Γ(n + 1)/(Γ(k + 1)·Γ(n − k + 1)), with the usual limits at negative integers n. */
export function binomial(R: Arithmetic, n: Real, k: Real): Real {
  const S = R.guarded(Math.min(Math.max(stirlingLoss(n), stirlingLoss(k)), 2 ** 16));
  const rest = S.sub(n, k);
  const [top, below, other] = [integerOf(n), integerOf(k), integerOf(rest)];
  const counts = [below, other].filter((count) => count !== undefined).filter((count) => count >= 0n);
  if (counts.length === 0 && (below !== undefined || other !== undefined)) return R.zero;
  if (top !== undefined && top >= 0n && counts.length === 1) return R.zero;
  if (counts.length > 0) {
    const count = counts.reduce((a, b) => (a < b ? a : b));
    if (isShortProduct(R, count, Math.max(log2Upper(n), log2Upper(int(count))) + 1)) {
      return R.div(rising(S, S.sub(n, int(count - 1n)), Number(count)), rising(S, ONE, Number(count)));
    }
    if (isNegative(n))
      return R.mul(int(count % 2n ? -1 : 1), binomial(R, S.sub(int(count - 1n), n), int(count)));
  }
  const [a, b, c] = [n, k, rest].map((x) => S.add(x, ONE));
  if ([a, b, c].every(isPositive)) return exp(R, S.sub(S.sub(lgamma(S, a), lgamma(S, b)), lgamma(S, c)));
  return R.mul(gamma(S, a), S.mul(reciprocalGamma(S, b), reciprocalGamma(S, c)));
}
