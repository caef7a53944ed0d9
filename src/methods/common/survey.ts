// A rule that spreads its samples over a long range steps over whatever f does on a far smaller scale. Such
// things lie mostly beside an end of the range or beside 0, so those places are looked at on every scale.
import { BITS_PER_DIGIT, log2Sum, tabulate } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { isFiniteIn, roundedProduct } from "./checked.js";
import { realOrder, realPart, realSign } from "./kinds.js";
import { log2Rounding } from "./rounding.js";
import { log2Largest, powerOfTwo } from "./sizes.js";

/** A place where f departs from what the samples further out foretell. */
export interface Feature<T> {
  readonly at: T;
  /** log₂ of the widest piece of the range in which a rule can be trusted to see it. */
  readonly log2Width: number;
  /** log₂ of about how much of ∫f is at stake. */
  readonly log2Area: number;
}

/** Each sample is 2^this times nearer than the last, down to 2^−that of the range or of 1, whichever is less. */
const [LEVEL_BITS, DEPTH_BITS] = [3, 40];
/** No range of doubles takes more levels. */
const MAX_LEVELS = 360;
/** The degree of the polynomial that foretells a sample. */
const DEGREE = 5;
/** Cancellation inside f grows by less than 2^this from level to level, and starts out that far below f. */
const NOISE_BITS = 12;
/** A sample 2^this above both its neighbours is on the flank of a peak, which may be of any height. */
const FLANK_BITS = 40;
/** A rule sees a feature in a piece 2^this times as long as its distance from the landmark. */
const SIGHT_BITS = 4;

/** A list of values, or `undefined` where there are none. */
type Surveyed<T> = (x: T) => ArrayLike<T> | undefined;

/** The features of f beside a, b and 0. It is not called at those three. */
export function survey<T>(F: Field<T>, f: Surveyed<T>, a: T, b: T): Feature<T>[] {
  const besideEnds = [featuresBeside(F, f, a, F.sub(b, a)), featuresBeside(F, f, b, F.sub(a, b))];
  return [...besideEnds.flat(), ...surveyZero(F, f, a, b)];
}

/** The features of f on both sides of 0, if that lies between a and b. */
export function surveyZero<T>(F: Field<T>, f: Surveyed<T>, a: T, b: T): Feature<T>[] {
  return holdsZero(F, a, F.sub(b, a)) ? [a, b].flatMap((end) => featuresBeside(F, f, F.zero, end)) : [];
}

/** log₂ of the area of the features that lie in a piece too wide to show them. */
export function log2Unseen<T>(features: readonly Feature<T>[], log2Width: number): number {
  return features.reduce(
    (total, feature) => (log2Width > feature.log2Width ? log2Sum(total, feature.log2Area) : total),
    -Infinity,
  );
}

function holdsZero<T>(F: Field<T>, a: T, length: T): boolean {
  if (F.isZero(length)) return false;
  const share = F.div(F.neg(a), length);
  return F.equals(share, realPart(F, share)) && realSign(F, share) > 0 && realOrder(F, share, F.one) < 0;
}

