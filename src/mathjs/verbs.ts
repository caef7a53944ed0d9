import { type Complex as MathjsComplex, isMatrix, isNode, type MathNode, type Matrix } from "mathjs";
import { catching, TendstoError } from "../base/index.js";
import { evaluate } from "../engine/evaluate.js";
import { integral, limit, product, sum } from "../engine/verbs.js";
import { expand } from "../tools/expand.js";
import { extrapolate } from "../tools/extrapolate/extrapolate.js";
import { identify } from "../tools/identify/identify.js";
import { verify } from "../tools/verify/verify.js";
import { textOf } from "./tree.js";
import { type MathjsNumber, numberText } from "./values.js";

/** An argument of a verb, with a tree or a number of mathjs wherever text may stand, and a Matrix for an array. */
export type WithMathjs<T> = T extends string
  ? string extends T
    ? string | MathNode | MathjsNumber | MathjsComplex
    : T
  : T extends Uint8Array | ((...args: never[]) => unknown)
    ? T
    : T extends object
      ? { readonly [Key in keyof T]: WithMathjs<T[Key]> } | (T extends readonly unknown[] ? Matrix : never)
      : T;

/** The deepest that a value lies in an argument: an end of a range in `over`. */
const MAX_LEVEL = 3;

function isRecord(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === "object" &&
    value !== null &&
    [Object.prototype, null].includes(Object.getPrototypeOf(value))
  );
}

function inText(value: unknown, given: readonly string[], level = 0): unknown {
  if (isNode(value)) return textOf(value, given);
  if (isMatrix(value)) return inText(value.toArray(), given, level);
  if (typeof value !== "object" || level > MAX_LEVEL) return value;
  const inner = (part: unknown): unknown => inText(part, given, level + 1);
  if (Array.isArray(value)) return value.map(inner);
  return isRecord(value)
    ? Object.fromEntries(Object.entries(value).map(([key, part]) => [key, inner(part)]))
    : (numberText(value) ?? value);
}

/** A verb whose arguments may come from mathjs. */
export type MathjsVerb<Verb> = Verb extends (...args: infer Args) => infer R
  ? (...args: { [I in keyof Args]: WithMathjs<Args[I]> }) => R
  : never;

function taking(verb: (...args: never[]) => object): (...args: unknown[]) => object {
  return (...args) => {
    const { at, over } = args.find(isRecord) ?? {};
    const given = Object.keys({ ...(at as object), ...(over as object) });
    const converted = catching(["invalid"], () => args.map((arg) => inText(arg, given)) as never[]);
    if (converted instanceof TendstoError)
      return { status: "invalid", reason: converted.message, seconds: 0 };
    const result: { column?: number } = verb(...converted);
    // It would count in text that the caller has never seen.
    if (isNode(args[0])) delete result.column;
    return result;
  };
}

const VERBS = { evaluate, sum, product, integral, limit, expand, identify, verify, extrapolate };

/** The verbs of the root, which here take the trees, numbers and matrices of mathjs too. */
export const verbs = Object.freeze(
  Object.fromEntries(Object.entries(VERBS).map(([name, verb]) => [name, taking(verb)])),
) as {
  readonly evaluate: MathjsVerb<typeof evaluate>;
  readonly sum: MathjsVerb<typeof sum>;
  readonly product: MathjsVerb<typeof product>;
  readonly integral: MathjsVerb<typeof integral>;
  readonly limit: MathjsVerb<typeof limit>;
  readonly expand: MathjsVerb<typeof expand>;
  readonly identify: MathjsVerb<typeof identify>;
  readonly verify: MathjsVerb<typeof verify>;
  readonly extrapolate: MathjsVerb<typeof extrapolate>;
};
