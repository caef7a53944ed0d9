import { series } from "../field/series.js";
import type { Arithmetic } from "../number/arithmetic.js";
import type { Real } from "../number/real.js";

/** The first Taylor coefficients at `point` of the polynomial that takes `values` at `nodes`. */
export function taylorFromValues(
  R: Arithmetic,
  nodes: readonly Real[],
  values: readonly Real[],
  point: Real,
  length: number,
): Real[] {
  const differences = [...values];
  for (let depth = 1; depth < nodes.length; depth++) {
    R.budget.check();
    for (let i = nodes.length - 1; i >= depth; i--)
      differences[i] = R.div(R.sub(differences[i], differences[i - 1]), R.sub(nodes[i], nodes[i - depth]));
  }
  const P = series<Real>(R, length);
  return P.coefficients(
    differences.reduceRight(
      (inner, c, i) => P.add(P.mul(inner, P.variable(R.sub(point, nodes[i]))), [c]),
      P.zero,
    ),
  );
}
