// What the iterative methods share: how they step, and how they break down.
import type { Field } from "../../field/types.js";
import type { Iterates } from "../../methods/iterate/sequence.js";
import { ifFiniteVector, roundedVector, type Vector } from "../../methods/linear/vector.js";

/** The gradient of a function at a point. */
export type Gradient<T> = (x: Vector<T>) => Vector<T>;

/** x at the field's precision, if it is finite. */
export function asIterate<T>(F: Field<T>, x: Vector<T> | undefined): Vector<T> | undefined {
  const finite = ifFiniteVector(F, x);
  return finite && roundedVector(F, finite);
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
