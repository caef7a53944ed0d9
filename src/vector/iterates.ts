import { badArgument } from "../field/error.js";
import type { Field } from "../field/types.js";
import { requireShape, type Vector, type VectorSpace } from "../linear/vector.js";

/** x, unless it is missing or has an entry that is not finite. */
export function ifFiniteVector<T>(V: VectorSpace<T>, x: Vector<T> | undefined): Vector<T> | undefined {
  return x !== undefined && V.log2Abs(x) < Infinity ? x : undefined;
}

/** Refuses anything but a vector of elements of F. Unlike `requireVector`, it lets NaN and Infinity pass. */
export function requireEntries<T>(F: Field<T>, name: string, x: Vector<T>, length?: number): void {
  requireShape(name, x, length);
  if (x instanceof Float64Array && typeof F.zero === "number") return;
  for (let i = 0; i < x.length; i++)
    if (typeof x[i] !== typeof F.zero) badArgument(`entry ${i} of ${name}`, x[i], `an element of ${F.name}`);
}
