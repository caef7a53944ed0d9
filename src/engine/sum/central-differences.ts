// Euler–Maclaurin's corrections from neighbouring terms in place of derivatives (the Gauss–Encke formula). With
// the central difference δ and the mean μ, Σ_{k≥n} f(k) − ∫_n^∞ f = f(n)/2 − μδ·(1 − g)/δ² f(n), where
// 1/g = √(1 + δ²/4)·asinh(δ/2)/(δ/2).
import { Cache, tabulate } from "../../base/index.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { type Bulk, measured } from "../../number/bulk/bulk.js";

/** For the rounding of as many steps as there are pairs of weights. */
const GUARD_BITS = 48;

/** The first coefficients of g in u = δ²/4. */
function coefficientsOfG(R: Arithmetic, count: number, shift: bigint): bigint[] {
  // asinh(t)/(t·√(1 + t²)) = Σ (2j)!!/(2j + 1)!!·(−t²)ʲ, and 1/g is that times 1 + t².
  const reciprocal = [1n << shift];
  for (let j = 1n, term = reciprocal[0]; j < count; j++) {
    const next = (-term * 2n * j) / (2n * j + 1n);
    reciprocal.push(next + term);
    term = next;
  }
  const g = [reciprocal[0]];
  for (let n = 1; n < count; n++) {
    R.budget.spend(n * R.bits);
    let sum = 0n;
    for (let j = 1; j <= n; j++) sum += reciprocal[j] * g[n - j];
    g.push(-sum >> shift);
  }
  return g;
}

function weightsFor(R: Arithmetic, reach: number): Bulk {
  const places = R.bits + GUARD_BITS;
  const g = coefficientsOfG(R, reach + 1, BigInt(places));
  // (1 − g)/u by Horner's rule. It is even, so the weights at 0, 1, 2, … say all.
  let even: bigint[] = [];
  const at = (i: number): bigint => even[Math.abs(i)] ?? 0n;
  for (let j = reach; j >= 1; j--) {
    R.budget.spend(8 * R.bits);
    even = tabulate(even.length + 1, (i) => (at(i - 1) + at(i + 1) - (at(i) << 1n)) >> 2n);
    even[0] -= g[j];
  }
  const weight = (i: number): bigint => (i === 0 ? g[0] >> 1n : (at(i + 1) - at(i - 1)) >> 3n);
  const weights = tabulate(2 * reach + 1, (i) => weight(i - reach));
  return measured(weights, places, -Infinity);
}

const known = /* @__PURE__ */ new Cache<Bulk>();

/**
 * The weights of f(n − reach), …, f(n + reach) in the correction at n. With no singularity within d of n, it
 * errs by about (reach/(e·d))^(2·reach): an estimate, which the caller must check.
 */
export function correctionWeights(R: Arithmetic, reach: number): Bulk {
  return known.fetch(`${reach}`, R.bits, 2 * reach + 1, () => weightsFor(R, reach));
}