function featuresBeside<T>(F: Field<T>, f: Surveyed<T>, landmark: T, reach: T): Feature<T>[] {
  if (F.isZero(reach) || !isFiniteIn(F, reach)) return [];
  const nearest = Math.max(
    Math.min(F.log2Abs(reach), 0) - Math.min(DEPTH_BITS, F.digits * BITS_PER_DIGIT),
    log2Rounding(F, F.log2Abs(landmark)) + NOISE_BITS,
  );
  const ratio = powerOfTwo(F, -LEVEL_BITS);
  const [offsets, samples]: [T[], ArrayLike<T>[]] = [[], []];
  // An irrational share keeps the samples off any period of f that divides the range.
  let offset = roundedProduct(F, reach, F.fromRatio(987n, 1597n));
  for (; F.log2Abs(offset) > nearest && offsets.length < MAX_LEVELS; offset = F.mul(offset, ratio)) {
    const x = F.add(landmark, offset);
    const values = f(x);
    if (!values) continue;
    offsets.push(F.sub(x, landmark));
    samples.push(values);
  }
  const closeUps: (ArrayLike<T> | undefined)[][] = [];
  const closeUp = (level: number): (ArrayLike<T> | undefined)[] =>
    (closeUps[level] ??= tabulate(7, (j) =>
      f(F.add(landmark, F.mul(offsets[level], F.fromRatio(BigInt(509 - j), 509n)))),
    ));

  const areas = offsets.map(() => -Infinity);
  const flanks = new Set<number>();
  for (let i = 0; i < (samples[0]?.length ?? 0); i++) {
    const values = samples.map((sample) => sample[i]);
    const isRough = (level: number, size: number): boolean =>
      bendsBothWays(
        F,
        closeUp(level).map((sample) => sample?.[i] ?? values[level]),
        size - 6,
      );
    for (const [level, size] of surprises(F, offsets, values, isRough)) {
      areas[level] = Math.max(areas[level], size + F.log2Abs(offsets[level]) + LEVEL_BITS);
      const beside = [values[level - 1], values[level + 1] ?? values[level]];
      if (F.log2Abs(values[level]) > log2Largest(F, beside) + FLANK_BITS) flanks.add(level);
    }
  }
  const feature = (offset: T, sight: number, log2Area: number): Feature<T> => ({
    at: F.add(landmark, offset),
    log2Width: F.log2Abs(offset) + sight,
    log2Area,
  });
  return offsets.flatMap((offset, level) =>
    flanks.has(level)
      ? tabulate(2 * LEVEL_BITS, (k) => feature(F.mul(offset, powerOfTwo(F, k - LEVEL_BITS)), -1, Infinity))
      : areas[level] > -Infinity
        ? [feature(offset, SIGHT_BITS, areas[level])]
        : [],
  );
}

/**
 * The levels at which the values miss their forecast by no less than they did before, with log₂ of the miss. Where
 * f is smooth each miss is far smaller than the last. Cancellation makes them grow too, but it starts out rough.
 */
function* surprises<T>(
  F: Field<T>,
  offsets: readonly T[],
  values: readonly T[],
  isRough: (level: number, log2Size: number) => boolean,
): Generator<[level: number, log2Size: number]> {
  let [row, last, noise]: [T[], number, number] = [[], Infinity, -Infinity];
  // Where f falls to 0 its terms may not, and nor does their rounding.
  const rounding = log2Rounding(F, log2Largest(F, values)) + 2;
  for (let level = 0; level < values.length; level++) {
    const miss = level > 0 ? F.log2Abs(F.sub(values[level], forecast(F, offsets, row, level))) : Infinity;
    row = values.slice(Math.max(0, level - DEGREE), level + 1);
    const size = log2Largest(F, row);
    if (level > 1 && miss > last - 1 && miss > rounding) {
      if (miss < noise + NOISE_BITS || (miss < size - NOISE_BITS && isRough(level, miss)))
        noise = Math.max(noise, miss);
      else yield [level, miss];
    }
    last = miss;
  }
}

/** The polynomial through the values just before a level, at that level, by Neville's scheme. */
function forecast<T>(F: Field<T>, offsets: readonly T[], values: readonly T[], level: number): T {
  const gaps = offsets.slice(level - values.length, level).map((offset) => F.sub(offset, offsets[level]));
  const column = values.slice();
  for (let depth = 1; depth < column.length; depth++)
    for (let i = 0; i + depth < column.length; i++) {
      const weight = F.div(gaps[i + depth], F.sub(gaps[i], gaps[i + depth]));
      column[i] = F.add(column[i + 1], roundedProduct(F, weight, F.sub(column[i + 1], column[i])));
    }
  return column[0];
}

/** Whether evenly spaced values have second differences above 2^log2Size that point in opposite directions. */
function bendsBothWays<T>(F: Field<T>, values: readonly T[], log2Size: number): boolean {
  const bends = tabulate(values.length - 2, (j) =>
    F.sub(F.sub(values[j + 2], values[j + 1]), F.sub(values[j + 1], values[j])),
  ).filter((bend) => F.log2Abs(bend) > log2Size);
  return bends.some((bend) => F.log2Abs(F.add(bend, bends[0])) < F.log2Abs(F.sub(bend, bends[0])));
}
