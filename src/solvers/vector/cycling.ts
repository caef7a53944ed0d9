import { badArgument, requireInteger } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { requireCall, requireElement } from "../../methods/common/requirements.js";
import { requireVector } from "../../methods/linear/arguments.js";
import { checkedMap, type VectorMap } from "../../methods/linear/callbacks.js";
import { ifFiniteVector, roundedVector, type Vector, vectors } from "../../methods/linear/vector.js";
import { chooseMethod, type ExtrapolationOptions } from "./extrapolators.js";

/** Options of `cycleIterates` and `dominantEigenvectorIterates`. */
export interface CycleOptions<T> extends ExtrapolationOptions<T> {
  /** Plain steps before the first cycle. Default: 0. */
  readonly warmup?: number;
  /** Iterates to pass over at the start of every cycle. Default: 0. */
  readonly skip?: number;
  /** Calls of the map from one iterate to the next. Default: 1. */
  readonly stride?: number;
  /** The ω of a relaxed step, x + ω·(g(x) − x). Default: 1. */
  readonly relaxation?: T;
  /**
   * Whether to give up an extrapolation that neither halves the residual of its cycle nor matches that of
   * the last plain step. With it, cycling converges wherever g shrinks Euclidean distances by a
   * factor. Default: true.
   */
  readonly safeguard?: boolean;
}

/** The point from which a cycle starts. */
export interface CycleState<T> {
  readonly value: Vector<T>;
  /** g(value) − value. */
  readonly residual: Vector<T>;
  /** Calls of g so far. */
  readonly evaluations: number;
  /** False at the start, and where the extrapolation was given up for the last plain iterate. */
  readonly extrapolated: boolean;
}

/** A plain step: the next iterate, g(x) − x, and log₂ of its length. */
interface Step<T> {
  readonly next: Vector<T>;
  readonly residual: Vector<T>;
  readonly size: number;
}

/**
 * Solves x = g(x) by extrapolation with restarts: iterate, extrapolate, and start again from the result.
 * Yields the start of each cycle, without end; the first is x0 after the warm-up. The default order is 8,
 * or the dimension if that is less. g gets a copy, and may overwrite it or return a buffer of its own.
 *
 * Where the extrapolation breaks down or leaves the domain of g, the last plain iterate takes its place.
 * Where plain steps leave that domain too, it yields `undefined` and ends.
 */
export function cycleIterates<T>(
  F: Field<T>,
  g: VectorMap<T>,
  x0: Vector<T>,
  options: CycleOptions<T> = {},
): Generator<CycleState<T> | undefined> {
  requireCall(F, options);
  const { warmup = 0, skip = 0, stride = 1, relaxation, safeguard = true, check } = options;
  const map = checkedMap(F, "g", g);
  requireVector(F, "x0", x0);
  const { estimate, order, count } = chooseMethod(F, options, x0.length, x0.length);
  requireInteger("warmup", warmup, 0);
  requireInteger("skip", skip, 0);
  requireInteger("stride", stride, 1);
  if (relaxation !== undefined) {
    requireElement(F, "relaxation", relaxation);
    if (F.isZero(relaxation)) badArgument("relaxation", 0, "other than 0");
  }
  const V = vectors(F);
  let evaluations = 0;

  const calls = (skip + count - 1) * stride;

  /** `undefined` outside the domain of g. */
  function step(x: Vector<T>): Step<T> | undefined {
    check?.();
    evaluations++;
    const image = map(x);
    if (!image) return undefined;
    const residual = V.sub(image, x);
    const next = relaxation === undefined ? image : roundedVector(F, V.addScaled(x, relaxation, residual));
    const size = V.log2Abs(residual);
    return size < Infinity ? { next, residual, size } : undefined;
  }

  function* cycles(): Generator<CycleState<T> | undefined> {
    let latest: Step<T> | undefined;

    /** The iterates of a cycle whose first step is `latest`. The method sees each once, and none is kept. */
    function* iterates(start: Vector<T>): Generator<Vector<T>> {
      if (skip === 0) yield start;
      for (let call = 1; latest; call++) {
        if (call % stride === 0 && call >= skip * stride) yield latest.next;
        if (call === calls) return;
        latest = step(latest.next);
      }
    }

    let value: Vector<T> | undefined = x0.slice();
    for (let i = 0; value && i < warmup; i++) value = step(value)?.next;
    // While `value` is an extrapolation: the last plain iterate, and log₂ of the residual that is acceptable.
    let retreat: { value: Vector<T>; size: number } | undefined;
    for (let index = 0; value; index++) {
      latest = step(value);
      if (latest && !(safeguard && retreat && latest.size > retreat.size)) {
        const halved = latest.size - 1;
        yield {
          value: value.slice(),
          residual: latest.residual,
          evaluations,
          extrapolated: retreat !== undefined,
        };
        const extrapolation = ifFiniteVector(F, estimate(F, iterates(value), order, options, index));
        if (latest) {
          retreat = extrapolation && { value: latest.next, size: Math.max(latest.size, halved) };
          value = extrapolation ?? latest.next;
          continue;
        }
      }
      [value, retreat] = [retreat?.value, undefined];
    }
    yield undefined;
  }
  return cycles();
}
