import { tabulate } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { inContainerOf, type Vector, vectors } from "../../methods/linear/vector.js";
import { equationSolver, type ImplicitOptions } from "./implicit.js";

/** h·f at stage i, from the increments h·f of the stages that it depends on. */
export type StageRule<T> = (i: number, increments: readonly Vector<T>[]) => Vector<T> | undefined;

/** base + Σ weights[j]·terms[j]. A term whose weight is 0 need not exist yet. */
export function plusCombination<T>(
  F: Field<T>,
  base: Vector<T>,
  weights: readonly T[],
  terms: readonly Vector<T>[],
): Vector<T> {
  const V = vectors(F);
  return weights.reduce<Vector<T>>(
    (sum, weight, j) => (F.isZero(weight) ? sum : V.addScaled(sum, weight, terms[j])),
    base,
  );
}

/**
 * Finds the stage increments of a tableau with these matrices: in turn if all are strictly lower triangular,
 * and otherwise as one system. Its unknowns are `base` plus each increment, and so have the size of a state.
 */
export function stageSolver<T>(
  F: Field<T>,
  matrices: readonly (readonly (readonly T[])[])[],
  options: ImplicitOptions<T>,
): (rule: StageRule<T>, base: Vector<T>) => Vector<T>[] | undefined {
  const V = vectors(F);
  const count = matrices[0].length;
  const solve = equationSolver(F, options);
  if (matrices.every((a) => a.every((row, i) => row.slice(i).every((entry) => F.isZero(entry)))))
    return (rule) => {
      const increments: Vector<T>[] = [];
      for (let i = 0; i < count; i++) {
        const increment = rule(i, increments);
        if (increment === undefined) return undefined;
        increments.push(increment);
      }
      return increments;
    };
  return (rule, base) => {
    const n = base.length;
    const incrementsIn = (x: Vector<T>): Vector<T>[] =>
      tabulate(count, (i) => V.sub(inContainerOf(base, x.slice(i * n, (i + 1) * n)), base));
    const residual = (x: Vector<T>): Vector<T> | undefined => {
      const increments = incrementsIn(x);
      const images = increments.map((_, i) => rule(i, increments));
      return images.every((image) => image !== undefined)
        ? images.flatMap((image, i) => [...V.sub(increments[i], image)])
        : undefined;
    };
    const solution = solve(residual, tabulate(count, () => [...base]).flat(1) as T[]);
    return solution && incrementsIn(solution);
  };
}
