import type { Vector, VectorSpace } from "../linear/vector.js";
import { ifFiniteVector } from "./iterates.js";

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
  /** The next even column's entry, from the entry `base` of this one and differences along both columns. */
  even(base: Vector<T>, difference: Vector<T>, oddDifference: Entry<T>, level: number): Entry<T>;
}

interface Level<T> {
  readonly even?: Vector<T>;
  readonly odd?: Vector<T>;
  readonly difference?: Vector<T>;
}

/**
 * An ε-table of vectors that grows by ascending diagonals, each written over the last. It holds `order`
 * vectors, as many again for odd columns, and as many again if the rule lags.
 *
 * Returns the function that adds an iterate. As in `wynnEpsilon`, the iterate itself counts as an estimate
 * only until a third has come; after that, `undefined` says that no transformed entry survived.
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
    for (let j = 0; j < order; j++) {
      const old: Level<T> = levels[j] ?? {};
      const difference: Entry<T> = even && old.even && V.sub(even, old.even);
      const rise: Entry<T> = difference && rule.odd?.(difference);
      const odd: Entry<T> = j === 0 ? rise : rise && oddBefore && V.add(oddBefore, rise);
      levels[j] = { even, odd, difference: rule.lagging ? difference : undefined };
      oddBefore = old.odd;
      if (2 * j + 2 > count) break;
      const used: Entry<T> = rule.lagging ? old.difference : difference;
      const oddDifference: Entry<T> = odd && old.odd && V.sub(odd, old.odd);
      even = ifFiniteVector(V, old.even && used && rule.even(old.even, used, oddDifference, j));
      if (even) reached = { value: even, order: j + 1 };
    }
    count++;
    return reached;
  };
}
