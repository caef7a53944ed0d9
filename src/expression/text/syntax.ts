import * as mathjs from "mathjs/number";
import { refuse } from "./error.js";
import { MAX_DEPTH, TOO_DEEP } from "./limits.js";
import type { Token } from "./scan.js";

/** A formula as it was written: what binds to what, with no name looked up yet. */
export interface Syntax {
  readonly kind: "leaf" | "group" | "call" | "prefix" | "postfix" | "infix";
  /** The number, the name, the operator or the opening bracket. */
  readonly token: Token;
  readonly parts: readonly Syntax[];
  /** The indices of its first and last token. */
  readonly first: number;
  readonly last: number;
  readonly depth: number;
}

/** For each of our operators, one of mathjs's that binds as tightly. */
const STAND_INS: Partial<Record<Token["kind"], string>> = {
  open: "(",
  close: ")",
  comma: ",",
  juxtapose: ".*",
  raise: ".^",
  radical: "~",
  "!!": "'",
};

type Factory = ((dependencies: object) => (text: string) => Syntax) & { dependencies: readonly string[] };

// mathjs exports its factories for custom bundles, but declares no types for them. Destructuring the
// namespace would bring all of mathjs into the bundle.
const createParse = (mathjs as unknown as { createParse: Factory }).createParse;

/**
 * Has mathjs parse a well-formed formula. It sees each number and name as a placeholder, so its keywords,
 * units and doubles never come into play; and it is given our node classes, so nothing can be evaluated.
 */
export function readSyntax(tokens: readonly Token[]): Syntax {
  const node = (
    kind: Syntax["kind"],
    at: number,
    parts: readonly Syntax[],
    first: number,
    last: number,
  ): Syntax => {
    const below = parts.reduce((deepest, part) => Math.max(deepest, part.depth), 0);
    const depth = kind === "group" ? below : below + 1;
    if (depth > MAX_DEPTH) refuse(tokens[at], TOO_DEEP);
    return { kind, token: tokens[at], parts, first, last, depth };
  };

  // Each is called with `new`, which an arrow function does not allow.
  const nodes = {
    SymbolNode: function (placeholder: string) {
      const at = Number(placeholder.slice(1));
      return Object.assign(Object.create(SYMBOL), node("leaf", at, [], at, at)) as Syntax;
    },
    ParenthesisNode: function (inner: Syntax) {
      return node("group", inner.first - 1, [inner], inner.first - 1, inner.last + 1);
    },
    FunctionNode: function ({ first }: Syntax, args: readonly Syntax[]) {
      return node("call", first, args, first, args[args.length - 1].last + 1);
    },
    OperatorNode: function (symbol: string, _name: string, operands: readonly Syntax[]) {
      const { first, last } = operands[0];
      if (operands.length === 2) return node("infix", last + 1, operands, first, operands[1].last);
      if (symbol === "!" || symbol === "'") return node("postfix", last + 1, operands, first, last + 1);
      return node("prefix", first - 1, operands, first - 1, last);
    },
  };

  const parse = createParse({ ...UNUSED, typed: TYPED, ...nodes });
  const spell = ({ kind }: Token, index: number): string =>
    kind === "number" || kind === "name" ? `t${index}` : (STAND_INS[kind] ?? kind);
  return parse(tokens.map(spell).join(" "));
}

/** How mathjs recognises a name, which alone may be called. */
const SYMBOL = { isSymbolNode: true, constructor: { prototype: { isNode: true } } };

/** In place of mathjs's dispatch on argument types: only text is ever passed. */
const TYPED = Object.assign((_name: string, signatures: { string: unknown }) => signatures.string, {
  addConversion: () => undefined,
});

/** The rest serves syntax that no well-formed formula holds. */
const UNUSED = Object.fromEntries(createParse.dependencies.map((name) => [name, null]));
