// The gamma family on zones: Stirling's series far to the right, steps to get there, and reflection on the left.
import { fail } from "../../base/index.js";
import { around, WIDE_BITS } from "../../number/ball.js";
import { bernoulli } from "../../number/bernoulli.js";
import { boundOfProduct, boundOfSum } from "../../number/bound.js";
import { halfPi } from "../../number/circular.js";
import {
  centreOf,
  type ComplexArithmetic,
  type ComplexEnclosure,
  isRealZone,
  isWideZone,
  log2Most,
  log2Reach,
  type Zone,
  zone,
} from "../../number/complex/arithmetic.js";
import { complexExp, complexLog, complexSin } from "../../number/complex/elementary.js";
import { pi } from "../../number/constants.js";
import { dyadic } from "../../number/dyadic.js";
import { log } from "../../number/exponential.js";
import { HALF, type Ratio, ZERO } from "../../number/ratio.js";
import { estimate, exactly, log2Lower, log2Upper, midpoint } from "../../number/real.js";
import { toScaled } from "../../number/scaled.js";
import { isNegative, isPositive, signOf } from "../../number/sign.js";
import { realBinomial } from "../combinatorial.js";
import { eulerConstant } from "../constants.js";
import { realDigamma, realHarmonic } from "../digamma.js";
import { realGamma, realLgamma } from "../gamma.js";

/** Left of this, reflection is cheaper than steps. */
const REFLECTED_BELOW = -24;

function requireOffPole(C: ComplexArithmetic, z: Zone, name: string): void {
  if ((C.integerOf(z) ?? 1n) <= 0n) fail("undefined", `${name} has a pole at 0 and each negative integer`);
}

/** The steps that take z to where the series reach the precision, within a right angle of the positive axis. */
function stepsRight(C: ComplexArithmetic, z: Zone): number {
  const [x, y] = C.box(z);
  // A wide zone has only a few bits to give.
  const distance = isWideZone(z) ? 3 : C.R.bits * (C.R.bits < 2000 ? 0.3 : 0.5);
  const needed = log2Lower(y) > Math.log2(distance) ? 0 : distance;
  const steps = Math.max(0, Math.ceil(needed - estimate(C.R.low(x)) + 2 ** -20));
  if (steps > 64 * C.R.bits) fail("undecided", "the argument of gamma is not known closely enough");
  return steps;
}

/** A point in scaled integers. Sums and products of these cost a tenth of those of zones. */
type Scaled = readonly [re: bigint, im: bigint];

const scaledOf = ({ re, im }: Zone, places: number): Scaled => [toScaled(re, places), toScaled(im, places)];
const zoneOfScaled = (C: ComplexArithmetic, [re, im]: Scaled, places: number): Zone =>
  C.round(zone(around(dyadic(re, -places)), around(dyadic(im, -places))));

function scaledProduct([a, b]: Scaled, [c, d]: Scaled, shift: bigint): Scaled {
  return [(a * c - b * d) >> shift, (a * d + b * c) >> shift];
}

/**
 * Σ B₂ₖ/(divisor(k)·z²ᵏ⁻²) over k ≥ 1, for Re z ≥ 0 and |z| > 2. The remainder is at most sec²ᵏ⁺¹(½·arg z) ≤ 2ᵏ⁺¹ times
 * the first term left out (DLMF 5.11.ii).
 */
