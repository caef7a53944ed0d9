import type { Arithmetic } from "../number/arithmetic.js";
import { width } from "../number/dyadic.js";
import { log, log1p, pow } from "../number/exponential.js";
import { progressionProduct } from "../number/integer.js";
import { int, ONE, ratio } from "../number/ratio.js";
import { integerOf, isRatio, isShortRatio, type Real } from "../number/real.js";
import { isPositive } from "../number/sign.js";

/** x + 1 with the distance to a pole kept: exact for any fraction, else with bits to spare. */
export function successor(R: Arithmetic, x: Real): Real {
  if (isRatio(x)) return { num: x.num + x.den, den: x.den };
  return R.withBits(Math.max(R.bits, width(x.mid)) + 80).add(x, ONE);
}

/** Pairing halves the long products. It would cancel for x < 0, and short fractions do better in a tree. */
function isPairable(x: Real, count: number): boolean {
  return count > 4 && !isRatio(x) && isPositive(x);
}

/** (x + k)(x + last − k) = x(x + last) + k(last − k) for k < last/2, where last = count − 1. */
function* pairedFactors(R: Arithmetic, x: Real, count: number): Generator<Real> {
  const outer = R.mul(x, R.add(x, int(count - 1)));
  for (let k = 0; 2 * k < count - 1; k++) yield R.add(outer, int(k * (count - 1 - k)));
}

/** x(x + 1)⋯(x + count − 1). */
export function rising(R: Arithmetic, x: Real, count: number): Real {
  R.budget.check();
  if (count <= 1) return count ? x : R.one;
  if (count <= 32 && isRatio(x) && isShortRatio(x))
    return R.fromRatio(progressionProduct(x.num, x.den, count), x.den ** BigInt(count));
  if (isPairable(x, count)) {
    let product = count % 2 ? R.add(x, int(count >> 1)) : R.one;
    for (const pair of pairedFactors(R, x, count)) product = R.mul(product, pair);
    return product;
  }
  const half = Math.floor(count / 2);
  return R.mul(rising(R, x, half), rising(R, R.add(x, int(half)), count - half));
}

/** 1/x + 1/(x + 1) + ⋯ over `count` terms. */
export function reciprocalSum(R: Arithmetic, x: Real, count: number): Real {
  if (count <= 1) return count ? R.inverse(x) : R.zero;
  if (count > 16) R.budget.check();
  if (isPairable(x, count)) {
    let sum = R.zero;
    for (const pair of pairedFactors(R, x, count)) sum = R.add(sum, R.inverse(pair));
    sum = R.mul(sum, R.add(R.scale(x, 1), int(count - 1)));
    return count % 2 ? R.add(sum, R.inverse(R.add(x, int(count >> 1)))) : sum;
  }
  const half = Math.floor(count / 2);
  return R.add(reciprocalSum(R, x, half), reciprocalSum(R, R.add(x, int(half)), count - half));
}

/** Whether a product of `count` factors of the given size is cheap, or wanted exactly. */
export function isShortProduct(R: Arithmetic, count: bigint, log2Factor: number): boolean {
  return count < Math.max(300, R.bits / 2) || Number(count) * log2Factor < R.exactBits;
}

/** Whether a result of `bits` bits is worth a long exact division, which no budget can interrupt. */
export function fitsExactly(R: Arithmetic, bits: number): boolean {
  return bits < Math.min(R.exactBits, 2 ** 19);
}

/** A function of the positive integers from its values at the primes, each worked out once. */
function fromPrimes(
  atPrime: (p: number, f: (k: number) => Real) => Real,
  combine: (x: Real, y: Real) => Real,
): (k: number) => Real {
  const known = new Map<number, Real>();
  const f = (k: number): Real => {
    let value = known.get(k);
    if (value) return value;
    let factor = 2;
    while (factor * factor <= k && k % factor) factor++;
    value = factor * factor > k ? atPrime(k, f) : combine(f(factor), f(k / factor));
    known.set(k, value);
    return value;
  };
  return f;
}

/** Past this, an integer is not worth factorising. */
export const MAX_FACTORISED = 2 ** 15;

/** k ↦ kˢ for small positive integers. */
export function powersOfIntegers(R: Arithmetic, s: Real): (k: number) => Real {
  const power = (k: number): Real => pow(R, int(k), s);
  return integerOf(s) === undefined ? fromPrimes(power, (x, y) => R.mul(x, y)) : power;
}

/** k ↦ log k for a run of small positive integers. A prime lies next to a product of smaller ones. */
export function logarithmsOfIntegers(R: Arithmetic): (k: number) => Real {
  return fromPrimes(
    (p, f) =>
      p < 12 ? log(R, int(p)) : R.scale(R.sub(R.add(f(p - 1), f(p + 1)), log1p(R, ratio(-1, p * p))), -1),
    (x, y) => R.add(x, y),
  );
}
