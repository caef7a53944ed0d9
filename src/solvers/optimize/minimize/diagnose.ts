// What to make of a point that could not be confirmed as a minimum.
import { BITS_PER_DIGIT, tabulate } from "../../../base/index.js";
import { isFiniteIn } from "../../../methods/common/checked.js";
import { isBelow } from "../../../methods/common/ordered.js";
import { identity } from "../../../methods/linear/matrix.js";
import { symmetricEigen } from "../../../methods/linear/symmetric-eigen.js";
import { gaussian, seededRandom } from "../../../methods/random/generators.js";
import { isTrusted, section } from "./differences.js";
import { type Objective, riseTo, type Trial } from "./objective.js";
import { withEntry } from "./region.js";

const RANDOM_DIRECTIONS = 16;
const DISTANCES = 16;
/** Sizes that count as infinite: of x, about where doubles end, and of −f, far beyond that. */
const [LOG2_FAR, LOG2_DEEP] = [1000, 100_000];

/**
 * The lowest of some points around, if it is clearly lower: the way off a saddle, a maximum or a terrace.
 * It looks along the axes, the direction of least curvature and some fixed irregular directions.
 */
export function lowerNeighbor<T>(
  objective: Objective<T>,
  point: Trial<T>,
  log2Within: number,
): Trial<T> | undefined {
  const { region } = objective;
  const { F, bits } = region;
  const { x } = point;
  const directions = identity(F, x.length).map((row) => Array.from(row));
  if (x.length > 1) {
    const [hessian, random] = [point.hessian(), seededRandom()];
    if (hessian) directions.push(Array.from(symmetricEigen(F, hessian).vectors[0]));
    const irregular = (): T[] => x.map(() => F.from(gaussian(random) / Math.sqrt(x.length)));
    directions.push(...tabulate(RANDOM_DIRECTIONS, irregular));
  }
  const farthest = Math.min(region.log2Reach(x) - 4, log2Within);
  const range = farthest - Math.min(farthest, region.log2Unit) + bits / 2;
  let best = { x, rise: F.zero };
  for (let k = 0; k < DISTANCES; k++) {
    // The distances crowd towards the farthest, where a high power first shows.
    const length = region.length(farthest - Math.max(k, range * (k / (DISTANCES - 1)) ** 2));
    for (const direction of directions)
      for (const y of [length, F.neg(length)].map((t) => region.along(x, t, direction))) {
        const rise = riseTo(objective, point, y);
        if (rise !== undefined && isBelow(F, rise, best.rise)) best = { x: y, rise };
      }
  }
  return F.log2Abs(best.rise) > F.log2Abs(point.value) - 0.9 * bits ? objective.at(best.x) : undefined;
}

/** Whether x or f has passed every size at which a minimum is still sought. */
export function hasEscaped<T>({ region }: Objective<T>, start: Trial<T>, { x, value }: Trial<T>): boolean {
  const { F } = region;
  const isDeep = F.log2Abs(value) > Math.max(F.log2Abs(start.value), 0) + LOG2_DEEP || !isFiniteIn(F, value);
  return isDeep || region.log2Abs(x) > Math.max(LOG2_FAR, region.log2Abs(start.x) + 20);
}

/** Whether the descent from the start has no end: f never rises again further out, or sinks into a pole. */
export function fallsWithoutEnd<T>(
  objective: Objective<T>,
  start: Trial<T>,
  point: Trial<T>,
  digits: number,
): boolean {
  const { region } = objective;
  const { F, log2Abs } = region;
  if (!isBelow(F, point.value, start.value)) return false;
  const way = region.offset(start.x, point.x);

  const bits = digits * BITS_PER_DIGIT;

  const isFarOut = log2Abs(way) > region.log2Reach(start.x) + 3;
  const staysLow = (doublings: number): boolean => {
    const t = region.length(doublings);
    const isOpen =
      log2Abs(region.offset(point.x, region.along(point.x, t, way))) > log2Abs(way) + doublings - 1;
    const rise = isOpen ? riseTo(objective, point, region.along(point.x, t, way)) : undefined;
    return (
      rise !== undefined &&
      (isBelow(F, rise, F.zero) || F.log2Abs(rise) <= F.log2Abs(point.value) - 0.9 * bits)
    );
  };
  if (isFarOut && [0, 2, 4, 8].every(staysLow)) return true;

  // Towards a minimum f falls by less and less for each digit gained; towards a pole it does not.
  const falls: T[] = [];
  for (let k = 1, above = start.value; k <= 6; k++) {
    const value = objective.value(
      region.along(point.x, F.neg(region.length(-k * Math.round(bits / 8))), way),
    );
    if (value === undefined || !isBelow(F, value, above)) return false;
    falls.push(F.sub(above, value));
    above = value;
  }
  // The first fall also holds whatever else f does between the start and the pole.
  return falls.slice(1).every((fall, k) => F.log2Abs(fall) > F.log2Abs(falls[k]) - (k === 0 ? 10 : 0.5));
}

/** Whether the values of f clearly show slopes other than the caller's, both at the point and beside it. */
export function contradictsGradient<T>({ region, value, gradient }: Objective<T>, point: Trial<T>): boolean {
  const { F, bits } = region;
  return (point.gradient() ?? []).some((slope, i) => {
    const seen = section(region, value, point.x, point.value, i);
    if (!seen || !isTrusted(region, seen)) return false;
    const offset = F.sub(seen.nodes[0], point.x[i]);
    const curvature = Math.max(F.log2Abs(seen.curvature), F.log2Abs(point.hessian()?.[i][i] ?? F.zero));
    const slack = curvature + Math.max(F.log2Abs(offset), region.log2Reach(point.x) - bits / 4);
    const differs = (given: T | undefined, shown: T): boolean =>
      given !== undefined && F.log2Abs(F.sub(shown, given)) > Math.max(F.log2Abs(shown), slack) - 3;
    const beside = gradient?.(withEntry(point.x, i, seen.nodes[0]))?.[i];
    return differs(slope, seen.slope) && differs(beside, F.add(seen.slope, F.mul(seen.curvature, offset)));
  });
}