function bernoulliTail(C: ComplexArithmetic, inverse: Zone, divisor: (k: number) => number): Zone {
  const { R } = C;
  const step = C.mul(inverse, inverse);
  const [fall, bits] = [log2Most(step), isWideZone(inverse) ? WIDE_BITS : R.bits];
  const coefficients: Ratio[] = [];
  let [remainder, slope] = [Infinity, -Infinity];
  for (let j = 0; ; j++) {
    R.budget.check();
    const { num, den } = bernoulli(2 * j + 2, R.budget);
    const coefficient = { num, den: den * BigInt(divisor(j + 1)) };
    const size = log2Upper(coefficient) + j * fall;
    const hasTurned = size + j + 2 >= remainder;
    remainder = size + j + 2;
    if (remainder < -bits || hasTurned) break;
    coefficients.push(coefficient);
    if (j > 0) slope = boundOfSum(slope, Math.log2(j) + size - fall);
  }
  // The step is rounded relative to its size, and each later rounding is shrunk by it.
  const [places, finer] = [bits + 8, Math.ceil(bits + 8 - fall)];
  const [y, shift] = [scaledOf(centreOf(step), finer), BigInt(finer)];
  const sum = coefficients.reduceRight<Scaled>(
    (inner, coefficient) => {
      const [re, im] = scaledProduct(inner, y, shift);
      return [re + toScaled(coefficient, places), im];
    },
    [0n, 0n],
  );
  const fromStep = boundOfProduct(slope, boundOfSum(log2Reach(step), 2 - finer)) + 0.1;
  return C.widen(zoneOfScaled(C, sum, places), boundOfSum(boundOfSum(remainder, 3 - places), fromStep));
}

/** log Γ(z) for Re z ≥ 0, far from 0. */
function stirling(C: ComplexArithmetic, z: Zone): Zone {
  const { R } = C;
  const main = C.sub(C.mul(C.sub(z, zone(HALF)), complexLog(C, z)), z);
  const inverse = C.inverse(z);
  const tail = C.mul(
    inverse,
    bernoulliTail(C, inverse, (k) => 2 * k * (2 * k - 1)),
  );
  return C.add(C.add(main, zone(R.scale(log(R, R.scale(pi(R), 1)), -1))), tail);
}

/** z(z + 1)⋯(z + count − 1). */
export function complexRising(C: ComplexArithmetic, z: Zone, count: number): Zone {
  const alone =
    isWideZone(z) || log2Most(z) > 40 ? count : Math.min(count, Math.max(0, Math.ceil(2 - estimate(z.re))));
  let product = C.one;
  for (let k = 0; k < alone; k++) product = C.mul(product, C.add(z, C.int(k)));
  if (alone === count) return product;
  // The other factors are above 1 in size, so each absolute error in a factor or a product is a relative one too.
  const places = C.R.bits + 16;
  const shift = BigInt(places);
  const [x, y] = scaledOf(centreOf(z), places);
  let others: Scaled = [1n << shift, 0n];
  for (let k = alone; k < count; k++) {
    C.R.budget.spend(places);
    others = scaledProduct(others, [x + (BigInt(k) << shift), y], shift);
  }
  const value = zoneOfScaled(C, others, places);
  const relative = boundOfSum(log2Reach(z), 3 - places) + Math.log2(2 * count);
  return C.mul(product, C.widen(value, log2Most(value) + relative));
}

/** The sum of the principal logarithms of those factors. */
function logOfRising(C: ComplexArithmetic, z: Zone, count: number): Zone {
  const [x, y] = [estimate(z.re), estimate(z.im)];
  const alone = isWideZone(z) ? count : Math.min(count, Math.max(0, Math.ceil(1 - x)));
  let [sum, angle] = [C.zero, 0];
  for (let k = 0; k < alone; k++) sum = C.add(sum, complexLog(C, C.add(z, C.int(k))));
  if (alone === count) return sum;
  // Turned back by an estimate of its angle, the product of the others lies near the positive axis.
  for (let k = alone; k < count; k++) angle += Math.atan2(y, x + k);
  const turn = zone(ZERO, exactly(angle));
  const product = C.mul(complexRising(C, C.add(z, C.int(alone)), count - alone), complexExp(C, C.neg(turn)));
  return C.add(sum, C.add(turn, complexLog(C, product)));
}

/** Bits for the size of log Γ, whose whole part an exponential loses. */
function guardFor(C: ComplexArithmetic, z: Zone): ComplexArithmetic {
  return C.guarded(24 + 1.1 * Math.min(Math.max(0, log2Most(z)), 64));
}

const piTimes = (C: ComplexArithmetic, z: Zone): Zone => C.times(z, pi(C.R));

