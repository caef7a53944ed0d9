import { requireFunction } from "../../base/index.js";
import type { OrderedField } from "../../field/types.js";
import { valueAt } from "../../methods/common/callbacks.js";
import { quotient, roundedMul } from "../../methods/common/checked.js";
import { isBelow } from "../../methods/common/ordered.js";
import { requireElement, requireOrdered, requireRange } from "../../methods/common/requirements.js";
import { areLevel } from "../../methods/common/rounding.js";
import type { Iterates } from "../../methods/iterate/sequence.js";

interface Sample<T> {
  readonly t: T;
  /** `undefined` outside the domain, which counts as high. */
  readonly y: T | undefined;
}

const MAX_DOUBLINGS = 200;
/** Samples that may pass without a lower value. In an exact field only a few, since each is longer than the last. */
const MAX_IDLE = { rounded: 100, exact: 8 };
/** Parabolas for one line of a descent. In an exact field each multiplies the length of the numbers. */
const MAX_PARABOLAS = { rounded: 40, exact: 2 };
/** A line is searched to about this many bits of its step: more would not help the descent. */
const LINE_BITS = 24;

/**
 * Minimises f along a line by successive parabolas. It walks downhill from x0, doubling `step`, until it
 * has a bracket, and then yields the lowest point so far after each new sample that improves it.
 *
 * Kernel: on a parabola the first iterate is the vertex. It ends when no sample can improve on the point,
 * at a smooth minimum after about half the digits. Breakdown: `undefined` if f falls for 200 doublings.
 */
export function parabolicSearchIterates<T>(F: OrderedField<T>, f: (x: T) => T, x0: T, step: T): Iterates<T> {
  requireOrdered(F);
  requireFunction("f", f);
  requireElement(F, "x0", x0);
  requireRange(F, "step", step, "positive");
  return (function* () {
    let last: Sample<T> | undefined;
    for (const lowest of lowestSamples(F, f, x0, step)) {
      if (!lowest || lowest !== last) yield lowest?.t;
      last = lowest;
    }
  })();
}

/** The t that minimises φ, near enough for a descent: 0 if nothing is below φ(0), `undefined` if φ falls without end. */
export function lineMinimum<T>(F: OrderedField<T>, phi: (t: T) => T, step: T): T | undefined {
  let left = F.digits < Infinity ? MAX_PARABOLAS.rounded : MAX_PARABOLAS.exact;
  let t = F.zero;
  for (const lowest of lowestSamples(F, phi, F.zero, step)) {
    if (!lowest) return undefined;
    const move = F.log2Abs(F.sub(lowest.t, t));
    t = lowest.t;

    if (!F.isZero(t) && (--left === 0 || (move > -Infinity && move < F.log2Abs(t) - LINE_BITS))) break;
  }
  return t;
}

function isLower<T>(F: OrderedField<T>, { y }: Sample<T>, other: Sample<T>): boolean {
  return y !== undefined && (other.y === undefined || isBelow(F, y, other.y));
}

/** The lowest sample, after each one that is taken inside the bracket. */
function* lowestSamples<T>(F: OrderedField<T>, f: (x: T) => T, x0: T, step: T): Iterates<Sample<T>> {
  const sample = (t: T): Sample<T> => ({ t, y: valueAt(F, f, t) });
  const found = bracket(F, sample, x0, step);
  if (!found) return yield undefined;
  let [low, middle, high] = found;
  const [cut, times] = [F.fromRatio(3n, 8n), roundedMul(F)];
  const widths = [Infinity, Infinity];
  for (let idle = 0; idle < (F.digits < Infinity ? MAX_IDLE.rounded : MAX_IDLE.exact); idle++) {
    const [before, after] = [F.sub(middle.t, low.t), F.sub(high.t, middle.t)];
    widths.push(F.log2Abs(F.add(before, after)));
    // Parabolas can creep up from one side; a cut into the longer part then moves the far end.
    const isCreeping = widths[2] > (widths.shift() ?? 0) - 1;
    const vertex = vertexOf(F, low, middle, high);
    const isAtVertex = vertex !== undefined && F.equals(vertex, middle.t);
    // The first bracket may be even by chance.
    if (isAtVertex && widths[0] < Infinity) return yield middle;
    const intoLonger = F.add(middle.t, times(cut, isBelow(F, before, after) ? after : F.neg(before)));
    const t = vertex === undefined || isAtVertex || isCreeping ? intoLonger : vertex;
    const isInside = isBelow(F, low.t, t) && isBelow(F, t, high.t) && !F.equals(t, middle.t);
    const isLevel =
      low.y !== undefined && high.y !== undefined && areLevel(F, [middle.y as T, low.y, high.y]);
    if (!isInside || isLevel) return yield middle;
    const next = sample(t);
    const isLeft = isBelow(F, t, middle.t);
    if (isLower(F, next, middle))
      [low, middle, high, idle] = isLeft ? [low, next, middle, 0] : [middle, next, high, 0];
    else [low, high] = isLeft ? [next, high] : [low, next];
    yield middle;
  }
}

/** Three samples in order, the middle one lowest. */
function bracket<T>(
  F: OrderedField<T>,
  sample: (t: T) => Sample<T>,
  x0: T,
  step: T,
): Sample<T>[] | undefined {
  const [origin, forward] = [sample(x0), sample(F.add(x0, step))];
  const isForward = isLower(F, forward, origin);
  let [behind, middle] = isForward ? [origin, forward] : [forward, origin];
  for (let doublings = 0; doublings < MAX_DOUBLINGS; doublings++) {
    const stride = F.sub(middle.t, behind.t);
    const ahead = sample(F.add(middle.t, F.add(stride, stride)));
    if (!isLower(F, ahead, middle))
      return middle.y === undefined
        ? undefined
        : isForward
          ? [behind, middle, ahead]
          : [ahead, middle, behind];
    [behind, middle] = [middle, ahead];
  }
  return undefined;
}

function vertexOf<T>(F: OrderedField<T>, low: Sample<T>, middle: Sample<T>, high: Sample<T>): T | undefined {
  if (low.y === undefined || middle.y === undefined || high.y === undefined) return undefined;
  const [p, q] = [F.sub(low.t, middle.t), F.sub(high.t, middle.t)];
  const [left, right] = [quotient(F, F.sub(low.y, middle.y), p), quotient(F, F.sub(high.y, middle.y), q)];
  if (left === undefined || right === undefined) return undefined;
  const bend = F.sub(right, left);
  const offset = quotient(F, F.sub(F.mul(right, p), F.mul(left, q)), F.add(bend, bend));
  return offset === undefined ? undefined : F.add(middle.t, offset);
}
