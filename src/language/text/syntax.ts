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

/** How tightly an operator binds. A sign or a radical takes in powers, but not products: −x² is −(x²). */
const [OR, AND, COMPARISON, SUM, PRODUCT, SIGN, POWER] = [1, 2, 3, 4, 5, 6, 7];
// prettier-ignore
const BINDINGS: Partial<Record<Token["kind"], number>> = {
  or: OR, and: AND, compare: COMPARISON,
  "+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, juxtapose: PRODUCT, "^": POWER, raise: POWER,
};

/** Reads a well-formed formula, as `punctuate` gives it, by precedence climbing. */
export function readSyntax(tokens: readonly Token[]): Syntax {
  let next = 0;
  const peek = (): Token["kind"] => tokens[next]?.kind ?? "close";

  /** The formula from token `first` to the last one read. */
  function finish(kind: Syntax["kind"], at: number, parts: readonly Syntax[], first = at): Syntax {
    let depth = 0;
    for (let i = 0; i < parts.length; i++) depth = Math.max(depth, parts[i].depth);
    if (kind !== "group" && ++depth > MAX_DEPTH) refuse(tokens[at], TOO_DEEP);
    return { kind, token: tokens[at], parts, first, last: next - 1, depth };
  }

  /** What stands between the bracket just read and its partner. */
  function list(): Syntax[] {
    const parts = [formula(0)];
    while (tokens[next++].kind === "comma") parts.push(formula(0));
    return parts;
  }

  function operand(): Syntax {
    const at = next++;
    const { kind } = tokens[at];
    if (kind === "+" || kind === "-" || kind === "radical") return finish("prefix", at, [formula(SIGN)]);
    if (kind === "not") return finish("prefix", at, [formula(AND)]);
    if (kind === "open") return finish("group", at, list());
    if (peek() !== "open") return finish("leaf", at, []);
    next++;
    return finish("call", at, list());
  }

  /** Reads on over the operators that bind more tightly than `outer`. Powers group from the right. */
  function formula(outer: number): Syntax {
    let left = operand();
    while (peek() === "!" || peek() === "!!") left = finish("postfix", next++, [left], left.first);
    for (let binding; (binding = BINDINGS[peek()] ?? 0) > outer;)
      left = finish("infix", next++, [left, formula(Math.min(binding, SIGN))], left.first);
    return left;
  }

  return formula(0);
}
