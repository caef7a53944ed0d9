// P. Melchior, R. Joseph and F. Moolekamp, "Proximal Adam", arXiv:1910.10094.
import { BITS_PER_DIGIT, requireFunction } from "../../../base/index.js";
import type { OrderedField } from "../../../field/types.js";
import { requireOrderedCall, requireRange } from "../../../methods/common/requirements.js";
import { toleranceOf } from "../../../methods/common/tolerance.js";
import type { Iterates } from "../../../methods/iterate/sequence.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import { imageOf } from "../../../methods/linear/callbacks.js";
import { type Vector, vectors } from "../../../methods/linear/vector.js";
import type { ProximalMap } from "../proximal.js";
import { joinRows } from "../rows.js";
import { type Gradient, iterates } from "../steps.js";
import { hasMovedLittle, type MetricProxOptions, proxInMetric, requireMetricOptions } from "./metric-prox.js";
import { momentEstimator, type MomentOptions } from "./moments.js";

/** Options of `adaProxIterates`. */
export interface AdaProxOptions<T> extends MomentOptions<T> {
  /** The step α, or a function of t ≥ 1 such as α/√t. It is a length in x, except for `"pgm"`, which needs α < 2/L. */
  readonly step: T | ((t: number) => T);
  /** The proximal map of the term r in f + r. Default: none. */
  readonly prox?: ProximalMap<T>;
  /** End after a step that moves x by at most 10^−digits of its length. A slow method does that far from its limit. */
  readonly digits?: number;
  /** @deprecated Use `digits`. This is the same bound, as an element of the field. */
  readonly tolerance?: T;
  /** For the passes of `metricProx`. If they run out the step breaks down, unless `inexact` accepts it. */
  readonly inner?: MetricProxOptions<T> & { readonly inexact?: boolean };
}

/** One step of one block of variables. */
export interface Move<T> {
  readonly before: Vector<T>;
  readonly after: Vector<T>;
  /** Where the step would have led with the gradient itself in place of its mean. */
  eventual(): Vector<T> | undefined;
}

/** One block with moments of its own: takes x, its gradient and a step. `undefined` is a breakdown. */
export type BlockUpdate<T> = (x: Vector<T>, gradient: Vector<T>, step: T) => Move<T> | undefined;

/** Steps for which x may wait for the moments. */
const MAX_WAIT = 100_000;

export function blockUpdate<T>(F: OrderedField<T>, options: Omit<AdaProxOptions<T>, "step">): BlockUpdate<T> {
  const { prox, inner = {} } = options;
  if (prox !== undefined) requireFunction("prox", prox);
  requireMetricOptions(F, "inner.", inner);
  const [V, moments] = [vectors(F), momentEstimator(F, options)];
  return (before, gradient, step) => {
    const { direction, scale } = moments(gradient);
    // An overflowed scale would freeze x, which looks like convergence.
    if (scale && !(V.log2Abs(scale) < Infinity)) return undefined;
    function along(slopes: Vector<T>): Vector<T> | undefined {
      const move = scale
        ? slopes.map((entry, i) => (F.isZero(scale[i]) ? F.zero : F.div(entry, scale[i])))
        : slopes;
      const moved = V.addScaled(before, F.neg(step), move);
      if (!prox) return moved;
      const outcome = proxInMetric(F, prox, moved, scale, step, inner);
      return outcome.reason === "converged" ? outcome.value : inner.inexact ? outcome.best : undefined;
    }
    const after = along(direction);
    return after && { before, after, eventual: () => along(gradient) };
  };
}

/**
 * The blocks end to end after each step. A constraint can hold x still at a point that is no solution,
 * until the mean gradient has caught up. Such steps are not yielded, since any stopping rule would end there.
 */
export function blockIterates<T>(
  F: OrderedField<T>,
  x0: Vector<T>,
  tolerance: T | undefined,
  movesAt: (x: Vector<T>, t: number) => readonly (Move<T> | undefined)[],
): Iterates<Vector<T>> {
  if (tolerance !== undefined) requireRange(F, "tolerance", tolerance, "at least 0");
  const bits = F.digits * BITS_PER_DIGIT;
  const isWaiting = (moves: readonly Move<T>[]): boolean =>
    moves.every(({ before, after }) => hasMovedLittle(F, before, after, -0.75 * bits)) &&
    moves.some(({ before, eventual }) => !hasMovedLittle(F, eventual() ?? before, before, -bits / 2));
  let [t, isDone] = [0, false];
  return iterates(F, x0, (start) => {
    if (isDone) return "done";
    for (let waits = 0, x = start; waits < MAX_WAIT; waits++) {
      const moves = movesAt(x, ++t);
      if (!moves.every((move) => move !== undefined)) return undefined;
      x =
        moves.length === 1
          ? moves[0].after
          : joinRows(
              F,
              moves.map(({ after }) => after),
            );
      if (isWaiting(moves)) continue;
      isDone =
        tolerance !== undefined &&
        moves.every(({ before, after }) => hasMovedLittle(F, before, after, F.log2Abs(tolerance)));
      return x;
    }
    return undefined;
  });
}

/** The step of each t ≥ 1, checked. */
export function stepSchedule<T>(
  F: OrderedField<T>,
  name: string,
  step: T | ((t: number) => T),
): (t: number) => T {
  if (typeof step !== "function") requireRange(F, name, step, "positive");
  return (t) => {
    if (typeof step !== "function") return step;
    const value = (step as (t: number) => T)(t);
    requireRange(F, `${name} at t = ${t}`, value, "positive");
    return value;
  };
}

/**
 * Minimises f + r from the gradient of f and the proximal map of r, with no Lipschitz constant: Adam or one
 * of its kin, then the proximal step in that scheme's metric. With a projection, every iterate is feasible.
 * No theorem promises convergence, and a constant step can leave Adam circling. Steps at which x
 * only waits for the mean gradient to catch up are not yielded.
 */
export function adaProxIterates<T>(
  F: OrderedField<T>,
  gradient: Gradient<T>,
  x0: Vector<T>,
  options: AdaProxOptions<T>,
): Iterates<Vector<T>> {
  requireOrderedCall(F, options);
  requireFunction("gradient", gradient);
  requireVector(F, "x0", x0);
  const stepAt = stepSchedule(F, "step", options?.step);
  const update = blockUpdate(F, options);
  return blockIterates(F, x0, toleranceOf(F, options, "digits"), (x, t) => {
    const slopes = imageOf(F, "the gradient", gradient, x);
    return [slopes && update(x, slopes, stepAt(t))];
  });
}
