import { fail } from "../../base/index.js";
import type { Field, OrderedField } from "../../field/types.js";
import { exactRoot } from "../../number/roots.js";
import { hasFunctions } from "./kinds.js";

export function isBelow<T>(F: OrderedField<T>, x: T, y: T): boolean {
  return F.compare(x, y) < 0;
}

export function larger<T>(F: OrderedField<T>, x: T, y: T): T {
  return isBelow(F, x, y) ? y : x;
}

export function smaller<T>(F: OrderedField<T>, x: T, y: T): T {
  return isBelow(F, y, x) ? y : x;
}

export function largestOf<T>(F: OrderedField<T>, values: ArrayLike<T>): T {
  let largest = values[0];
  for (let i = 1; i < values.length; i++) largest = larger(F, largest, values[i]);
  return largest;
}

export function smallestOf<T>(F: OrderedField<T>, values: ArrayLike<T>): T {
  let smallest = values[0];
  for (let i = 1; i < values.length; i++) smallest = smaller(F, smallest, values[i]);
  return smallest;
}

/** x in another field, rounded once. */
export function converted<S, T>(from: OrderedField<S>, to: Field<T>, x: S): T {
  const { num, den } = from.toRatio(x);
  return to.fromRatio(num, den);
}

/** The root of x ≥ 0. A field without functions gives it only where it is a fraction. */
export function realRoot<T>(F: OrderedField<T>, x: T, degree = 2): T {
  if (degree === 1) return x;
  if (hasFunctions(F)) return degree === 2 ? F.sqrt(x) : F.nthroot(x, degree);
  const root = exactRoot(F.toRatio(x), degree);
  if (root) return F.fromRatio(root.num, root.den);
  return fail("invalid", `${F.format(x, 6)}^(1/${degree}) is irrational, so ${F.name} cannot hold it`);
}
