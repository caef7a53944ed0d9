import type { Field } from "../../field/types.js";
import { binomialRow } from "../../number/integer.js";
import { withoutOverflow } from "../common/checked.js";
import { requireElement, requireField } from "../common/requirements.js";
import { partialSums } from "../iterate/sequence.js";
import type { Vector } from "../linear/vector.js";
import { type Polynomial, trimPolynomial } from "../polynomial/arithmetic.js";
import { readVector } from "./arguments.js";

/**
 * The polynomial S for which S(k)·ratioᵏ has the forward difference p(k)·ratioᵏ. So the sum of p(k)·ratioᵏ
 * over a ≤ k < b is S(b)·ratioᵇ − S(a)·ratioᵃ. For the default ratio 1, S(0) = 0.
 *
 * Rounding: for a ratio near 1 but not 1, S grows like (ratio − 1)^−(degree + 1), and a short sum loses
 * that much to cancellation.
 */
export function antidifference<T>(F: Field<T>, p: Polynomial<T>, ratio: T = F.one): T[] {
  requireField(F);
  requireElement(F, "ratio", ratio);
  const rest = trimPolynomial(F, p);
  rest.forEach((c, k) => requireElement(F, `p[${k}]`, c));
  const excess = F.sub(ratio, F.one);
  const raise = F.isZero(excess) ? 1 : 0;
  const sum = [...rest, F.zero].slice(0, rest.length + raise).fill(F.zero);
  // Match ratio·S(k + 1) − S(k) to p from the top power down.
  for (let power = rest.length - 1; power >= 0; power--) {
    const coefficient = F.div(rest[power], raise ? F.from(power + 1) : excess);
    sum[power + raise] = withoutOverflow(F, "the antidifference", coefficient);
    const binomials = binomialRow(power + raise);
    const carried = F.mul(ratio, coefficient);
    for (let j = 0; j < power; j++) rest[j] = F.sub(rest[j], F.mul(carried, F.from(binomials[j])));
  }
  return sum;
}

/**
 * Abel's summation by parts: Σ u[k]·v[k] = boundary + Σ terms[k]. With Vₖ = v[0] + … + v[k] and n the last
 * index, the boundary is u[n]·Vₙ and terms[k] = −Vₖ·Δu[k]. They are small where u is smooth and v oscillates.
 */
export function sumByParts<T>(F: Field<T>, u: Vector<T>, v: Vector<T>): { boundary: T; terms: T[] } {
  requireField(F);
  const factors = readVector(F, "u", u);
  const sums = [...partialSums(F, readVector(F, "v", v, u.length))];
  const parts = sums.map((sum, k) =>
    withoutOverflow(F, "a term", F.mul(sum, F.sub(factors[k], factors[k + 1] ?? F.zero))),
  );
  return { boundary: parts[parts.length - 1], terms: parts.slice(0, -1) };
}
