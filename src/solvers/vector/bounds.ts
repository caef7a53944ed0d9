import { badArgument, integerPower, requireChoice, requireInteger } from "../../base/index.js";
import type { OrderedField } from "../../field/types.js";
import { withoutOverflow } from "../../methods/common/checked.js";
import { requireElement, requireOrderedCall } from "../../methods/common/requirements.js";

/** Options of `rreBound`. */
export interface RreBoundOptions {
  /** The order k of RRE. */
  readonly order: number;
  /** The number n of iterates passed over before it. Default: 0. */
  readonly skip?: number;
  /** Where the eigenvalues lie: between 0 and β (the default), or between −β and β. */
  readonly spectrum?: "one-sided" | "symmetric";
}

const MAX_STEPS = 1_000_000;

/**
 * The B for which RRE on x ← T·x + b leaves a residual of at most κ·B times the first, where κ is the
 * condition number of the eigenvectors of T, whose eigenvalues are real and bounded by `edge`, β.
 *
 * B = |β|^(n+k) / Σ C(ν, j)·C(m, j)·wʲ, the reciprocal of a Jacobi polynomial. One-sided, (ν, m, w) is
 * (k, 2n + k, 1 − β); symmetric, it is (⌊k/2⌋, n + ⌈k/2⌉, 1 − β²).
 *
 * @see A. Sidi, "Methods for Acceleration of Convergence (Extrapolation) of Vector Sequences" (2008), Eqs. 46–47.
 */
export function rreBound<T>(F: OrderedField<T>, edge: T, options: RreBoundOptions): T {
  requireOrderedCall(F, options);
  const { order, skip = 0, spectrum = "one-sided" } = options ?? {};
  requireInteger("order", order, 0, MAX_STEPS);
  requireInteger("skip", skip, 0, MAX_STEPS);
  requireChoice("spectrum", spectrum, ["one-sided", "symmetric"]);
  requireElement(F, "edge", edge);
  const isSymmetric = spectrum === "symmetric";
  const radius = F.abs(edge);
  if (F.compare(isSymmetric ? radius : edge, F.one) >= 0)
    badArgument("edge", F.toNumber(edge), isSymmetric ? "between −1 and 1" : "below 1");
  if (F.isZero(edge)) return order + skip > 0 ? F.zero : F.one;

  const degree = isSymmetric ? Math.floor(order / 2) : order;
  const top = isSymmetric ? skip + order - degree : 2 * skip + order;
  const w = isSymmetric ? F.mul(F.sub(F.one, edge), F.add(F.one, edge)) : F.sub(F.one, edge);
  // Horner's rule on reciprocals, with the powers of β spread over its steps, keeps doubles in range.
  const perStep = isSymmetric ? F.mul(radius, radius) : radius;
  let reciprocal = F.one;
  let bound = integerPower(F, radius, skip + (isSymmetric ? order % 2 : 0));
  for (let j = degree; j > 0; j--) {
    const ratio = F.mul(w, F.fromRatio(BigInt((degree - j + 1) * (top - j + 1)), BigInt(j * j)));
    const growth = F.add(reciprocal, ratio);
    bound = F.div(F.mul(bound, perStep), growth);
    reciprocal = F.div(reciprocal, growth);
  }
  return withoutOverflow(F, "the bound", bound);
}
