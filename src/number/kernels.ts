// The elementary functions on small arguments, in scaled integers: an integer X stands for X·2^−places.
import type { Budget } from "../base/index.js";
import { nearSquareRoot, toBigInt } from "./integer.js";

/** Each kernel errs by less than 2^this units of the last place, taking its argument as exact. */
export const KERNEL_ERROR_BITS = 16;
/** Past this many places a single product is worth a look at the clock. */
const LONG = 20_000;
/** Above this many places, a double is too rough a guess. */
const DOUBLE_SEED_PLACES = 900;

/**
 * Σ x^k / (d(1)⋯d(k)) for |x| ≤ 2^−smallness ≤ ½ and d ≥ 1. Rectangular splitting (Smith, Math. Comp. 52,
 * 1989) needs only about 2√terms long products. Each term errs by under 5 units and the tail by under 2,
 * and there are fewer than 2^16 terms at any precision allowed.
 */
function series(
  x: bigint,
  places: number,
  smallness: number,
  d: (k: number) => number,
  budget: Budget,
): bigint {
  let terms = 0;
  for (let gained = 0; gained < places + 1;) gained += smallness + Math.log2(d(++terms));
  const shift = toBigInt(places);
  const block = Math.ceil(Math.sqrt(terms));
  const powers = [1n << shift, x];
  for (let i = 2; i <= block; i++) {
    if (places > LONG) budget.check();
    powers.push((powers[i - 1] * x) >> shift);
  }
  let value = 0n;
  for (let k = terms - 1; k >= 0; k--) {
    if (places > LONG) budget.check();
    value = value / toBigInt(d(k + 1)) + powers[k % block];
    if (k > 0 && k % block === 0) value = (value * powers[block]) >> shift;
  }
  return value;
}

/** The bits that `series` may lose. */
const SERIES_GUARD = 20;

/** How far to shrink an argument by halving: more halvings mean fewer terms but more doublings. */
function targetSmallness(places: number): number {
  return Math.ceil(1.3 * Math.cbrt(places));
}

const successive = (k: number): number => k;
const versineDivisor = (k: number): number => (2 * k + 1) * (2 * k + 2);

/** eˣ for |x| ≤ 2^size ≤ 1, to within 5 units. */
export function expKernel(x: bigint, places: number, size: number, budget: Budget): bigint {
  const smallness = Math.max(targetSmallness(places), Math.min(-size, places));
  const halvings = Math.max(0, smallness + size);
  const guard = halvings + SERIES_GUARD;
  const shift = toBigInt(places + guard);
  let value = series(x << toBigInt(SERIES_GUARD), places + guard, smallness, successive, budget);
  // Each squaring doubles the relative error, and the value stays within [1/e, e].
  for (let i = 0; i < halvings; i++) {
    if (places > LONG) budget.check();
    value = (value * value) >> shift;
  }
  return value >> toBigInt(guard);
}

/** For |t| ≤ 2^size ≤ 1, from its square: cos t, and a function for sin(t)/t, each to within 8 units. */
export function circularKernel(
  square: bigint,
  places: number,
  size: number,
  budget: Budget,
): { cosine: bigint; sinc: () => bigint } {
  const smallness = Math.max(Math.ceil(targetSmallness(places) / 2), Math.min(-size, places));
  const halvings = Math.max(0, smallness + size);
  const wide = places + SERIES_GUARD;
  const shift = toBigInt(places);
  const small = -((square << toBigInt(SERIES_GUARD)) >> toBigInt(2 * halvings));
  // S(t) = 2(1 − cos t)/t² is near 1, so scaled integers lose nothing for a tiny t.
  let ratio = series(small, wide, 2 * smallness, versineDivisor, budget);
  for (let i = halvings; i > 0; i--) {
    if (places > LONG) budget.check();
    // S(2u) = S(u) − u²S(u)²/4, a contraction that adds under 3 units of error.
    ratio -= (((ratio * ratio) >> toBigInt(wide)) * square) >> toBigInt(places + 2 * i + 2);
  }
  ratio >>= toBigInt(SERIES_GUARD);
  const one = 1n << shift;
  const versine = (square * ratio) >> (shift + 1n);
  return {
    cosine: one - versine,
    sinc: () => nearSquareRoot(ratio * (one - (versine >> 1n)), 2 * places + 1),
  };
}

