// Rewrites the body of a binder into the few forms that the strategies look for.
import { rationalFunctionOf } from "../algebra/rational-functions.js";
import { spelledOut, traitsOf } from "../functions/traits.js";
import { call, number, operation } from "../language/build.js";
import { isComparison } from "../language/conditions.js";
import { degreeOf } from "../language/shape.js";
import { type Binder, type Call, isBinder, type Tree } from "../language/tree.js";
import { freeVariables, rewrite } from "../language/walk.js";
import { ratio } from "../number/ratio.js";

/** What `mod(k, 3) == 1` becomes on one residue class: its sides differ by a constant, which no ball could show. */
function settled(node: Call): Tree {
  const difference = operation("-", ...node.args);
  const f =
    freeVariables(node).length === 1 && degreeOf(difference) < Infinity && rationalFunctionOf(difference);
  return f && f.num.length <= 1 ? call(node.name, number(ratio(f.num[0] ?? 0n, f.den[0])), number(0)) : node;
}

function unfoldNode(node: Tree): Tree {
  if (isBinder(node)) return unfolded(node);
  if (isComparison(node)) return settled(node as Call);
  return (traitsOf(node).unfolds && spelledOut(node)) || node;
}

/** The binder with `mod`, `hypot` and the like spelled out, at any depth; the same object if it has none. */
export function unfolded(node: Binder): Binder {
  const body = rewrite(node.body, unfoldNode);
  return body === node.body ? node : { ...node, body };
}
