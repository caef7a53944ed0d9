import { BITS_PER_DIGIT } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { log2Rounding } from "../common/rounding.js";
import { stepOfSize } from "../common/sizes.js";

/** f on a line through a root, by the distance from it; `undefined` where f has no value. */
export type Transect<T> = (distance: T) => ArrayLike<T> | undefined;

interface Sample<T> {
  readonly t: T;
  readonly y: ArrayLike<T>;
}

/** A value stands clear of the jumps if it is 2^this times as large as the one that was found. */
export const CLEARANCE_BITS = 3;
/** A bend counts as smoothed out once it has fallen by this many bits. */
const FALL_BITS = 5;
/** A bend that outlasts this many narrowings is a jump. */
const NARROWINGS = 48;

/** The reach for a root that gives no cause for doubt. It takes two samples, since a smooth bend is too small to show. */
export function shortReach(log2Scale: number, log2Radius: number): number {
  return (log2Scale + log2Radius) / 2 - CLEARANCE_BITS - 2;
}

/**
 * log₂ of the jumps that f makes on both sides of a root, within 2^log2Reach; −Infinity if none above 2^log2Least.
 *
 * Where terms of f cancel, their rounding makes a sawtooth of it. Each tooth is smooth, and may cross 0 like a
 * simple root, so no sample close by can tell. But a smooth f straightens as a stretch of it shortens, and a
 * sawtooth does not. `log2Finest` is the shortest stretch that the field resolves.
 */
export function hiddenRounding<T>(
  F: Field<T>,
  f: Transect<T>,
  { log2Reach, log2Finest, log2Least }: Record<"log2Reach" | "log2Finest" | "log2Least", number>,
): number {
  const sample = (t: T): Sample<T> | undefined => {
    const y = f(t);
    return y && { t, y };
  };
  const between = (a: T, b: T, num: bigint): T => F.add(a, F.mul(F.sub(b, a), F.fromRatio(num, 1597n)));

  /** log₂ of how far the middle sample lies from the chord of the others, if that is more than its own rounding. */
  function bend(a: Sample<T>, middle: Sample<T>, b: Sample<T>): number {
    const share = F.div(F.sub(middle.t, a.t), F.sub(b.t, a.t));
    const sizes = Array.from(middle.y, (y, i) => {
      const size = F.log2Abs(F.sub(F.sub(y, a.y[i]), F.mul(share, F.sub(b.y[i], a.y[i]))));
      return size > log2Rounding(F, F.log2Abs(y)) ? size : -Infinity;
    });
    return sizes.reduce((most, size) => Math.max(most, size));
  }

  /** The more bent of two overlapping parts of a stretch. */
  function split(a: Sample<T>, b: Sample<T>): { ends: [Sample<T>, Sample<T>]; size: number } | undefined {
    const p = sample(between(a.t, b.t, 610n));
    const whole = p && bend(a, p, b);
    // So slight a bend is hardly chance, and spares a sample.
    if (whole !== undefined && whole < log2Least - 3) return { ends: [a, b], size: whole };
    const q = sample(between(a.t, b.t, 987n));
    if (!p || !q) return undefined;
    const [left, right] = [bend(a, p, q), bend(p, q, b)];
    return left >= right ? { ends: [a, q], size: left } : { ends: [p, b], size: right };
  }

  function isJump(stretch: ReturnType<typeof split>, size: number): boolean {
    for (let count = 0, part = stretch; part && part.size > size - FALL_BITS; count++) {
      const [a, b] = part.ends;
      // A bend that stays with the root is a cusp there.
      if (count === NARROWINGS || F.log2Abs(F.sub(b.t, a.t)) <= log2Finest) return !F.isZero(a.t);
      part = split(a, b);
    }
    return false;
  }

  function jumpTowards(root: Sample<T>, way: T): number {
    const longestLeap = Math.max((F.digits * BITS_PER_DIGIT) / 8, 3);
    for (let reach = log2Reach, [last, leap] = [Infinity, 0]; reach > log2Finest; reach -= leap) {
      const end = sample(F.mul(way, stepOfSize(F, reach)));
      const stretch = end && split(root, end);
      if (stretch && stretch.size <= log2Least) break;
      if (stretch && stretch.size > last - leap && isJump(stretch, stretch.size)) return stretch.size;
      last = stretch?.size ?? Infinity;
      // A smooth bend falls with the square of the length.
      leap = Math.min(Math.max((last - log2Least) / 2 + 1, 3), longestLeap);
    }
    return -Infinity;
  }

  const root = sample(F.zero);
  const ahead = root ? jumpTowards(root, F.one) : -Infinity;
  return root && ahead > -Infinity ? Math.min(ahead, jumpTowards(root, F.neg(F.one))) : -Infinity;
}
