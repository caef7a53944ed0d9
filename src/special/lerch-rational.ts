import { fail } from "../base/index.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { bitBound } from "../number/integer.js";
import { int, ONE, type Ratio, ratioBits } from "../number/ratio.js";
import { isRatio, isWide, type Real } from "../number/real.js";

/** On balls the work grows with the square of the order. */
const MAX_ROUNDED_ORDER = 2000;
/** Integers this long are still cheaper than the method for balls. */
const CHEAP_BITS = 2 ** 16;

/** Φ(z, −m, a) for an integer m ≥ 0 and z ≠ 1: a rational function of z and a. */
export function lerchRational(R: Arithmetic, z: Real, m: number, a: Real): Real {
  if (isRatio(z) && isRatio(a)) {
    const factorBits = Math.log2(m + 2) + ratioBits(z) + bitBound(a.num) + bitBound(a.den);
    if ((m + 1) * factorBits < Math.max(2 * R.exactBits, CHEAP_BITS)) return overIntegers(R, z, m, a);
  }
  if (m > MAX_ROUNDED_ORDER) fail("unsupported", "this negative order of lerchphi or polylog is too costly");
  return byDifferences(R, z, m, a);
}

/**
 * (1 − z)ᵐ⁺¹·Φ is a polynomial of degree m, so the first m + 1 terms of the series settle it:
 * it is Σ C(m + 1, n + 1)·(−z)ᵐ⁻ⁿ·Sₙ over the partial sums Sₙ. Denominators are kept out until the end.
 */
function overIntegers(R: Arithmetic, z: Ratio, m: number, a: Ratio): Real {
  const order = BigInt(m);
  let [partial, total, power, choose] = [0n, 0n, 1n, order + 1n];
  for (let n = 0n; n <= order; n++) {
    R.budget.check();
    partial = partial * z.den + power * (a.num + n * a.den) ** order;
    total = choose * partial - total * z.num;
    power *= z.num;
    choose = (choose * (order - n)) / (n + 2n);
  }
  return R.fromRatio(total * z.den, (z.den - z.num) ** (order + 1n) * a.den ** order);
}

/** Σ wʲ·Δʲ(aᵐ)/(1 − z) with w = z/(1 − z). The differences come from a recurrence that does not cancel. */
function byDifferences(R: Arithmetic, z: Real, m: number, a: Real): Real {
  const S = R.guarded(3 * m + 24);
  const differences = [S.one];
  for (let degree = 1; degree <= m; degree++) {
    R.budget.check();
    differences.push(S.zero);
    for (let j = degree; j >= 0; j--) {
      const kept = S.mul(S.add(a, int(j)), differences[j]);
      differences[j] = j ? S.add(kept, S.mul(int(j), differences[j - 1])) : kept;
    }
  }
  const inverseGap = S.inverse(S.sub(ONE, z));
  const w = isWide(z) ? S.sub(inverseGap, ONE) : S.mul(z, inverseGap);
  const total = differences.reduceRight((inner, difference) => S.add(difference, S.mul(inner, w)));
  return R.mul(total, inverseGap);
}
