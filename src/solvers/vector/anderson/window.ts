import type { ElementaryField, Field } from "../../../field/types.js";
import { conjugation } from "../../../methods/common/kinds.js";
import { indexOfLargest, safeScale } from "../../../methods/common/sizes.js";
import { modulus } from "../../../methods/linear/norm.js";
import { type Vector, vectors } from "../../../methods/linear/vector.js";
import { isSoundPivot, type Secants } from "./secant.js";

export interface WindowSettings<T> {
  readonly type: 1 | 2;
  readonly memory: number;
  readonly relaxation: T;
  /** Adds factor·max|Y|² or factor·max|Y| to the diagonal of the normal equations. */
  readonly damping?: { readonly rule: "squared" | "linear"; readonly factor: T };
}

interface Pair<T> {
  readonly y: Vector<T>;
  /** What the equations are tested against: s in type I, y in type II. */
  readonly test: Vector<T>;
  /** s − relaxation·y. */
  readonly direction: Vector<T>;
  readonly log2Terms: number;
  /** The entry of y with the largest modulus, where damping needs it. */
  readonly peak: T;
}

/**
 * Anderson's model from the latest steps S and changes Y: H = βI + (S − βY)(L*Y + λI)⁻¹L*, with L = S in
 * type I and L = Y in type II. L*Y is kept up to date, so a step takes O(memory) passes over the vectors.
 */
export function secantWindow<T>(F: Field<T>, settings: WindowSettings<T>): Secants<T> {
  const { type, memory, relaxation, damping } = settings;
  const [V, conjugate] = [vectors(F), conjugation(F)];
  // Newest first, in both.
  let pairs: Pair<T>[] = [];
  let products: T[][] = [];

  function shift(): T {
    if (!damping) return F.zero;
    const peaks = pairs.map((pair) => pair.peak);
    const peak = largestEntry(F, peaks);
    const size =
      damping.rule === "squared" ? F.mul(conjugate(peak), peak) : modulus(F as ElementaryField<T>, peak);
    return F.mul(damping.factor, size);
  }

  return {
    learn(step, change) {
      if (memory === 0) return;
      // Without damping, the scale of a pair does not matter.
      const scale = damping ? F.one : safeScale(F, V.log2Abs(change));
      const [s, y] = [step, change].map((x) => (scale === F.one ? x : V.scale(scale, x)));
      const test = type === 1 ? s : y;
      const older = pairs.slice(0, memory - 1);
      const top = [y, ...older.map((pair) => pair.y)].map((column) => V.inner(test, column));
      const rest = older.map((pair, i) => [
        type === 1 ? V.inner(pair.test, y) : conjugate(top[i + 1]),
        ...products[i].slice(0, older.length),
      ]);
      const direction = V.addScaled(s, F.neg(relaxation), y);
      const log2Terms = type === 1 ? V.log2Abs(s) + V.log2Abs(y) : F.log2Abs(top[0]);
      pairs = [{ y, test, direction, log2Terms, peak: damping ? largestEntry(F, y) : F.zero }, ...older];
      products = [top, ...rest];
    },
    apply(f) {
      if (pairs.length === 0) return V.scale(relaxation, f);
      const lambda = shift();
      const rows = products.map((row, i) => [
        ...row.map((entry, j) => (i === j ? F.add(entry, lambda) : entry)),
        V.inner(pairs[i].test, f),
      ]);
      const weights = solveNewestFirst(F, rows, pairs, damping ? Infinity : f.length);
      return V.combine([relaxation, ...weights], [f, ...pairs.map((pair) => pair.direction)]);
    },
  };
}

function largestEntry<T>(F: Field<T>, x: Vector<T>): T {
  return x[indexOfLargest(F, x)];
}

/**
 * Eliminates augmented rows in their order, and gives the weight 0 to a pair that adds nothing to the
 * newer ones. Pivoting would lose that order, and with it the choice of fresh pairs over stale ones.
 */
function solveNewestFirst<T>(F: Field<T>, rows: T[][], pairs: readonly Pair<T>[], mostKept: number): T[] {
  const count = rows.length;
  const kept: number[] = [];
  for (let k = 0; k < count && kept.length < mostKept; k++) {
    if (!isSoundPivot(F, rows[k][k], pairs[k].log2Terms)) continue;
    kept.push(k);
    for (const row of rows.slice(k + 1)) {
      const factor = F.div(row[k], rows[k][k]);
      for (let j = k + 1; j <= count; j++) row[j] = F.sub(row[j], F.mul(factor, rows[k][j]));
    }
  }
  const weights = rows.map(() => F.zero);
  for (const k of kept.reverse()) {
    let rest = rows[k][count];
    for (let j = k + 1; j < count; j++) rest = F.sub(rest, F.mul(rows[k][j], weights[j]));
    weights[k] = F.div(rest, rows[k][k]);
  }
  return weights;
}
