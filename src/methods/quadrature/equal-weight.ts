import { badArgument, dot, fail, tabulate } from "../../base/index.js";
import { rational as Q, type Rational } from "../../field/rational.js";
import type { RealField } from "../../field/types.js";
import { requireRealField, requireRounded } from "../common/requirements.js";
import { fromRational } from "../differences/functional.js";
import { polynomialRoots } from "../roots/polynomial-roots.js";
import type { Rule } from "./rule.js";

/** Bernstein proved that every other count has complex nodes. */
const REAL_COUNTS = [1, 2, 3, 4, 5, 6, 7, 9];
const GUARD_DIGITS = 5;

/**
 * Chebyshev's rule on [−1, 1] with n equal weights, which is the least sensitive to random errors in the
 * values. It is exact through degree n, and n + 1 for an even n. It exists for n ≤ 7 and n = 9.
 */
export function equalWeightRule<T>(F: RealField<T>, n: number): Rule<T> {
  requireRealField(F, "an equal-weight rule");
  requireRounded(F, "an equal-weight rule");
  if (!REAL_COUNTS.includes(n))
    badArgument("the number of nodes", n, "from 1 to 7, or 9, for all the nodes to be real");
  const roots = polynomialRoots(Q, nodePolynomial(n), { digits: F.digits + GUARD_DIGITS });
  if (roots.reason !== "converged") fail("unsupported", "the nodes of this rule did not settle");
  return {
    nodes: roots.value.map(({ value }) => fromRational(F, value.re)),
    weights: tabulate(n, () => F.fromRatio(2n, BigInt(n))),
  };
}

/** The monic polynomial of the nodes, by Newton's identities from their power sums n·∫xᵏ/2. */
function nodePolynomial(n: number): Rational[] {
  const powerSums = tabulate(n, (j) => (j % 2 ? Q.fromRatio(BigInt(n), BigInt(j + 2)) : Q.zero));
  const coefficients = [Q.one];
  for (let k = 1; k <= n; k++) coefficients.unshift(Q.div(dot(Q, coefficients, powerSums), Q.from(-k)));
  return coefficients;
}
