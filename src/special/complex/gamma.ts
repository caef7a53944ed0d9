// The gamma family on zones: Stirling's series far to the right, steps to get there, and reflection on the left.
import { fail, tabulate } from "../../base/index.js";
import { WIDE_BITS } from "../../number/ball.js";
import { bernoulli } from "../../number/bernoulli.js";
import { halfPi } from "../../number/circular.js";
import {
  type ComplexArithmetic,
  isRealZone,
  isWideZone,
  log2Least,
  log2Most,
  type Zone,
  zone,
} from "../../number/complex/arithmetic.js";
import { complexExp, complexLog, complexSin } from "../../number/complex/elementary.js";
import { pi } from "../../number/constants.js";
import { log } from "../../number/exponential.js";
import { HALF, int, ZERO } from "../../number/ratio.js";
import { estimate, exactly, log2Lower, log2Upper, midpoint } from "../../number/real.js";
import { isNegative, isPositive, signOf } from "../../number/sign.js";
import { realDigamma } from "../digamma.js";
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

/**
 * Σ B₂ₖ/(divisor(k)·z²ᵏ) over k ≥ 1, for Re z ≥ 0. The remainder is at most sec²ᵏ⁺¹(½·arg z) ≤ 2ᵏ⁺¹ times the first term
 * left out (DLMF 5.11.ii).
 */
function bernoulliTail(C: ComplexArithmetic, z: Zone, divisor: (k: number) => number): Zone {
  const { R } = C;
  const inverse = C.inverse(z);
  const [step, least] = [C.mul(inverse, inverse), log2Least(z)];
  const tolerance = isWideZone(z) ? -WIDE_BITS : -R.bits - least;
  let [sum, power] = [C.zero, step];
  for (let k = 1, previous = Infinity; ; k++, power = C.mul(power, step)) {
    R.budget.check();
    const coefficient = R.div(bernoulli(2 * k, R.budget), int(divisor(k)));
    const remainder = log2Upper(coefficient) - 2 * k * least + k + 1;
    if (remainder < tolerance || remainder >= previous) return C.widen(sum, remainder);
    [sum, previous] = [C.add(sum, C.times(power, coefficient)), remainder];
  }
}

/** log Γ(z) for Re z ≥ 0, far from 0. */
function stirling(C: ComplexArithmetic, z: Zone): Zone {
  const { R } = C;
  const main = C.sub(C.mul(C.sub(z, zone(HALF)), complexLog(C, z)), z);
  // The tail is bounded relative to z.
  const tail = C.mul(
    z,
    bernoulliTail(C, z, (k) => 2 * k * (2 * k - 1)),
  );
  return C.add(C.add(main, zone(R.scale(log(R, R.scale(pi(R), 1)), -1))), tail);
}

/** z(z + 1)⋯(z + count − 1). */
export function complexRising(C: ComplexArithmetic, z: Zone, count: number): Zone {
  let product = C.one;
  for (let k = 0; k < count; k++) product = C.mul(product, C.add(z, C.int(k)));
  return product;
}

/** The sum of the principal logarithms of those factors. */
function logOfRising(C: ComplexArithmetic, z: Zone, count: number): Zone {
  const factors = tabulate(count, (k) => C.add(z, C.int(k)));
  const plain = factors.findIndex((factor) => estimate(factor.re) > 1);
  const alone = isWideZone(z) || plain < 0 ? count : plain;
  const sum = factors.slice(0, alone).reduce((total, factor) => C.add(total, complexLog(C, factor)), C.zero);
  if (alone === count) return sum;
  // Turned back by an estimate of its angle, the product of the others lies near the positive axis.
  const angles = factors.slice(alone).map(({ re, im }) => Math.atan2(estimate(im), estimate(re)));
  const turn = zone(ZERO, exactly(angles.reduce((total, angle) => total + angle)));
  const product = C.mul(complexRising(C, factors[alone], count - alone), complexExp(C, C.neg(turn)));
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
  let value = C.sub(
    C.sub(complexLog(C, far), C.times(C.inverse(far), HALF)),
    bernoulliTail(C, far, (k) => 2 * k),
  );
  for (let k = 0; k < steps; k++) value = C.sub(value, C.inverse(C.add(z, C.int(k))));
  return value;
}
