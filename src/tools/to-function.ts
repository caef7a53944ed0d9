import { inField } from "../algebra/field.js";
import { badArgument, integerPower } from "../base/index.js";
import type { Field } from "../field/types.js";
import { FUNCTIONS, parse } from "../functions/table.js";
import { applyNode, compile } from "../language/compile.js";
import { integerIn, operatorOf, type Tree } from "../language/tree.js";

/** Past this, a power of a fraction is too long to write out. */
const MAX_EXPONENT = 2n ** 24n;

function writtenInteger(tree: Tree): bigint | undefined {
  const isNegated = operatorOf(tree) === "negate";
  const n = integerIn(isNegated ? tree.args[0] : tree);
  return n === undefined || n >= MAX_EXPONENT ? undefined : isNegated ? -n : n;
}

/**
 * An expression in at most one free variable as a function over F. It is run as written, with the field's
 * own rounding and no check of its digits. Sums, limits and integrals need `evaluate`.
 */
export function toFunction<T>(F: Field<T>, text: string): (x?: T) => T {
  if (typeof text !== "string") badArgument("the expression", text, "text");
  const apply: typeof applyNode<T> = (A, node, inputs) => {
    // A field with no notion of size, such as a finite one, cannot tell which integer an element is.
    const n = operatorOf(node) === "^" && !("pow" in F) ? writtenInteger(node.args[1]) : undefined;
    return n === undefined ? applyNode(A, node, inputs) : integerPower(F, inputs[0], n);
  };
  return compile(inField(FUNCTIONS, F), parse(text, { oneMore: true }), { apply }) as (x?: T) => T;
}
