import { type Budget, UNLIMITED } from "../base/budget.js";
import { fail } from "../base/error.js";
import { primesUpTo, productOf, toBigInt } from "./integer.js";
import { ONE, type Ratio, ZERO } from "./ratio.js";

/** The table up to this index takes about 150 MB. */
export const MAX_BERNOULLI = 24_000;

// The tangent numbers come from a triangle (Brent and Harvey, 2011). Its last column is all that a
// further number needs, so the table grows a number at a time.
let column: bigint[] = [1n];
const evenNumbers: Ratio[] = [ONE, { num: 1n, den: 6n }];

/** The denominator of Bₙ for an even n > 0: the primes p where p − 1 divides n (von Staudt and Clausen). */
export function bernoulliDenominator(n: number): bigint {
  const primes = primesUpTo(n + 1).filter((p) => n % (p - 1) === 0);
  return productOf(primes.map(BigInt));
}

function extend(): void {
  const n = column.length + 1;
  const next = [BigInt(n - 1) * column[0]];
  for (let k = 2; k < n; k++) next.push(toBigInt(n - k) * column[k - 1] + toBigInt(n - k + 2) * next[k - 2]);
  next.push(2n * next[n - 2]);
  column = next;
  const [shift, den] = [BigInt(2 * n), bernoulliDenominator(2 * n)];
  const scaled = BigInt(n % 2 ? 2 * n : -2 * n) * den * next[n - 1];
  evenNumbers.push({ num: (scaled >> shift) / ((1n << shift) - 1n), den });
}

export function requireBernoulliUpTo(n: number): void {
  if (!(n <= MAX_BERNOULLI))
    fail("unsupported", `this needs Bernoulli numbers past the limit of ${MAX_BERNOULLI}`);
}

/** The Bernoulli number Bₙ, with B₁ = −½. */
export function bernoulli(n: number, budget: Budget = UNLIMITED): Ratio {
  if (n % 2) return n === 1 ? { num: -1n, den: 2n } : ZERO;
  requireBernoulliUpTo(n);
  while (evenNumbers.length <= n / 2) {
    budget.check();
    extend();
  }
  return evenNumbers[n / 2];
}