/** t + sign·t³/3 + t⁵/5 + ⋯, which is atanh t or atan t, for |t| ≤ ½. `step` multiplies by sign·t². */
export function oddSeries(
  t: bigint,
  step: (power: bigint) => bigint,
  budget: Budget,
  places: number,
): bigint {
  let sum = t;
  // Each term errs by under 3 units, and the tail by under 3.
  for (let k = 3n, power = step(t); power > 1n || power < -1n; k += 2n, power = step(power)) {
    budget.spend(places);
    sum += power / k;
  }
  return sum;
}

function oddSeriesOfLong(t: bigint, sign: 1 | -1, places: number, budget: Budget): bigint {
  const shift = toBigInt(places);
  const square = (t * t) >> shift;
  const factor = sign > 0 ? square : -square;
  return oddSeries(t, (power) => (power * factor) >> shift, budget, places);
}

const HALF_WORD = 1n << 32n;
const WORD = 1n << 64n;

/**
 * atanh(num/den) for the sign 1 and atan(num/den) for −1, with den > 0, where the fraction is so short and
 * small that its own series is the quickest way. Otherwise undefined.
 */
export function oddSeriesOfFraction(
  num: bigint,
  den: bigint,
  sign: 1 | -1,
  places: number,
  budget: Budget,
): bigint | undefined {
  // Each term must gain enough bits to pay for a division of one word, or of two.
  const least = den < HALF_WORD ? (places < 1000 ? 128 : 24) : 2 ** 10;
  if (den >= WORD || places > 2 * LONG || Number(den) < least * Math.abs(Number(num))) return undefined;
  const top = sign > 0 ? num * num : -num * num;
  const bottom = den * den;
  const step =
    den < HALF_WORD
      ? (power: bigint) => (power * top) / bottom
      : (power: bigint) => (power * top) / den / den;
  return oddSeries((num << toBigInt(places)) / den, step, budget, places);
}

type Kernel = (x: bigint, places: number, budget: Budget) => bigint;

/** A number near f(x): from doubles, or from f at an eighth of the precision. */
function guess(
  x: bigint,
  places: number,
  budget: Budget,
  f: Kernel,
  inDoubles: (x: number) => number,
): bigint {
  const kept = places <= DOUBLE_SEED_PLACES ? 52 : (places >> 3) + KERNEL_ERROR_BITS;
  const drop = toBigInt(places - kept);
  if (kept > 52) return f(x >> drop, kept, budget) << drop;
  return BigInt(Math.round(inDoubles(Number(x >> drop) / 2 ** 52) * 2 ** 52)) << drop;
}

/** Whether the odd series of a number this small needs so few terms that no guess pays. */
function isTiny(x: bigint, places: number): boolean {
  const top = x >> toBigInt(places - Math.max(6, places >> 5));
  return top === 0n || top === -1n;
}

/** log x for x in [½, 2]: a guess y, plus the logarithm of x/eʸ ≈ 1. */
export function logKernel(x: bigint, places: number, budget: Budget): bigint {
  const shift = toBigInt(places);
  const one = 1n << shift;
  const y = isTiny(x - one, places) ? 0n : guess(x, places, budget, logKernel, Math.log);
  const power = y === 0n ? one : expKernel(y, places, 0, budget);
  return y + 2n * oddSeriesOfLong(((x - power) << shift) / (x + power), 1, places, budget);
}

/** atan x for |x| ≤ 3/2: a guess y, plus the small angle that it misses by. */
export function atanKernel(x: bigint, places: number, budget: Budget): bigint {
  if (isTiny(x, places)) return oddSeriesOfLong(x, -1, places, budget);
  const shift = toBigInt(places);
  const y = guess(x, places, budget, atanKernel, Math.atan);
  const { cosine, sinc } = circularKernel((y * y) >> shift, places, 0, budget);
  const sine = (y * sinc()) >> shift;
  const miss = (x * cosine - (sine << shift)) / (cosine + ((x * sine) >> shift));
  return y + oddSeriesOfLong(miss, -1, places, budget);
}
