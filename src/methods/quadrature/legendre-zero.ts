// Pₙ next to one of its zeros, in scaled integers. The long recurrence runs at a short number, where each step
// takes linear time, and a Taylor series from Legendre's equation covers the rest of the way.
import type { Arithmetic } from "../../number/arithmetic.js";
import { around, scaleBall } from "../../number/ball.js";
import { dyadic } from "../../number/dyadic.js";
import { toBigInt } from "../../number/integer.js";
import type { Real } from "../../number/real.js";
import { fromScaled } from "../../number/scaled.js";

/** The short number has this many places, and the series is in units u of 2^−REACH from it. */
const SHORT = 48;
const REACH = 46;

/** The zero number `index`, counted from the largest, as a double: Newton's method from Tricomi's estimate. */
function roughZero(n: number, index: number): number {
  let x = (1 - (n - 1) / (8 * n ** 3)) * Math.cos((Math.PI * (index + 0.75)) / (n + 0.5));
  for (let count = 0, step = 1; count < 8 && Math.abs(step) * n > 2 ** -27; count++) {
    let previous = 1;
    let value = x;
    for (let k = 1; k < n; k++) {
      const next = ((2 * k + 1) * x * value - k * previous) / (k + 1);
      previous = value;
      value = next;
    }
    step = (value * (1 - x * x)) / (n * (previous - x * value));
    x -= step;
  }
  return x;
}

/**
 * The Taylor coefficients of Pₙ in u at a·2^−SHORT, until they vanish. A step of the recurrence errs by under 3
 * units, and an error at step k grows at most n − k times, so the first two err by under 2n² and the others,
 * whose recurrence contracts a thousandfold, by far less.
 */
function taylorCoefficients(n: number, a: bigint, places: number): bigint[] {
  const short = toBigInt(SHORT);
  let previous = 1n << toBigInt(places);
  let value = a << toBigInt(places - SHORT);
  for (let k = 1, factor = 3n * a, rise = 2n * a; k < n; k++, factor += rise) {
    const next = (((factor * value) >> short) - toBigInt(k) * previous) / toBigInt(k + 1);
    previous = value;
    value = next;
  }
  // 1 − x² and the step 2^−REACH, in units of 2^−2·SHORT and of 2^−SHORT.
  const gap = (1n << (2n * short)) - a * a;
  const step = 1n << toBigInt(SHORT - REACH);
  const c = [value, (toBigInt(n) * step * ((previous << short) - a * value)) / gap];
  for (let j = 0; c[j] !== 0n || c[j + 1] !== 0n; j++) {
    const bend = c[j + 1] * (2n * a * BigInt((j + 1) ** 2)) - c[j] * (step * BigInt((n - j) * (n + j + 1)));
    c.push((bend * step) / (gap * BigInt((j + 1) * (j + 2))));
  }
  return c;
}

/** The series and its derivative at u·2^−uPlaces, with the last `dropped` places of each coefficient left off. */
function evaluate(
  c: readonly bigint[],
  u: bigint,
  uPlaces: number,
  dropped: number,
): { value: bigint; slope: bigint } {
  const shift = toBigInt(uPlaces);
  const drop = toBigInt(dropped);
  let value = 0n;
  let slope = 0n;
  for (let j = c.length - 1; j >= 0; j--) {
    const coefficient = c[j] >> drop;
    if (value === 0n && (coefficient === 0n || coefficient === -1n) && dropped > 0) continue;
    slope = ((slope * u) >> shift) + value;
    value = ((value * u) >> shift) + coefficient;
  }
  return { value, slope };
}

/**
 * An exact x that matches the zero number `index` of Pₙ, counted from the largest, to over half the bits of R,
 * with enclosures of Pₙ(x) and Pₙ′(x). Undefined if the search strays.
 */
export function nearLegendreZero(
  R: Arithmetic,
  n: number,
  index: number,
): { x: Real; value: Real; slope: Real } | undefined {
  const lost = Math.ceil(2 * Math.log2(n + 1)) + 8;
  const places = R.bits + REACH + 2 * lost;
  const a = 2 * index + 1 === n ? 0n : BigInt(Math.round(roughZero(n, index) * 2 ** SHORT));
  const c = taylorCoefficients(n, a, places);
  // The series is so nearly linear that each Newton step more than doubles the places of u.
  const goals = [Math.max(16, Math.ceil(R.bits / 2) + lost - REACH)];
  while (goals[0] > 16) goals.unshift(Math.max(16, Math.ceil(goals[0] / 2)));
  let [u, uPlaces] = [0n, 0];
  for (const goal of a === 0n ? [] : goals) {
    const { value, slope } = evaluate(c, u, uPlaces, Math.max(0, places - goal - REACH - lost));
    u = (u << toBigInt(goal - uPlaces)) - (value << toBigInt(goal)) / slope;
    uPlaces = goal;
  }
  if (u * u > 1n << toBigInt(2 * uPlaces)) return undefined;
  const { value, slope } = evaluate(c, u, uPlaces, 0);
  const errorBits = Math.log2(8 * (n + 1) ** 2 + 4 * c.length ** 2);
  return {
    x: around(dyadic((a << toBigInt(uPlaces)) + (u << toBigInt(SHORT - REACH)), -SHORT - uPlaces)),
    value: fromScaled(R, value, places, errorBits),
    slope: scaleBall(fromScaled(R, slope, places, errorBits), REACH),
  };
}
