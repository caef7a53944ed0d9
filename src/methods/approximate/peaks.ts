import type { OrderedField } from "../../field/types.js";
import { powerOfTwo } from "../common/sizes.js";

/** A point of a graph. */
export interface Plotted<T> {
  readonly x: T;
  readonly y: T;
}

/** The highest sample found near a maximum. */
export interface Peak<T> extends Plotted<T> {
  /** log₂ of how much higher the maximum may be. */
  readonly log2Doubt: number;
}

type Bracket<T> = readonly [left: Plotted<T>, top: Plotted<T>, right: Plotted<T>];

/** Enough to close in on the cusp of |x|^0.1. */
const ROUNDS_PER_DIGIT = 50;
/** A search from an end comes this many times closer at each step. */
const APPROACH = 16;
/** Flanks that steepen by this many bits belong to a cusp, which may stand as many above what they suggest. */
const CUSP_BITS = 5;

/**
 * The local maxima of g that its samples show, ends included, each refined until its height is known to
 * within 2^log2Tolerance. The samples rise in x. A maximum may be smooth, a kink or a cusp.
 */
export function peaks<T>(
  F: OrderedField<T>,
  g: (x: T) => T,
  samples: readonly Plotted<T>[],
  log2Tolerance: number,
): Peak<T>[] {
  const last = samples.length - 1;
  return samples.flatMap((top, i) => {
    const [left, right] = [samples[i - 1], samples[i + 1]];
    if ((i > 0 && F.compare(top.y, left.y) <= 0) || (i < last && F.compare(top.y, right.y) < 0)) return [];
    if (i === 0 || i === last) return [peakNearEnd(F, g, top, left ?? right, log2Tolerance)];
    return [peakWithin(F, g, [left, top, right], log2Tolerance)];
  });
}

/** An end that tops its neighbour may still have a higher point just inside. */
function peakNearEnd<T>(
  F: OrderedField<T>,
  g: (x: T) => T,
  end: Plotted<T>,
  neighbour: Plotted<T>,
  log2Tolerance: number,
): Peak<T> {
  // One level sample may be the far side of a hump, so it takes two.
  for (let [outer, level, step] = [neighbour, 0, 0]; level < 2 && step < F.digits + 2; step++) {
    const x = F.add(end.x, F.div(F.sub(outer.x, end.x), F.from(APPROACH)));
    if (F.equals(x, end.x)) break;
    const inner = { x, y: g(x) };
    const isLevel = F.log2Abs(F.sub(inner.y, end.y)) <= log2Tolerance;
    if (!isLevel && F.compare(inner.y, end.y) > 0)
      return peakWithin(
        F,
        g,
        F.compare(end.x, x) < 0 ? [end, inner, outer] : [outer, inner, end],
        log2Tolerance,
      );
    [outer, level] = [inner, isLevel ? level + 1 : 0];
  }
  return { ...end, log2Doubt: log2Tolerance };
}

/**
 * Each round samples the vertex of the parabola through the bracket and the mirror image of the top in it,
 * so both sides close in. Where that fails to halve the bracket, as at a kink, the longer side is halved.
 */
function peakWithin<T>(
  F: OrderedField<T>,
  g: (x: T) => T,
  start: Bracket<T>,
  log2Tolerance: number,
): Peak<T> {
  let bracket = start;
  const two = F.from(2);
  const log2Width = (): number => F.log2Abs(F.sub(bracket[2].x, bracket[0].x));
  const tryAt = (x: T): boolean => {
    const [left, top, right] = bracket;
    const side = F.compare(x, top.x);
    if (!(F.compare(left.x, x) < 0 && F.compare(x, right.x) < 0) || side === 0) return false;
    const sample = { x, y: g(x) };
    if (F.compare(sample.y, top.y) > 0) bracket = side < 0 ? [left, sample, top] : [top, sample, right];
    else bracket = side < 0 ? [sample, top, right] : [left, top, sample];
    return true;
  };
  const halveLongerSide = (): boolean => {
    const [left, top, right] = bracket;
    const sides = [left, right].map(({ x }) => F.div(F.sub(x, top.x), two));
    return sides.sort((a, b) => F.compare(F.abs(b), F.abs(a))).some((side) => tryAt(F.add(top.x, side)));
  };
  for (let round = 0; round < ROUNDS_PER_DIGIT * (F.digits + 2); round++) {
    if (log2Headroom(F, bracket) <= log2Tolerance) break;
    const [before, { x }] = [log2Width(), bracket[1]];
    const step = parabolicStep(F, bracket, log2Tolerance);
    if (step !== undefined && tryAt(F.add(x, step)))
      tryAt(F.equals(bracket[1].x, x) ? F.sub(x, step) : F.add(bracket[1].x, step));
    if (log2Width() > before - 1 && !halveLongerSide()) break;
  }
  const headroom = log2Headroom(F, bracket);
  const isCusp = headroom > log2Tolerance && log2Slope(F, bracket) > log2Slope(F, start) + CUSP_BITS;
  return { ...bracket[1], log2Doubt: Math.max(headroom + (isCusp ? CUSP_BITS : 0), log2Tolerance) };
}

/** log₂ of the steeper flank. */
function log2Slope<T>(F: OrderedField<T>, [left, top, right]: Bracket<T>): number {
  return Math.max(
    ...[left, right].map(({ x, y }) => F.log2Abs(F.sub(top.y, y)) - F.log2Abs(F.sub(top.x, x))),
  );
}

/** log₂ of how far a concave function can rise above the top: each flank's chord, carried over the other side. */
function log2Headroom<T>(F: OrderedField<T>, [left, top, right]: Bracket<T>): number {
  const [leftDrop, rightDrop] = [left, right].map(({ y }) => F.log2Abs(F.sub(top.y, y)));
  const skew = F.log2Abs(F.sub(right.x, top.x)) - F.log2Abs(F.sub(top.x, left.x));
  return Math.max(leftDrop + Math.max(skew, 0), rightDrop + Math.max(-skew, 0));
}

/** From the top to the vertex, but at least so far that the change in height stands out from rounding. */
function parabolicStep<T>(
  F: OrderedField<T>,
  [left, top, right]: Bracket<T>,
  log2Tolerance: number,
): T | undefined {
  const width = F.sub(right.x, left.x);
  const [before, after] = [F.sub(top.x, left.x), F.sub(right.x, top.x)].map((side) => F.div(side, width));
  if (F.isZero(before) || F.isZero(after)) return undefined;
  // In units of the width the parabola is top − slope·u − bend·u².
  const [rise, fall] = [F.div(F.sub(top.y, left.y), before), F.div(F.sub(top.y, right.y), after)];
  const bend = F.add(rise, fall);
  if (!Number.isFinite(F.log2Abs(bend))) return undefined;
  const vertex = F.div(F.sub(F.mul(rise, after), F.mul(fall, before)), F.add(bend, bend));
  const log2Least = Math.floor((log2Tolerance - F.log2Abs(bend) - 1) / 2);
  if (F.log2Abs(vertex) >= log2Least) return F.mul(vertex, width);
  const least = F.mul(powerOfTwo(F, Math.min(log2Least, -2)), width);
  return F.compare(after, before) >= 0 ? least : F.neg(least);
}
