// The elementary functions on many scaled integers at once. A table takes each argument to within 2⁻⁸ of
// a known value, so that a short polynomial does the rest.
import { UNLIMITED } from "../../base/index.js";
import { ln2, pi } from "../constants.js";
import { log2Integer, toBigInt } from "../integer.js";
import { atanKernel, circularKernel, expKernel, KERNEL_ERROR_BITS, logKernel } from "../kernels.js";
import { scaledConstant } from "../scaled.js";

export const MAX_TABLED_PLACES = 1024;
/** Each function errs by less than 2^this units of the last place, taking its arguments as exact. */
export const TABLED_ERROR_BITS = 5;
/** log₂ of the largest argument of exp or sin: its multiple of the table's step then has under 30 bits. */
export const MAX_TABLED_SIZE = 21;

/** Each table is kept at the first of these places that suffices. */
const LEVELS = [320, 576, MAX_TABLED_PLACES];
/** Enough for the error of a kernel, or of a recurrence over a whole table. */
const GUARD = KERNEL_ERROR_BITS + 12;

const scaledLn2 = /* @__PURE__ */ scaledConstant(ln2);
const scaledPi = /* @__PURE__ */ scaledConstant(pi);

function remembering<T>(compute: (places: number) => T): (places: number) => T {
  const known: T[] = [];
  return (places) => (known[places] ??= compute(places));
}

function levelFor(places: number): number {
  return places <= LEVELS[0] ? LEVELS[0] : places <= LEVELS[1] ? LEVELS[1] : LEVELS[2];
}

/** A series in |x| ≤ 2^−smallness, cut where a term is below one unit. Later terms have fewer places, since x shrinks them. */
interface Polynomial {
  /** The last first. */
  readonly coefficients: readonly bigint[];
  /** Takes a product with x to the places of the next coefficient. */
  readonly shift: bigint;
}

/** Σ xᵏ/divisor(k), for any places. */
function polynomial(
  smallness: number,
  divisor: (k: bigint, previous: bigint) => bigint,
): (places: number) => Polynomial {
  const step = Math.floor(smallness) - 1;
  return remembering((places) => {
    const coefficients = [1n << BigInt(places)];
    for (
      let k = 1, d = divisor(1n, 1n);
      smallness * k + log2Integer(d) < places + 1;
      d = divisor(BigInt(++k), d)
    )
      coefficients.push((1n << BigInt(places - k * step)) / d);
    return { coefficients: coefficients.reverse(), shift: BigInt(places - step) };
  });
}

const EXP = /* @__PURE__ */ polynomial(9.5, (k, previous) => previous * k);
const COS = /* @__PURE__ */ polynomial(16.6, (k, previous) => -previous * (2n * k - 1n) * 2n * k);
const SINC = /* @__PURE__ */ polynomial(16.6, (k, previous) => -previous * 2n * k * (2n * k + 1n));
const ODD = /* @__PURE__ */ polynomial(17.9, (k) => 2n * k + 1n);

/** Errs by under 5 units: each step adds under 2 of its own, and at least halves the earlier ones. */
function horner({ coefficients, shift }: Polynomial, x: bigint): bigint {
  let sum = coefficients[0];
  for (let i = 1, length = coefficients.length; i < length; i++) sum = coefficients[i] + ((sum * x) >> shift);
  return sum;
}

/** 2^(j/256) for j < 256, to within 2 units. */
const powersOfTwo = /* @__PURE__ */ remembering((level) => {
  const [places, guard] = [level + GUARD, BigInt(GUARD)];
  const shift = BigInt(places);
  const step = expKernel(scaledLn2(places, UNLIMITED) >> 8n, places, -8, UNLIMITED);
  const table: bigint[] = [];
  for (let j = 0, power = 1n << shift; j < 256; j++, power = (power * step) >> shift)
    table.push(power >> guard);
  return table;
});

