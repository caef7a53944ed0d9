import type { Field } from "../../../field/types.js";
import { requireCall } from "../../../methods/common/requirements.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import { checkedMap, type VectorMap } from "../../../methods/linear/callbacks.js";
import type { Vector } from "../../../methods/linear/vector.js";
import { andersonMixer, type MixingOptions } from "./mixer.js";

/**
 * The iterates x₀, x₁, … of Anderson's or Broyden's method for x = g(x), at one call of g each. With enough
 * memory, the undamped Anderson methods solve an affine problem in n unknowns at xₙ₊₁, and Broyden's by x₂ₙ.
 * No safeguard: `fixedPoint` has one.
 *
 * Breakdown: yields `undefined` and ends where g or the step is not finite.
 */
export function andersonIterates<T>(
  F: Field<T>,
  g: VectorMap<T>,
  x0: Vector<T>,
  options: MixingOptions<T> = {},
): Generator<Vector<T> | undefined> {
  requireCall(F, options);
  requireVector(F, "x0", x0);
  const [map, mixer] = [checkedMap(F, "g", g), andersonMixer(F, options)];
  return iterated(x0, (x) => {
    const image = map(x);
    return image && mixer.next(x, image);
  });
}

/** x₀, step(x₀), …, up to and with the first `undefined`. */
function* iterated<V>(x0: V, step: (x: V) => V | undefined): Generator<V | undefined> {
  for (let x: V | undefined = x0; x !== undefined; x = step(x)) yield x;
  yield undefined;
}
