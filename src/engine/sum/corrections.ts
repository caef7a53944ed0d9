import { sumOf, tabulate } from "../../base/index.js";
import { taylorOf } from "../../functions/traits.js";
import type { Tree } from "../../language/tree.js";
import { eulerMaclaurinTerms } from "../../methods/accelerate/euler-maclaurin.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { log2Integer } from "../../number/integer.js";
import { int } from "../../number/ratio.js";
import type { Real } from "../../number/real.js";
import type { Context } from "../core/context.js";
import { tightened } from "../core/tighten.js";

/** With no singularity within `radius` of a point, this even `order` of Euler–Maclaurin gives the bits of R. */
export function eulerMaclaurinShape(R: Arithmetic): { radius: number; order: number } {
  return { radius: Math.ceil(0.8 * R.bits), order: 2 * Math.ceil(R.bits / 11 + 5) };
}

/** f(n)/2 − Σ B₂ⱼ·f^(2j−1)(n)/(2j)! for 2j ≤ order, with derivatives from the tree's Taylor series. */
export function boundaryCorrection(
  context: Context,
  body: Tree,
  R: Arithmetic,
  n: bigint,
  order: number,
  log2Tolerance: number,
): Real {
  return tightened(R.guarded(32 + Math.max(0, log2Integer(n))), log2Tolerance, (S) => {
    const series = taylorOf(context.reals(S), body, order, int(n));
    const coefficients = tabulate(order, (j) => series.at(j) ?? R.zero);
    return sumOf(S, eulerMaclaurinTerms(S, coefficients));
  });
}
