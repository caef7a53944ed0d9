import { fail } from "../../../base/index.js";
import type { Complex } from "../../../field/types.js";
import type { Interval } from "../../../methods/approximate/interval.js";
import { smaller } from "../../../methods/common/ordered.js";
import { log2Unit } from "../../../methods/common/rounding.js";
import { powerOfTwo } from "../../../methods/common/sizes.js";
import { norm } from "../../../methods/linear/norm.js";
import { vectors } from "../../../methods/linear/vector.js";
import { type Solution, solveFrom, velocity } from "../continuation.js";
import type { Mixture } from "./equation.js";

/** A point outside the support or at its edge, with the mass below it. */
interface Level<T> {
  readonly x: T;
  readonly mass: number;
}

/** Two levels closer than this have no spectrum between them. A component holds at least about 1/dimension. */
const LEAST_MASS = 1e-7;
/** At a ratio of 1 the support reaches 0, and no gap is sought this many bits below the least eigenvalue. */
const HARD_EDGE_BITS = 24;

/**
 * The distribution is constant just in the gaps, so bisection between two gaps of different mass must meet the
 * support, however narrow. From there the solution is followed to both edges, which finds the gaps.
 */
export function mixtureSupport<T>(mixture: Mixture<T>, solve: (x: T) => Solution<T>): Interval<T>[] {
  const { F, ratio } = mixture;
  const isHard = F.equals(ratio, F.one);
  const floor = isHard
    ? F.mul(mixture.least, powerOfTwo(F, -HARD_EDGE_BITS))
    : F.div(mixture.bottom, F.from(2));

  function between(low: Level<T>, high: Level<T>): Interval<T>[] {
    const x = F.mul(F.sqrt(low.x), F.sqrt(high.x));
    if (high.mass - low.mass < LEAST_MASS || (isHard && F.isZero(high.x))) return [];
    if (F.compare(low.x, x) >= 0 || F.compare(x, high.x) >= 0) return hidden(mixture, x);
    const solution = solve(x);
    if (!solution.isComplex) {
      const gap = { x, mass: F.toNumber(mixture.local(x, solution).distribution) };
      return [...between(low, gap), ...between(gap, high)];
    }
    const [first, last] = [-1, 1].map((direction) =>
      edgeFrom(mixture, x, solution.y, direction, isHard ? floor : F.zero),
    );
    return [...between(low, first), [first.x, last.x], ...between(last, high)];
  }

  const bottom = { x: floor, mass: Math.max(1 - 1 / F.toNumber(ratio), 0) };
  const found = between(bottom, { x: F.mul(mixture.reach, F.from(2)), mass: 1 });
  // Within rounding of a cusp, the two edges that meet there can cross.
  const edges = found.flat();
  const isCrossed = (k: number): boolean =>
    k % 2 === 1 && k + 1 < edges.length && F.compare(edges[k], edges[k + 1]) >= 0;
  const kept = edges.filter((_, k) => !isCrossed(k) && !isCrossed(k - 1));
  return kept.flatMap((edge, k) => (k % 2 ? [] : [[edge, kept[k + 1]]]));
}

/**
 * Follows the solution from x, inside the support, to the next edge. Steps change e by less than its imaginary
 * part, so none can cross a gap. The square of that part has a simple zero at the edge, which Newton's method finds.
 */
function edgeFrom<T>(
  mixture: Mixture<T>,
  start: T,
  unknowns: readonly Complex<T>[],
  direction: number,
  floor: T,
): Level<T> {
  const { F, C } = mixture;
  const [V, two, sign] = [vectors(F), F.from(2), F.from(direction)];
  const least = (a: T, b: T): T => smaller(F, a, b);
  let [x, e] = [start, unknowns];
  let earlier: { edge: T; distance: T } | undefined;
  for (let budget = 10000 + 100 * F.digits; budget > 0; budget--) {
    if (F.compare(x, floor) < 0) return { x: F.zero, mass: 0 };
    const speeds =
      velocity(mixture, C.of(x), e)?.map((speed) => C.mul(C.of(sign), speed)) ?? hidden(mixture, x);
    const heights = e.map(({ im }) => im);
    const components = speeds.flatMap(({ re, im }) => [re, im]);
    const stride = F.div(norm(F, heights), norm(F, components));
    const rises = speeds.map(({ im }) => im);
    const fall = F.div(F.mul(F.from(-2), V.dot(heights, rises)), V.dot(heights, heights));
    // Near an edge the stride is twice the distance to it.
    const distance = F.compare(F.mul(fall, stride), F.from(1.5)) > 0 ? F.div(F.one, fall) : undefined;
    const grain = F.log2Abs(x) + log2Unit(F);
    const arrival = (remaining: T): Level<T> => {
      const { density, distribution } = mixture.local(x, { y: e, isComplex: true });
      const mass = F.toNumber(distribution) + ((2 * direction) / 3) * F.toNumber(F.mul(density, remaining));
      return { x: F.add(x, F.mul(sign, remaining)), mass };
    };
    let step = least(F.div(stride, F.from(3)), direction < 0 ? F.div(x, two) : x);
    if (distance !== undefined) {
      const edge = F.add(x, F.mul(sign, distance));
      const size = F.log2Abs(distance);
      const miss = earlier ? F.log2Abs(F.sub(edge, earlier.edge)) : Infinity;
      const error = earlier ? miss + 2 * (size - F.log2Abs(earlier.distance)) : Infinity;
      if (size < grain + 8 || (miss < size && error < grain - 4)) return arrival(distance);
      const kept = Math.min(Math.ceil(Math.max(error + 3, grain + 7) - size), -1);
      step = F.mul(distance, F.sub(F.one, powerOfTwo(F, kept)));
      if (direction < 0) step = least(step, F.mul(x, F.from(0.75)));
      earlier = { edge, distance };
    } else earlier = undefined;

    for (; ; step = F.div(step, two)) {
      if (F.log2Abs(step) < grain + 2)
        return F.log2Abs(stride) < grain + 16 ? arrival(distance ?? F.zero) : hidden(mixture, x);
      const next = F.add(x, F.mul(sign, step));
      const shrink = distance === undefined ? undefined : F.sqrt(F.abs(F.sub(F.one, F.mul(step, fall))));
      const guess = e.map((part, k) => {
        const linear = C.add(part, C.mul(C.of(step), speeds[k]));
        return shrink === undefined ? linear : C.of(linear.re, F.mul(part.im, shrink));
      });
      const found = solveFrom(mixture, C.of(next), guess);
      if (!found?.isComplex) continue;
      if (vectors(C).log2Abs(vectors(C).sub(found.y, guess)) > V.log2Abs(found.y.map(({ im }) => im)) - 1.5)
        continue;
      [x, e] = [next, found.y];
      break;
    }
  }
  return hidden(mixture, x);
}

function hidden<T>({ F }: Mixture<T>, x: T): never {
  return fail(
    "unsupported",
    `rounding hides the support near ${F.format(x, 6)}; use more digits than ${F.name} has`,
  );
}
