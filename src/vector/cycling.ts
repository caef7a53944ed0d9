import { badArgument, catching, type ErrorCode, requireInteger, TendstoError } from "../field/error.js";
import type { Field } from "../field/types.js";
import { isFixedPoint } from "../linear/scalars.js";
import { inContainerOf, requireElement, requireVector, type Vector, vectors } from "../linear/vector.js";
import { chosenOrder, type ExtrapolationOptions, extrapolatorNamed } from "./extrapolators.js";
import { ifFiniteVector, requireEntries } from "./iterates.js";
import { requireMethodOptions } from "./options.js";

export interface CycleOptions<T> extends ExtrapolationOptions<T> {
  /** Plain steps before the first cycle. Default: 0. */
  readonly warmup?: number;
  /** Iterates to pass over at the start of every cycle. Default: 0. */
  readonly skip?: number;
  /** Calls of the map from one iterate to the next. Default: 1. */
  readonly stride?: number;
  /** The ω of a relaxed step, x + ω·(g(x) − x). Default: 1. */
  readonly relaxation?: T;
  /** Whether to undo a cycle that left the residual larger than plain steps had. Default: true. */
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

/** What other fields throw where `float64` gives NaN or Infinity. */
const OUTSIDE_THE_DOMAIN: readonly ErrorCode[] = ["undefined", "complex", "undecided", "unsupported"];

const DEFAULT_ORDER = 8;

/**
 * Solves x = g(x) by extrapolation with restarts: iterate, extrapolate, and start again from the result.
 * Yields the start of each cycle, without end; the first is x0 after the warm-up. The default order is 8,
 * or the dimension if that is less. g gets a copy, and may overwrite it or return a buffer of its own.
 *
 * Where the extrapolation breaks down or leaves the domain of g, the last plain iterate takes its place.
 * Where plain steps leave that domain too, it yields `undefined` and ends.
 */
export function cycle<T>(
  F: Field<T>,
  g: (x: Vector<T>) => Vector<T>,
  x0: Vector<T>,
  options: CycleOptions<T> = {},
): Generator<CycleState<T> | undefined> {
  const { warmup = 0, skip = 0, stride = 1, relaxation, safeguard = true, check } = options;
  if (typeof g !== "function") badArgument("the map", g, "a function");
  requireVector(F, "x0", x0);
  const { perOrder, extra, estimate } = extrapolatorNamed(options.method);
  const order = chosenOrder(options, Math.min(DEFAULT_ORDER, x0.length));
  requireMethodOptions(F, options, order, x0.length);
  requireInteger("warmup", warmup, 0);
  requireInteger("skip", skip, 0);
  requireInteger("stride", stride, 1);
  if (relaxation !== undefined) {
    requireElement(F, "relaxation", relaxation);
    if (F.isZero(relaxation)) badArgument("relaxation", 0, "other than 0");
  }
  const V = vectors(F);
  let evaluations = 0;

  /** One plain step from x; `undefined` outside the domain of g. */
  function step(x: Vector<T>): { next: Vector<T>; residual: Vector<T>; size: number } | undefined {
    check?.();
    evaluations++;
    const given = catching(OUTSIDE_THE_DOMAIN, () => g(x.slice()));
    if (given instanceof TendstoError) return undefined;
    requireEntries(F, "the result of the map", given, x.length);
    const image = inContainerOf(x, given);
    const residual = V.sub(image, x);
    const size = V.log2Abs(residual);
    const next = relaxation === undefined ? image.slice() : V.addScaled(x, relaxation, residual);
    return size < Infinity ? { next, residual, size } : undefined;
  }

  function* cycles(): Generator<CycleState<T> | undefined> {
    let value: Vector<T> | undefined = x0.slice();
    for (let i = 0; value && i < warmup; i++) value = step(value)?.next;
    /** While `value` is an extrapolation: the last plain iterate, and the residual that `value` must beat. */
    let retreat: { value: Vector<T>; size: number } | undefined;
    for (let index = 0; value; index++) {
      let latest = step(value);
      if (latest && !(safeguard && retreat && latest.size > retreat.size)) {
        yield { value, residual: latest.residual, evaluations, extrapolated: retreat !== undefined };
        const startSize = latest.size;
        const iterates = function* (start: Vector<T>): Generator<Vector<T>> {
          if (skip === 0) yield start;
          const calls = (skip + order * perOrder + extra - 1) * stride;
          for (let call = 1; latest; call++) {
            if (call % stride === 0 && call >= skip * stride) yield latest.next;
            if (call === calls) return;
            latest = step(latest.next);
          }
        };
        const extrapolation = ifFiniteVector(V, estimate(F, iterates(value), order, options, index));
        if (latest) {
          retreat = extrapolation && { value: latest.next, size: Math.max(latest.size, startSize - 1) };
          value = extrapolation ? rounded(F, extrapolation) : latest.next;
          continue;
        }
      }
      [value, retreat] = [retreat?.value, undefined];
    }
    yield undefined;
  }
  return cycles();
}

/** Fixed-point products are exact, so without this the iterates would lengthen with every cycle. */
function rounded<T>(F: Field<T>, x: Vector<T>): Vector<T> {
  return isFixedPoint(F) ? x.map((entry) => F.div(entry, F.one)) : x;
}