/** sin(jπ/512) for j < 1280, to within 2 units: a whole turn, and a quarter more for the cosines. */
const sines = /* @__PURE__ */ remembering((level) => {
  const [places, guard] = [level + GUARD, BigInt(GUARD)];
  const shift = BigInt(places);
  const step = scaledPi(places, UNLIMITED) >> 9n;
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
  const series = EXP(places);
  const drop = toBigInt(places - 32);
  const step = scaledLn2(places + 24, UNLIMITED);
  return values.map((x) => {
    const n = Math.round(Number(x >> drop) * (2 ** -24 / Math.LN2));
    const rest = horner(series, x - ((BigInt(n) * step) >> 32n));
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
  const cosSeries = COS(places);
  const sincSeries = SINC(places);
  const shift = toBigInt(places);
  const drop = toBigInt(places - 32);
  const levelShift = toBigInt(level);
  const step = scaledPi(places + 23, UNLIMITED);
  const results = quarters.map((): bigint[] => []);
  for (let i = 0; i < values.length; i++) {
    const n = Math.round(Number(values[i] >> drop) * (2 ** -23 / Math.PI));
    const rest = values[i] - ((BigInt(n) * step) >> 32n);
    const square = (rest * rest) >> shift;
    const sine = (rest * horner(sincSeries, square)) >> shift;
    const cosine = horner(cosSeries, square);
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
  const series = ODD(places);
  const shift = toBigInt(places);
  const halfShift = toBigInt(places - 1);
  const stepShift = toBigInt(places - 8);
  const drop = toBigInt(level - places);
  const logTwo = scaledLn2(places + 32, UNLIMITED);
  return values.map((x) => {
    const size = log2Integer(x);
    const twos = Math.floor(size);
    const j = Math.round(2 ** (size - twos + 8));
    const mantissa = twos > places ? x >> toBigInt(twos - places) : x << toBigInt(places - twos);
    const near = toBigInt(j) << stepShift;
    const known = (entry(j) >> drop) + ((BigInt(twos - given) * logTwo) >> 32n);
    if (mantissa === near) return known;
    const t = ((mantissa - near) << shift) / (mantissa + near);
    return known + ((t * horner(series, (t * t) >> shift)) >> halfShift);
  });
}

export function tabledAtan(values: readonly bigint[], places: number): bigint[] {
  const level = levelFor(places);
  const entry = arctangents(level);
  const series = ODD(places);
  const shift = toBigInt(places);
  const stepShift = toBigInt(places - 8);
  const roughShift = toBigInt(places - 24);
  const drop = toBigInt(level - places);
  const one = 1n << shift;
  const halfPi = scaledPi(places - 1, UNLIMITED);
  return values.map((x) => {
    const size = x < 0n ? -x : x;
    const u = size > one ? (one << shift) / size : size;
    const j = Math.round(Number(u >> roughShift) / 65536);
    const near = toBigInt(j);
    const t = ((u - (near << stepShift)) << shift) / (one + ((u * near) >> 8n));
    const angle = (entry(j) >> drop) + ((t * horner(series, -(t * t) >> shift)) >> shift);
    const whole = size > one ? halfPi - angle : angle;
    return x < 0n ? -whole : whole;
  });
}

/** Few distinct precisions need few lists of coefficients. */
export function tabledPlaces(bits: number): number {
  return Math.min(MAX_TABLED_PLACES, 16 * Math.ceil(Math.max(bits, 64) / 16));
}

/**
 * A tabled function at one x of about 2^size, to within 2 units. Undefined where a kernel is the better way: at high
 * precision, or where x is so small that its series is short.
 */
export function fromTable(
  f: (values: readonly bigint[], places: number) => bigint[],
  x: bigint,
  places: number,
  size: number,
): bigint | undefined {
  if (size < -12 || places + TABLED_ERROR_BITS > MAX_TABLED_PLACES) return undefined;
  const wider = tabledPlaces(places + TABLED_ERROR_BITS);
  const guard = toBigInt(wider - places);
  return f([x << guard], wider)[0] >> guard;
}
