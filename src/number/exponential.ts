import { fail } from "../base/index.js";
import type { Arithmetic } from "./arithmetic.js";
import { fromTable, tabledExp, tabledLog } from "./bulk/tabled.js";
import { ln2 } from "./constants.js";
import * as D from "./dyadic.js";
import { sumByRatios, termsNeeded } from "./hypergeometric.js";
import { toBigInt } from "./integer.js";
import { expKernel, KERNEL_ERROR_BITS, logKernel, oddSeriesOfFraction } from "./kernels.js";
import * as M from "./magnitude.js";
import { int, MINUS_ONE, ONE, ratio, TWO } from "./ratio.js";
import {
  errorTerm,
  estimate,
  integerOf,
  isRatio,
  isShortRatio,
  isWide,
  log2Upper,
  type Real,
} from "./real.js";
import { MAX_ROOT_DEGREE, requireNonNegative, root, shortExactRoot } from "./roots.js";
import { fromScaled, radiusOf, relativeRadius, scaledConstant, toScaled } from "./scaled.js";
import { holdsZero, isNegative, isPositive, isZero } from "./sign.js";

/** Past ±2^this, exp leaves the range of exponents. */
const MAX_ARGUMENT_SIZE = 48;

/** Whether x is so small that only a bound on it is kept, which more bits would not improve. */
export function hasUnderflowed(x: Real): boolean {
  return holdsZero(x) && log2Upper(x) < -(2 ** (MAX_ARGUMENT_SIZE - 1));
}

/** From here on, binary splitting is the faster way to exp of a short fraction. */
const SPLITTING_BITS = 4000;

/** The places beyond the precision at which a kernel runs. */
export const GUARD_BITS = KERNEL_ERROR_BITS + 8;

const scaledLn2 = /* @__PURE__ */ scaledConstant(ln2);

const smallExp = (values: readonly bigint[], places: number): bigint[] => tabledExp(values, places, 0);
const plainLog = (values: readonly bigint[], places: number): bigint[] => tabledLog(values, places, places);

/** log x for x in [½, 2], which is about 2^size from 1. */
function logNearOne(R: Arithmetic, x: bigint, places: number, size: number): bigint {
  return fromTable(plainLog, x, places, size) ?? logKernel(x, places, R.budget);
}

function multipleOfLn2(R: Arithmetic, count: number, places: number): bigint {
  return count === 0 ? 0n : toBigInt(count) * scaledLn2(places, R.budget);
}

/** Past 2|x| terms, each is at most half the one before. */
function expOfFraction(R: Arithmetic, x: Real): Real {
  const S = R.withBits(R.bits + 24);
  const [size, log2Size] = [S.abs(x), log2Upper(x)];
  const count = termsNeeded(S, (j) => log2Size - Math.log2(j + 1)) + Math.ceil(2 ** (log2Size + 1));
  const { sum, next } = sumByRatios(S, count, (j) => S.div(size, int(j + 1)));
  const value = S.widen(sum, S.scale(next, 1));
  return isNegative(x) ? R.inverse(value) : R.round(value);
}

export function exp(R: Arithmetic, x: Real): Real {
  if (isZero(x)) return ONE;
  const size = log2Upper(x);
  if (isWide(x)) {
    const mayFit =
      estimate(R.low(x)) < 2 ** MAX_ARGUMENT_SIZE && estimate(R.high(x)) > 2 ** MAX_ARGUMENT_SIZE;
    if (mayFit) fail("undecided", "an exponent is known too roughly to tell whether its power overflows");
    return R.monotone(x, (end) => exp(R, end));
  }
  if (size > MAX_ARGUMENT_SIZE) {
    return isNegative(x) ? R.hull(R.zero, R.abs(errorTerm(-(2 ** MAX_ARGUMENT_SIZE)))) : D.overflow();
  }
  if (R.bits > SPLITTING_BITS && size < 5 && isShortRatio(x)) return expOfFraction(R, x);
  const twos = Math.round(estimate(x) / Math.LN2);
  const places = R.bits + GUARD_BITS + Math.ceil(Math.max(0, size));
  const reduced = toScaled(x, places) - multipleOfLn2(R, twos, places);
  const value =
    fromTable(smallExp, reduced, places, size) ??
    expKernel(reduced, places, Math.min(0, Math.ceil(size) + 1), R.budget);
  // The value is below 1.6, and the reduction errs by under 2·|twos| + 1 units.
  const errorBits = Math.log2(4 * Math.abs(twos) + 8);
  const slope = M.magnitude(1.001 * (Number(value >> toBigInt(places - 32)) + 1), -32);
  const spread = M.productUp(radiusOf(x), slope);
  return fromScaled(R, value, places - twos, errorBits, { lead: spread.lead, size: spread.size + twos });
}

/**
 * f(x) for an f with |f(x) − x| ≤ x² near 0, whose formula cancels there: the formula gets as many
 * extra bits as it loses.
 */
export function nearIdentity(R: Arithmetic, x: Real, formula: (R: Arithmetic) => Real): Real {
  const size = log2Upper(x);
  return size < -R.bits ? R.widen(x, R.mul(x, x)) : R.round(formula(R.guarded(4 - Math.min(size, 0))));
}

export function expm1(R: Arithmetic, x: Real): Real {
  if (isWide(x)) return R.monotone(x, (end) => expm1(R, end));
  return nearIdentity(R, x, (S) => S.sub(exp(S, x), ONE));
}

