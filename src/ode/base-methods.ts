import type { Field } from "../field/types.js";
import { type Vector, vectors } from "../linear/vector.js";
import type { CountRule } from "./counts.js";
import type { Linearizer } from "./linearization.js";
import { type Point, type Slope, slopeNear } from "./problem.js";
import type { Neighbourhood } from "./scheme.js";

/** A base method that is ready to leave one point. */
export interface Substeps<T> {
  /** The change of y over a step, in `count` substeps. */
  change(step: T, count: number): Vector<T> | undefined;
  readonly neighbourhood: Neighbourhood<T>;
}

/**
 * A method whose error expands in powers of its substep. It samples f at both ends of a step, or a jump
 * near an end would be missed by all rows alike.
 */
export interface BaseMethod<T> extends CountRule {
  /** About what one row gains at the most economical step. */
  readonly bitsPerRow: number;
  depart(from: Point<T>, slope: Vector<T>): Substeps<T>;
}

/** The end of each substep in turn. The last is the end of the step itself, beyond which f may not exist. */
function substepEnds<T>(F: Field<T>, t: T, step: T, count: number): () => T {
  const h = F.div(step, F.from(count));
  let [done, multiple] = [0, F.zero];
  return () => {
    multiple = F.add(multiple, F.one);
    return F.add(t, ++done === count ? step : F.mul(multiple, h));
  };
}

/**
 * Gragg's modified midpoint rule with its final smoothing. On even counts its error is even in the substep.
 *
 * @see W. B. Gragg, SIAM J. Numer. Anal. 2 (1965), 384–403.
 */
export function modifiedMidpoint<T>(F: Field<T>, f: Slope<T>): BaseMethod<T> {
  const V = vectors(F);
  const half = F.fromRatio(1n, 2n);
  return {
    first: 2,
    stride: 2,
    leastRatio: 1,
    spacing: 2,
    bitsPerRow: 10,
    depart({ t, y }, initial) {
      const slopeAt = slopeNear(F, f, y);
      return {
        neighbourhood: { damped: (_, disturbance) => disturbance, log2Growth: -Infinity },
        change(step, count) {
          const h = F.div(step, F.from(count));
          const [twice, nextTime] = [F.add(h, h), substepEnds(F, t, step, count)];
          let [before, now] = [y.map(() => F.zero), V.scale(h, initial)];
          for (let done = 1; ; done++) {
            const slope = slopeAt(nextTime(), now);
            if (slope === undefined) return undefined;
            if (done === count) return V.scale(half, V.addScaled(V.add(before, now), h, slope));
            [before, now] = [now, V.addScaled(before, twice, slope)];
          }
        },
      };
    },
  };
}

/**
 * The linearly implicit Euler method, (I − h·J)·Δy = h·f, with one J for the whole step. A stiff component
 * lags by a substep, so one more is taken. The first count is high enough to damp the start-up transient,
 * which has no expansion in h; a trace of it stays in the slow components and bounds the useful order.
 *
 * @see E. Hairer and C. Lubich, Numer. Math. 52 (1988), 377–400.
 */
export function linearlyImplicitEuler<T>(F: Field<T>, f: Slope<T>, linearize: Linearizer<T>): BaseMethod<T> {
  const V = vectors(F);
  return {
    first: Math.ceil(F.digits / 2.5),
    stride: 1,
    leastRatio: 1.2,
    spacing: 1,
    bitsPerRow: 4,
    depart(point, initial) {
      const { resolvent, neighbourhood } = linearize(point, initial);
      const slopeAt = slopeNear(F, f, point.y);
      return {
        neighbourhood,
        change(step, count) {
          const h = F.div(step, F.from(count));
          const [solve, nextTime] = [resolvent(h), substepEnds(F, point.t, step, count)];
          let change = solve(V.scale(h, initial));
          for (let done = 0; change && done < count; done++) {
            const slope = slopeAt(nextTime(), change);
            const more = solve(slope && V.scale(h, slope));
            change = more && V.add(change, more);
          }
          return change;
        },
      };
    },
  };
}
