import { fail } from "../base/index.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { cosPi, sinPi } from "../number/circular.js";
import { pi } from "../number/constants.js";
import { exp, pow } from "../number/exponential.js";
import { progressionProduct } from "../number/integer.js";
import { int, ONE, TWO } from "../number/ratio.js";
import { integerOf, log2Upper, type Real } from "../number/real.js";
import { isNegative, isPositive } from "../number/sign.js";
import { realGamma, realLgamma, reciprocalGamma, reflectionSine, stirlingLoss } from "./gamma.js";
import { fitsExactly, isShortProduct, rising, successor } from "./products.js";

/** Γ(x + 1). */
export function realFactorial(R: Arithmetic, x: Real): Real {
  return realGamma(R, successor(R, x));
}

/** x(x − 2)(x − 4)⋯ at the integers, and between them 2^(x/2)·(x/2)!·(2/π)^((1 − cos πx)/4). */
export function realDoubleFactorial(R: Arithmetic, x: Real): Real {
  const n = integerOf(x);
  if (n !== undefined && n >= -1n && isShortProduct(R, n / 2n, log2Upper(x) - Math.LOG2E)) {
    return R.fromRatio(progressionProduct(n, -2n, Number((n + 1n) / 2n), R.budget), 1n);
  }
  if (n !== undefined && n < 0n && n % 2n) {
    return R.div(int(n % 4n === -1n ? 1 : -1), realDoubleFactorial(R, int(-n - 2n)));
  }
  const S = R.guarded(8);
  const half = S.scale(x, -1);
  const parity = pow(S, S.div(TWO, pi(S)), S.scale(S.sub(ONE, cosPi(S, x)), -2));
  return R.mul(S.mul(pow(S, TWO, half), realFactorial(S, half)), parity);
}

/**
 * n(n − 1)⋯(n − k + 1)/k! for an integer k ≥ 0, and 0 for a negative integer k whatever n is, as in
 * PARI/GP 2.15. Otherwise Γ(n + 1)/(Γ(k + 1)·Γ(n − k + 1)).
 */
export function realBinomial(R: Arithmetic, n: Real, k: Real): Real {
  const [top, below] = [integerOf(n), integerOf(k)];
  if (below !== undefined && below < 0n) return R.zero;
  if (below !== undefined && top !== undefined) return integerBinomial(R, top, below);
  if (below !== undefined) return fallingQuotient(R, n, below);
  if (top !== undefined && top < 0n && R.holdsInteger(k))
    fail("undecided", "binomial(n, k) at a negative integer n needs k to be told from an integer");
  const S = forQuotient(R, n, k);
  const rest = S.sub(n, k);
  const other = integerOf(rest);
  if (other !== undefined) return other < 0n ? R.zero : fallingQuotient(R, n, other);
  return R.round(gammaQuotient(S, successor(S, n), successor(S, k), successor(S, rest)));
}

function integerBinomial(R: Arithmetic, n: bigint, k: bigint): Real {
  if (n < 0n) return R.mul(int(k % 2n ? -1 : 1), integerBinomial(R, k - n - 1n, k));
  if (k > n) return R.zero;
  if (2n * k > n) return integerBinomial(R, n, n - k);
  if (k === 0n) return ONE;
  // n·H(k/n), with the entropy H, is a close upper bound on the bits of the result.
  const log2Share = log2Upper({ num: k, den: n });
  const share = Math.max(2 ** log2Share, 1e-9);
  const bits = Number(k) * (-log2Share - ((1 - share) / share) * Math.log2(1 - share));
  if (!fitsExactly(R, bits - 16)) return fallingQuotient(R, int(n), k);
  const count = Number(k);
  const quotient = progressionProduct(n, -1n, count, R.budget) / progressionProduct(1n, 1n, count, R.budget);
  return R.fromRatio(quotient, 1n);
}

/** The precision at which logarithms of Γ at n and k can be subtracted. */
function forQuotient(R: Arithmetic, n: Real, k: Real): Arithmetic {
  return R.guarded(Math.min(Math.max(stirlingLoss(n), stirlingLoss(k)), 2 ** 16));
}

/** n(n − 1)⋯(n − count + 1)/count!. */
function fallingQuotient(R: Arithmetic, n: Real, count: bigint): Real {
  if (isShortProduct(R, count, Math.max(log2Upper(n), log2Upper(int(count))) + 1)) {
    const S = R.guarded(24);
    const product = rising(S, S.neg(n), Number(count));
    return R.div(count % 2n ? S.neg(product) : product, rising(S, ONE, Number(count)));
  }
  const S = forQuotient(R, n, int(count));
  const rest = S.sub(n, int(count));
  if (!isNegative(rest))
    return R.round(gammaQuotient(S, successor(S, n), int(count + 1n), successor(S, rest)));
  const mirrored = R.round(gammaQuotient(S, S.neg(rest), int(count + 1n), S.neg(n)));
  return count % 2n ? R.neg(mirrored) : mirrored;
}

/** Γ(a)/(Γ(b)·Γ(c)) through logarithms, since each factor may overflow alone. */
function gammaQuotient(R: Arithmetic, a: Real, b: Real, c: Real): Real {
  /** 1/Γ(x) as factor·e^exponent. */
  const reciprocal = (x: Real): { factor: Real; exponent: Real } => {
    if (isPositive(x)) return { factor: ONE, exponent: R.neg(realLgamma(R, x)) };
    if (!R.isBelow(x, ONE)) return { factor: reciprocalGamma(R, x), exponent: R.zero };
    return { factor: R.div(sinPi(R, x), pi(R)), exponent: realLgamma(R, R.sub(ONE, x)) };
  };
  if (!isPositive(a)) reflectionSine(R, a, "binomial");
  const [top, left] = [a, b].map(reciprocal);
  const right = R.equals(b, c) ? left : reciprocal(c);
  const size = exp(R, R.sub(R.add(left.exponent, right.exponent), top.exponent));
  return R.mul(size, R.div(R.mul(left.factor, right.factor), top.factor));
}
