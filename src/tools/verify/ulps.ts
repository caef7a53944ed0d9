import { BITS_PER_DIGIT } from "../../base/index.js";
import { float64 } from "../../field/float64.js";
import { Arithmetic } from "../../number/arithmetic.js";
import { accuracy, exactly, isExact, isRatio, log2Radius, log2Upper, type Real } from "../../number/real.js";
import { holdsZero } from "../../number/sign.js";
import { trimZeros } from "../../number/text.js";
import type { Format } from "./formats.js";
import { log2Spacing } from "./rounding.js";

const ULPS_DIGITS = 10;
const PRINTER = /* @__PURE__ */ new Arithmetic(128);

/** |computed − truth|, which is a fraction if the truth is. */
export function distance(R: Arithmetic, computed: number, truth: Real): Real {
  return R.abs(R.sub(isRatio(truth) ? float64.toRatio(computed) : exactly(computed), truth));
}

/** Whether x is certainly far from every power of two. */
function isInsideBinade(x: Real): boolean {
  return !isRatio(x) && x.radius.size < x.mid.size - 20 && Math.abs(Math.abs(x.mid.lead) - 0.75) < 0.2499;
}

/** Encloses an error over the spacing at the truth, for every point of both. */
export function inUlps(R: Arithmetic, format: Format, error: Real, truth: Real): Real {
  if (isExact(truth) || isInsideBinade(truth)) return R.scale(error, -log2Spacing(format, truth));
  const size = R.abs(truth);
  const [fine, coarse] = [R.low(size), R.high(size)].map((end) => log2Spacing(format, end));
  return fine === coarse ? R.scale(error, -fine) : R.hull(R.scale(error, -coarse), R.scale(error, -fine));
}

/** Whether so many bits of a count of ulps are known, or of 1 if it is less. */
export function isSharp(ulps: Real, bits: number): boolean {
  return isRatio(ulps) || ulps.radius.size <= Math.max(0, ulps.mid.size - 1) - bits;
}

/** Only the digits that are true, and "0" if none is. */
export function writeUlps(ulps: Real | undefined, most = ULPS_DIGITS): string {
  if (!ulps) return "Infinity";
  const digits = Math.min(most, Math.floor(accuracy(ulps) / BITS_PER_DIGIT - 0.5));
  return holdsZero(ulps) || digits < 1 ? "0" : trimZeros(PRINTER.format(ulps, digits));
}

/** With as many more digits as show that it is past the limit, within reason. */
export function writeUlpsPast(R: Arithmetic, ulps: Real, limit: Real): string {
  const excess = R.sub(ulps, limit);
  const shared = (log2Upper(ulps) - Math.max(log2Upper(excess), log2Radius(excess))) / BITS_PER_DIGIT;
  return writeUlps(ulps, shared < 40 ? Math.max(ULPS_DIGITS, Math.ceil(shared) + 2) : ULPS_DIGITS);
}
