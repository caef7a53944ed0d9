import type { Field } from "../../field/types.js";
import { roundsAbsolutely } from "../../methods/common/kinds.js";
import type { PartialMap } from "../../methods/linear/callbacks.js";
import type { Vector } from "../../methods/linear/vector.js";
import { powersOfTwo } from "./fixed-point-samples.js";

/** A change of units, by powers of 2, that makes every entry of some point about 1. */
export interface Rescaling<T> {
  shrink(x: Vector<T>): Vector<T>;
  grow(z: Vector<T>): Vector<T>;
  /** A map in the new units. */
  carry(map: PartialMap<T>): PartialMap<T>;
  /** log₂ of the largest unit. */
  readonly largest: number;
}

/** Unknowns whose sizes differ by more than this many bits are worth rescaling. */
const SPREAD_BITS = 6;

/** `undefined` if the entries of x are of like sizes, or the field does not round them by their size. */
export function rescaling<T>(F: Field<T>, x: Vector<T>): Rescaling<T> | undefined {
  if (F.digits === Infinity || roundsAbsolutely(F)) return undefined;
  const sizes = Array.from(x, (entry) => Math.round(F.log2Abs(entry)));
  const largest = sizes.reduce((a, b) => Math.max(a, b));
  const least = sizes.reduce((a, b) => (b > -Infinity ? Math.min(a, b) : a), largest);
  if (!(least < largest - SPREAD_BITS)) return undefined;
  const units = sizes.map((size) => Math.max(size, least)).map(powersOfTwo(F));
  const shrink = (y: Vector<T>): Vector<T> => y.map((entry, i) => F.div(entry, units[i]));
  const grow = (z: Vector<T>): Vector<T> => z.map((entry, i) => F.mul(entry, units[i]));
  const carry = (map: PartialMap<T>) => (z: Vector<T>) => {
    const image = map(grow(z));
    return image && shrink(image);
  };
  return { shrink, grow, carry, largest };
}
