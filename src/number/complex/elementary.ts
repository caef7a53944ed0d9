// The functions from which all other elementary ones are made. Each is taken at the centre of its argument, and
// widened by the mean value theorem. Cuts lie along the negative axis, which belongs to the upper side.
import { fail, integerPower } from "../../base/index.js";
import type { Arithmetic } from "../arithmetic.js";
import { atMost, boundOfSum } from "../bound.js";
import * as circular from "../circular.js";
import { ln2, pi } from "../constants.js";
import * as exponential from "../exponential.js";
import * as hyperbolic from "../hyperbolic.js";
import { absolute, bitBound } from "../integer.js";
import { log2Of } from "../magnitude.js";
import { HALF, ONE, ZERO } from "../ratio.js";
import { errorTerm, estimate, exactly, log2Lower, log2Upper, midpoint, type Real } from "../real.js";
import { sqrt } from "../roots.js";
import { isNegative, isPositive, signOf } from "../sign.js";
import {
  centreOf,
  type ComplexArithmetic,
  type ComplexEnclosure,
  isImaginaryZone,
  isRealZone,
  keptFromZero,
  log2Least,
  log2Most,
  log2Reach,
  type Zone,
  zone,
} from "./arithmetic.js";

const { LOG2E } = Math;

/** Past this, the size of a power is settled sooner by its logarithm. */
const MAX_REPEATED_SQUARING = 1n << 32n;

/** The largest value of x, times log₂ e. */
function log2ExpOfTop(R: Arithmetic, x: Real): number {
  return atMost(Math.max(estimate(R.high(x)) * LOG2E, -1e300));
}

export function complexExp(C: ComplexArithmetic, z: Zone): Zone {
  const { R } = C;
  if (isRealZone(z)) return zone(exponential.exp(R, z.re));
  const [x] = C.box(z);
  const [top, reach] = [log2ExpOfTop(R, x), log2Reach(z)];
  const least = (): number => -log2ExpOfTop(R, R.neg(x));
  if (reach > 0) return { ...C.widen(C.zero, Math.max(top, -(2 ** 48))), least: least() };
  const [sine, cosine] = circular.sinCos(R, midpoint(z.im));
  const value = C.times(zone(cosine, sine), exponential.exp(R, midpoint(z.re)));
  return keptFromZero(C.widen(value, Math.max(top + reach, reach > -Infinity ? -(2 ** 48) : reach)), least);
}

/** Whether z may hold 0, or points on both sides of the negative axis. */
function meetsCut(C: ComplexArithmetic, z: Zone): boolean {
  const [x, y] = C.box(z);
  if (isPositive(x) || signOf(y)) return false;
  // A disc to the right of 0 is clear of the axis, even where its box is not.
  return !(isPositive(midpoint(z.re)) && log2Least(centreOf(z)) > atMost(log2Reach(z)));
}

export function complexAbs(C: ComplexArithmetic, z: Zone): Real {
  const { R } = C;
  if (isRealZone(z) || isImaginaryZone(z)) return R.abs(isRealZone(z) ? z.re : z.im);
  return R.max(ZERO, R.widen(sqrt(R, C.norm(z.re, z.im)), errorTerm(log2Of(z.radius))));
}

/** log|z|, good relative to |z − 1| where that is small. */
function logOfModulus(C: ComplexArithmetic, { re, im }: Zone): Real {
  const { R } = C;
  const norm = C.norm(re, im);
  if (Math.abs(log2Upper(norm)) > 1 / 16) return R.scale(exponential.log(R, norm), -1);
  return R.scale(exponential.log1p(R, R.add(R.mul(R.sub(re, ONE), R.add(re, ONE)), R.square(im))), -1);
}

export function complexLog(C: ComplexArithmetic, z: Zone): Zone {
  const { R } = C;
  if (isRealZone(z))
    return isNegative(z.re) ? zone(exponential.log(R, R.neg(z.re)), pi(R)) : zone(exponential.log(R, z.re));
  const least = log2Least(z);
  if (least === -Infinity) fail("undecided", "the argument of a logarithm cannot be told from 0");
  if (meetsCut(C, z)) {
    const size = R.mul(R.hull(exactly(least), exactly(log2Most(z))), ln2(R));
    return C.acrossCut(() => zone(size, R.hull(R.neg(pi(R)), pi(R))));
  }
  const centre = centreOf(z);
  return C.widen(
    zone(logOfModulus(C, centre), circular.atan2(R, centre.im, centre.re)),
    log2Reach(z) - least,
  );
}

