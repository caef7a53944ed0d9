import type { Arithmetic } from "../number/arithmetic.js";
import { around } from "../number/ball.js";
import { atMost, boundOfProduct, boundOfSum, NO_ERROR, type UpperBound } from "../number/bound.js";
import { fromLog2, toDyadic } from "../number/magnitude.js";
import { ZERO } from "../number/ratio.js";
import { errorTerm, estimate, log2Lower, log2Radius, log2Upper, type Real } from "../number/real.js";

/**
 * What is known of an analytic function w over a disc of the complex plane with a real centre. A finite `logSpread` shows that w has no zero in the disc, so that its
 * logarithm and all its powers are analytic there, however far w winds.
 */
export interface Disc {
  /** Holds w at the centre, w₀. */
  readonly centre: Real;
  /** Bounds |w − w₀|. */
  readonly spread: UpperBound;
  /** Bounds |log(w/w₀)|. */
  readonly logSpread: UpperBound;
  /** Bounds |w|. */
  readonly height: UpperBound;
  /** With ζ running over the unit disc, w = w₀ + slope·ζ + at most 2^bend. Slopes can cancel, as in x − sin x. */
  readonly tangent?: DiscTangent;
  /** log(w/w₀) = tilt·ζ + at most 2^bend. Tilts can cancel, as in 1000^z/Γ(z), where spreads only add up. */
  readonly logShape?: { readonly tilt: number; readonly bend: UpperBound };
}

export interface DiscTangent {
  readonly slope: Real;
  readonly bend: UpperBound;
}

const { LOG2E } = Math;

/** log₂(e^t − 1), given log₂ t. */
function log2Expm1(log2T: number): number {
  return log2T < -40 ? log2T : log2T > 9 ? 2 ** log2T * LOG2E : Math.log2(Math.expm1(2 ** log2T));
}

/** log₂ cosh t, given log₂ t: the height of a sine within t of the real axis. */
export function log2Cosh(log2T: number): number {
  return log2T > 9 ? 2 ** log2T * LOG2E : Math.log2(Math.cosh(2 ** log2T));
}

/** log₂(−log(1 − t)), given log₂ t. */
export function log2LogGap(log2T: number): number {
  return log2T < -40 ? log2T : log2T < -1e-6 ? Math.log2(-Math.log1p(-(2 ** log2T))) : Infinity;
}

/** Completes each bound from the others. */
export function disc(centre: Real, spread: number, logSpread = Infinity, height = Infinity): Disc {
  const size = log2Upper(centre);
  const fromLog = logSpread < Infinity ? boundOfProduct(size, log2Expm1(atMost(logSpread))) : Infinity;
  const radius = atMost(Math.min(spread, fromLog, boundOfSum(size, height)));
  return {
    centre,
    spread: radius,
    logSpread: atMost(
      Math.min(logSpread, radius === -Infinity ? radius : log2LogGap(radius - log2Lower(centre))),
    ),
    height: atMost(Math.min(height, boundOfSum(size, radius))),
  };
}

/** The variable itself. */
export function variableDisc(centre: Real, log2Radius: number): Disc {
  const slope = around(toDyadic(fromLog2(log2Radius)));
  return { ...disc(centre, log2Upper(slope)), tangent: { slope, bend: NO_ERROR } };
}

export function tangentOf(w: Disc): DiscTangent {
  return w.tangent ?? { slope: ZERO, bend: w.spread };
}

/** Tightens w by its tangent, unless that says no more than its spread. */
export function withTangent(w: Disc, slope: Real, bend: number): Disc {
  if (!(bend < w.spread)) return w;
  const spread = Math.min(w.spread, boundOfSum(log2Upper(slope), bend));
  return { ...w, ...disc(w.centre, spread, w.logSpread, w.height), tangent: { slope, bend: atMost(bend) } };
}

export function shapeOf(w: Disc): { tilt: number; bend: number } {
  return w.logShape ?? { tilt: 0, bend: w.logSpread };
}

/** Tightens w by the shape of its logarithm. `scale` is the size of the tilts that went into this one. */
export function withShape(w: Disc, tilt: number, bend: number, scale = Math.abs(tilt)): Disc {
  if (!(scale > 0 && scale < 1e100 && bend < Infinity)) return w;
  const logShape = { tilt, bend: boundOfSum(bend, Math.log2(scale) - 40) };
  const logSpread = Math.min(w.logSpread, boundOfSum(Math.log2(Math.abs(tilt)), logShape.bend));
  return { ...w, ...disc(w.centre, w.spread, logSpread, w.height), logShape };
}

/** log₂ of a lower bound on |w|. */
export function depth(w: Disc): number {
  return -atMost(2 ** w.logSpread * LOG2E - log2Lower(w.centre));
}

export const pointDisc = (value: Real): Disc => disc(value, -Infinity);
export const isPoint = (w: Disc): boolean => w.spread === -Infinity;

/** The real parts of w. */
export function diameter(R: Arithmetic, w: Disc): Real {
  const reach = R.high(errorTerm(w.spread));
  return R.hull(R.sub(w.centre, reach), R.add(w.centre, reach));
}

/** w = g(x), given g′ at the centre and log₂ of a bound on |g″|/2 over the values of x. */
export function chained(R: Arithmetic, w: Disc, x: Disc, derivative: () => Real, curvature: number): Disc {
  if (!x.tangent || !(curvature + 2 * x.spread < w.spread)) return w;
  const rate = derivative();
  const bend = boundOfSum(boundOfProduct(log2Upper(rate), x.tangent.bend), curvature + 2 * x.spread);
  return withTangent(w, R.mul(rate, x.tangent.slope), bend);
}

/** log₂ of the largest |u|^q within the spread of x, if that keeps well off 0. */
export function nearCentre(x: Disc, q: number): number {
  const share = 2 ** (x.spread - log2Lower(x.centre));
  if (!(share < 0.75)) return Infinity;
  return atMost(
    q * (q > 0 ? log2Upper(x.centre) + Math.log2(1 + share) : log2Lower(x.centre) + Math.log2(1 - share)),
  );
}

/** w = e^(factor·x) times something whose logarithm moves by at most 2^bend. */
export function tilted(R: Arithmetic, w: Disc, x: Disc, factor: Real, bend: number): Disc {
  const tangent = tangentOf(x);
  const tilt = R.mul(factor, tangent.slope);
  const bends = [bend, boundOfProduct(log2Upper(factor), tangent.bend), log2Radius(tilt)];
  return withShape(w, estimate(tilt), bends.reduce(boundOfSum));
}
