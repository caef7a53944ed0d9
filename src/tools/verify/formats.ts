import { exponentOf, twoTo } from "../../number/double.js";

/** A binary floating-point format, with subnormals and infinities as in IEEE 754. */
export interface Format {
  readonly name: string;
  /** The bits of the significand, the hidden one included. */
  readonly precision: number;
  /** log₂ of the spacing of the subnormals. */
  readonly finest: number;
  /** log₂ of the spacing of the largest numbers. */
  readonly coarsest: number;
}

/** The formats of IEEE 754 in which inputs and results can be given. */
export type FloatType = "float64" | "float32" | "float16";

export function binaryFormat(name: string, exponentBits: number, precision: number): Format {
  const largestExponent = 2 ** (exponentBits - 1) - 1;
  return {
    name,
    precision,
    finest: 2 - largestExponent - precision,
    coarsest: largestExponent + 1 - precision,
  };
}

export const FLOAT64 = /* @__PURE__ */ binaryFormat("float64", 11, 53);
export const FORMATS: Readonly<Record<FloatType, Format>> = {
  float64: FLOAT64,
  float32: /* @__PURE__ */ binaryFormat("float32", 8, 24),
  float16: /* @__PURE__ */ binaryFormat("float16", 5, 11),
};

/** Whether every number of `inner` is one of `outer`. */
export function fitsIn(inner: Format, outer: Format): boolean {
  return (
    inner.precision <= outer.precision &&
    inner.finest >= outer.finest &&
    inner.coarsest + inner.precision <= outer.coarsest + outer.precision
  );
}

/** log₂ of the spacing of the numbers from 2^binade up to twice that. */
export function spacingIn({ precision, finest, coarsest }: Format, binade: number): number {
  return Math.min(coarsest, Math.max(finest, binade + 1 - precision));
}

// What follows is for the formats that fit in doubles.

export function largestFloat({ precision, coarsest }: Format): number {
  return (twoTo(precision) - 1) * twoTo(coarsest);
}

export function leastNormalOf({ precision, finest }: Format): number {
  return twoTo(finest + precision - 1);
}

/** Adding this to a double below it, and taking it off again, rounds to an even integer. */
const ROUNDER = 2 ** 52;

/** The number of the format that is nearest a double, ties to even. */
export function narrowed(format: Format, x: number): number {
  if (format === FLOAT64 || x === 0) return x;
  const spacing = twoTo(spacingIn(format, exponentOf(x) - 1));
  const units = Math.abs(x) / spacing;
  const size = (units < ROUNDER ? units + ROUNDER - ROUNDER : units) * spacing;
  return Math.sign(x) * (size > largestFloat(format) ? Infinity : size);
}

/** A number's place in the order of all those of its format, with both zeros at 0. */
export function ordinalOf(format: Format, x: number): bigint {
  const spacing = spacingIn(format, exponentOf(x) - 1);
  const place =
    (BigInt(spacing - format.finest) << BigInt(format.precision - 1)) + BigInt(Math.abs(x) / twoTo(spacing));
  return x < 0 ? -place : place;
}

export function floatAt({ precision, finest }: Format, ordinal: bigint): number {
  const [place, shift] = [ordinal < 0n ? -ordinal : ordinal, BigInt(precision - 1)];
  const binade = place >> shift;
  const steps = binade > 0n ? binade - 1n : 0n;
  const size = Number(place - (steps << shift)) * twoTo(finest + Number(steps));
  return ordinal < 0n ? -size : size;
}
