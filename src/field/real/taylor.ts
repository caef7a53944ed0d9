import type { Budget } from "../budget.js";
import { toBigInt } from "../integer.js";
import type { Arithmetic } from "./arithmetic.js";
import { estimate, exactly, log2Upper, midpoint, type Real } from "./real.js";

/**
 * Σ x^k / (d(1)⋯d(k)) in fixed point with `places` bits, for |x| ≤ 2^−smallness ≤ ½ and d ≥ 1.
 * Rectangular splitting (Smith, Math. Comp. 52, 1989) needs only about 2√terms long products.
 * `error` counts units of the last place: each step adds under 5, and the tail under 2.
 */
export function fixedPointSeries(
  x: bigint,
  places: number,
  smallness: number,
  d: (k: number) => number,
  budget: Budget,
): { value: bigint; error: number } {
  let terms = 0;
  for (let gained = 0; gained < places + 1;) gained += smallness + Math.log2(d(++terms));
  const shift = BigInt(places);
  const block = Math.ceil(Math.sqrt(terms));
  const isLong = places > 20_000;
  const powers = [1n << shift, x];
  for (let i = 2; i <= block; i++) {
    if (isLong) budget.check();
    powers.push((powers[i - 1] * x) >> shift);
  }
  let value = 0n;
  for (let k = terms - 1; k >= 0; k--) {
    if (isLong) budget.check();
    value = value / toBigInt(d(k + 1)) + powers[k % block];
    if (k > 0 && k % block === 0) value = (value * powers[block]) >> shift;
  }
  return { value, error: 5 * terms + 2 };
}

/** How far to shrink an argument by halving: more halvings mean fewer terms but more doublings. */
export function targetSmallness(bits: number): number {
  return Math.ceil(1.3 * Math.cbrt(bits));
}

/** t + sign·t³/3 + t⁵/5 + ⋯, which is atanh t or atan t, to the absolute accuracy 2^−bits, for |t| ≤ ½. */
export function oddReciprocalSeries(R: Arithmetic, t: Real, sign: 1 | -1): Real {
  const step = sign > 0 ? R.mul(t, t) : R.neg(R.mul(t, t));
  let sum = t;
  let power = R.mul(t, step);
  for (let k = 3n; log2Upper(power) > -R.bits; k += 2n) {
    R.budget.check();
    sum = R.add(sum, R.mul(power, { num: 1n, den: k }));
    power = R.mul(power, step);
  }
  return R.widen(sum, power);
}

/** Above this precision, a double is too rough a guess. */
const DOUBLE_SEED_BITS = 900;

/** An exact number near f(x): from doubles, or from a run of f at an eighth of the precision. */
export function startingGuess(
  R: Arithmetic,
  x: Real,
  f: (R: Arithmetic, x: Real) => Real,
  inDoubles: (x: number) => number,
): Real {
  if (R.bits <= DOUBLE_SEED_BITS) return exactly(inDoubles(estimate(x)));
  const coarse = R.withBits(R.bits / 8);
  return midpoint(f(coarse, coarse.round(midpoint(x))));
}
