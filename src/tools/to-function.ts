import { inField } from "../algebra/field.js";
import { badArgument } from "../base/error.js";
import { integerPower } from "../base/generic.js";
import type { Field } from "../field/types.js";
import { applyNode, compile } from "../language/compile.js";
import { parse } from "../language/text/parse.js";
import type { Tree } from "../language/tree.js";

/** Past this, a power of a fraction is too long to write out. */
const MAX_EXPONENT = 2n ** 24n;

function writtenInteger(tree: Tree): bigint | undefined {
  const literal = tree.kind === "negate" ? tree.operand : tree;
  if (literal.kind !== "number" || literal.value.den !== 1n || literal.value.num >= MAX_EXPONENT)
    return undefined;
  return literal === tree ? literal.value.num : -literal.value.num;
}

/**
 * An expression in at most one free variable as a function over F. It is run as written, with the field's
 * own rounding and no check of its digits. Sums, limits and integrals need `evaluate`.
 */
export function toFunction<T>(F: Field<T>, text: string): (x?: T) => T {
  if (typeof text !== "string") badArgument("the expression", text, "text");
  return compile(inField(F), parse(text, { variables: "one" }), (A, node, args, x) => {
    // A field with no notion of size, such as a finite one, cannot tell which integer an element is.
    const n =
      node.kind === "binary" && node.operator === "^" && !("pow" in F)
        ? writtenInteger(node.right)
        : undefined;
    return n === undefined ? applyNode(A, node, args, x) : integerPower(F, args[0], n);
  });
}