export function complexSqrt(C: ComplexArithmetic, z: Zone): Zone {
  const { R } = C;
  const sign = isRealZone(z) ? signOf(z.re) : undefined;
  if (sign !== undefined) return sign < 0 ? zone(ZERO, sqrt(R, R.neg(z.re))) : zone(sqrt(R, z.re));
  if (meetsCut(C, z)) return C.acrossCut(() => C.widen(C.zero, log2Most(z) / 2));
  const [x, y] = [midpoint(z.re), midpoint(z.im)];
  // The larger part of the root has no cancellation, and the smaller follows from it.
  const large = sqrt(R, R.scale(R.add(sqrt(R, C.norm(x, y)), R.abs(x)), -1));
  const small = R.scale(R.div(y, large), -1);
  const root = isNegative(x) ? zone(R.abs(small), isNegative(y) ? R.neg(large) : large) : zone(large, small);
  const reach = log2Reach(z);
  return reach === -Infinity
    ? root
    : keptFromZero(C.widen(root, reach - 1 - log2Least(z) / 2), () => log2Least(z) / 2);
}

export function complexPow(C: ComplexArithmetic, z: Zone, w: Zone): Zone {
  const n = C.integerOf(w);
  if (isRealZone(z) && isRealZone(w) && (n !== undefined || isPositive(z.re)))
    return zone(exponential.pow(C.R, z.re, w.re));
  if (n !== undefined && absolute(n) < MAX_REPEATED_SQUARING) {
    const S = C.guarded(bitBound(absolute(n)));
    return n < 0n ? S.inverse(integerPower(S, z, -n)) : integerPower(S, z, n);
  }
  if (log2Least(z) === -Infinity) return powerNearZero(C, z, w);
  const S = C.guarded(Math.min(64, log2Most(w) + Math.log2(4 + Math.abs(log2Most(z)))));
  return complexExp(C, S.mul(w, complexLog(S, z)));
}

/** |zʷ| is at most |z|^Re w·e^(π|Im w|). */
function powerNearZero(C: ComplexArithmetic, z: Zone, w: Zone): Zone {
  const [x, y] = C.box(w);
  if (!isPositive(x)) {
    const isSure = C.isZero(z) && signOf(x) !== undefined;
    fail(isSure ? "undefined" : "undecided", "0 to a power whose real part is not positive");
  }
  const size = log2Most(z);
  const power = 2 ** (size < 0 ? log2Lower(x) : log2Upper(x));
  return C.isZero(z)
    ? z
    : C.acrossCut(() => C.widen(C.zero, size * power + Math.PI * LOG2E * 2 ** log2Upper(y)));
}

/** sinh z, or with `isEven` cosh z. */
function hyperbolicOf(C: ComplexArithmetic, z: Zone, isEven: boolean): Zone {
  const { R } = C;
  if (isRealZone(z)) return zone(hyperbolic[isEven ? "cosh" : "sinh"](R, z.re));
  if (isImaginaryZone(z)) return isEven ? zone(circular.cos(R, z.im)) : zone(ZERO, circular.sin(R, z.im));
  const reach = log2Reach(z);
  if (reach > -2 && log2Lower(C.box(z)[0]) > -1) {
    const [rise, fall] = [complexExp(C, z), complexExp(C, C.neg(z))];
    return C.times(isEven ? C.add(rise, fall) : C.sub(rise, fall), HALF);
  }
  const [sine, cosine] = circular.sinCos(R, midpoint(z.im));
  const odd = hyperbolic.sinh(R, midpoint(z.re));
  const even = sqrt(R, R.add(ONE, R.square(odd)));
  const [value, slope] = [
    zone(R.mul(odd, cosine), R.mul(even, sine)),
    zone(R.mul(even, cosine), R.mul(odd, sine)),
  ];
  if (reach === -Infinity) return isEven ? slope : value;
  // Taylor's theorem, with |sinh| and |cosh| at most e^|Re z|.
  const height = log2ExpOfTop(R, R.abs(C.box(z)[0]));
  const spread = boundOfSum(reach + log2Most(isEven ? value : slope), 2 * reach - 1 + height);
  return C.widen(isEven ? slope : value, spread);
}

export const complexSinh: ComplexEnclosure = (C, z) => hyperbolicOf(C, z, false);
export const complexCosh: ComplexEnclosure = (C, z) => hyperbolicOf(C, z, true);
export const complexSin: ComplexEnclosure = (C, z) => C.neg(C.timesI(complexSinh(C, C.timesI(z))));
export const complexCos: ComplexEnclosure = (C, z) => complexCosh(C, C.timesI(z));
