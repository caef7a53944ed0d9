import type { Field } from "../../field/types.js";
import { quotient } from "../../methods/common/checked.js";
import { indexOfLargest } from "../../methods/common/sizes.js";
import { type GramSchmidt, rankThreshold } from "../../methods/linear/gram-schmidt.js";
import { kernels } from "../../methods/linear/kernels.js";
import { type Vector, vectors, type Writable } from "../../methods/linear/vector.js";

/** A factorisation Q·R that grows by columns, with R unit upper triangular. */
export type Triangularization<T> = Pick<GramSchmidt<T>, "q" | "r" | "append" | "solveUpper">;

/**
 * Gaussian elimination of columns against linear functionals, the oblique counterpart of Gram–Schmidt:
 * each q vanishes under the functionals that earlier columns took as pivots. Without `functionals` they are
 * the entries themselves. `append` is false where no unused functional sees what is left of the column.
 */
export function elimination<T>(
  F: Field<T>,
  functionals?: readonly ((x: Vector<T>) => T)[],
): Triangularization<T> {
  const [V, K] = [vectors(F), kernels(F)];
  const threshold = rankThreshold(F, {});
  const q: Vector<T>[] = [];
  const r: T[][] = [];
  const pivots: { readonly index: number; readonly value: T }[] = [];
  const readings = (x: Vector<T>): Vector<T> => functionals?.map((functional) => functional(x)) ?? x;
  return {
    q,
    r,
    append(column) {
      const rest = column.slice() as Writable<T>;
      const shares = pivots.map(({ index, value }, i) => {
        const share = F.div(functionals ? functionals[index](rest) : rest[index], value);
        K.subtractMultiple(rest, share, q[i], 0, rest.length);
        return share;
      });
      q.push(rest);
      r.push([...shares, F.one]);
      const seen = readings(rest).slice() as Writable<T>;
      for (const { index } of pivots) seen[index] = F.zero;
      const index = indexOfLargest(F, seen);
      const isPivot = F.log2Abs(seen[index]) > threshold(V.log2Abs(readings(column)));
      if (!isPivot || quotient(F, F.one, seen[index]) === undefined) return false;
      pivots.push({ index, value: seen[index] });
      return true;
    },
    solveUpper(c) {
      const y = [...c];
      for (let j = y.length - 1; j > 0; j--) K.subtractMultiple(y, y[j], r[j], 0, j);
      return y;
    },
  };
}
