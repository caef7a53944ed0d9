import type { Field } from "../../field/types.js";
import { wynnEpsilon } from "../../methods/accelerate/epsilon.js";
import { quotient } from "../../methods/common/checked.js";
import { conjugation } from "../../methods/common/kinds.js";
import { mapped } from "../../methods/iterate/sequence.js";
import { type Vector, vectors, zerosLike } from "../../methods/linear/vector.js";
import { vectorTable } from "./diagonals.js";
import { isAtRest, tamed } from "./iterates.js";
import type { TopologicalOptions } from "./options.js";

/**
 * The vector ε-algorithm (VEA): Wynn's rule with Samelson's inverse, conj(z)/(z, z). It holds 2k vectors.
 *
 * @see P. Wynn, Math. Comp. 16 (1962), 301–322.
 */
export function vectorEpsilon<T>(
  F: Field<T>,
  iterates: Iterable<Vector<T>>,
  order: number,
): Generator<Vector<T> | undefined> {
  const V = vectors(F);
  const conjugate = "conjugate" in F ? (z: Vector<T>) => z.map(conjugation(F)) : (z: Vector<T>) => z;
  const inverse = (z: Vector<T>): Vector<T> | undefined => {
    const direction = tamed(V, z);
    const factor = quotient(F, F.one, V.inner(direction, z));
    return factor === undefined ? undefined : V.scale(factor, conjugate(direction));
  };
  const add = vectorTable(V, order, {
    lagging: false,
    odd: inverse,
    even: (_, oddDifference) => oddDifference && inverse(oddDifference),
  });
  return mapped(iterates, (x) => add(x)?.value);
}

/**
 * The scalar ε-algorithm on each component (SEA), from the latest 2k + 1 iterates. A component that has
 * come to rest keeps its value; `undefined` if any other breaks down.
 */
export function componentwiseEpsilon<T>(
  F: Field<T>,
  iterates: readonly Vector<T>[],
  { singularDigits, check }: TopologicalOptions<T>,
): Vector<T> | undefined {
  if (iterates.length < 3) return undefined;
  const V = vectors(F);
  const estimate = zerosLike(F, iterates[0]);
  for (let i = 0; i < estimate.length; i++) {
    const values = iterates.map((x) => x[i]);
    const [before, latest] = values.slice(-2);
    const entry =
      [...wynnEpsilon(F, values, { singularDigits, check })].at(-1) ??
      (isAtRest(V, [latest], [F.sub(latest, before)]) ? latest : undefined);
    if (entry === undefined) return undefined;
    estimate[i] = entry;
  }
  return estimate;
}
