import { type Interruptible, tabulate } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { solveLinear } from "../linear/solve.js";

/**
 * A differential approximant: polynomials Q₀ … Q_M of these degrees, with Q_M(0) = 1, for which Σ Qₖ(z)·(z·d/dz)ᵏ f
 * has no terms in the last powers of z that are given. It has as many conditions as the terms allow at most, so what
 * is left on the right is a polynomial. The singularities of f are near zeros of Q_M.
 *
 * Kernel: an f that satisfies such an equation. Breakdown: `undefined` if the conditions do not determine the Qₖ.
 *
 * @see A. J. Guttmann and G. S. Joyce, J. Phys. A 5 (1972), L81–L84.
 */
export function differentialApproximant<T>(
  F: Field<T>,
  taylor: readonly T[],
  degrees: readonly number[],
  options: Interruptible = {},
): T[][] | undefined {
  const order = degrees.length - 1;
  const unknowns = degrees
    .flatMap((degree, k) => tabulate(degree + 1, (j) => ({ k, j })))
    .filter(({ k, j }) => k < order || j > 0);
  if (unknowns.length > taylor.length) return undefined;
  const derivatives = [taylor];
  while (derivatives.length <= order)
    derivatives.push(derivatives[derivatives.length - 1].map((c, n) => F.mul(c, F.from(n))));
  const powers = tabulate(unknowns.length, (i) => taylor.length - 1 - i);
  const matrix = powers.map((n) => unknowns.map(({ k, j }) => derivatives[k][n - j] ?? F.zero));
  const solution = solveLinear(
    F,
    matrix,
    powers.map((n) => F.neg(derivatives[order][n])),
    options,
  );
  return (
    solution &&
    degrees.map((_, k) => [
      ...(k === order ? [F.one] : []),
      ...solution.filter((_, i) => unknowns[i].k === k),
    ])
  );
}
