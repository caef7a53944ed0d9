import { restsOnRounding } from "../../methods/accelerate/epsilon.js";
import { ifFiniteVector, roundedVector, type Vector, type VectorSpace } from "../../methods/linear/vector.js";
import { isAtRest } from "./iterates.js";

/** `undefined` marks a breakdown, and every entry that depends on one. */
type Entry<T> = Vector<T> | undefined;

/** The deepest entry that an iterate adds to an ε-table, and half the number of its column. */
export interface Reached<T> {
  readonly value: Vector<T>;
  readonly order: number;
}

/**
 * How the entries of one ε-algorithm follow from their neighbours. Level j makes the columns 2j + 1 and
 * 2j + 2 from column 2j.
 */
export interface Rhombus<T> {
  /** Whether the even rule uses the difference from the diagonal before, which must then be held. */
  readonly lagging: boolean;
  /** The rise of an odd column over the odd column before. The simplified algorithms have none. */
  odd?(difference: Vector<T>): Entry<T>;
  /** The rise of the next even column over this one, from differences along this one and the odd column. */
  even(difference: Vector<T>, oddDifference: Entry<T>, level: number): Entry<T>;
}

interface Level<T> {
  readonly even?: Vector<T>;
  readonly odd?: Vector<T>;
  readonly difference?: Vector<T>;
  /** log₂ of the length of the latest difference along the even column. */
  readonly log2Step: number;
}

/**
 * An ε-table of vectors that grows by ascending diagonals, each written over the last. It holds `order`
 * vectors, as many again for odd columns, and as many again if the rule lags.
 *
 * Returns the function that adds an iterate. The iterate itself counts as an estimate until a third has come,
 * and when the sequence is at rest; otherwise `undefined` says that no transformed entry survived.
 */
export function vectorTable<T>(
  V: VectorSpace<T>,
  order: number,
  rule: Rhombus<T>,
): (x: Vector<T>) => Reached<T> | undefined {
  const levels: Level<T>[] = [];
  let count = 0;
  return (x) => {
    let reached = count < 2 ? { value: x, order: 0 } : undefined;
    let even: Entry<T> = x;
    let oddBefore: Entry<T>;
    let calmest = { value: x, log2Step: Infinity };
    for (let j = 0; j < order; j++) {
      const old: Level<T> = levels[j] ?? { log2Step: Infinity };
      const difference: Entry<T> = even && old.even && V.sub(even, old.even);
      if (j === 0 && difference && isAtRest(V, x, difference)) reached = { value: x, order: 0 };
      const rise: Entry<T> = difference && rule.odd?.(difference);
      const odd: Entry<T> =
        j === 0 ? rise : rise && oddBefore && roundedVector(V.field, V.add(oddBefore, rise));
      const log2Step: number = difference ? V.log2Abs(difference) : Infinity;
      levels[j] = { even, odd, difference: rule.lagging ? difference : undefined, log2Step };
      oddBefore = old.odd;
      if (2 * j + 2 > count) break;
      const used: Entry<T> = rule.lagging ? old.difference : difference;
      const oddDifference: Entry<T> = odd && old.odd && V.sub(odd, old.odd);
      const leap: Entry<T> = used && rule.even(used, oddDifference, j);
      const log2Larger = Math.max(old.log2Step, log2Step);
      if (even && log2Larger < calmest.log2Step) calmest = { value: even, log2Step: log2Larger };
      even = ifFiniteVector(V.field, old.even && leap && roundedVector(V.field, V.add(old.even, leap)));
      if (even && isNoise(V, even, calmest)) even = undefined;
      if (even) reached = { value: even, order: j + 1 };
    }
    count++;
    return reached;
  };
}

/** Whether an entry lies further from the calmest column before it than that column's steps can justify. */
function isNoise<T>(
  V: VectorSpace<T>,
  entry: Vector<T>,
  { value, log2Step }: { value: Vector<T>; log2Step: number },
): boolean {
  return restsOnRounding(V.field, V.log2Abs(V.sub(entry, value)), V.log2Abs(value), log2Step);
}
