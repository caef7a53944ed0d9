// Liₛ(z) on zones, by routes that are far quicker than the integral for Φ, and Φ itself.
import { fail, unless } from "../../base/index.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { bernoulli } from "../../number/bernoulli.js";
import {
  ComplexArithmetic,
  isRealZone,
  isWideZone,
  log2Least,
  log2Most,
  type Zone,
  zone,
} from "../../number/complex/arithmetic.js";
import { complexExp, complexLog, complexPow } from "../../number/complex/elementary.js";
import { pi } from "../../number/constants.js";
import { binomialRow, integerFactorial } from "../../number/integer.js";
import { HALF, int, ONE, ratio, ZERO } from "../../number/ratio.js";
import { midpoint, nearestInteger } from "../../number/real.js";
import { isNegative, isPositive, requireSign } from "../../number/sign.js";
import { realHarmonic } from "../digamma.js";
import { realLerch, realPolylog } from "../lerch.js";
import { realZeta } from "../zeta.js";
import { complexGamma } from "./gamma.js";
import { bitsOf, lerchOffEnds } from "./lerch.js";
import { complexZeta } from "./zeta.js";

/** A higher whole order is left to the integral. */
const MAX_WHOLE_ORDER = 200n;
/** log₂ of the |z| up to which the defining series is the quickest. Beyond its reciprocal, z is inverted. */
const SMALL = -1;

const twoPiI = (R: Arithmetic): Zone => zone(ZERO, R.scale(pi(R), 1));

/** With w = log z, Σ ζ(n − k)·wᵏ/k!, where H(n − 1) − log(−w) stands for the pole. It converges for |w| < 2π. */
function inLogarithm(C: ComplexArithmetic, n: number, z: Zone): Zone {
  const { R } = C;
  // The cut of log z is not one of Liₙ, so on the left the angle is measured from −1.
  const turn = C.times(twoPiI(R), ratio(isNegative(midpoint(z.im)) ? -1 : 1, 2));
  const isLeft = isNegative(midpoint(z.re));
  const w = isLeft ? C.add(complexLog(C, C.neg(z)), turn) : complexLog(C, z);
  const fall = log2Most(w) - 2.65;
  if (!(fall < -0.5)) fail("undecided", "the argument of polylog is not known closely enough");
  const bits = bitsOf(C, z);
  let [sum, power] = [C.zero, C.one];
  for (let k = 0; ; k++, power = C.times(C.mul(power, w), ratio(1, k))) {
    R.budget.check();
    // |ζ(−m)| ≤ 4·m!/(2π)^(m+1) for m ≥ 1, and m! ≤ k!.
    const rest = 4 + k * fall + 2.66 * (n - 1);
    if (k > n && rest < -bits) return C.widen(sum, rest);
    const m = k - n + 1;
    const coefficient =
      m === 0
        ? C.sub(zone(realHarmonic(R, int(k))), complexLog(C, C.neg(w)))
        : zone(
            m < 0
              ? realZeta(R, int(n - k), ONE)
              : m === 1
                ? ratio(-1, 2)
                : R.div(bernoulli(m, R.budget), int(-m)),
          );
    sum = C.add(sum, C.mul(power, coefficient));
  }
}

/** ½ + log(−z)/(2πi), or its continuation across the stretch from 0 to 1. */
function hurwitzOffset(C: ComplexArithmetic, z: Zone): Zone {
  const isInside = log2Most(z) < 0 && isPositive(midpoint(z.re));
  const turns = C.div(complexLog(C, isInside ? z : C.neg(z)), twoPiI(C.R));
  return C.add(turns, isInside ? C.one : zone(HALF));
}

function ofWholeOrder(C: ComplexArithmetic, n: number, z: Zone): Zone {
  if (log2Least(z) < -SMALL) return inLogarithm(C, n, z);
  // Liₙ(z) + (−1)ⁿ·Liₙ(1/z) = −(2πi)ⁿ/n!·Bₙ(a), with the Bernoulli polynomial.
  const a = hurwitzOffset(C, z);
  const polynomial = binomialRow(n).reduce(
    (inner, choose, k) => C.add(C.mul(inner, a), zone(C.R.mul(int(choose), bernoulli(k, C.R.budget)))),
    C.zero,
  );
  const factor = C.times(complexPow(C, twoPiI(C.R), C.int(n)), ratio(-1n, integerFactorial(n)));
  return C.add(
    C.mul(factor, polynomial),
    C.times(complexPolylog(C, C.int(n), C.inverse(z)), int(n % 2 ? 1 : -1)),
  );
}

/** Jonquière's formula, for an order that is no integer (DLMF 25.12.13, solved for Liₛ). */
function byHurwitz(C: ComplexArithmetic, s: Zone, z: Zone): Zone {
  const [order, a] = [C.sub(C.one, s), hurwitzOffset(C, z)];
  const quarter = C.mul(order, C.times(twoPiI(C.R), ratio(1, 4)));
  const sum = C.add(
    C.mul(complexExp(C, quarter), complexZeta(C, order, a)),
    C.mul(complexExp(C, C.neg(quarter)), complexZeta(C, order, C.sub(C.one, a))),
  );
  return C.mul(C.mul(complexGamma(C, order), complexPow(C, zone(twoPiI(C.R).im), C.neg(order))), sum);
}

/** Undefined where none of the quick routes serves, or where one would meet a cut of its own. */
function quickPolylog(target: ComplexArithmetic, s: Zone, z: Zone): Zone | undefined {
  const n = target.integerOf(s);
  if (log2Most(z) <= SMALL || (n !== undefined && (n < 1n || n > MAX_WHOLE_ORDER))) return undefined;
  const C = new ComplexArithmetic(target.R.guarded(32 + 4 * Number(n ?? 0)), true);
  return unless(["undecided"], () => {
    if (n !== undefined) return ofWholeOrder(C, Number(n), z);
    const isFarFromWhole = log2Least(C.sub(s, C.int(nearestInteger(s.re)))) > -16;
    return isFarFromWhole && !isWideZone(s) && !isWideZone(z) ? byHurwitz(C, s, z) : undefined;
  });
}

function isReal(C: ComplexArithmetic, z: Zone, s: Zone, a: Zone): boolean {
  const isWhole = C.integerOf(s) !== undefined;
  return (
    [z, s, a].every(isRealZone) && !isPositive(C.R.sub(C.R.high(z.re), ONE)) && (isWhole || isPositive(a.re))
  );
}

export function complexLerch(C: ComplexArithmetic, z: Zone, s: Zone, a: Zone): Zone {
  if (isReal(C, z, s, a)) return zone(realLerch(C.R, z.re, s.re, a.re));
  if (C.isZero(z)) return complexPow(C, a, C.neg(s));
  if (C.integerOf(z) === 1n) {
    const excess = requireSign(C.R.sub(C.box(s)[0], ONE), "the real part of the order, less 1,");
    return excess > 0
      ? complexZeta(C, s, a)
      : fail("undefined", "lerchphi and polylog have no value at 1 for this order");
  }
  const quick = C.integerOf(a) === 1n && log2Least(z) > SMALL - 1 && quickPolylog(C, s, z);
  return quick ? C.div(quick, z) : lerchOffEnds(C, z, s, a);
}

export function complexPolylog(C: ComplexArithmetic, s: Zone, z: Zone): Zone {
  return isReal(C, z, s, C.one) ? zone(realPolylog(C.R, s.re, z.re)) : C.mul(z, complexLerch(C, z, s, C.one));
}
