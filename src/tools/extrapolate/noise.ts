import { BITS_PER_DIGIT } from "../../base/index.js";

/** An exact value is carried to this many digits, or to as many as it is long, up to the second figure. */
const [EXACT_DIGITS, MOST_EXACT_DIGITS] = [60, 400];
const DOUBLE_DIGITS = { least: 15, most: 17 };
/** Short values count as stripped of zeros if this share of all values is as long as the longest, or nearly. */
const FULL_SHARE = 0.5;

export interface Resolution {
  /** log₂ of half a unit in the last place that each value stands for. */
  readonly log2Noise: Float64Array;
  /** The most significant digits of any value. */
  readonly digits: number;
  /** Those of the format that the values seem to have been worked out in: 53 for doubles, 24 for singles. */
  readonly significandBits?: number;
}

export const isFraction = (numeral: string): boolean => numeral.includes("/");
/** An integer or a fraction. */
export const isRational = (numeral: string): boolean => !/[.e]/i.test(numeral);

interface Shape {
  /** The power of ten of the last digit. */
  readonly last: number;
  /** Significant digits; 0 for a zero. */
  readonly count: number;
  /** Whether a zero ends the decimals, as it would not if zeros were stripped; "2.0" does not count. */
  readonly isPadded: boolean;
}

function shapeOf(numeral: string): Shape {
  const mark = numeral.search(/e/i);
  const end = mark < 0 ? numeral.length : mark;
  const [point, first] = [numeral.indexOf("."), numeral.search(/[1-9]/)];
  const decimals = point < 0 ? 0 : end - point - 1;
  const count = first < 0 || first > end ? 0 : end - first - Number(point > first);
  const last = (mark < 0 ? 0 : Number(numeral.slice(mark + 1))) - decimals;
  return { last, count, isPadded: decimals > 1 && numeral[end - 1] === "0" };
}

/** The precision of each value, from how the column is written. Fractions are exact, and so are integers among them. */
export function precisionOf(numerals: readonly string[], areIntegersExact = false): Resolution {
  const hasFraction = numerals.some(isFraction);
  if (!hasFraction && !(areIntegersExact && numerals.every(isRational))) return decimalPrecision(numerals);
  if (!hasFraction && arePrintedDoubles(numerals)) {
    const { log2Noise } = exactPrecision(numerals, DOUBLE_DIGITS.least);
    return { log2Noise, digits: DOUBLE_DIGITS.most };
  }
  const decimals = decimalPrecision(numerals.filter((numeral) => !isRational(numeral)));
  const longest = numerals.reduce((most, { length }) => Math.max(most, length), EXACT_DIGITS);
  const exact = exactPrecision(numerals, Math.min(longest, MOST_EXACT_DIGITS));
  let next = 0;
  const log2Noise = exact.log2Noise.map((noise, i) =>
    isRational(numerals[i]) ? noise : decimals.log2Noise[next++],
  );
  return { log2Noise, digits: Math.max(exact.digits, decimals.digits) };
}

/** Whether long integers are doubles, written out in full or padded with zeros. */
function arePrintedDoubles(integers: readonly string[]): boolean {
  const long = integers.filter(({ length }) => length > DOUBLE_DIGITS.most + 1);
  const isDouble = (text: string): boolean =>
    /^[+-]?\d{1,17}0*$/.test(text) ||
    (Number.isFinite(Number(text)) && BigInt(Number(text)) === BigInt(text));
  return long.length > 0 && long.every(isDouble);
}

/** Values that are good to `digits` digits, however few they are written with. A zero is as good as the one before. */
export function exactPrecision(numerals: readonly string[], digits: number): Resolution {
  let size = 0;
  const log2Noise = Float64Array.from(numerals, (numeral) => {
    const [above, below] = numeral.split("/").map(shapeOf);
    if (above.count > 0) size = above.last + above.count - (below ? below.count - 1 : 0);
    return (size - digits) * BITS_PER_DIGIT - 1;
  });
  return { log2Noise, digits };
}

/**
 * A decimal is good to its last digit; but where a program has evidently dropped final zeros, as in 1.25 among
 * 17-digit values, it is as good as the others.
 */
function decimalPrecision(numerals: readonly string[]): Resolution {
  const [lasts, counts] = [new Float64Array(numerals.length), new Float64Array(numerals.length)];
  let [digits, finest, isPadded] = [1, Infinity, false];
  numerals.forEach((numeral, i) => {
    const shape = shapeOf(numeral);
    [lasts[i], counts[i]] = [shape.last, shape.count];
    [digits, finest] = [Math.max(digits, shape.count), Math.min(finest, shape.last)];
    isPadded ||= shape.isPadded;
  });
  const slack = digits === DOUBLE_DIGITS.most ? 1 : 0;
  const full = counts.filter((count, i) => count >= digits - slack || lasts[i] === finest).length;
  const isStripped = !isPadded && full >= FULL_SHARE * numerals.length;
  const written = lasts.map((last, i) => {
    const shared = counts[i] === 0 ? finest : Math.max(finest, last + counts[i] - digits);
    return (isStripped ? shared : last) * BITS_PER_DIGIT - 1;
  });
  const areDoubles = digits >= DOUBLE_DIGITS.least && digits <= DOUBLE_DIGITS.most;
  const significandBits = areSingles(numerals, written) ? 24 : areDoubles ? 53 : undefined;
  if (significandBits === undefined) return { log2Noise: written, digits };
  const log2Noise = written.map((noise, i) => {
    const ofFormat = Math.log2(Math.abs(Number(numerals[i]))) - significandBits;
    return ofFormat < Infinity ? Math.max(noise, ofFormat) : noise;
  });
  return { log2Noise, digits, significandBits };
}

/** Other values must be this unlikely to pass for singles. */
const SINGLE_EVIDENCE_BITS = 12;

/** Whether each value is a float32 to within its last digit. Short dyadic fractions such as 1.375 are no evidence. */
function areSingles(numerals: readonly string[], log2Written: Float64Array): boolean {
  const evidence = new Map<number, number>();
  const isSingle = (numeral: string, i: number): boolean => {
    const x = Number(numeral);
    const single = Math.fround(x);
    const log2HalfUnit = Math.floor(Math.log2(Math.abs(x))) - 24;
    const isLong = x !== 0 && (single / 2 ** log2HalfUnit) % 32 !== 0;
    if (isLong && evidence.size < 1000) evidence.set(single, Math.max(0, log2HalfUnit - log2Written[i]));
    return Math.abs(single - x) <= 1.01 * 2 ** log2Written[i] + Math.abs(x) * Number.EPSILON;
  };
  return (
    numerals.every(isSingle) &&
    evidence.size > 1 &&
    [...evidence.values()].reduce((a, b) => a + b) > SINGLE_EVIDENCE_BITS
  );
}
