// The elementary functions on many fixed-point numbers at once. A table takes each argument to within 2⁻⁸ of
// a known value, so that a short polynomial does the rest.
import { UNLIMITED } from "../budget.js";
import { log2Integer, toBigInt } from "../integer.js";
import { ln2, pi } from "../real/constants.js";
import { inFixedPoint } from "../real/fixed-point.js";
import { atanKernel, circularKernel, expKernel, KERNEL_ERROR_BITS, logKernel } from "../real/kernels.js";

export const MAX_TABLED_PLACES = 1024;
/** Each function errs by less than 2^this units of the last place, taking its arguments as exact. */
export const TABLED_ERROR_BITS = 5;
/** log₂ of the largest argument of exp or sin: its multiple of the table's step then has under 30 bits. */
export const MAX_TABLED_SIZE = 21;

/** Each table is kept at the first of these places that suffices. */
const LEVELS = [320, 576, MAX_TABLED_PLACES];
/** Enough for the error of a kernel, or of a recurrence over a whole table. */
const GUARD = KERNEL_ERROR_BITS + 12;

const fixedLn2 = /* @__PURE__ */ inFixedPoint(ln2);
const fixedPi = /* @__PURE__ */ inFixedPoint(pi);

function remembering<T>(compute: (places: number) => T): (places: number) => T {
  const known: T[] = [];
  return (places) => (known[places] ??= compute(places));
}

function levelFor(places: number): number {
  return places <= LEVELS[0] ? LEVELS[0] : places <= LEVELS[1] ? LEVELS[1] : LEVELS[2];
}

/** The coefficients 1/divisor(k), last first, of a series in |x| ≤ 2^−smallness, until a term is below one unit. */
function coefficients(
  smallness: number,
  divisor: (k: bigint, previous: bigint) => bigint,
): (places: number) => readonly bigint[] {
  return remembering((places) => {
    const one = 1n << BigInt(places);
    const list = [one];
    for (
      let k = 1, d = divisor(1n, 1n);
      smallness * k + log2Integer(d) < places + 1;
      d = divisor(BigInt(++k), d)
    )
      list.push(one / d);
    return list.reverse();
  });
}

const EXP = /* @__PURE__ */ coefficients(9.5, (k, previous) => previous * k);
const COS = /* @__PURE__ */ coefficients(16.6, (k, previous) => -previous * (2n * k - 1n) * 2n * k);
const SINC = /* @__PURE__ */ coefficients(16.6, (k, previous) => -previous * 2n * k * (2n * k + 1n));
const ODD = /* @__PURE__ */ coefficients(17.9, (k) => 2n * k + 1n);

/** Errs by under 3 units, since each step adds under 2 and then shrinks them 256 times. */
function horner(list: readonly bigint[], x: bigint, shift: bigint): bigint {
  let sum = list[0];
  for (let i = 1, length = list.length; i < length; i++) sum = list[i] + ((sum * x) >> shift);
  return sum;
}

/** 2^(j/256) for j < 256, to within 2 units. */
const powersOfTwo = /* @__PURE__ */ remembering((level) => {
  const [places, guard] = [level + GUARD, BigInt(GUARD)];
  const shift = BigInt(places);
  const step = expKernel(fixedLn2(places, UNLIMITED) >> 8n, places, -8, UNLIMITED);
  const table: bigint[] = [];
  for (let j = 0, power = 1n << shift; j < 256; j++, power = (power * step) >> shift)
    table.push(power >> guard);
  return table;
});

/** sin(jπ/512) for j < 1280, to within 2 units: a whole turn, and a quarter more for the cosines. */
const sines = /* @__PURE__ */ remembering((level) => {
  const [places, guard] = [level + GUARD, BigInt(GUARD)];
  const shift = BigInt(places);
  const step = fixedPi(places, UNLIMITED) >> 9n;
  const { cosine, sinc } = circularKernel((step * step) >> shift, places, -7, UNLIMITED);
  const table = [0n];
  for (let j = 1, last = 0n, sine = (step * sinc()) >> shift; j <= 256; j++) {
    table.push(sine >> guard);
    const next = ((sine * cosine) >> (shift - 1n)) - last;
    last = sine;
    sine = next;
  }
  for (let j = 257; j < 1280; j++) table.push(j <= 512 ? table[512 - j] : -table[j - 512]);
  return table;
});

