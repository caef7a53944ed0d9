import { fail } from "../../base/index.js";
import type { Arithmetic } from "../arithmetic.js";
import * as B from "../ball.js";
import { atMost, boundOfSum, type UpperBound } from "../bound.js";
import { NOUGHT } from "../dyadic.js";
import * as M from "../magnitude.js";
import { int, ONE, ZERO } from "../ratio.js";
import { errorTerm, integerOf, isRatio, log2Lower, log2Upper, midpoint, type Real } from "../real.js";
import { radiusOf } from "../scaled.js";
import { isZero } from "../sign.js";

/**
 * Every number within `radius` of the rectangle re + i·im. A product turns a rectangle, and would widen it by up to
 * √2 each time, so products keep their error in the radius. Sums and real factors keep the rectangle, and with it a
 * part that is exactly 0 or has a known sign, which decides the side of a cut.
 */
export interface Zone {
  readonly re: Real;
  readonly im: Real;
  readonly radius: M.Magnitude;
  /** log₂ of a bound below the modulus. Values can wind round 0, as those of eᶻ do, and yet keep off it. */
  readonly least?: number;
}

/** A function that encloses its principal value at every point of its arguments. */
export type ComplexEnclosure = (C: ComplexArithmetic, ...args: Zone[]) => Zone;

export function zone(re: Real, im: Real = ZERO, radius = M.NOTHING): Zone {
  return { re, im, radius };
}

export const isRealZone = (z: Zone): boolean => z.radius.lead === 0 && isZero(z.im);
export const isImaginaryZone = (z: Zone): boolean => z.radius.lead === 0 && isZero(z.re);

function hypotenuse(x: M.Magnitude, y: M.Magnitude): M.Magnitude {
  if (x.lead === 0 || y.lead === 0) return x.lead === 0 ? y : x;
  const size = Math.max(x.size, y.size);
  return M.magnitude(Math.hypot(x.lead * 2 ** (x.size - size), y.lead * 2 ** (y.size - size)) * M.UP, size);
}

/** At least the distance of every point from the centre. */
function reachOf(z: Zone): M.Magnitude {
  return M.sumUp(z.radius, hypotenuse(radiusOf(z.re), radiusOf(z.im)));
}

export const log2Reach = (z: Zone): number => M.log2Of(reachOf(z));
export const centreOf = (z: Zone): Zone => zone(midpoint(z.re), midpoint(z.im));

function log2Hypotenuse(a: number, b: number): number {
  const top = Math.max(a, b);
  return top === -Infinity ? top : top + Math.log2(1 + 4 ** (Math.min(a, b) - top)) / 2;
}

/** log₂ of a bound on the modulus. */
export function log2Most(z: Zone): UpperBound {
  return boundOfSum(log2Hypotenuse(log2Upper(z.re), log2Upper(z.im)), M.log2Of(z.radius));
}

/** log₂(2^a − 2^b), rounded down, and −Infinity unless that is clearly positive. */
function log2Gap(a: number, b: number): number {
  const share = 2 ** atMost(b - a, Math.abs(a));
  return share < 1 ? -atMost(-a - Math.log2(1 - share)) : -Infinity;
}

/** log₂ of a bound below the modulus; −Infinity if it may be 0. */
export function log2Least(z: Zone): number {
  const box = log2Hypotenuse(log2Lower(z.re), log2Lower(z.im));
  return Math.max(z.least ?? -Infinity, log2Gap(box, M.log2Of(z.radius)));
}

/** The leading bits that are sure, relative to the modulus. */
export function accuracyOf(z: Zone): number {
  return reachOf(z).lead === 0 ? Infinity : log2Most(centreOf(z)) - log2Reach(z);
}

/** Whether a first-order bound around the centre would be poor. */
export function isWideZone(z: Zone): boolean {
  return log2Reach(z) > Math.min(0, log2Most(z)) - B.WIDE_BITS;
}

/** z with a bound below its modulus, where its own shape gives a poor one. */
export function keptFromZero(z: Zone, least: () => number): Zone {
  return z.radius.size > Math.max(log2Upper(z.re), log2Upper(z.im)) - 4 ? { ...z, least: least() } : z;
}

/** Rigorous arithmetic on `Zone`s, at the precision and under the budget of R. */
export class ComplexArithmetic {
  readonly zero = zone(ZERO);
  readonly one = zone(ONE);
  readonly i = zone(ZERO, ONE);
  readonly R: Arithmetic;
  /** Whether a result is also to show that the function is analytic. A zone that meets a cut is then `undecided`. */
  readonly isAnalytic: boolean;

  constructor(R: Arithmetic, isAnalytic = false) {
    this.R = R;
    this.isAnalytic = isAnalytic;
  }

  guarded(extra: number): ComplexArithmetic {
    return new ComplexArithmetic(this.R.guarded(extra), this.isAnalytic);
  }

  int(n: number | bigint): Zone {
    return zone(int(n));
  }

