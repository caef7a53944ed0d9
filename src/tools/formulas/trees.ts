import { inField } from "../../algebra/field.js";
import { integerPower } from "../../base/index.js";
import type { Field, Series } from "../../field/types.js";
import { FUNCTIONS } from "../../functions/table.js";
import { applyNode, compile } from "../../language/compile.js";
import { integerIn, operatorOf, type Tree } from "../../language/tree.js";
import { seriesInField } from "./slopes.js";

/** Several trees as one function of the values of their variables. */
export interface TreeFunction<T> {
  values(point: readonly T[]): T[];
  /** A row for each tree: its partial derivatives in the last `count` variables. */
  slopes(point: readonly T[], count: number): T[][];
}

/** Past this, a power of a fraction is too long to write out. */
const MAX_EXPONENT = 2n ** 24n;

function writtenInteger(tree: Tree): bigint | undefined {
  const isNegated = operatorOf(tree) === "negate";
  const n = integerIn(isNegated ? tree.args[0] : tree);
  return n === undefined || n >= MAX_EXPONENT ? undefined : isNegated ? -n : n;
}

/** Trees run in F. Whole powers up to `productsUpTo` are products, which are faster than `pow` and round more often. */
export function treesIn<T>(
  F: Field<T>,
  trees: readonly Tree[],
  variables: readonly string[],
  productsUpTo = "rounding" in F && F.rounding === "relative" ? 2 : 0,
): TreeFunction<T> {
  const apply: typeof applyNode<T> = (A, node, inputs) => {
    const n = operatorOf(node) === "^" ? writtenInteger(node.args[1]) : undefined;
    // A field with no notion of size, such as a finite one, cannot tell which integer an element is.
    const isProduct = n !== undefined && (!("pow" in F) || (n > 1 && n <= productsUpTo));
    return isProduct ? integerPower(F, inputs[0], n) : applyNode(A, node, inputs);
  };
  const algebra = inField(FUNCTIONS, F);
  const parts = trees.map((tree) => compile(algebra, tree, { variables, apply }));
  let series: ((...point: Series<T>[]) => Series<T>)[] | undefined;
  return {
    values: (point) => parts.map((part) => part(...point)),
    slopes(point, count) {
      series ??= trees.map((tree) => compile(seriesInField(F, 2), tree, { variables }));
      const fixed: Series<T>[] = point.map((x) => [x]);
      const moving = point.map((x, i) => fixed.with(i, [x, F.one])).slice(point.length - count);
      return series.map((part) => moving.map((at) => part(...at)[1] ?? F.zero));
    },
  };
}
