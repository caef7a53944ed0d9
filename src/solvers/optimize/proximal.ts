import { badArgument, isList, requireFunction, requireInteger, sumOf, tabulate } from "../../base/index.js";
import type { OrderedField } from "../../field/types.js";
import { isBelow, larger, realRoot, smaller } from "../../methods/common/ordered.js";
import { requireElement, requireOrdered, requireRange } from "../../methods/common/requirements.js";
import { requireShape, requireVector } from "../../methods/linear/arguments.js";
import { type Vector, vectors, zerosLike } from "../../methods/linear/vector.js";
import { joinRows, splitRows } from "./rows.js";

/**
 * The proximal map of a term r: the z that minimises r(z) + ‖z − x‖²/(2·step). Where r is 0 on a set and
 * infinite outside, it is the projection on that set, and ignores `step`.
 */
export type ProximalMap<T> = (x: Vector<T>, step: T) => Vector<T>;

/** One bound for every entry, or one for each. `undefined` leaves that side open. */
export type BoxBound<T> = T | readonly (T | undefined)[] | Vector<T> | undefined;

/** The proximal maps and projections that the proximal methods share. */
export interface ProximalMaps<T> {
  /** The projection on x ≥ 0. */
  nonnegative(): ProximalMap<T>;
  /** The projection on lower ≤ x ≤ upper. */
  box(lower: BoxBound<T>, upper: BoxBound<T>): ProximalMap<T>;
  /** The projection on ‖x − center‖ ≤ radius. The centre is 0 by default. Takes a square root. */
  ball(radius: T, center?: Vector<T>): ProximalMap<T>;
  /** The projection on x ≥ 0, Σx = total. The total is 1 by default. */
  simplex(total?: T): ProximalMap<T>;
  /** The projection on normal·x = offset. */
  hyperplane(normal: Vector<T>, offset: T): ProximalMap<T>;
  /** For weight·Σ|x|: soft thresholding at step·weight. */
  l1(weight: T): ProximalMap<T>;
  /** For weight times the number of non-zero entries: keeps those with x² > 2·step·weight. */
  l0(weight: T): ProximalMap<T>;
  /** Keeps the entries with |x| > threshold at any step. At step 1 that is `l0(threshold²/2)`. */
  hardThreshold(threshold: T): ProximalMap<T>;
  /** max(x, 0) scaled to sum 1. It lands on the simplex, but not on the nearest point, as `simplex` does. */
  unitSum(): ProximalMap<T>;
  /** Applies `map` to each run of `width` entries: to the rows of a matrix that is stored by rows. */
  byRows(map: ProximalMap<T>, width: number): ProximalMap<T>;
}

/** The common proximal maps over F. Every method that takes one also takes a function of your own. */
export function proximalMaps<T>(F: OrderedField<T>): ProximalMaps<T> {
  requireOrdered(F);
  const V = vectors(F);
  const positivePart = (x: Vector<T>): Vector<T> => x.map((entry) => larger(F, entry, F.zero));
  return {
    nonnegative: () => positivePart,
    box: (lower, upper) => box(F, lower, upper),
    ball(radius, center) {
      requireRange(F, "radius", radius, "at least 0");
      if (center !== undefined) requireVector(F, "center", center);
      return (x) => projectOnBall(F, x, center ?? zerosLike(F, x), F.mul(radius, radius));
    },
    simplex(total = F.one) {
      requireRange(F, "total", total, "positive");
      return (x) => projectOnSimplex(F, x, total);
    },
    hyperplane(normal, offset) {
      requireVector(F, "normal", normal);
      requireElement(F, "offset", offset);
      if (V.isZero(normal)) badArgument("the length of normal", 0, "positive");
      const square = V.dot(normal, normal);
      return (x) => V.addScaled(x, F.div(F.sub(offset, V.dot(normal, x)), square), normal);
    },
    l1(weight) {
      requireRange(F, "weight", weight, "at least 0");
      return (x, step) => {
        requireRange(F, "step", step, "at least 0");
        const cut = F.mul(step, weight);
        return x.map((entry) => F.sub(entry, clamped(F, entry, F.neg(cut), cut)));
      };
    },
    l0(weight) {
      requireRange(F, "weight", weight, "at least 0");
      return (x, step) => {
        requireRange(F, "step", step, "at least 0");
        const cut = F.mul(F.add(step, step), weight);
        return x.map((entry) => (F.compare(F.mul(entry, entry), cut) <= 0 ? F.zero : entry));
      };
    },
    hardThreshold(threshold) {
      requireRange(F, "threshold", threshold, "at least 0");
      return (x) => x.map((entry) => (F.compare(F.abs(entry), threshold) <= 0 ? F.zero : entry));
    },
    unitSum: () => (x) => {
      const kept = positivePart(x);
      const total = sumOf(F, kept);
      return F.isZero(total) ? projectOnSimplex(F, x, F.one) : kept.map((entry) => F.div(entry, total));
    },
    byRows: (map, width) => byRows(F, map, width),
  };
}

