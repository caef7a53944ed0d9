// Φ(z, s, a) = Σ zᵏ/(k + a)ˢ on zones. Its cut runs from z = 1 to ∞, and belongs to the lower side.
import { fail, requireFewTerms, tabulate } from "../../base/index.js";
import { WIDE_BITS } from "../../number/ball.js";
import { atMost, boundOfProduct } from "../../number/bound.js";
import {
  type ComplexArithmetic,
  isWideZone,
  log2Least,
  log2Most,
  type Zone,
  zone,
} from "../../number/complex/arithmetic.js";
import { complexExp, complexLog, complexPow } from "../../number/complex/elementary.js";
import { int, ONE, ratio } from "../../number/ratio.js";
import { estimate, exactly, log2Lower, log2Upper, twoToThe } from "../../number/real.js";
import { signOf } from "../../number/sign.js";
import { complexGamma, complexRising } from "./gamma.js";
import { integrandOf, integrateAlong } from "./segment.js";
import { zoneSeries } from "./zeta.js";

/** log₂ of the |z| up to which the series is summed. */
const SERIES_RADIUS = -0.3;
/** The integral's first stretch is a power series whose terms gain this many bits each. */
const BITS_PER_TERM = 4;
const MAX_SHIFT = 10_000;

/** The bits that are worth working for. */
export function bitsOf(C: ComplexArithmetic, ...args: Zone[]): number {
  return args.some(isWideZone) ? WIDE_BITS / 2 : C.R.bits;
}

/** The first `count` terms, and z^count. */
function firstTerms(
  C: ComplexArithmetic,
  z: Zone,
  s: Zone,
  a: Zone,
  count: number,
): [sum: Zone, power: Zone] {
  let [sum, power] = [C.zero, C.one];
  for (let k = 0; k < count; k++, power = C.mul(power, z)) {
    C.R.budget.check();
    sum = C.add(sum, C.mul(power, complexPow(C, C.add(a, C.int(k)), C.neg(s))));
  }
  return [sum, power];
}

/** With w = k + a and Re w ≥ 1, |w^−s| is at most |w|^max(0, −Re s)·e^(π|Im s|/2), and |w| grows by at most 1 a step. */
function bySeries(target: ComplexArithmetic, z: Zone, s: Zone, a: Zone): Zone {
  const { R } = target;
  const [[real, imaginary], [offset]] = [target.box(s), target.box(a)];
  const [rise, fall] = [Math.max(0, -estimate(R.low(real))), Math.max(log2Most(z), -R.bits)];
  const [turning, reach] = [2.27 * 2 ** log2Upper(imaginary), 2 ** log2Most(a)];
  const size = (k: number): number => k * fall + rise * Math.log2(reach + k) + turning;
  const first = Math.min(0, -estimate(R.high(real)) * Math.log2(1 + reach) - turning);
  let count = Math.max(1, Math.ceil(2 - estimate(R.low(offset))), Math.ceil((3 * rise) / -fall));
  for (; size(count) > first - bitsOf(target, z, s, a) - 8; count += 1 + (count >> 4)) requireFewTerms(count);
  const C = target.guarded(16 + 2 * turning + rise * Math.log2(reach + count));
  // From there on the bounds fall by 2^(fall/2) or more.
  return C.widen(firstTerms(C, z, s, a, count)[0], atMost(size(count) - Math.log2(1 - 2 ** (fall / 2))));
}

/**
 * 1/Γ(s)·∫ t^(s−1)·g(t) dt from 0 to `end`, term by term, which holds for every s. g is analytic, and at most 2^height,
 * out to 2^BITS_PER_TERM times as far. Gives 1/Γ(s) too.
 */
function nearOrigin(
  C: ComplexArithmetic,
  s: Zone,
  end: Zone,
  g: readonly Zone[],
  height: number,
): [Zone, Zone] {
  const steps = Math.max(0, Math.ceil(1 - estimate(C.R.low(C.box(s)[0]))));
  const base = C.inverse(complexGamma(C, C.add(s, C.int(steps))));
  const reciprocal = C.mul(base, complexRising(C, s, steps));
  // 1/(Γ(s)·(s + n)), with the factor that may vanish taken out.
  const weight = (n: number): Zone =>
    n < steps
      ? C.mul(base, C.mul(complexRising(C, s, n), complexRising(C, C.add(s, C.int(n + 1)), steps - n - 1)))
      : C.div(reciprocal, C.add(s, C.int(n)));
  const sum = g.reduceRight((inner, c, n) => C.add(C.mul(inner, end), C.mul(c, weight(n))), C.zero);
  const rest = boundOfProduct(log2Most(reciprocal), height + 1 - BITS_PER_TERM * g.length);
  return [C.mul(complexPow(C, end, s), C.widen(sum, rest)), reciprocal];
}

