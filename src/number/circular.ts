import { fail } from "../base/index.js";
import { type Arithmetic, MAX_BITS } from "./arithmetic.js";
import * as B from "./ball.js";
import {
  fromTable,
  MAX_TABLED_PLACES,
  TABLED_ERROR_BITS,
  tabledAtan,
  tabledPlaces,
  tabledSin,
} from "./bulk/tabled.js";
import { pi } from "./constants.js";
import * as D from "./dyadic.js";
import { GUARD_BITS } from "./exponential.js";
import { toBigInt } from "./integer.js";
import { atanKernel, circularKernel, KERNEL_ERROR_BITS, oddSeriesOfFraction } from "./kernels.js";
import * as M from "./magnitude.js";
import { HALF, int, MINUS_ONE, ONE } from "./ratio.js";
import { estimate, isRatio, isWide, log2Radius, log2Upper, nearestInteger, type Real } from "./real.js";
import { requireNonNegative, sqrt } from "./roots.js";
import { fromScaled, radiusOf, toScaled } from "./scaled.js";
import { holdsZero, isNegative, isPositive, isZero, requireSign } from "./sign.js";

export function halfPi(R: Arithmetic): Real {
  return R.scale(pi(R), -1);
}

/** For a narrow x, the function q ↦ sin(x + qπ/2): one reduction and one series serve sine and cosine. */
function quarterTurns(R: Arithmetic, x: Real): (quarters: number) => Real {
  const size = log2Upper(x);
  if (size > MAX_BITS / 2) fail("unsupported", "the argument of a circular function is too large to reduce");
  const wider = R.withBits(R.bits + Math.max(0, size) + 8);
  const turns =
    size < 40 ? BigInt(Math.round(estimate(x) / (Math.PI / 2))) : nearestInteger(wider.div(x, halfPi(wider)));
  const t = wider.ball(turns === 0n ? x : wider.sub(x, wider.mul(halfPi(wider), int(turns))));
  const places = R.bits + 12;
  if (t.mid.size > -8 && places + 16 <= MAX_TABLED_PLACES) {
    const wide = tabledPlaces(places + 16);
    const both = tabledSin([toScaled(t, wide)], wide, [0, 1]);
    return (quarters) => {
      const quadrant = (Number(turns & 3n) + quarters) % 4;
      const value = both[quadrant % 2][0];
      return fromScaled(R, quadrant < 2 ? value : -value, wide, TABLED_ERROR_BITS + 1, t.radius);
    };
  }
  const angle = toScaled(t, places);
  const square = (angle * angle) >> toBigInt(places);
  const { cosine, sinc } = circularKernel(square, places, Math.min(t.mid.size, 0), R.budget);
  return (quarters) => {
    const quadrant = (Number(turns & 3n) + quarters) % 4;
    const value =
      quadrant % 2
        ? fromScaled(R, cosine, places, 4, M.productUp(t.radius, B.upperBound(t)))
        : R.widen(R.mul(B.around(t.mid), fromScaled(R, sinc(), places, 4)), B.around(D.NOUGHT, t.radius));
    return quadrant < 2 ? value : R.neg(value);
  };
}

/** sin(x + quarters·π/2). */
function shiftedSine(R: Arithmetic, x: Real, quarters: number): Real {
  if (isZero(x)) return quarters ? ONE : R.zero;
  if (!isWide(x)) return quarterTurns(R, x)(quarters);
  if (log2Radius(x) > 1.7) return R.hull(MINUS_ONE, ONE);
  let range = R.monotone(x, (end) => shiftedSine(R, end, quarters));
  const wider = R.guarded(log2Upper(x));
  const [low, high] = wider.ends(wider.div(x, halfPi(wider)));
  for (let turn = D.toInteger(low, 1); turn <= D.toInteger(high, -1); turn++) {
    const quadrant = Number((turn + BigInt(quarters)) & 3n);
    if (quadrant % 2) range = R.hull(range, quadrant === 1 ? ONE : MINUS_ONE);
  }
  return R.clamp(range, MINUS_ONE, ONE);
}

