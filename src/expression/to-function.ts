import { badArgument } from "../field/error.js";
import type { Field } from "../field/types.js";
import { inField } from "./algebra/field.js";
import { compile } from "./compile.js";
import { parse } from "./text/parse.js";

/**
 * An expression in at most one free variable as a function over F. It is run as written, with the field's
 * own rounding and no check of its digits. Sums, limits and integrals need `evaluate`.
 */
export function toFunction<T>(F: Field<T>, text: string): (x?: T) => T {
  if (typeof text !== "string") badArgument("the expression", text, "text");
  return compile(inField(F), parse(text, { variables: "one" }));
}
