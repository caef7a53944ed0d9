import { BITS_PER_DIGIT } from "../../base/index.js";

/** A fraction is exact, and is carried to this many digits. */
const EXACT_DIGITS = 60;
const DOUBLE_DIGITS = { least: 15, most: 17 };
/** Short values count as stripped of zeros if this share of all values is as long as the longest, or nearly. */
const FULL_SHARE = 0.5;

export interface Resolution {
  /** log₂ of half a unit in the last place that each value stands for. */
  readonly log2Noise: Float64Array;
  /** The most significant digits of any value. */
  readonly digits: number;
  /** Whether the values seem to have been worked out in doubles. */
  readonly areDoubles: boolean;
}

interface Shape {
  /** The power of ten of the last digit. */
  readonly last: number;
  /** Significant digits; 0 for a zero. */
  readonly count: number;
  /** Whether a zero ends the decimals, as it would not if zeros were stripped; "2.0" does not count. */
  readonly isPadded: boolean;
}

function shapeOf(numeral: string): Shape {
  const slash = numeral.indexOf("/");
  if (slash >= 0) {
    const count = Math.max(EXACT_DIGITS, numeral.length);
    return { last: 2 * slash - numeral.length + 1 - count, count, isPadded: false };
  }
  const mark = numeral.search(/e/i);
  const end = mark < 0 ? numeral.length : mark;
  const [point, first] = [numeral.indexOf("."), numeral.search(/[1-9]/)];
  const decimals = point < 0 ? 0 : end - point - 1;
  const count = first < 0 || first > end ? 0 : end - first - Number(point > first);
  const last = (mark < 0 ? 0 : Number(numeral.slice(mark + 1))) - decimals;
  return { last, count, isPadded: decimals > 1 && numeral[end - 1] === "0" };
}

/**
 * The precision of each value, from how the column is written. A value is good to its last digit; but where
 * a program has evidently dropped final zeros, as in 1.25 among 17-digit values, it is as good as the others.
 */
export function precisionOf(numerals: readonly string[]): Resolution {
  const [lasts, counts] = [new Float64Array(numerals.length), new Float64Array(numerals.length)];
  let [digits, finest, isPadded] = [1, Infinity, false];
  numerals.forEach((numeral, i) => {
    const shape = shapeOf(numeral);
    [lasts[i], counts[i]] = [shape.last, shape.count];
    [digits, finest] = [Math.max(digits, shape.count), Math.min(finest, shape.last)];
    isPadded ||= shape.isPadded;
  });
  const areDoubles = digits >= DOUBLE_DIGITS.least && digits <= DOUBLE_DIGITS.most;
  const slack = digits === DOUBLE_DIGITS.most ? 1 : 0;
  const full = counts.filter((count, i) => count >= digits - slack || lasts[i] === finest).length;
  const isStripped = !isPadded && full >= FULL_SHARE * numerals.length;
  const log2Noise = lasts.map((last, i) => {
    const shared = counts[i] === 0 ? finest : Math.max(finest, last + counts[i] - digits);
    const written = (isStripped ? shared : last) * BITS_PER_DIGIT - 1;
    const ofDouble = areDoubles ? Math.log2(Math.abs(Number(numerals[i]))) - 53 : -Infinity;
    return ofDouble < Infinity ? Math.max(written, ofDouble) : written;
  });
  return { log2Noise, digits, areDoubles };
}
