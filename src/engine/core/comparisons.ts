import { rationalFunctionOf } from "../../algebra/rational-functions.js";
import { number, operation } from "../../language/build.js";
import { isComparison } from "../../language/conditions.js";
import { degreeOf } from "../../language/shape.js";
import type { Tree } from "../../language/tree.js";
import { freeVariables } from "../../language/walk.js";
import { ratio } from "../../number/ratio.js";

/**
 * A comparison of polynomials that differ by a constant, as one of that constant with 0; any other node as it is.
 * `mod(k, 3) == 1` takes this form on each residue class, where no ball could show its sides equal.
 */
export function withSidesCancelled(node: Tree): Tree {
  if (!isComparison(node) || freeVariables(node).length !== 1) return node;
  const difference = operation("-", ...node.args);
  const f = degreeOf(difference) < Infinity && rationalFunctionOf(difference);
  return f && f.num.length <= 1
    ? { ...node, args: [number(ratio(f.num[0] ?? 0n, f.den[0])), number(0)] }
    : node;
}
