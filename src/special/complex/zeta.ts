// ζ(s, a) on zones by Euler–Maclaurin summation, with the bound of F. Johansson, Numer. Algorithms 69 (2015) 253–270.
import { fail, requireFewTerms, tabulate } from "../../base/index.js";
import { series } from "../../field/series.js";
import type { Field, SeriesField } from "../../field/types.js";
import { WIDE_BITS } from "../../number/ball.js";
import { bernoulli } from "../../number/bernoulli.js";
import { atMost } from "../../number/bound.js";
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
import { complexLog, complexPow, complexSin } from "../../number/complex/elementary.js";
import { pi } from "../../number/constants.js";
import { termsNeeded } from "../../number/hypergeometric.js";
import { HALF, ratio } from "../../number/ratio.js";
import { estimate, log2Lower, log2Upper } from "../../number/real.js";
import { isPositive, isZero } from "../../number/sign.js";
import { realZeta } from "../zeta.js";
import { complexGamma } from "./gamma.js";

type Coefficients = readonly Zone[];

const LOG2_TWO_PI = 2.65;
/** Left of this, Riemann's ζ is reflected. */
const REFLECTED_BELOW = -30;
/** A wide offset further left than this is not worth its steps. */
const MAX_WIDE_STEPS = 100;
/** The powers of this many integers may be kept, so that only those of primes need an exponential. */
const MAX_SIEVED = 2 ** 20;

/** Power series over zones. */
export function zoneSeries(C: ComplexArithmetic, length: number): SeriesField<Zone> {
  const F: Field<Zone> = {
    ...{ name: "zones", digits: C.R.digits, zero: C.zero, one: C.one, log2Abs: log2Most, format: String },
    from: (value) => zone(C.R.from(value)),
    fromRatio: (num, den) => zone(C.R.fromRatio(num, den)),
    add: (z, w) => C.add(z, w),
    sub: (z, w) => C.sub(z, w),
    mul: (z, w) => C.mul(z, w),
    div: (z, w) => C.div(z, w),
    neg: (z) => C.neg(z),
    isZero: (z) => C.isZero(z),
    equals: (z, w) => C.isZero(C.sub(z, w)),
  };
  return series(F, length);
}

/** The series in t of x^(−s−t), from its first coefficient. */
function powerSeriesOf(C: ComplexArithmetic, x: Zone, first: Zone, length: number): Coefficients {
  const logarithm = length > 1 ? complexLog(C, x) : C.zero;
  let term = first;
  return tabulate(length, (j) => (j ? (term = C.times(C.mul(term, logarithm), ratio(-1, j))) : term));
}

/** (k + a)^−s for k = 0, 1, … in turn. */
function inversePowers(C: ComplexArithmetic, s: Zone, a: Zone, count: number): (k: number) => Zone {
  const minusS = C.neg(s);
  const fresh = (k: number): Zone => complexPow(C, C.add(a, C.int(k)), minusS);
  if (C.integerOf(a) !== 1n || count > MAX_SIEVED || isWideZone(s)) return fresh;
  const [known, factors]: [Zone[], number[]] = [[], []];
  return (k) => {
    const n = k + 1;
    const p = factors[n];
    if (!p && n > 1) for (let multiple = n * n; multiple <= count + 1; multiple += n) factors[multiple] ??= n;
    const value = p ? C.mul(known[p], known[n / p]) : fresh(k);
    if (2 * n <= count + 1) known[n] = value;
    return value;
  };
}

/** The series of (x^(1−s−t) − 1)/(s + t − 1) = −∫₀ᴸ e^(−(s+t−1)u) du, L = log x, where dividing would cancel. */
function integralNearPole(C: ComplexArithmetic, distance: Zone, x: Zone, length: number): Coefficients {
  const L = complexLog(C, x);
  const rate = C.neg(C.mul(distance, L));
  const size = log2Most(rate);
  if (size > 8) fail("undecided", "the order of zeta is not known closely enough");
  const count = Math.ceil(2 ** (size + 1)) + termsNeeded(C.R, (m) => size - Math.log2(m + 1));
  let power = C.one;
  const powers = tabulate(count + 1, (m) => (m ? (power = C.times(C.mul(power, rate), ratio(1, m))) : power));
  let factor = C.neg(L);
  return tabulate(length, (j) => {
    if (j) factor = C.times(C.mul(factor, L), ratio(-1, j));
    const sum = powers.reduce((total, term, m) => C.add(total, C.times(term, ratio(1, m + j + 1))), C.zero);
    // Past 2·|rate| terms, they fall by half a step.
    return C.mul(factor, C.widen(sum, log2Most(power)));
  });
}

