import { fail, tabulate } from "../base/index.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { boundOfSum } from "../number/bound.js";
import { width } from "../number/dyadic.js";
import { int, ONE } from "../number/ratio.js";
import {
  errorTerm,
  estimate,
  isRatio,
  log2Lower,
  log2Radius,
  log2Upper,
  midpoint,
  type Real,
} from "../number/real.js";
import { isPositive } from "../number/sign.js";
import { realLerch } from "./lerch.js";
import { taylorFromValues } from "./taylor-from-values.js";

/**
 * log₂ of a bound on |Φ(z, s + t, a)| for complex |t| ≤ 1. With g(u) = e^(−au)/(1 − z·e^(−u)), m
 * integrations by parts give Φ = ±∫ u^(σ−1)·g⁽ᵐ⁾(u) du/Γ(σ) for σ = s + t + m, where Re σ ≥ 1 and so
 * Γ(Re σ)/|Γ(σ)| ≤ e. Within ρ = min(gap/4, 1/a) of u ≥ 0, |g| ≤ e·e^(−au)·2/gap, and Cauchy's
 * estimate does the rest. `log2Gap` is that of min(1, 1 − z).
 */
function log2Height(R: Arithmetic, log2Gap: number, s: Real, a: Real): number {
  const [low, high] = [estimate(R.low(s)), estimate(R.high(s))];
  const m = Math.max(0, Math.ceil(2.001 - low));
  const log2Rho = Math.min(log2Gap - 2, -log2Upper(a));
  const powers = [low + m - 1.001, high + m + 1.001].map((sigma) => -sigma * log2Lower(a));
  return m * (Math.log2(Math.max(m, 1)) - log2Rho) + 4 - log2Gap + Math.max(...powers);
}

/**
 * The Taylor coefficients in t of Φ(z, s + t, a), for z < 1 and a > 0, from its values at nodes
 * within η of the midpoint of s. With N nodes, and |Φ| ≤ M on the unit disc, coefficient j of the
 * interpolant errs by at most M·(2η)^N·η^−j/(1 − η)^(N+1). The radii of the arguments are kept out
 * of the nodes, where they would be magnified, and enter through bounds on the slopes.
 */
export function lerchTaylor(R: Arithmetic, z: Real, s: Real, a: Real, length: number): Real[] {
  if (!isPositive(a) || !R.isBelow(z, ONE))
    fail("unsupported", "lerchphi and polylog are expanded in their order only for z < 1 and a > 0");
  const log2Gap = Math.min(0, log2Lower(R.sub(ONE, z)));
  const height = log2Height(R, log2Gap, s, a);
  const centre = realLerch(R, z, s, a);
  const wanted = R.bits + Math.min(Math.max(0, height - log2Upper(centre)), R.bits);
  const closeness = Math.max(8, Math.ceil(wanted / (length + 2)));
  const count = Math.ceil((wanted + closeness * (length - 1)) / (closeness - 1.1));
  const spacing = closeness + Math.ceil(Math.log2(count));
  const S = R.guarded(spacing * (length - 1) + 3 * count + 16);
  const [z0, s0, a0] = [z, s, a].map(midpoint);
  const wide = S.guarded(spacing + Math.max(0, log2Upper(s)) + (isRatio(s0) ? 0 : width(s0.mid)));
  const nodes = tabulate(count, (i) => S.scale(int(i - (count >> 1)), -spacing));
  const values = nodes.map((t) => realLerch(S, z0, wide.add(s0, t), a0));

  // ∂Φ/∂a = −s·Φ(z, s + 1, a), and ∂g/∂z is at most 4/gap times the bound on g.
  const slopeInA = boundOfSum(log2Upper(s), 0) + log2Height(R, log2Gap, R.add(s, ONE), a);
  const moved = boundOfSum(log2Radius(a) + slopeInA, log2Radius(z) + height + 2 - log2Gap);
  return taylorFromValues(S, nodes, values, S.zero, length).map((c, j) => {
    const truncation = height + 1 + 1.1 * count - closeness * (count - j);
    const shifted = log2Radius(s) + height + Math.log2(j + 1);
    return j === 0 ? centre : R.widen(c, errorTerm([truncation, shifted, moved].reduce(boundOfSum) + 1));
  });
}