  add(z: Zone, w: Zone): Zone {
    const sum = zone(this.R.add(z.re, w.re), this.R.add(z.im, w.im), M.sumUp(z.radius, w.radius));
    return z.least === undefined && w.least === undefined
      ? sum
      : keptFromZero(sum, () =>
          Math.max(log2Gap(log2Least(z), log2Most(w)), log2Gap(log2Least(w), log2Most(z))),
        );
  }

  sub(z: Zone, w: Zone): Zone {
    return this.add(z, this.neg(w));
  }

  neg(z: Zone): Zone {
    return { ...z, re: this.R.neg(z.re), im: this.R.neg(z.im) };
  }

  conjugate(z: Zone): Zone {
    return { ...z, im: this.R.neg(z.im) };
  }

  timesI(z: Zone): Zone {
    return { ...z, re: this.R.neg(z.im), im: z.re };
  }

  /** z times a real number. */
  times(z: Zone, x: Real): Zone {
    const { R } = this;
    if (z.radius.lead === 0) return zone(R.mul(z.re, x), R.mul(z.im, x));
    const product = zone(R.mul(z.re, x), R.mul(z.im, x), M.productUp(z.radius, B.upperBound(R.ball(x))));
    return keptFromZero(product, () => -atMost(-log2Least(z) - log2Lower(x)));
  }

  mul(z: Zone, w: Zone): Zone {
    if (isRealZone(w)) return this.times(z, w.re);
    if (isRealZone(z)) return this.times(w, z.re);
    if (isImaginaryZone(w)) return this.timesI(this.times(z, w.im));
    if (isImaginaryZone(z)) return this.timesI(this.times(w, z.im));
    const { R } = this;
    const [a, b, c, d] = [midpoint(z.re), midpoint(z.im), midpoint(w.re), midpoint(w.im)];
    const [r, s] = [reachOf(z), reachOf(w)];
    const fromW = s.lead === 0 ? s : M.productUp(this.sizeOf(a, b), s);
    const fromZ = r.lead === 0 ? r : M.productUp(M.sumUp(this.sizeOf(c, d), s), r);
    const product = zone(
      R.sub(R.mul(a, c), R.mul(b, d)),
      R.add(R.mul(a, d), R.mul(b, c)),
      M.sumUp(fromW, fromZ),
    );
    return keptFromZero(product, () => -atMost(-log2Least(z) - log2Least(w)));
  }

  private sizeOf(x: Real, y: Real): M.Magnitude {
    const above = (t: Real): M.Magnitude => (isRatio(t) ? M.fromLog2(log2Upper(t)) : M.above(t.mid));
    return hypotenuse(above(x), above(y));
  }

  /** x² + y². */
  norm(x: Real, y: Real): Real {
    return this.R.add(this.R.square(x), this.R.square(y));
  }

  inverse(z: Zone): Zone {
    const { R } = this;
    if (isRealZone(z)) return zone(R.inverse(z.re));
    if (isImaginaryZone(z)) return zone(ZERO, R.neg(R.inverse(z.im)));
    const least = log2Least(z);
    if (least === -Infinity) fail("undecided", "a divisor cannot be told from 0");
    const centre = centreOf(z);
    // 1/z − 1/c = (c − z)/(zc).
    const spread = log2Reach(z) - least - log2Least(centre);
    const inverse =
      spread < -least
        ? this.widen(this.times(this.conjugate(centre), R.inverse(this.norm(centre.re, centre.im))), spread)
        : this.widen(this.zero, -least);
    return keptFromZero(inverse, () => -log2Most(z));
  }

  div(z: Zone, w: Zone): Zone {
    return isRealZone(z) && isRealZone(w) ? zone(this.R.div(z.re, w.re)) : this.mul(z, this.inverse(w));
  }

  /** z and all within 2^log2Radius of it. */
  widen(z: Zone, log2Radius: number): Zone {
    if (log2Radius === -Infinity) return z;
    return zone(z.re, z.im, M.sumUp(z.radius, errorTerm(log2Radius).radius));
  }

  /** The ranges of the two parts. */
  box({ re, im, radius }: Zone): [re: Real, im: Real] {
    const error = B.around(NOUGHT, radius);
    return [this.R.widen(re, error), this.R.widen(im, error)];
  }

  hull(z: Zone, w: Zone): Zone {
    const [[a, b], [c, d]] = [this.box(z), this.box(w)];
    return zone(this.R.hull(a, c), this.R.hull(b, d));
  }

  round(z: Zone): Zone {
    return { ...z, re: this.R.round(z.re), im: this.R.round(z.im) };
  }

  isZero(z: Zone): boolean {
    return isRealZone(z) && isZero(z.re);
  }

  integerOf(z: Zone): bigint | undefined {
    return isRealZone(z) ? integerOf(z.re) : undefined;
  }

  /** The value where z lies on both sides of a cut, or may hold a branch point. */
  acrossCut(value: () => Zone): Zone {
    return this.isAnalytic ? fail("undecided", "a cut or a branch point may lie nearby") : value();
  }
}
