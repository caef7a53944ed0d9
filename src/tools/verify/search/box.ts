// The inputs that a search may try.
import type { Random } from "../../../methods/random/generators.js";
import { floatAt, type Format, narrowed, ordinalOf } from "../formats.js";
import type { Inputs } from "../truth.js";

/** The floats of a range, with the ordinals of its ends. */
export interface FloatRange {
  readonly format: Format;
  readonly from: number;
  readonly to: number;
  readonly first: bigint;
  readonly last: bigint;
}

/** A side for each variable. One with a single value has a side of length 0. */
export type Box = readonly FloatRange[];

export function rangeBetween(format: Format, from: number, to: number): FloatRange {
  return { format, from, to, first: ordinalOf(format, from), last: ordinalOf(format, to) };
}

export function countOf(box: Box): bigint {
  return box.reduce((count, { first, last }) => count * (last - first + 1n), 1n);
}

/** The places of the variables that vary. */
export function varyingAxes(box: Box): number[] {
  return [...box.keys()].filter((axis) => box[axis].first < box[axis].last);
}

/** The float at an ordinal, or the nearer end. */
export function floatOn({ format, from, to, first, last }: FloatRange, ordinal: bigint): number {
  return ordinal <= first ? from : ordinal >= last ? to : floatAt(format, ordinal);
}

/** The point so many floats away along an axis, or as far as the box allows. */
export function moved(box: Box, point: Inputs, axis: number, floats: bigint): Inputs {
  return point.with(axis, floatOn(box[axis], ordinalOf(box[axis].format, point[axis]) + floats));
}

/** log₂ of the number of floats on a side. */
export function log2Floats({ first, last }: FloatRange): number {
  return Math.log2(Number(last - first) + 1);
}

/** An integer from 0 to count − 1, for a count below 2⁶⁴. */
export function below(random: Random, count: bigint): bigint {
  const bits = (BigInt(Math.floor(random() * 2 ** 48)) << 48n) + BigInt(Math.floor(random() * 2 ** 48));
  return bits % count;
}

/** About 2^bits, with all its lower bits random: a round offset would meet only round inputs. */
export function offsetOf(random: Random, bits: number): bigint {
  const power = 1n << BigInt(Math.max(0, Math.floor(bits)));
  return power + below(random, power);
}

export function* everyPoint(box: Box): Generator<Inputs> {
  const ordinals = box.map(({ first }) => first);
  for (let axis = 0; axis < box.length;) {
    yield box.map((side, i) => floatOn(side, ordinals[i]));
    for (axis = 0; axis < box.length && ++ordinals[axis] > box[axis].last; axis++)
      ordinals[axis] = box[axis].first;
  }
}

type Draw = (random: Random) => number;

function byValue({ format, from, to }: FloatRange): Draw {
  return (random) => {
    const share = random();
    return Math.min(to, Math.max(from, narrowed(format, from * (1 - share) + to * share)));
  };
}

/** Evenly over the floats of the side whose size is from `least` to `most`, and so by their logarithm. */
function byOrdinal(side: FloatRange, least = 0, most = Infinity): Draw {
  const { format, from, to } = side;
  const parts = [
    [Math.max(from, least), Math.min(to, most)],
    [Math.max(from, -most), Math.min(to, -least)],
  ]
    .filter(([a, b]) => a <= b)
    .map(([a, b]) => rangeBetween(format, narrowed(format, a), narrowed(format, b)));
  if (parts.length === 0) return byOrdinal(side);
  return (random) => {
    const { first, last } = parts[Math.floor(random() * parts.length)];
    return floatOn(side, first + below(random, last - first + 1n));
  };
}

/**
 * The ways to draw from a side, each as likely. Most floats of a range are tiny, and most of its length lies in its
 * last binade; so half the draws go to the binades where rounding changes: those near its end, and those near 1.
 */
export function drawsFrom(side: FloatRange): Draw[] {
  const size = Math.max(Math.abs(side.from), Math.abs(side.to));
  const reach = 2 ** side.format.precision;
  const [value, nearEnd] = [byValue(side), byOrdinal(side, size / reach, size)];
  const [nearOne, moderate] = [byOrdinal(side, 1 / reach, reach), byOrdinal(side, 2 ** -6, 2 ** 10)];
  return [value, nearOne, nearEnd, value, moderate, byOrdinal(side), value, nearOne];
}

const MOST_CORNERS = 16;

/** Corners, 0 where the box holds it, and then random points without end. */
export function* spreadOver(box: Box, random: Random): Generator<Inputs, never> {
  const axes = varyingAxes(box);
  const corners = Math.min(MOST_CORNERS, 2 ** axes.length);
  for (let corner = 0; corner < corners; corner++) {
    const isHigh = (axis: number): boolean => ((corner >> (axes.indexOf(axis) % 4)) & 1) === 1;
    yield box.map(({ from, to }, axis) => (isHigh(axis) ? to : from));
  }
  yield box.map(({ from, to }) => (from < 0 && to > 0 ? 0 : from));
  return yield* randomPoints(box, random);
}

export function* randomPoints(box: Box, random: Random): Generator<Inputs, never> {
  const draws = box.map(drawsFrom);
  const ways = draws[0].length;
  for (let i = 0; ; i++) {
    // Every third round, the variables go their own ways.
    const way = (): number => (Math.floor(i / ways) % 3 === 2 ? Math.floor(random() * ways) : i % ways);
    yield box.map(({ from, first, last }, axis) => (first === last ? from : draws[axis][way()](random)));
  }
}