/**
 * 1/Γ(s)·∫ t^(s−1)·e^(−at)/(1 − z·e^−t) dt, for Re a ≥ 1. The path runs to the right at the height `side`, which
 * keeps it off the pole at log z.
 */
function byIntegral(target: ComplexArithmetic, z: Zone, s: Zone, a: Zone, side: number): Zone {
  const [[real, imaginary], [offset, height]] = [target.box(s), target.box(a)];
  const [lowest, highest] = [target.R.low(real), target.R.high(real)].map(estimate);
  const bits = bitsOf(target, z, s, a);
  const gap = log2Least(target.sub(target.one, z));
  if (gap === -Infinity) fail("undecided", "the argument of lerchphi or polylog cannot be told from 1");
  // Within this of 0, z·e^−t stays within |1 − z|/2 of z, and e^(−at) is tame.
  const radius = Math.floor(Math.min(gap - Math.max(log2Most(z), gap) - 2, -log2Most(a)));
  const level = side && side * 2 ** Math.min(0, Math.ceil(-log2Upper(height)));
  const turning = 2.27 * 2 ** log2Upper(imaginary);
  const lost = bits < target.R.bits ? 0 : 2 * turning + Math.max(0, -lowest) * (BITS_PER_TERM - radius);
  const C = target.guarded(32 + lost - Math.min(0, gap));
  const { R } = C;
  const count = Math.ceil((bits + lost + 16) / BITS_PER_TERM + Math.max(0, 1 - lowest));
  const P = zoneSeries(C, count);
  const exponential = (rate: Zone): Zone[] => {
    let term = C.one;
    return tabulate(count, (n) => (n ? (term = C.times(C.mul(term, rate), ratio(-1, n))) : term));
  };
  const g = P.div(exponential(a), P.sub(P.one, P.mul([z], exponential(C.one))));
  const start = C.times(zone(ONE, int(side)), twoToThe(radius - BITS_PER_TERM - 1));
  const [first, reciprocal] = nearOrigin(C, s, start, g, 3 - gap);
  if (C.isZero(reciprocal)) return first;

  const integrand = integrandOf(C, (A) => (t) => {
    const power = complexExp(A, A.sub(A.mul(A.sub(s, A.one), complexLog(A, t)), A.mul(a, t)));
    return A.div(power, A.sub(A.one, A.mul(z, complexExp(A, A.neg(t)))));
  });
  // From x on, the divisor is above ½, and the integrand falls at least like e^(−x·Re a/2).
  const [rate, rise] = [2 ** log2Lower(offset), Math.max(0, highest - 1)];
  const beyond = (x: number): number =>
    atMost(
      2 +
        turning +
        rise * Math.log2(x + 1) +
        (2 ** log2Upper(height) * Math.abs(level) - rate * x) * Math.LOG2E,
    );
  const known = log2Most(first) - log2Most(reciprocal) - lost;
  let end = Math.ceil(Math.max(2, 1 + log2Most(z), (2 * rise) / rate));
  while (beyond(end) > known - bits - 8) requireFewTerms((end *= 2));
  const corner = level ? [zone(exactly(Math.abs(level)), exactly(level))] : [];
  const rest = integrateAlong(
    C,
    integrand,
    [start, ...corner, zone(R.from(end), exactly(level))],
    bits + lost,
  );
  return C.add(first, C.mul(reciprocal, C.widen(rest, beyond(end))));
}

/** Φ where z is neither 0 nor 1. */
export function lerchOffEnds(target: ComplexArithmetic, z: Zone, s: Zone, a: Zone): Zone {
  if (log2Most(z) <= SERIES_RADIUS) return bySeries(target, z, s, a);
  const steps = Math.max(0, Math.ceil(1 + 2 ** -20 - estimate(target.R.low(target.box(a)[0]))));
  if (steps > MAX_SHIFT) fail("unsupported", "the offset of lerchphi lies too far below 0");
  const C = target.guarded(16 + steps * Math.max(0, log2Most(z)));
  const [head, power] = firstTerms(C, z, s, a, steps);
  const along = (side: number): Zone =>
    C.add(head, C.mul(power, byIntegral(C, z, s, C.add(a, C.int(steps)), side)));
  const [x, y] = C.box(z);
  const isClear = C.R.isBelow(x, ONE) || log2Lower(y) > log2Upper(x) - 1;
  if (isClear) return along(0);
  // The path passes the pole on the side away from z.
  const side = signOf(y);
  return side === undefined ? C.acrossCut(() => C.hull(along(1), along(-1))) : along(side > 0 ? -1 : 1);
}
