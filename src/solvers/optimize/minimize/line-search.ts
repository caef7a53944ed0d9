import { dot } from "../../../base/index.js";
import { isBelow } from "../../../methods/common/ordered.js";
import type { Objective, Trial } from "./objective.js";

const MAX_DOUBLINGS = 64;

/**
 * A better point along a step, by Armijo's rule. Over the last half of the digits the values are level,
 * and only the gradient shows progress: `log2Contraction` compares the next step that a gradient would
 * give with this one. `log2Height` is a size of f against which a change may be mere rounding.
 */
export function lineSearch<T>(
  objective: Objective<T>,
  from: Trial<T>,
  step: readonly T[],
  log2Contraction: (gradient: readonly T[]) => number,
  log2Height: number,
): Trial<T> | undefined {
  const { region } = objective;
  const { F, bits } = region;
  const isShort = region.log2Abs(step) < Math.max(region.log2Abs(from.x), region.log2Unit) - bits / 4;

  function isLevel(base: Trial<T>, to: Trial<T>): boolean {
    const height = Math.max(F.log2Abs(base.value), isShort ? log2Height : -Infinity);
    return F.log2Abs(F.sub(to.value, base.value)) <= height - 0.75 * bits;
  }

  /** The slope of f at a point, along the way from the start to `end`. */
  function slopeAt(point: Trial<T>, end: Trial<T>): T | undefined {
    const gradient = point.gradient();
    return gradient && dot(F, gradient, region.offset(from.x, end.x));
  }

  /** Doubles a step that left much of the slope, as at a flat minimum or on an endless descent. */
  function stretched(first: Trial<T>): Trial<T> {
    let [best, steep] = [first, F.div(slopeAt(from, first) ?? F.zero, F.from(5))];
    for (let doublings = 1; doublings <= MAX_DOUBLINGS; doublings++) {
      const slope = slopeAt(best, first);
      if (slope === undefined || !isBelow(F, slope, steep)) break;
      const x = region.along(from.x, region.length(doublings), step);
      const to = region.isSame(x, best.x) || !(region.log2Abs(x) < Infinity) ? undefined : objective.at(x);
      if (!to) break;
      const isFlatter = (): boolean => isBelow(F, F.abs(slopeAt(to, first) ?? slope), F.abs(slope));
      if (!isBelow(F, to.value, best.value) && !(isLevel(best, to) && isFlatter())) break;
      [best, steep] = [to, F.zero];
    }
    return best;
  }

  for (let halvings = 0; halvings < 2 * bits + 64; halvings += 1 + Math.floor(halvings / 4)) {
    const x = region.along(from.x, region.length(-halvings), step);
    if (region.isSame(x, from.x)) return undefined;
    const to = objective.at(x);
    if (!to) continue;
    const promised = F.div(slopeAt(from, to) ?? F.zero, F.from(10));
    const isLower = isBelow(F, to.value, from.value) && !isBelow(F, promised, F.sub(to.value, from.value));
    if (isLower) return halvings === 0 ? stretched(to) : to;
    const gradient = halvings === 0 && (isShort || isLevel(from, to)) && to.gradient();
    if (gradient && log2Contraction(gradient) < (isLevel(from, to) ? -0.5 : -4)) return stretched(to);
  }
  return undefined;
}