/** The series in t of ζ(s + t, a), less 1/(s + t − 1) if `isRegular`. The bound holds on |t| ≤ 1, and so for each term. */
function bySummation(
  target: ComplexArithmetic,
  s: Zone,
  a: Zone,
  length: number,
  isRegular: boolean,
): Coefficients {
  const { R } = target;
  const margin = length > 1 ? 1 : 0;
  const [[real, imaginary], [offset, height]] = [target.box(s), target.box(a)];
  const [lowest, largest] = [estimate(R.low(real)) - margin - 2 ** -20, 2 ** log2Most(s) + margin];
  const start = estimate(R.low(offset)) - 2 ** -20;
  const bits =
    isWideZone(s) || isWideZone(a) ? WIDE_BITS + Math.min(R.bits, Math.max(0, lowest)) : R.bits + 16;
  const order = Math.ceil(bits / 4 + Math.min(largest / 20, bits) + Math.max(0, 1 - lowest) / 2);
  const distance = ((largest + 2 * order) / 6.28) * 2 ** (bits / (2 * order));
  // With a large real part the terms themselves soon fall below the precision.
  const direct =
    lowest > 2 && !isRegular
      ? (Math.abs(start) + 2 ** log2Most(a) + 1) * 2 ** (bits / (lowest - 1))
      : Infinity;
  const isDirect = direct < distance / 2 && isZero(height);
  const count = Math.max(0, Math.ceil((isDirect ? direct : distance) - start));
  if (isWideZone(a) && start < -MAX_WIDE_STEPS)
    fail("undecided", "the offset of zeta is not known closely enough");
  requireFewTerms(count);
  const growth = Math.max(0, 1 - lowest) * Math.log2(2 + count + 2 ** Math.min(log2Most(a), 64));
  const C = target.guarded(24 + 2 * length + Math.log2(2 + largest) + growth);
  const P = zoneSeries(C, length);
  const powerAt = inversePowers(C, s, a, count);
  const termAt = (k: number): Coefficients => powerSeriesOf(C, C.add(a, C.int(k)), powerAt(k), length);
  let sum = P.zero;
  for (let k = 0; k < count; k++) {
    if (k % 16 === 0) R.budget.check();
    sum = P.add(sum, termAt(k));
  }
  const [x, last] = [C.add(a, C.int(count)), termAt(count)];
  const least = log2Lower(C.box(x)[0]);
  // |(a + u)^−s| is at most (Re a + u)^−Re s·e^(|Im s|·|arg(a + u)|), where Re s ≥ 0.
  const turning =
    (2 ** log2Upper(imaginary) + margin) * Math.min(2 ** (log2Upper(height) - least), Math.PI / 2);
  const tailFrom = (power: number): number =>
    turning * Math.LOG2E + (1 - power) * least - Math.log2(power - 1);
  const widened = (total: Coefficients, error: number): Coefficients =>
    P.coefficients(total).map((c) => C.widen(c, atMost(error, Math.abs(lowest * least) + largest)));
  if (isDirect) return widened(P.add(sum, last), tailFrom(lowest));

  const pole = C.sub(s, C.one);
  const integral =
    isRegular && log2Least(pole) < -2
      ? integralNearPole(C, pole, x, length)
      : P.div(P.sub(P.mul([x], last), isRegular ? P.one : P.zero), P.variable(pole));
  const inverse = C.inverse(x);
  const step = C.mul(inverse, inverse);
  let [corrections, factor]: Coefficients[] = [[zone(HALF)], P.mul(P.variable(s), [C.times(inverse, HALF)])];
  let rising = 2;
  for (let k = 1; ; k++) {
    R.budget.check();
    corrections = P.add(corrections, P.mul([zone(bernoulli(2 * k, R.budget))], factor));
    rising += Math.log2(largest + 2 * k - 2) + Math.log2(largest + 2 * k - 1) - 2 * LOG2_TWO_PI;
    if (k >= order) break;
    const rise = P.mul(P.variable(C.add(s, C.int(2 * k - 1))), P.variable(C.add(s, C.int(2 * k))));
    factor = P.mul(P.mul(factor, rise), [C.times(step, ratio(1, (2 * k + 1) * (2 * k + 2)))]);
  }
  return widened(
    P.add(P.add(sum, integral), P.mul(corrections, last)),
    rising + tailFrom(lowest + 2 * order),
  );
}

/** The Taylor coefficients in t of ζ(s + t, a) − 1/(s + t − 1). */
export function complexRegularZeta(C: ComplexArithmetic, length: number, s: Zone, a: Zone): Zone[] {
  return [...bySummation(C, s, a, length, true)];
}

export function complexZeta(target: ComplexArithmetic, s: Zone, a: Zone = target.one): Zone {
  const isReal = isRealZone(s) && isRealZone(a) && (isPositive(a.re) || target.integerOf(s) !== undefined);
  if (isReal) return zone(realZeta(target.R, s.re, a.re));
  if (target.integerOf(s) === 1n) fail("undefined", "zeta has a pole at 1");
  if (target.integerOf(a) !== 1n || estimate(s.re) > REFLECTED_BELOW)
    return bySummation(target, s, a, 1, false)[0];
  const C = target.guarded(24 + log2Most(s));
  const mirrored = C.sub(C.one, s);
  const sine = complexSin(C, C.times(s, halfPi(C.R)));
  const size = C.mul(complexPow(C, zone(C.R.scale(pi(C.R), 1)), C.neg(mirrored)), complexGamma(C, mirrored));
  return C.mul(C.mul(C.add(sine, sine), size), complexZeta(C, mirrored));
}
