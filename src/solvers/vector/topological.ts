import type { Field } from "../../field/types.js";
import { epsilonTableau } from "../../methods/accelerate/epsilon.js";
import { ofEntries, type Row } from "../../methods/accelerate/tableau.js";
import { quotient } from "../../methods/common/checked.js";
import { conjugation } from "../../methods/common/kinds.js";
import { mapped } from "../../methods/iterate/sequence.js";
import { type Vector, vectors } from "../../methods/linear/vector.js";
import { vectorTable } from "./diagonals.js";
import { tamed } from "./iterates.js";
import type { TopologicalOptions } from "./options.js";
import { pairwiseDot } from "./pairwise.js";

/**
 * The topological Shanks transformations, with Σaᵢ = 1 and Σaᵢ·⟨y, Δx[n + i + j]⟩ = 0 for j < k.
 * The first is Σaᵢ·x[n + i], the second Σaᵢ·x[n + k + i].
 *
 * @see C. Brezinski and M. Redivo-Zaglia, SIAM J. Sci. Comput. 36 (2014), A2227–A2247.
 */
export type Transformation = "first" | "second";

/** What one more iterate adds to the table of a simplified topological ε-algorithm. */
export interface TopologicalStep<E> {
  /** The entry of the deepest even column that survives; `undefined` if none does. */
  readonly value: E | undefined;
  /** Half the number of that column. */
  readonly order: number;
  /** How often Wynn's singular rule has been used so far. */
  readonly singularUses: number;
  /** The factor by which the last rule can magnify errors in the column before: |1 + c| + |c| for `stea`. */
  readonly amplification: number;
}

/** The algorithms TEA1 and TEA2, whose odd columns are functionals. They hold 3k and 2k vectors. */
export function topologicalTable<T>(
  F: Field<T>,
  iterates: Iterable<Vector<T>>,
  order: number,
  transformation: Transformation,
  { functional }: TopologicalOptions<T>,
): Generator<Vector<T> | undefined> {
  const [V, dot] = [vectors(F), pairwiseDot(F)];
  let y = functional;
  const add = vectorTable(V, order, {
    lagging: transformation === "first",
    odd(difference) {
      y ??= defaultFunctional(F, difference);
      const factor = y && quotient(F, F.one, dot(y, difference));
      return y && factor !== undefined ? V.scale(factor, y) : undefined;
    },
    even(difference, oddDifference) {
      const c = oddDifference && quotient(F, F.one, dot(oddDifference, difference));
      return c === undefined ? undefined : V.scale(c, difference);
    },
  });
  return mapped(iterates, (x) => add(x)?.value);
}

/** The algorithms STEA1 and STEA2, led by the scalar table of ⟨y, x[n]⟩. They hold 2k and k vectors. */
export function* simplifiedTable<T>(
  F: Field<T>,
  iterates: Iterable<Vector<T>>,
  order: number,
  transformation: Transformation,
  { functional, form = 3, singularDigits }: TopologicalOptions<T>,
): Generator<TopologicalStep<Vector<T>>> {
  const [V, dot] = [vectors(F), pairwiseDot(F)];
  const lagging = transformation === "first";
  let rows: Row<T>[] = [[], [], []];
  const coefficients: (T | undefined)[] = [];
  const add = vectorTable(V, order, {
    lagging,
    even(difference, _, level) {
      const c = (coefficients[level] = coefficient(F, rows, 2 * level, lagging, form));
      return c === undefined ? undefined : V.scale(c, difference);
    },
  });

  let latest: Vector<T> = [];
  const project = functional ? (x: Vector<T>) => dot(functional, x) : alongFirstDifference(F);
  const scalars = mapped(iterates, (x) => project((latest = x)));
  for (const { entries, singularUses } of epsilonTableau(F, scalars, { depth: order, singularDigits })) {
    rows = [entries, rows[0], rows[1]];
    const { value, order: reached = 0 } = add(latest) ?? {};
    const c = coefficients[reached - 1] ?? F.zero;
    const amplification = 2 ** F.log2Abs(lagging ? F.add(F.one, c) : F.sub(F.one, c)) + 2 ** F.log2Abs(c);
    yield { value, order: reached, singularUses, amplification };
  }
}

/** On a linear iteration this is the first residual, the usual start of Lanczos's method. */
function defaultFunctional<T>(F: Field<T>, difference: Vector<T>): Vector<T> | undefined {
  const V = vectors(F);
  return V.isZero(difference) ? undefined : tamed(V, difference).map(conjugation(F));
}

/** x ↦ ⟨y, x − x[0]⟩ on successive iterates. Measuring from x[0] lets y wait for the first difference. */
function alongFirstDifference<T>(F: Field<T>): (x: Vector<T>) => T {
  const [V, dot] = [vectors(F), pairwiseDot(F)];
  let y: Vector<T> | undefined;
  let previous: Vector<T> | undefined;
  let total = F.zero;
  return (x) => {
    const difference = previous && V.sub(x, previous);
    previous = x;
    y ??= difference && defaultFunctional(F, difference);
    return y && difference ? (total = F.add(total, dot(y, difference))) : total;
  };
}

/** The c of the entry in `column` + 2, from the latest three diagonals of the scalar table, newest first. */
function coefficient<T>(
  F: Field<T>,
  rows: readonly Row<T>[],
  column: number,
  lagging: boolean,
  form: number,
): T | undefined {
  const minus = (a: T | undefined, b: T | undefined): T | undefined => ofEntries(F, [a, b], F.sub);
  const [newer, older] = rows.slice(lagging ? 1 : 0);
  const evenGap = minus(newer[column], older[column]);
  const oddRise = minus(newer[column + 1], column === 0 ? F.zero : older[column - 1]);
  const oddGap = minus(rows[0][column + 1], rows[1][column + 1]);
  const evenRise = minus(rows[0][column + 2], rows[1][column]);
  if (form === 1) return ofEntries(F, [evenGap, oddGap], (a, b) => quotient(F, F.one, F.mul(a, b)));
  if (form === 2) return ofEntries(F, [oddRise, oddGap], (a, b) => quotient(F, a, b));
  if (form === 3) return ofEntries(F, [evenRise, evenGap], (a, b) => quotient(F, a, b));
  return ofEntries(F, [oddRise, evenRise], F.mul);
}
