// Special functions on a `Bulk`. Each throws `unsupported` for arguments that it has no quick way with.
import { fail, tabulate, unless } from "../base/index.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { boundOfSum } from "../number/bound.js";
import { added, divided, MAX_EXACT_BITS, multiplied } from "../number/bulk/arithmetic.js";
import {
  atPlaces,
  type Bulk,
  bulk,
  clearOfZero,
  EVEN,
  extremes,
  gathered,
  integersFrom,
  measured,
  repeated,
} from "../number/bulk/bulk.js";
import { exponentials, logarithms } from "../number/bulk/elementary.js";
import { MAX_TABLED_PLACES } from "../number/bulk/tabled.js";
import { pow } from "../number/exponential.js";
import { log2Integer, primesUpTo, progressionProduct, toBigInt } from "../number/integer.js";
import { HALF, int, ONE } from "../number/ratio.js";
import { estimate, log2Radius, log2Upper, type Real } from "../number/real.js";
import { toScaled } from "../number/scaled.js";
import { digammaTerms, realDigamma } from "./digamma.js";
import { MAX_FACTORISED, powersOfIntegers } from "./products.js";

function noQuickWay(): never {
  return fail("unsupported", "these arguments are not for scaled integers");
}

export function areIntegers({ places, error }: Bulk): boolean {
  return places === 0 && error === -Infinity;
}

/** f at whole numbers, each from the one before where they rise: `step` gives f(to)/f(from), and f(0) is 1. */
function exactProducts(
  x: Bulk,
  bitsOf: (n: number) => number,
  step: (from: bigint, to: bigint) => bigint,
): Bulk {
  const { low, high } = extremes(x.values);
  if (!areIntegers(x) || low < 0n) noQuickWay();
  if (!(bitsOf(Number(high)) < MAX_EXACT_BITS)) fail("undecided", "too long to keep exact");
  let [last, product] = [0n, 1n];
  const values = x.values.map((n) => {
    product = n < last ? step(0n, n) : product * step(last, n);
    last = n;
    return product;
  });
  return measured(values, 0, -Infinity);
}

export function factorials(x: Bulk): Bulk {
  return exactProducts(
    x,
    (n) => n * Math.log2(1 + n / Math.E),
    (from, to) => (to - from === 1n ? to : progressionProduct(from + 1n, 1n, Number(to - from))),
  );
}

/** baseˣ for whole numbers x. */
export function powersOf(base: bigint, x: Bulk): Bulk {
  return exactProducts(
    x,
    (n) => n * log2Integer(base),
    (from, to) => base ** (to - from),
  );
}

/** xᵖ for x > 0. Most small integers are products of smaller ones, which spares them an exponential. */
export function realPowers(x: Bulk, p: Real, bits: number): Bulk {
  const powers = (bases: Bulk): Bulk =>
    exponentials(multiplied(logarithms(bases, bits), repeated(p, bases.values.length, bits), bits), bits);
  const { low, high } = extremes(x.values);
  if (!areIntegers(x) || low < 1n || high < 8n || high > 2 * x.values.length || log2Upper(p) > 3)
    return powers(x);
  const last = Number(high);
  const primes = primesUpTo(last);
  const atPrimes = powers(measured(primes.map(toBigInt), 0, -Infinity));
  const shift = toBigInt(bits);
  const table = [0n, 1n << shift];
  atPlaces(atPrimes, bits).forEach((power, i) => (table[primes[i]] = power));
  for (let n = 4; n <= last; n++) {
    if (table[n] !== undefined) continue;
    let factor = 2;
    while (n % factor) factor++;
    table[n] = (table[factor] * table[n / factor]) >> shift;
  }
  // Each prime factor brings its error and two roundings, which the other factors magnify by at most the whole.
  const size = Math.max(0, estimate(p) * Math.log2(last)) + 0.01;
  const error = boundOfSum(atPrimes.error, 1 - bits) + Math.log2(Math.log2(last)) + size;
  if (!(error < size - 10)) fail("undecided", "a power is known too roughly");
  const values = x.values.map((n) => table[Number(n)]);
  return measured(values, bits, error);
}

/** xᵖ at `count` positive integers from `first` on, each to the precision of R, however high that is. */
export function powersFrom(R: Arithmetic, p: Real, first: number, count: number): Bulk {
  const bits = Math.ceil(R.bits + 16 + 2 * Math.abs(estimate(p)) * Math.log2(first + count));
  const quick =
    bits <= MAX_TABLED_PLACES &&
    unless(["undecided"], () => realPowers(integersFrom(BigInt(first), count), p, bits));
  if (quick) return quick;
  const near = powersOfIntegers(R, p);
  const power = (x: number): Real => (x < MAX_FACTORISED ? near(x) : pow(R, int(x), p));
  const powers = tabulate(count, (i) => (R.budget.spend(R.bits), power(first + i)));
  return gathered(powers, bits);
}

export function binomials(n: Bulk, k: Bulk, bits: number): Bulk {
  const below = multiplied(factorials(k), factorials(added(n, k, -1, bits)), bits).values;
  const quotients = factorials(n).values.map((above, i) => above / below[i]);
  return measured(quotients, 0, -Infinity);
}

/** Past this many steps between neighbours, ψ is not worth stepping. */
const MAX_STRIDE = 8n;

/** ψ at rising positive integers, or where its asymptotic series reaches the precision. */
export function digammas(R: Arithmetic, x: Bulk): Bulk {
  const { bits } = R;
  const { sign, least } = clearOfZero(x);
  if (sign < 0) noQuickWay();
  const count = x.values.length;
  const stride = count > 1 ? x.values[1] - x.values[0] : 0n;
  if (areIntegers(x) && x.pattern === EVEN && stride > 0n && stride <= MAX_STRIDE) {
    const first = realDigamma(R, int(x.values[0]));
    const one = 1n << toBigInt(bits);
    let [n, sum] = [x.values[0], toScaled(first, bits)];
    const values = x.values.map((target) => {
      for (; n < target; n++) sum += one / n;
      return sum;
    });
    return measured(values, bits, boundOfSum(log2Radius(first), Math.log2(count * Number(stride)) - bits));
  }
  const terms = digammaTerms(-2 * least, 2 * least - bits) ?? fail("undecided", "too near 0 for the series");
  const inverse = divided(repeated(ONE, count, bits), x, bits);
  const square = multiplied(inverse, inverse, bits);
  const shift = toBigInt(square.places);
  const series = square.values.map((y) => terms.at(y, shift));
  // The series is below 1/12. Its terms fall, so that its slope is below count².
  const error = boundOfSum(terms.log2Error, square.error + 2 * Math.log2(terms.count));
  const tail = bulk(series, terms.places, -3, error);
  const correction = added(repeated(HALF, count, bits), multiplied(tail, inverse, bits), 1, bits);
  return added(logarithms(x, bits), multiplied(correction, inverse, bits), -1, bits);
}
