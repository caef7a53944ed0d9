import type { Field } from "../../field/types.js";
import { type Vector, vectors } from "../../methods/linear/vector.js";
import type { CountRule } from "./counts.js";
import type { Linearizer } from "./linearization.js";
import { type OdePoint, type Slope, slopeNear } from "./problem.js";
import type { Neighbourhood } from "./scheme.js";

/** A base method that is ready to leave one point. */
export interface Substeps<T> {
  /**
   * The change of y over a step, in `count` substeps. A witness for each component may follow: a quantity
   * that tends to 0 with the substep, unless f has a jump or a kink that the change does not show.
   */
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
  /** log₂ of the amplification below which the counts would more than double from row to row. */
  readonly leastAmplification: number;
  depart(from: OdePoint<T>, slope: Vector<T>): Substeps<T>;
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
    isCoprime: false,
    bitsPerRow: 10,
    leastAmplification: 4,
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
 * A jump within the first or the last substep acts like a term in h, which extrapolation removes unseen.
 * The witness is therefore the difference between the two substeps at each end, over h.
 *
 * @see E. Hairer and C. Lubich, Numer. Math. 52 (1988), 377–400.
 */
export function linearlyImplicitEuler<T>(F: Field<T>, f: Slope<T>, linearize: Linearizer<T>): BaseMethod<T> {
  const V = vectors(F);
  // The ends are weighed unevenly, so that two jumps do not cancel.
  const uneven = F.fromRatio(-13n, 17n);
  return {
    first: Math.ceil(F.digits / 2.5),
    stride: 1,
    leastRatio: 1.2,
    spacing: 1,
    isCoprime: true,
    bitsPerRow: 4,
    leastAmplification: 8,
    depart(point, initial) {
      const { resolvent, neighbourhood } = linearize(point, initial);
      const slopeAt = slopeNear(F, f, point.y);
      return {
        neighbourhood,
        change(step, count) {
          const h = F.div(step, F.from(count));
          const [solve, nextTime] = [resolvent(h), substepEnds(F, point.t, step, count)];
          let last = solve(V.scale(h, initial));
          let [change, opening]: (Vector<T> | undefined)[] = [last, undefined];
          for (let done = 1; last && change; done++) {
            const slope = slopeAt(nextTime(), change);
            const next = solve(slope && V.scale(h, slope));
            // The start-up transient is no jump, so the opening difference is damped along with it.
            opening = next && solve(done === 1 ? V.sub(next, last) : opening);
            if (!next || !opening) break;
            change = V.add(change, next);
            if (done === count)
              return [...change, ...V.scale(F.from(count), V.addScaled(opening, uneven, V.sub(next, last)))];
            last = next;
          }
          return undefined;
        },
      };
    },
  };
}
