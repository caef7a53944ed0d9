import type { Arithmetic } from "../number/arithmetic.js";
import { int, ONE } from "../number/ratio.js";
import type { Real } from "../number/real.js";

/**
 * ζ without its Euler factors at `primes`, at rising integers m ≥ 2; undefined for one that does not rise.
 * With Chebyshev weights wₖ, Σ wₖ/(k + 1)ᵐ is within 1 of Tₙ(3)·η(m), and the terms for
 * one m are a short division away from those for the last.
 *
 * @see H. Cohen, F. Rodriguez Villegas and D. Zagier, Experiment. Math. 9 (2000), 3–12.
 */
export function sievedZetas(R: Arithmetic, primes: readonly number[]): (m: bigint) => Real | undefined {
  const n = BigInt(Math.ceil((R.bits + Math.log2(R.bits) + 4) / 2.54));
  let [before, total] = [3n, 1n];
  for (let k = 0n; k < n; k++) [before, total] = [total, 6n * total - before];
  const terms: bigint[] = [];
  for (let [k, b, weight] = [0n, -1n, -total]; k < n; k++) {
    R.budget.spend(R.bits / 16);
    terms.push((weight = b - weight));
    b = (b * 2n * (k + n) * (k - n)) / ((2n * k + 1n) * (k + 1n));
  }
  const powers = primes.map(() => 1n);
  let last = 0n;
  return (m) => {
    if (m <= last) return undefined;
    const gap = m - last;
    last = m;
    let sum = 0n;
    // From the small end, so that the sum stays short.
    for (let k = terms.length; k > 0; k--) {
      R.budget.spend(R.bits / 16);
      sum += terms[k - 1] /= BigInt(k) ** gap;
    }
    while (terms[terms.length - 1] === 0n) terms.pop();
    for (let i = 0; i < powers.length; i++) sum -= sum / (powers[i] *= BigInt(primes[i]) ** gap);
    while (powers[powers.length - 1] > total) powers.pop();
    // The roundings of one term add up to less than 2, and each factor adds less than 1.
    const eta = R.div(R.widen(int(sum), int(2n * n + BigInt(primes.length + 2))), int(total));
    return R.div(eta, R.sub(ONE, R.scale(ONE, 1 - Number(m))));
  };
}
