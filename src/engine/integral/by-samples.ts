import { BITS_PER_DIGIT, fail, unless } from "../../base/index.js";
import { type BigFloat, bigfloat } from "../../field/bigfloat.js";
import type { RealField } from "../../field/types.js";
import type { StoppingOptions } from "../../methods/iterate/driver.js";
import { adaptiveGauss } from "../../methods/quadrature/adaptive.js";
import { expSinh, tanhSinh } from "../../methods/quadrature/double-exponential.js";
import type { Integration } from "../../methods/quadrature/integration.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { around } from "../../number/ball.js";
import { scale } from "../../number/dyadic.js";
import { errorTerm, log2Upper, midpoint, type Real } from "../../number/real.js";
import type { Context } from "../core/context.js";
import type { Sampler } from "../core/sampler.js";
import { firstOf } from "../core/strategy.js";

const GUARD_DIGITS = 8;
/** The rules take their samples as good to the last digit of their field. */
const SAMPLE_GUARD_BITS = 36;
/** Steps in which Gauss–Legendre finishes an analytic integrand. */
const SMOOTH_STEPS = 12;

function setting(R: Arithmetic, size: number): { F: RealField<BigFloat>; options: StoppingOptions } {
  const digits = R.bits / BITS_PER_DIGIT;
  const places = size > -Infinity ? digits - size / BITS_PER_DIGIT : Infinity;
  return {
    F: bigfloat(Math.ceil(digits) + GUARD_DIGITS),
    options: { digits, places, check: () => R.budget.check() },
  };
}

function enclosed(
  context: Context,
  R: Arithmetic,
  outcome: Integration<BigFloat>,
  method: string,
): Real | undefined {
  if (outcome.reason !== "converged") return undefined;
  context.ledger.record(method, "estimated");
  const rounding = outcome.log10Norm * BITS_PER_DIGIT - R.bits - 8;
  const error = Math.max(outcome.log10Error * BITS_PER_DIGIT + 2, rounding);
  return R.widen(around(outcome.value), errorTerm(error));
}

/** x = end + offset exactly, however small the offset. */
function placed(R: Arithmetic, end: Real, offset: BigFloat): Real {
  return midpoint(
    R.guarded(64 + Math.max(0, Math.min(log2Upper(end) - offset.size, 8 * R.bits))).add(
      midpoint(end),
      around(offset),
    ),
  );
}

/**
 * The integral over a finite range of something that can only be sampled: by Gauss–Legendre if it proves
 * smooth, else by tanh-sinh for singular ends, else by bisection for kinks and jumps.
 */
export function integrateSamples(
  context: Context,
  sampler: Sampler,
  R: Arithmetic,
  [low, high]: readonly [Real, Real],
  size: number,
): Real {
  const { F, options } = setting(R, size);
  const S = R.guarded(SAMPLE_GUARD_BITS);
  const length = R.guarded(40).ball(R.guarded(40).sub(high, low)).mid;
  const at = (x: Real, log2Weight: number): BigFloat =>
    S.ball(sampler.at(S, x, size - S.bits - log2Weight)).mid;
  const inside = (t: BigFloat): BigFloat => at(placed(R, low, t), length.size);
  const nearEnds = (_: BigFloat, fromLow: BigFloat, toHigh: BigFloat): BigFloat =>
    fromLow.size < toHigh.size
      ? at(placed(R, low, fromLow), fromLow.size + 16)
      : at(placed(R, high, F.neg(toHigh)), toHigh.size + 16);
  const hair = scale(length, -R.bits - 8);
  const ends = unless(
    ["undefined", "diverges", "undecided", "unsupported"],
    () => [nearEnds(hair, hair, length), nearEnds(hair, length, hair)] as const,
  );
  function byGauss(maxSteps?: number): Real | undefined {
    const outcome =
      ends && adaptiveGauss(F, inside, F.zero, length, { ...options, ends, maxSteps, survey: false });
    return outcome && enclosed(context, R, outcome, "adaptive Gauss–Legendre");
  }
  const maxSteps = Math.ceil(Math.log2(F.digits)) + 1;
  const byTanhSinh = (): Real | undefined =>
    enclosed(context, R, tanhSinh(F, nearEnds, F.zero, length, { ...options, maxSteps }), "tanh-sinh");
  return (
    firstOf([() => byGauss(SMOOTH_STEPS), byTanhSinh, byGauss]) ??
    fail("unsupported", "part of the integrand can only be sampled, and no rule converges on the samples")
  );
}

/** The integral from `low` to infinity of something that can only be sampled, if it decays without oscillating. */
export function integrateSamplesToInfinity(
  context: Context,
  sampler: Sampler,
  R: Arithmetic,
  low: Real,
  size: number,
): Real | undefined {
  const { F, options } = setting(R, size);
  const S = R.guarded(SAMPLE_GUARD_BITS);
  const at = (_: BigFloat, offset: BigFloat): BigFloat =>
    S.ball(sampler.at(S, placed(R, low, offset), size - S.bits - offset.size - 16)).mid;
  const outcome = expSinh(F, at, F.zero, { ...options, maxSteps: Math.ceil(Math.log2(F.digits)) + 1 });
  return enclosed(context, R, outcome, "exp-sinh");
}
