// Rewrites the body of a binder into the few forms that the strategies look for.
import { formulas } from "../algebra/formulas.js";
import { rationalFunctionOf } from "../algebra/rational-functions.js";
import { fail, NO_ENCLOSURE, unless } from "../base/index.js";
import { spelledOut, traitsOf } from "../functions/traits.js";
import { variable } from "../language/build.js";
import { applyNode } from "../language/compile.js";
import { runRecurrence } from "../language/recursion.js";
import { sequenceFormOf } from "../language/rules.js";
import {
  type Binder,
  type BinderName,
  isBinder,
  isRecursiveCall,
  type RecursiveCall,
  type Tree,
} from "../language/tree.js";
import { extentOf, freeVariables, isClosed, rewrite } from "../language/walk.js";
import type { Context } from "./core/context.js";

/** A term of a recurrence is written out if that takes no more nodes, and no more terms before it, than these. */
const [MAX_NODES, MAX_TERMS] = [3000, 200];

const OVER_INTEGERS: readonly BinderName[] = ["sum", "product", "seqlimit", "primesum", "primeproduct"];

function isIntegerPolynomial(tree: Tree, name: string): boolean {
  const f = freeVariables(tree).every((other) => other === name) && rationalFunctionOf(tree);
  return Boolean(f && f.den.length === 1 && f.den[0] === 1n);
}

/** A call such as T(5, x) as a formula, which the analysis sees through. */
function writtenOut(context: Context, node: RecursiveCall): Tree | undefined {
  const form = sequenceFormOf(node.rule);
  if (form ? !isClosed(node.args[form.position]) : !node.args.some(isClosed)) return undefined;
  let count = 0;
  return unless([...NO_ENCLOSURE, "invalid"], () =>
    runRecurrence(
      formulas(() => context.K.check()),
      node,
      freeVariables(node).map(variable),
      {
        apply: (A, part, args) => context.fold(applyNode(A, part, args)),
        onTerm(term) {
          if (++count > MAX_TERMS || extentOf(term)[0] > MAX_NODES)
            fail("unsupported", "it is too long to write out");
        },
      },
    ),
  );
}

/** The binder with `mod`, `hypot`, short recurrences and the like spelled out, at any depth; the same object if it has none. */
export function unfolded(context: Context, node: Binder): Binder {
  function unfold(part: Tree): Tree {
    const formula = isRecursiveCall(part) && writtenOut(context, part);
    if (formula) return rewrite(formula, unfold);
    if (isBinder(part)) return unfolded(context, part);
    const { unfolds, atIntegers } = traitsOf(part);
    const isWhole =
      atIntegers &&
      OVER_INTEGERS.includes(node.name) &&
      part.args.every((arg) => isIntegerPolynomial(arg, node.variable));
    return (unfolds && spelledOut(part)) || (isWhole && atIntegers(...part.args)) || part;
  }
  const body = rewrite(node.body, unfold);
  return body === node.body ? node : { ...node, body };
}
