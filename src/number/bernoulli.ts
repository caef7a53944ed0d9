import { type Budget, Cache, fail, UNLIMITED } from "../base/index.js";
import { primesUpTo, productOf, toBigInt } from "./integer.js";
import { ONE, type Ratio, ZERO } from "./ratio.js";

/** The table up to this index takes about 500 MB. */
export const MAX_BERNOULLI = 24_000;

/**
 * The tangent numbers come from a triangle (Brent and Harvey, 2011). Its last column is all that a
 * further number needs, so the table grows a number at a time.
 */
interface Table {
  column: bigint[];
  readonly evenNumbers: Ratio[];
}

const cache = /* @__PURE__ */ new Cache<Table>();
/** A table too large for the cache lasts as long as the work that needs it. */
let inUse: WeakRef<Table> | undefined;

/** The denominator of Bₙ for an even n > 0: the primes p where p − 1 divides n (von Staudt and Clausen). */
export function bernoulliDenominator(n: number): bigint {
  const primes = primesUpTo(n + 1).filter((p) => n % (p - 1) === 0);
  return productOf(primes.map(BigInt));
}

function extend(table: Table): void {
  const { column, evenNumbers } = table;
  const n = column.length + 1;
  const next = [BigInt(n - 1) * column[0]];
  for (let k = 2; k < n; k++) next.push(toBigInt(n - k) * column[k - 1] + toBigInt(n - k + 2) * next[k - 2]);
  next.push(2n * next[n - 2]);
  table.column = next;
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
  const table = cache.get("") ?? inUse?.deref() ?? { column: [1n], evenNumbers: [ONE, { num: 1n, den: 6n }] };
  for (let count = table.evenNumbers.length; count <= n / 2; count++) {
    budget.check();
    extend(table);
    // A number and an entry of the column together average about 2.1·count·log₂ count bits.
    inUse = new WeakRef(cache.set("", 0, count, table, 2.1 * count * Math.log2(count)));
  }
  return table.evenNumbers[n / 2];
}
