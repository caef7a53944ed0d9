import { fail, requireFunction, tabulate } from "../../base/index.js";
import type { Field, OrderedField } from "../../field/types.js";
import { isBelow, realRoot } from "../../methods/common/ordered.js";
import {
  requireElement,
  requireField,
  requireOrderedCall,
  requireRange,
} from "../../methods/common/requirements.js";
import type { Iterates } from "../../methods/iterate/sequence.js";
import { requireVector } from "../../methods/linear/arguments.js";
import { imageOf } from "../../methods/linear/callbacks.js";
import { type Vector, vectors } from "../../methods/linear/vector.js";
import { lineMinimum } from "./line-minimum.js";
import type { ProximalMap } from "./proximal.js";
import { type Gradient, iterates } from "./steps.js";

/** Options of `gradientDescentIterates`. */
export interface GradientDescentOptions<T> {
  /** The α of x − α·∇f(x). With `normalize` the length of a move, and with `lineSearch` the first α to try. */
  readonly step?: T;
  /** Move by `step` whatever the slope. Takes a square root. */
  readonly normalize?: boolean;
  /** The function itself, with the term of `prox` if any: each α then minimises it, which is steepest descent. */
  readonly lineSearch?: (x: Vector<T>) => T;
  /** Applied after each step: the proximal gradient method, or with a projection the projected one. */
  readonly prox?: ProximalMap<T>;
}

/**
 * Gradient descent. A fixed step converges if it is below 2/L, where L bounds the curvature. A line search
 * compares values, so it ends after about half the digits, where it finds none lower.
 */
export function gradientDescentIterates<T>(
  F: OrderedField<T>,
  gradient: Gradient<T>,
  x0: Vector<T>,
  options: GradientDescentOptions<T>,
): Iterates<Vector<T>> {
  requireOrderedCall(F, options);
  requireFunction("gradient", gradient);
  requireVector(F, "x0", x0);
  const { normalize = false, lineSearch, prox } = options ?? {};
  const step = (options?.step ?? (lineSearch && F.one)) as T;
  requireRange(F, "step", step, "positive");
  if (lineSearch !== undefined) requireFunction("lineSearch", lineSearch);
  if (prox !== undefined) requireFunction("prox", prox);
  if (lineSearch && normalize) fail("invalid", "give lineSearch or normalize, not both");
  const V = vectors(F);
  let trial = step;

  return iterates(F, x0, (x, t) => {
    const slopes = imageOf(F, "the gradient", gradient, x);
    if (!slopes) return undefined;
    const move = (alpha: T): Vector<T> | undefined => {
      const moved = V.addScaled(x, F.neg(alpha), slopes);
      return prox ? imageOf(F, "prox", (y) => prox(y, alpha), moved) : moved;
    };
    if (!(normalize || lineSearch) || V.isZero(slopes)) return move(step);
    if (!lineSearch) return move(F.div(step, realRoot(F, V.dot(slopes, slopes))));
    // A search from a point that prox does not allow could find nothing lower.
    if (prox && t === 1) return move(step);
    const height = (alpha: T): T => {
      const point = F.isZero(alpha) ? x : prox && isBelow(F, alpha, F.zero) ? undefined : move(alpha);
      return point ? lineSearch(point) : fail("undefined", "the line ends here");
    };
    const alpha = lineMinimum(F, height, trial);
    if (alpha === undefined) return undefined;
    if (!isBelow(F, F.zero, alpha)) return "done";
    return move((trial = alpha));
  });
}

/** The gradient of f by forward differences (f(x + h·eᵢ) − f(x))/h. Its zero is about h/2 from the minimiser. */
export function forwardGradient<T>(F: Field<T>, f: (x: Vector<T>) => T, h: T): Gradient<T> {
  requireField(F);
  requireFunction("f", f);
  requireElement(F, "h", h);
  if (F.isZero(h)) fail("invalid", "h must be other than 0");
  return (x) => {
    const base = f(x);
    return x.map((_, i) => F.div(F.sub(f(shifted(F, x, i, h)), base), h));
  };
}

function shifted<T>(F: Field<T>, x: Vector<T>, i: number, t: T): Vector<T> {
  return x.map((entry, j) => (i === j ? F.add(entry, t) : entry));
}

/** Options of `coordinateDescentIterates`. */
export interface CoordinateDescentOptions<T> {
  /** The first step to try along each axis. Default: 1. */
  readonly step?: T;
}

/**
 * Minimises f along each axis in turn, and yields the point after each sweep. On a quadratic that is
 * Gauss–Seidel. It compares values, so it ends where a sweep finds none lower.
 */
export function coordinateDescentIterates<T>(
  F: OrderedField<T>,
  f: (x: Vector<T>) => T,
  x0: Vector<T>,
  options: CoordinateDescentOptions<T> = {},
): Iterates<Vector<T>> {
  requireOrderedCall(F, options);
  const { step = F.one } = options;
  requireFunction("f", f);
  requireVector(F, "x0", x0);
  requireRange(F, "step", step, "positive");
  const trials = tabulate(x0.length, () => step);
  return iterates(F, x0, (start) => {
    let x = start;
    for (const [i, trial] of trials.entries()) {
      const from = x;
      const t = lineMinimum(F, (offset) => f(shifted(F, from, i, offset)), trial);
      if (t === undefined) return undefined;
      if (!F.isZero(t)) [x, trials[i]] = [shifted(F, x, i, t), F.abs(t)];
    }
    return x === start ? "done" : x;
  });
}
