import { badArgument, NO_ENCLOSURE, unless } from "../../field/error.js";
import type { Field } from "../../field/types.js";
import { inContainerOf, type Vector, vectors } from "../../linear/vector.js";
import { ifFiniteVector, requireEntries } from "../iterates.js";

/** A map from vectors to vectors of the same length. */
export type VectorMap<T> = (x: Vector<T>) => Vector<T>;

/** Such a map, with `undefined` outside its domain. */
export type PartialMap<T> = (x: Vector<T>) => Vector<T> | undefined;

/**
 * A caller's map with its results checked, and copied both ways, since it may work in place or reuse a
 * buffer. A NaN of `float64` and the domain error that other fields throw instead both become `undefined`.
 */
export function checkedMap<T>(F: Field<T>, name: string, g: VectorMap<T>): PartialMap<T> {
  if (typeof g !== "function") badArgument(name, g, "a function");
  return (x) => {
    const result = unless(NO_ENCLOSURE, () => ({ image: g(x.slice()) }));
    return result && checkedImage(F, name, result.image, x);
  };
}

/** A copy of what the map `name` returned at x, in the container of x; `undefined` if it is not finite. */
export function checkedImage<T>(
  F: Field<T>,
  name: string,
  image: Vector<T>,
  x: Vector<T>,
): Vector<T> | undefined {
  requireEntries(F, `the result of ${name}`, image, x.length);
  return ifFiniteVector(vectors(F), inContainerOf(x, image.slice()));
}
