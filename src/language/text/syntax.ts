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

/** A placeholder for each operand, and for each of our operators one of mathjs's that binds as tightly. */
const STAND_INS: Partial<Record<Token["kind"], string>> = {
  number: "t",
  name: "t",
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

/** The formula that mathjs is reading. Its parser is made once, which costs more than a short formula does. */
let reading: { readonly tokens: readonly Token[]; lastLeaf: number };
let parser: ((text: string) => Syntax) | undefined;

class Node implements Syntax {
  readonly kind: Syntax["kind"];
  readonly token: Token;
  readonly parts: readonly Syntax[];
  readonly first: number;
  readonly last: number;
  readonly depth: number;

  constructor(kind: Syntax["kind"], at: number, parts: readonly Syntax[], first: number, last: number) {
    let below = 0;
    for (let i = 0; i < parts.length; i++) below = Math.max(below, parts[i].depth);
    this.kind = kind;
    this.token = reading.tokens[at];
    this.parts = parts;
    this.first = first;
    this.last = last;
    this.depth = kind === "group" ? below : below + 1;
    if (this.depth > MAX_DEPTH) refuse(this.token, TOO_DEEP);
  }

  // With the next, how mathjs recognises a name, which alone may be called.
  get isSymbolNode(): boolean {
    return this.kind === "leaf";
  }

  get isNode(): boolean {
    return true;
  }
}

function isLeaf({ kind }: Token): boolean {
  return kind === "number" || kind === "name";
}

// Each is called with `new`, which an arrow function does not allow.
const NODES = {
  // mathjs meets the placeholders in order.
  SymbolNode: function () {
    let at = reading.lastLeaf + 1;
    while (!isLeaf(reading.tokens[at])) at++;
    reading.lastLeaf = at;
    return new Node("leaf", at, [], at, at);
  },
  ParenthesisNode: function (inner: Syntax) {
    return new Node("group", inner.first - 1, [inner], inner.first - 1, inner.last + 1);
  },
  FunctionNode: function ({ first }: Syntax, args: readonly Syntax[]) {
    return new Node("call", first, args, first, args[args.length - 1].last + 1);
  },
  OperatorNode: function (symbol: string, _name: string, operands: readonly Syntax[]) {
    const { first, last } = operands[0];
    if (operands.length === 2) return new Node("infix", last + 1, operands, first, operands[1].last);
    if (symbol === "!" || symbol === "'") return new Node("postfix", last + 1, operands, first, last + 1);
    return new Node("prefix", first - 1, operands, first - 1, last);
  },
};

/**
 * Has mathjs parse a well-formed formula. It sees each number and name as a placeholder, so its keywords,
 * units and doubles never come into play; and it is given our node classes, so nothing can be evaluated.
 */
export function readSyntax(tokens: readonly Token[]): Syntax {
  let text = "";
  for (let i = 0; i < tokens.length; i++) text += STAND_INS[tokens[i].kind] ?? tokens[i].kind;
  reading = { tokens, lastLeaf: -1 };
  parser ??= createParse({ ...UNUSED, typed: TYPED, ...NODES });
  return parser(text);
}

/** In place of mathjs's dispatch on argument types: only text is ever passed. */
const TYPED = Object.assign((_name: string, signatures: { string: unknown }) => signatures.string, {
  addConversion: () => undefined,
});

/** The rest serves syntax that no well-formed formula holds. */
const UNUSED = Object.fromEntries(createParse.dependencies.map((name) => [name, null]));