export function log(R: Arithmetic, x: Real): Real {
  if (isZero(x)) fail("undefined", "the logarithm of 0");
  if (isNegative(x)) fail("complex", "the logarithm of a negative number is not a real number");
  if (holdsZero(x)) fail("undecided", "the argument of a logarithm cannot be told from 0");
  if (isWide(x)) return R.monotone(x, (end) => log(R, end));
  const twos = Math.round(log2Upper(x));
  if (twos === 0) return log1p(R, R.guarded(8).sub(x, ONE));
  const places = R.bits + GUARD_BITS;
  const value = logNearOne(R, toScaled(x, places - twos), places, 0) + multipleOfLn2(R, twos, places);

  const errorBits = Math.log2(2 ** KERNEL_ERROR_BITS + 2 * Math.abs(twos) + 2);
  return fromScaled(R, value, places, errorBits, relativeRadius(x));
}

export function log1p(R: Arithmetic, x: Real): Real {
  if (isWide(x) && !R.isBelow(x, MINUS_ONE)) return R.monotone(x, (end) => log1p(R, end));
  const rough = estimate(x);
  if (rough < -0.4 || rough > 0.6) return log(R, R.guarded(8).add(x, ONE));
  const size = log2Upper(x);
  if (size < -R.bits) return R.widen(x, R.mul(x, x));
  const places = R.bits + GUARD_BITS - Math.floor(size);
  const half = isRatio(x) ? oddSeriesOfFraction(x.num, 2n * x.den + x.num, 1, places, R.budget) : undefined;
  const value =
    half === undefined
      ? logNearOne(R, (1n << toBigInt(places)) + toScaled(x, places), places, size)
      : 2n * half;
  const spread = M.productUp(radiusOf(x), M.magnitude(1.001 / (1 + rough)));
  return fromScaled(R, value, places, KERNEL_ERROR_BITS + 1, spread);
}

/** From here on, Newton's method finds a root of high degree faster than exp and log do. */
const NEWTON_ROOT_BITS = 1000;

/** x^y. A negative x needs an integer y; 0⁰ is 1. */
export function pow(R: Arithmetic, x: Real, y: Real): Real {
  const n = integerOf(y);
  if (n !== undefined) {
    if (n === 0n || (isRatio(x) && n < 2 ** 20 && n > -(2 ** 20)) || isPowerInRange(x, y))
      return R.powInt(x, n);
    const size = exponentialPower(R, R.abs(x), y);
    return n % 2n === 0n || isPositive(x) ? size : isNegative(x) ? R.neg(size) : R.widen(R.zero, size);
  }
  if (isNegative(x) && R.holdsInteger(y)) {
    fail("undecided", "the exponent of a negative number cannot be told from an integer");
  }
  requireNonNegative(R, x, "a fractional power of a negative number");
  if (isZero(x) && isNegative(y)) fail("undefined", "a negative power of 0");
  if (isRatio(y) && y.den < 1n << 64n) {
    const { num, den } = ratio(y.num, y.den);
    const wider = R.guarded(Math.min(log2Upper(int(num)), 64) + 4);
    const degree = Number(den);
    const prefersRoot =
      degree <= 3 ||
      R.bits > NEWTON_ROOT_BITS ||
      !isPositive(x) ||
      (isRatio(x) && degree <= MAX_ROOT_DEGREE && shortExactRoot(R, x, degree));
    if (degree <= MAX_ROOT_DEGREE && prefersRoot && isPowerInRange(x, y))
      return wider.powInt(root(wider, x, degree), num);
  }
  return exponentialPower(R, x, y);
}

/** Whether repeated squaring stays in the range of exponents. Past it, exp can still underflow gently. */
function isPowerInRange(x: Real, y: Real): boolean {
  return isZero(x) || log2Upper(y) + Math.log2(1 + Math.abs(log2Upper(x))) < MAX_ARGUMENT_SIZE - 1;
}

/** exp(y log x) for x ≥ 0. */
function exponentialPower(R: Arithmetic, x: Real, y: Real): Real {
  if (holdsZero(x)) {
    if (!isPositive(y)) fail("undecided", "the base of a power cannot be told from 0");
    return isZero(x) ? R.zero : R.hull(R.zero, exponentialPower(R, R.high(x), y));
  }
  if (R.equals(x, ONE)) return ONE;
  const lost = log2Upper(y) + Math.log2(2 + Math.abs(log2Upper(x)));
  const wider = R.guarded(Math.min(lost, 64) + 4);
  return exp(R, wider.mul(y, R.equals(x, TWO) ? ln2(wider) : log(wider, x)));
}

/** The real n-th root; for odd n, of negative numbers too. */
export function nthroot(R: Arithmetic, x: Real, n: Real): Real {
  const degree = integerOf(n);
  const power = (base: Real): Real => pow(R, base, R.guarded(64).inverse(n));
  if (degree === undefined && isNegative(x) && R.holdsInteger(n))
    fail("undecided", "the degree of a root of a negative number cannot be told from an integer");
  if (degree === undefined || degree % 2n === 0n) return power(x);
  if (degree > 0n && isWide(x)) return R.monotone(x, (end) => nthroot(R, end, n));
  return isNegative(x) ? R.neg(power(R.neg(x))) : power(x);
}