/** The nearest point to x within √squaredRadius of the centre: x itself if it is inside. */
export function projectOnBall<T>(
  F: OrderedField<T>,
  x: Vector<T>,
  center: Vector<T>,
  squaredRadius: T,
): Vector<T> {
  const V = vectors(F);
  const offset = V.sub(x, center);
  const square = V.dot(offset, offset);
  if (!isBelow(F, squaredRadius, square)) return x;
  return V.add(V.scale(realRoot(F, F.div(squaredRadius, square)), offset), center);
}

/** max(x − τ, 0), where τ is found by taking the entries from the largest down. */
function projectOnSimplex<T>(F: OrderedField<T>, x: Vector<T>, total: T): Vector<T> {
  const descending = Array.from(x).sort((a, b) => F.compare(b, a));
  // Measured from the largest entry, so that a huge one cannot swallow the total.
  const drop = (entry: T): T => F.sub(entry, descending[0]);
  let excess = F.neg(total);
  let level = excess;
  for (let k = 1; k < descending.length && isBelow(F, level, drop(descending[k])); k++) {
    excess = F.add(excess, drop(descending[k]));
    level = F.div(excess, F.from(k + 1));
  }
  return x.map((entry) => larger(F, F.sub(drop(entry), level), F.zero));
}

/** The bound on each of `length` entries; `undefined` where there is none. An infinite double is none. */
export function boundsOf<T>(
  F: OrderedField<T>,
  side: "lower" | "upper",
  given: BoxBound<T>,
  length: number,
): (T | undefined)[] {
  if (isList(given)) requireShape(side, given as Vector<T>, length);
  return tabulate(length, (i) => {
    const end = (isList(given) ? given[i] : given) as T | undefined;
    if (end === undefined || end === (side === "lower" ? -Infinity : Infinity)) return undefined;
    requireElement(F, side, end);
    return end;
  });
}

export function clamped<T>(F: OrderedField<T>, x: T, low: T | undefined, high: T | undefined): T {
  const raised = larger(F, x, low ?? x);
  return smaller(F, raised, high ?? raised);
}

function box<T>(F: OrderedField<T>, lower: BoxBound<T>, upper: BoxBound<T>): ProximalMap<T> {
  const length = isList(lower) ? lower.length : isList(upper) ? upper.length : undefined;
  const [lows, highs] = [boundsOf(F, "lower", lower, length ?? 1), boundsOf(F, "upper", upper, length ?? 1)];
  highs.forEach((high, i) => {
    const low = lows[i];
    if (low !== undefined && high !== undefined && isBelow(F, high, low))
      badArgument("upper", F.format(high), `at least ${F.format(low)}, or the box is infeasible`);
  });
  return (x) => {
    requireShape("x", x, length);
    return x.map((entry, i) => clamped(F, entry, lows[i % lows.length], highs[i % highs.length]));
  };
}

function byRows<T>(F: OrderedField<T>, map: ProximalMap<T>, width: number): ProximalMap<T> {
  requireFunction("map", map);
  requireInteger("width", width, 1);
  return (x, step) => {
    if (x.length % width) badArgument("the length of x", x.length, `a multiple of the width ${width}`);
    const images = splitRows(x, width).map((row) => map(row, step));
    for (const image of images) requireShape("the image of a row", image, width);
    return joinRows(F, images);
  };
}
