import { type Ball, around } from "../../number/ball.js";
import { twoTo } from "../../number/double.js";
import * as D from "../../number/dyadic.js";
import { isRatio, type Real } from "../../number/real.js";
import { fitsIn, FLOAT64, type Format, spacingIn } from "./formats.js";

/** The directions of IEEE 754: to nearest with ties to even or away from 0, and towards +∞, −∞ or 0. */
export type RoundingDirection = "nearest" | "away" | "up" | "down" | "zero";
export const DIRECTIONS: readonly RoundingDirection[] = ["nearest", "away", "up", "down", "zero"];

/** A number of some format. In one that is wider than a double, those finite and not 0 are exact balls. */
export type Float = number | Ball;

/** A binary number on the same side of every number and tie of the format as the midpoint of x. */
function standIn({ precision }: Format, x: Real): D.Dyadic {
  if (!isRatio(x)) return x.mid;
  const [num, den] = [D.dyadic(x.num), D.dyadic(x.den)];
  const bits = precision + 64;
  return D.scale(D.add(D.divide(num, den, bits, -1), D.divide(num, den, bits, 1), 2 * bits), -1);
}

/** ⌊log₂|x|⌋, exactly: the leading bits that x carries may have been rounded across a power of two. */
function binadeOf(x: D.Dyadic): number {
  const lead = Math.abs(x.lead);
  if (lead === 0 || Math.abs(lead - 0.75) < 0.2499) return x.size - 1;
  const power = lead < 0.75 ? x.size - 1 : x.size;
  return D.compare(x.lead < 0 ? D.neg(x) : x, D.dyadic(1n, power)) < 0 ? power - 1 : power;
}

/** log₂ of the spacing of the format at the midpoint of x. A power of two has the wider spacing, that above it. */
export function log2Spacing(format: Format, x: Real): number {
  return spacingIn(format, binadeOf(standIn(format, x)));
}

/** x/2^spacing for x ≥ 0, rounded to an integer. */
function unitsOf(x: D.Dyadic, spacing: number, rounding: RoundingDirection): bigint {
  if (rounding === "up" || rounding === "down") return D.toInteger(x, rounding === "up" ? 1 : -1, -spacing);
  const halves = D.toInteger(x, -1, 1 - spacing);
  const isEvenTie = rounding === "nearest" && halves % 4n === 1n && halves === D.toInteger(x, 1, 1 - spacing);
  return (isEvenTie ? halves : halves + 1n) >> 1n;
}

/** The midpoint of x, rounded once. */
export function rounded(format: Format, x: Real, rounding: RoundingDirection = "nearest"): Float {
  const exact = standIn(format, x);
  if (exact.lead === 0) return 0;
  const sign = Math.sign(exact.lead);
  const isDirected = rounding !== "nearest" && rounding !== "away";
  const ofSize = !isDirected ? rounding : rounding === (sign > 0 ? "up" : "down") ? "up" : "down";
  const [binade, limit] = [binadeOf(exact), 1n << BigInt(format.precision)];
  const spacing = spacingIn(format, binade);
  let units =
    binade >= spacing + format.precision ? limit : unitsOf(sign < 0 ? D.neg(exact) : exact, spacing, ofSize);
  if (spacing === format.coarsest && units === limit) {
    if (ofSize !== "down") return sign * Infinity;
    units--;
  }
  if (units === 0n || fitsIn(format, FLOAT64)) return sign * Number(units) * twoTo(Math.min(spacing, 1023));
  return around(D.dyadic(BigInt(sign) * units, spacing));
}

/** `rounded`, for a format that fits in doubles. */
export function roundedToDouble(format: Format, x: Real, rounding?: RoundingDirection): number {
  return rounded(format, x, rounding) as number;
}

export function isSameFloat(x: Float, y: Float): boolean {
  return typeof x === "number" || typeof y === "number" ? x === y : D.compare(x.mid, y.mid) === 0;
}

/** The number or tie of the format that is nearest x. Rounding and spacing can jump only at these. */
export function boundaryNear(format: Format, x: Real): Ball {
  const exact = standIn(format, x);
  const half = spacingIn({ ...format, coarsest: Infinity }, binadeOf(exact)) - 1;
  return around(D.dyadic(D.toInteger(exact, 0, -half), half));
}
