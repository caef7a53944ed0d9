import { requireFunction } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { whereDefined } from "../../methods/common/callbacks.js";
import { realPart, realSign } from "../../methods/common/kinds.js";
import { requireElement } from "../../methods/common/requirements.js";
import { log2Largest } from "../../methods/common/sizes.js";
import { requireVector } from "../../methods/linear/arguments.js";
import { checkedVector } from "../../methods/linear/callbacks.js";
import { ifFiniteVector, type Vector, vectors } from "../../methods/linear/vector.js";

/** The right side of y′ = f(t, y). It must not change y, and must return a new vector. */
export type RightSide<T> = (t: T, y: Vector<T>) => Vector<T>;

/** A right side that gives `undefined` where it has no finite value. */
export type Slope<T> = (t: T, y: Vector<T>) => Vector<T> | undefined;

/** The state y at the time t. */
export interface OdePoint<T> {
  readonly t: T;
  readonly y: Vector<T>;
}

/** A one-step method: the state at t + h from the state y at t, or `undefined` if the step breaks down. */
export type Stepper<T> = (t: T, y: Vector<T>, h: T) => Vector<T> | undefined;

/**
 * f with its results checked. Where `float64` would give NaN or Infinity the other fields throw, and a
 * trial state may well lie outside the domain of f, so those errors count as having no value too.
 */
export function asSlope<T>(F: Field<T>, f: RightSide<T>, name = "f"): Slope<T> {
  requireFunction(name, f);
  return (t, y) =>
    whereDefined(
      () => f(t, y),
      (slope) => ifFiniteVector(F, checkedVector(F, name, slope, y.length)),
    );
}

/** An unstable trial is dropped at 2^this times the state, before f meets arguments too large to reduce. */
const RUNAWAY_BITS = 1000;

/** f at y + change, unless the change has run away. */
export function slopeNear<T>(F: Field<T>, f: Slope<T>, y: Vector<T>): Slope<T> {
  const V = vectors(F);
  const limit = Math.max(log2Largest(F, y), 0) + RUNAWAY_BITS;
  return (t, change) => (log2Largest(F, change) < limit ? f(t, V.add(y, change)) : undefined);
}

/** Whether `to` is at or beyond `from`, in the direction of `span`. The times may be complex. */
export function isForward<T>(F: Field<T>, from: T, to: T, span: T): boolean {
  if (F.isZero(span)) return F.equals(from, to);
  return realSign(F, realPart(F, F.div(F.sub(to, from), span))) >= 0;
}

export function requireStep<T>(F: Field<T>, t: T, y: Vector<T>, h: T): void {
  requireElement(F, "t", t);
  requireVector(F, "y", y);
  requireElement(F, "h", h);
}