export function complexGamma(target: ComplexArithmetic, z: Zone): Zone {
  if (isRealZone(z)) return zone(realGamma(target.R, z.re));
  const C = guardFor(target, z);
  if (estimate(z.re) < (isWideZone(z) ? 0 : REFLECTED_BELOW)) {
    const divisor = C.mul(complexSin(C, piTimes(C, z)), complexGamma(C, C.sub(C.one, z)));
    return C.div(zone(pi(C.R)), divisor);
  }
  const steps = stepsRight(C, z);
  return C.div(complexExp(C, stirling(C, C.add(z, C.int(steps)))), complexRising(C, z, steps));
}

/** log Γ in the closed upper half-plane, from its value at 1 − z. */
function reflectedLog(C: ComplexArithmetic, z: Zone): Zone {
  const { R } = C;
  const angle = C.timesI(piTimes(C, z));
  const gap = complexLog(C, C.sub(C.one, complexExp(C, C.add(angle, angle))));
  const constant = zone(log(R, R.scale(pi(R), 1)), R.neg(halfPi(R)));
  return C.sub(C.add(constant, C.sub(angle, gap)), complexLoggamma(C, C.sub(C.one, z)));
}

/** The logarithm of Γ that is analytic off the negative axis. */
export function complexLoggamma(target: ComplexArithmetic, z: Zone): Zone {
  requireOffPole(target, z, "loggamma");
  const { R } = target;
  if (isRealZone(z))
    return zone(realLgamma(R, z.re), isPositive(z.re) ? ZERO : R.mul(pi(R), R.roundDown(z.re)));
  const C = guardFor(target, z);
  if (estimate(z.re) < REFLECTED_BELOW) {
    const [above, below] = [() => reflectedLog(C, z), () => C.conjugate(reflectedLog(C, C.conjugate(z)))];
    const side = signOf(C.box(z)[1]);
    return side === 1 ? above() : side === -1 ? below() : C.acrossCut(() => C.hull(above(), below()));
  }
  const steps = stepsRight(C, z);
  return C.sub(stirling(C, C.add(z, C.int(steps))), logOfRising(C, z, steps));
}

export function complexDigamma(target: ComplexArithmetic, z: Zone): Zone {
  if (isRealZone(z)) return zone(realDigamma(target.R, z.re));
  const C = guardFor(target, z);
  if (estimate(z.re) < REFLECTED_BELOW) {
    // cot πz = ±i·(q + 1)/(q − 1), with the q = e^(±2πiz) that is small.
    const side = C.int(isNegative(midpoint(z.im)) ? -1 : 1);
    const q = complexExp(C, C.mul(C.timesI(side), piTimes(C, C.add(z, z))));
    const cotangent = C.mul(C.timesI(side), C.div(C.add(q, C.one), C.sub(q, C.one)));
    return C.sub(complexDigamma(C, C.sub(C.one, z)), piTimes(C, cotangent));
  }
  const steps = stepsRight(C, z);
  const far = C.add(z, C.int(steps));
  const inverse = C.inverse(far);
  const tail = C.add(
    zone(HALF),
    C.mul(
      inverse,
      bernoulliTail(C, inverse, (k) => 2 * k),
    ),
  );
  let value = C.sub(complexLog(C, far), C.mul(inverse, tail));
  for (let k = 0; k < steps; k++) value = C.sub(value, C.inverse(C.add(z, C.int(k))));
  return value;
}

export const complexLgamma: ComplexEnclosure = (C, z) => zone(C.box(complexLoggamma(C, z))[0]);

export const complexFactorial: ComplexEnclosure = (C, z) => complexGamma(C, C.guarded(64).add(z, C.one));

export const complexHarmonic: ComplexEnclosure = (C, z) =>
  isRealZone(z)
    ? zone(realHarmonic(C.R, z.re))
    : C.add(complexDigamma(C, C.add(z, C.one)), zone(eulerConstant(C.R)));

/** 0 where a factorial below has a pole. */
export function complexBinomial(C: ComplexArithmetic, n: Zone, k: Zone): Zone {
  if (isRealZone(n) && isRealZone(k)) return zone(realBinomial(C.R, n.re, k.re));
  const below = [k, C.sub(n, k)];
  if (below.some((z) => (C.integerOf(z) ?? 0n) < 0n)) return C.zero;
  return below.reduce((value, z) => C.div(value, complexFactorial(C, z)), complexFactorial(C, n));
}
