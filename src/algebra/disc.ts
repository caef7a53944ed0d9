import { around } from "../number/ball.js";
import { atMost, boundOfProduct, boundOfSum, NO_ERROR, type UpperBound } from "../number/bound.js";
import { fromLog2, toDyadic } from "../number/magnitude.js";
import { ZERO } from "../number/ratio.js";
import { log2Lower, log2Upper, type Real } from "../number/real.js";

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
