import { direction } from "../algebra/asymptotic/compose.js";
import { ENTIRE } from "../algebra/singularity.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { exp } from "../number/exponential.js";
import { sumByRatios, termsNeeded } from "../number/hypergeometric.js";
import { ratio } from "../number/ratio.js";
import { errorTerm, estimate, isWide, log2Upper, type Real } from "../number/real.js";
import { isZero } from "../number/sign.js";
import { rootPi } from "../special/constants.js";
import { bell, exactlyOdd, gaussianTail } from "./erf.js";
import { type FunctionRecord, WITH_ARGUMENT } from "./record.js";

/**
 * With y = x², erfi x = eʸ/(x√π)·∫₀ʸ e⁻ˢ(1 − s/y)^(−½) ds. After n terms of the binomial series, the two halves of
 * the range leave under 2ⁿ⁺²(n + 1)!/yⁿ. This is log₂ of a bound on that over the first term left out.
 */
const log2Excess = (n: number): number => n + 3 + 1.5 * Math.log2(n + 1);

function enclose(R: Arithmetic, x: Real): Real {
  if (isZero(x)) return R.zero;
  if (isWide(x)) return R.monotone(x, (end) => enclose(R, end));
  const S = R.guarded(24 + 2 * Math.min(log2Upper(x), 32));
  const y = S.square(x);
  const size = log2Upper(y);
  if (estimate(y) > 2 * Math.LN2 * (S.bits + 64)) {
    const count = termsNeeded(S, (j) => Math.log2(2 * j + 4) - size);
    const { sum, next } = sumByRatios(S, count, (j) => S.div(ratio(2 * j + 1, 2), y));
    const series = S.widen(sum, S.mul(next, errorTerm(log2Excess(count))));
    return R.mul(S.div(exp(S, y), S.mul(x, rootPi(S))), series);
  }
  // Σ yʲ/(j!·(2j + 1)) has no cancellation, and past 2y terms they fall by 2 a step.
  const needed = termsNeeded(S, (j) => size - Math.log2(j + 1));
  const count = Math.max(Math.ceil(2 ** (size + 1)), needed);
  const { sum, next } = sumByRatios(S, count, (j) =>
    S.mul(y, S.fromRatio(BigInt(2 * j + 1), BigInt((j + 1) * (2 * j + 3)))),
  );
  return R.mul(S.div(S.scale(x, 1), rootPi(S)), S.widen(sum, S.scale(next, 1)));
}

export const ERFI: FunctionRecord = {
  name: "erfi",
  parameters: "x",
  definition: "2/√π·∫₀ˣ e^(t²) dt",
  enclose,
  derivative: (A, x) => bell(A, x, 1),
  singularities: ENTIRE,
  expansion: (frame, x) => (direction(frame, x) ? gaussianTail(frame, x, 1, log2Excess) : undefined),
  exact: exactlyOdd("erfi"),
  zeros: WITH_ARGUMENT,
  complex: { formula: (A, z) => A.div(A.call("erf", A.mul(A.call("i"), z)), A.call("i")) },
};
