import type { Field } from "../../field/types.js";
import { quotient } from "../../methods/common/checked.js";
import { requireElement } from "../../methods/common/requirements.js";
import { requireEntries } from "../../methods/linear/arguments.js";
import { ifFiniteVector, roundedVector, type Vector, vectors } from "../../methods/linear/vector.js";
import { isAtRest, tamed } from "./iterates.js";
import type { JOptions } from "./options.js";

interface Entry<T> {
  readonly sum: Vector<T>;
  readonly remainder: Vector<T>;
}

/**
 * Homeier's vector J transformation, one estimate for each iterate, holding 2k vectors. The first iterate
 * is S₋₁, which only starts the remainder estimates, so order k takes k + 2 iterates.
 *
 * Kernel: one level is exact on Sₙ = S + c·Ωₙ. Breakdown: where two successive remainder estimates are
 * equal, the deepest level that survives is used; `undefined` if none does.
 *
 * @see H. H. H. Homeier, S. Rast and H. Krienke, "Iterative solution of the Ornstein-Zernike equation with
 * various closures using vector extrapolation" (1995), Eq. 35.
 */
export function* jTransformation<T>(
  F: Field<T>,
  iterates: Iterable<Vector<T>>,
  order: number,
  { remainder = "u", delta = (n) => F.fromRatio(-1n, BigInt((n + 1) * (n + 2))) }: JOptions<T>,
): Generator<Vector<T> | undefined> {
  const V = vectors(F);

  function remainderAt(n: number, step: Vector<T>): Vector<T> {
    if (remainder === "t") return step;
    if (remainder === "u") return V.scale(F.from(n + 1), step);
    const given = remainder(n, step);
    requireEntries(F, "the result of remainder", given, step.length);
    return given.slice();
  }

  function raised(older: Entry<T>, newer: Entry<T>, n: number, level: number): Entry<T> | undefined {
    const gap = V.sub(newer.remainder, older.remainder);
    const direction = tamed(V, gap);
    const square = V.inner(direction, gap);
    const along = quotient(F, V.inner(direction, V.sub(newer.sum, older.sum)), square);
    const shrink = quotient(F, V.inner(direction, older.remainder), square);
    if (along === undefined || shrink === undefined) return undefined;
    const weight = delta(n, level);
    requireElement(F, "the result of delta", weight);
    const sum = ifFiniteVector(F, roundedVector(F, V.addScaled(newer.sum, F.neg(along), newer.remainder)));
    return sum && { sum, remainder: V.scale(F.neg(F.mul(weight, shrink)), newer.remainder) };
  }

  const diagonal: (Entry<T> | undefined)[] = [];
  let previous: Vector<T> | undefined;
  let n = -1;
  for (const x of iterates) {
    const step = previous && V.sub(x, previous);
    let estimate = n < 1 || (step && isAtRest(V, x, step)) ? x : undefined;
    let entry = step && { sum: x, remainder: remainderAt(n, step) };
    for (let level = 0; level < order && level <= n; level++) {
      const older = diagonal[level];
      diagonal[level] = entry;
      entry = older && entry && raised(older, entry, n - level - 1, level);
      estimate = entry?.sum ?? estimate;
    }
    yield estimate;
    previous = x;
    n++;
  }
}
