import { fail, type Interruptible, tabulate } from "../../../base/index.js";
import type { OrderedField } from "../../../field/types.js";
import { type Vector, vectors } from "../../../methods/linear/vector.js";
import { isNegligible } from "../negligible.js";
import { applySums, type WeightedSum } from "../weighted-sum.js";
import { localInterpolation, nearestNode } from "./interpolation.js";

/** Fine minus coarse, at every fine node. */
export type Comparison<T> = (coarse: Vector<T>, fine: Vector<T>) => Vector<T>;

/** Weights that take fine values to the coarse nodes. */
type Restriction = <T>(F: OrderedField<T>, coarse: readonly T[], fine: readonly T[]) => WeightedSum<T>[];

const injection: Restriction = (F, coarse, fine) =>
  coarse.map((x) => ({ indices: [nearestNode(F, fine, x)], weights: [F.one] }));

const cellMean: Restriction = (F, coarse, fine) => {
  const ratio = fine.length / coarse.length;
  if (!Number.isInteger(ratio))
    fail("invalid", `cell averages need whole refinements, but ${coarse.length} cells become ${fine.length}`);
  const weights = tabulate(ratio, () => F.fromRatio(1n, BigInt(ratio)));
  return coarse.map((_, i) => ({ indices: tabulate(ratio, (k) => ratio * i + k), weights }));
};

/** With no restriction the coarse field is interpolated; with one, the difference on the coarse nodes is. */
export const COMPLETIONS = {
  interpolation: undefined,
  "roache-knupp": { restriction: injection, needs: "a fine node" },
  "cell-average": { restriction: cellMean, needs: "the mean of its fine cells' centres" },
} satisfies Record<Completion, unknown>;

/** How two grids are compared: by interpolating the coarse field, at shared nodes, or by cell means. */
export type Completion = "interpolation" | "roache-knupp" | "cell-average";

export function compareAtFineNodes<T>(
  F: OrderedField<T>,
  prolongation: readonly WeightedSum<T>[],
): Comparison<T> {
  return (coarse, fine) => vectors(F).sub(fine, applySums(F, prolongation, coarse));
}

/** Nodes read from a file have lost digits, so a node may be off by 2⁻¹⁰ of a cell. */
const MISPLACEMENT_BITS = 10;

/** How two grids on the line are compared. */
export function compareOnLine<T>(
  F: OrderedField<T>,
  coarseNodes: readonly T[],
  fineNodes: readonly T[],
  completion: Completion,
  degree: number,
  options: Interruptible,
): Comparison<T> {
  const interpolation = localInterpolation(F, coarseNodes, degree, options);
  const prolongation = fineNodes.map((x) => interpolation(x));
  const nesting = COMPLETIONS[completion];
  if (!nesting) return compareAtFineNodes(F, prolongation);

  const restriction = nesting.restriction(F, coarseNodes, fineNodes);
  const log2Extent = Math.max(F.log2Abs(fineNodes[0]), F.log2Abs(fineNodes[fineNodes.length - 1]));
  const log2Gap =
    F.log2Abs(F.sub(fineNodes[fineNodes.length - 1], fineNodes[0])) - Math.log2(fineNodes.length);
  const places = applySums(F, restriction, fineNodes);
  coarseNodes.forEach((x, i) => {
    const miss = F.sub(x, places[i]);
    if (!isNegligible(F, miss, log2Extent) && F.log2Abs(miss) > log2Gap - MISPLACEMENT_BITS)
      fail(
        "invalid",
        `"${completion}" needs nested grids, but the coarse node ${F.format(x, 6)} is not ${nesting.needs}`,
      );
  });
  return (coarse, fine) =>
    applySums(F, prolongation, vectors(F).sub(applySums(F, restriction, fine), coarse));
}
