// What the iterative methods share: how they call back, and how they break down.
import { NO_ENCLOSURE, unless } from "../field/error.js";
import type { Field } from "../field/types.js";
import { isFixedPoint } from "../linear/scalars.js";
import { inContainerOf, requireElement, type Vector, vectors } from "../linear/vector.js";
import { requireEntries } from "../vector/iterates.js";

/** The gradient of a function at a point. */
export type Gradient<T> = (x: Vector<T>) => Vector<T>;

/**
 * x₁, x₂, … of a method; the start is left out. `undefined` marks a step that overflowed or left the
 * domain of a callback, and is the last.
 */
export type Iterates<X> = Generator<X | undefined>;

/** f(x), or `undefined` where f has no finite value. */
export function valueAt<T, X>(F: Field<T>, f: (x: X) => T, x: X): T | undefined {
  const result = unless(NO_ENCLOSURE, () => ({ value: f(x) }));
  if (!result || (typeof result.value === "number" && !Number.isFinite(result.value))) return undefined;
  requireElement(F, "the value of f", result.value);
  return result.value;
}

/** map(x) as a vector of our own in the container of x, or `undefined` where it is not finite. */
export function imageOf<T>(
  F: Field<T>,
  name: string,
  map: (x: Vector<T>) => Vector<T>,
  x: Vector<T>,
): Vector<T> | undefined {
  const result = unless(NO_ENCLOSURE, () => ({ image: map(x) }));
  if (!result) return undefined;
  requireEntries(F, name, result.image, x.length);
  // The callback may fill the same buffer each time.
  return vectors(F).log2Abs(result.image) < Infinity ? inContainerOf(x, result.image.slice()) : undefined;
}

/** x at the field's precision, if it is finite. Exact fixed-point products would lengthen at every step. */
export function asIterate<T>(F: Field<T>, x: Vector<T> | undefined): Vector<T> | undefined {
  if (!x || !(vectors(F).log2Abs(x) < Infinity)) return undefined;
  return isFixedPoint(F) ? x.map((entry) => F.div(entry, F.one)) : x;
}

/** x ← next(x, t) for t = 1, 2, …, until it breaks down or says that it is `"done"`. */
export function* iterates<T>(
  F: Field<T>,
  x0: Vector<T>,
  next: (x: Vector<T>, t: number) => Vector<T> | undefined | "done",
): Iterates<Vector<T>> {
  for (let t = 1, x: Vector<T> | undefined = x0; x; t++) {
    const result: Vector<T> | undefined | "done" = next(x, t);
    if (result === "done") return;
    yield (x = asIterate(F, result));
  }
}