/** kernel(j/256) to within 2 units. No short recurrence gives these, so each is made when it is first needed. */
function entries(kernel: typeof logKernel): (level: number) => (j: number) => bigint {
  return remembering((level) =>
    remembering(
      (j) => kernel(BigInt(j) << BigInt(level + GUARD - 8), level + GUARD, UNLIMITED) >> BigInt(GUARD),
    ),
  );
}

const logarithms = /* @__PURE__ */ entries(logKernel);
const arctangents = /* @__PURE__ */ entries(atanKernel);

/** 2^−twos·eˣ, for a `twos` of at least ⌊x/log 2 + 2⁻⁸⌋. */
export function tabledExp(values: readonly bigint[], places: number, twos: number): bigint[] {
  const level = levelFor(places);
  const table = powersOfTwo(level);
  const list = EXP(places);
  const shift = toBigInt(places);
  const drop = toBigInt(places - 32);
  const step = fixedLn2(places + 24, UNLIMITED);
  return values.map((x) => {
    const n = Math.round(Number(x >> drop) * (2 ** -24 / Math.LN2));
    const rest = horner(list, x - ((BigInt(n) * step) >> 32n), shift);
    return (table[n & 255] * rest) >> toBigInt(level + twos - (n >> 8));
  });
}

/** sin(x + q·π/2) for each q in `quarters`, which are 0 or 1, and then for each x. */
export function tabledSin(
  values: readonly bigint[],
  places: number,
  quarters: readonly number[],
): bigint[][] {
  const level = levelFor(places);
  const table = sines(level);
  const cosList = COS(places);
  const sincList = SINC(places);
  const shift = toBigInt(places);
  const drop = toBigInt(places - 32);
  const levelShift = toBigInt(level);
  const step = fixedPi(places + 23, UNLIMITED);
  const results = quarters.map((): bigint[] => []);
  for (let i = 0; i < values.length; i++) {
    const n = Math.round(Number(values[i] >> drop) * (2 ** -23 / Math.PI));
    const rest = values[i] - ((BigInt(n) * step) >> 32n);
    const square = (rest * rest) >> shift;
    const sine = (rest * horner(sincList, square, shift)) >> shift;
    const cosine = horner(cosList, square, shift);
    for (let q = 0; q < quarters.length; q++) {
      const j = (n + 256 * quarters[q]) & 1023;
      results[q].push((table[j] * cosine + table[j + 256] * sine) >> levelShift);
    }
  }
  return results;
}

/** log x at `places`, for positive numbers that have `given` places and lie within 2^±2³⁰. */
export function tabledLog(values: readonly bigint[], given: number, places: number): bigint[] {
  const level = levelFor(places);
  const entry = logarithms(level);
  const list = ODD(places);
  const shift = toBigInt(places);
  const halfShift = toBigInt(places - 1);
  const stepShift = toBigInt(places - 8);
  const drop = toBigInt(level - places);
  const logTwo = fixedLn2(places + 32, UNLIMITED);
  return values.map((x) => {
    const size = log2Integer(x);
    const twos = Math.floor(size);
    const j = Math.round(2 ** (size - twos + 8));
    const mantissa = twos > places ? x >> toBigInt(twos - places) : x << toBigInt(places - twos);
    const near = toBigInt(j) << stepShift;
    const known = (entry(j) >> drop) + ((BigInt(twos - given) * logTwo) >> 32n);
    if (mantissa === near) return known;
    const t = ((mantissa - near) << shift) / (mantissa + near);
    return known + ((t * horner(list, (t * t) >> shift, shift)) >> halfShift);
  });
}

export function tabledAtan(values: readonly bigint[], places: number): bigint[] {
  const level = levelFor(places);
  const entry = arctangents(level);
  const list = ODD(places);
  const shift = toBigInt(places);
  const stepShift = toBigInt(places - 8);
  const roughShift = toBigInt(places - 24);
  const drop = toBigInt(level - places);
  const one = 1n << shift;
  const halfPi = fixedPi(places - 1, UNLIMITED);
  return values.map((x) => {
    const size = x < 0n ? -x : x;
    const u = size > one ? (one << shift) / size : size;
    const j = Math.round(Number(u >> roughShift) / 65536);
    const near = toBigInt(j);
    const t = ((u - (near << stepShift)) << shift) / (one + ((u * near) >> 8n));
    const angle = (entry(j) >> drop) + ((t * horner(list, -(t * t) >> shift, shift)) >> shift);
    const whole = size > one ? halfPi - angle : angle;
    return x < 0n ? -whole : whole;
  });
}
