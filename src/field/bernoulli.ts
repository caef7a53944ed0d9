import { type Budget, UNLIMITED } from "./budget.js";
import { fail } from "./error.js";
import { ONE, type Ratio, ratio, ZERO } from "./ratio.js";

/** The table up to this index takes about 150 MB. */
export const MAX_BERNOULLI = 24_000;

// The tangent numbers come from a triangle (Brent and Harvey, 2011). Its last column is all that a
// further number needs, so the table grows a number at a time.
let column: bigint[] = [1n];
const evenNumbers: Ratio[] = [ONE, { num: 1n, den: 6n }];

function extend(): void {
  const n = column.length + 1;
  const next = [BigInt(n - 1) * column[0]];
  for (let k = 2; k < n; k++) next.push(BigInt(n - k) * column[k - 1] + BigInt(n - k + 2) * next[k - 2]);
  next.push(2n * next[n - 2]);
  column = next;
  const fourToN = 1n << BigInt(2 * n);
  evenNumbers.push(ratio(BigInt(n % 2 ? 2 * n : -2 * n) * next[n - 1], fourToN * (fourToN - 1n)));
}

/** The Bernoulli number Bₙ, with B₁ = −½. */
export function bernoulli(n: number, budget: Budget = UNLIMITED): Ratio {
  if (n % 2) return n === 1 ? { num: -1n, den: 2n } : ZERO;
  if (n > MAX_BERNOULLI)
    fail("unsupported", `this needs Bernoulli numbers past the limit of ${MAX_BERNOULLI}`);
  while (evenNumbers.length <= n / 2) {
    budget.check();
    extend();
  }
  return evenNumbers[n / 2];
}