export function sin(R: Arithmetic, x: Real): Real {
  return shiftedSine(R, x, 0);
}

export function cos(R: Arithmetic, x: Real): Real {
  return shiftedSine(R, x, 1);
}

export function sinCos(R: Arithmetic, x: Real): [sin: Real, cos: Real] {
  if (isZero(x) || isWide(x)) return [sin(R, x), cos(R, x)];
  const shifted = quarterTurns(R, x);
  return [shifted(0), shifted(1)];
}

/** sin πx, with its relative accuracy kept near the integers. */
export function sinPi(R: Arithmetic, x: Real): Real {
  if (log2Radius(x) > 0) return R.hull(MINUS_ONE, ONE);
  const n = nearestInteger(x);
  const value = sin(R, R.mul(pi(R), R.guarded(log2Upper(x)).sub(x, int(n))));
  return n % 2n === 0n ? value : R.neg(value);
}

export function cosPi(R: Arithmetic, x: Real): Real {
  return sinPi(R, R.guarded(Math.max(0, log2Upper(x)) + 8).add(x, HALF));
}

export function tan(R: Arithmetic, x: Real): Real {
  const [sine, cosine] = sinCos(R, x);
  requireSign(cosine, "the distance to a pole of tan");
  return isWide(x) ? R.monotone(x, (end) => tan(R, end)) : R.div(sine, cosine);
}

export function atan(R: Arithmetic, x: Real): Real {
  if (isWide(x)) return R.monotone(x, (end) => atan(R, end));
  const size = log2Upper(x);
  if (size > 0.5) return R.sub(isPositive(x) ? halfPi(R) : R.neg(halfPi(R)), atan(R, R.inverse(x)));
  if (size < -R.bits) return R.widen(x, R.mul(x, x));
  const places = R.bits + GUARD_BITS - Math.floor(size);
  const value =
    (isRatio(x) ? oddSeriesOfFraction(x.num, x.den, -1, places, R.budget) : undefined) ??
    fromTable(tabledAtan, toScaled(x, places), places, size) ??
    atanKernel(toScaled(x, places), places, R.budget);
  return fromScaled(R, value, places, KERNEL_ERROR_BITS + 1, radiusOf(x));
}

/** The angle of the point (x, y), in (−π, π]. */
export function atan2(R: Arithmetic, y: Real, x: Real): Real {
  if (isZero(x) && isZero(y)) return R.zero;
  if (isPositive(x)) return atan(R, R.div(y, x));
  if (isZero(y) && isNegative(x)) return pi(R);
  if (holdsZero(y)) fail("undecided", "a point cannot be told from the negative axis");
  return R.sub(isPositive(y) ? halfPi(R) : R.neg(halfPi(R)), atan(R, R.div(x, y)));
}

/** √(1 − x²), the other side of the triangle that asin and acos measure. */
function otherSide(R: Arithmetic, x: Real, name: string): Real {
  const gap = R.sub(ONE, R.abs(x));
  requireNonNegative(R, gap, `${name} of a number outside [-1, 1]`);
  return sqrt(R, R.mul(gap, R.add(ONE, R.abs(x))));
}

export function asin(R: Arithmetic, x: Real): Real {
  const side = otherSide(R, x, "asin");
  if (isWide(x)) return R.monotone(x, (end) => asin(R, end));
  return R.scale(atan(R, R.div(x, R.add(ONE, side))), 1);
}

export function acos(R: Arithmetic, x: Real): Real {
  const side = otherSide(R, x, "acos");
  if (isWide(x)) return R.monotone(x, (end) => acos(R, end));
  const angle = R.scale(atan(R, R.div(side, R.add(ONE, R.abs(x)))), 1);
  return isNegative(x) ? R.sub(pi(R), angle) : angle;
}
