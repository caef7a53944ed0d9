import type { Field } from "../field/types.js";
import { type Vector, vectors } from "../linear/vector.js";
import type { CountRule } from "./counts.js";
import { log2Largest, type Point, type Slope } from "./problem.js";

/** A method whose error expands in powers of its substep, ready to leave one point. */
export interface Departure<T> {
  /** The change of y over a step, in `count` substeps. Changes round less than states do. */
  change(step: T, count: number): Vector<T> | undefined;
  /** What is left after the step of a small disturbance of y. */
  damped(step: T, disturbance: Vector<T>): Vector<T>;
}

export interface BaseMethod<T> extends CountRule {
  depart(from: Point<T>, slope: Vector<T>): Departure<T>;
}

/** An unstable row is dropped at 2^this times the state, before f meets arguments too large to reduce. */
const RUNAWAY_BITS = 1000;

/** f at y + change, unless the change has run away. */
export function slopeNear<T>(F: Field<T>, f: Slope<T>, y: Vector<T>): Slope<T> {
  const V = vectors(F);
  const limit = Math.max(log2Largest(F, y), 0) + RUNAWAY_BITS;
  return (t, change) => (log2Largest(F, change) < limit ? f(t, V.add(y, change)) : undefined);
}

/** The time after `done` of `count` substeps h. The last is the end itself, beyond which f may not exist. */
export function substepTime<T>(F: Field<T>, t: T, step: T, count: number): (done: number) => T {
  const h = F.div(step, F.from(count));
  let multiple = F.zero;
  let reached = 0;
  return (done) => {
    for (; reached < done; reached++) multiple = F.add(multiple, F.one);
    return F.add(t, done === count ? step : F.mul(multiple, h));
  };
}

/**
 * Gragg's modified midpoint rule, whose error is even in the substep. The final smoothing samples f at
 * both ends, without which a jump near an end would be missed by all rows alike.
 *
 * @see W. B. Gragg, SIAM J. Numer. Anal. 2 (1965), 384–403.
 */
export function modifiedMidpoint<T>(F: Field<T>, f: Slope<T>): BaseMethod<T> {
  const V = vectors(F);
  const half = F.fromRatio(1n, 2n);
  return {
    first: 2,
    stride: 2,
    spacing: 2,
    overhead: 1,
    depart({ t, y }, initial) {
      const slopeAt = slopeNear(F, f, y);
      return {
        damped: (_, disturbance) => disturbance,
        change(step, count) {
          const h = F.div(step, F.from(count));
          const [twice, timeAt] = [F.add(h, h), substepTime(F, t, step, count)];
          let [before, now] = [y.map(() => F.zero), V.scale(h, initial)];
          for (let done = 1; ; done++) {
            const slope = slopeAt(timeAt(done), now);
            if (slope === undefined) return undefined;
            if (done === count) return V.scale(half, V.addScaled(V.add(before, now), h, slope));
            [before, now] = [now, V.addScaled(before, twice, slope)];
          }
        },
      };
    },
  };
}
