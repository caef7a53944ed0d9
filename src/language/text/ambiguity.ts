import { refuse } from "./error.js";
import type { Syntax } from "./syntax.js";

/** The text, as typed, of the tokens between two indices. */
export type Quote = (first: number, last: number) => string;

/**
 * The two readings of an implicit product that could belong to the divisor, exponent or radicand before it.
 * A blank between its factors ends an exponent.
 */
export function describeAmbiguity(
  { parts: [left, right] }: Syntax,
  quote: Quote,
  hasBlank: boolean,
): string | undefined {
  const open = openEnded(left, hasBlank ? ["/", "radical"] : ["/", "^", "radical"]);
  if (!open) return undefined;
  const operand = open.parts[open.parts.length - 1];
  const factor = quote(right.first, right.last);
  const narrow = `(${quote(open.first, open.last)})*${factor}`;
  const wide = `${quote(open.first, operand.first - 1)}(${quote(operand.first, operand.last)}*${factor})`;
  return `${quote(open.first, right.last)} is ambiguous: write ${narrow} or ${wide}`;
}

/** The quotient, power or radical in which a formula ends, if nothing marks its end. */
function openEnded(syntax: Syntax, kinds: readonly string[]): Syntax | undefined {
  if (syntax.kind !== "infix" && syntax.kind !== "prefix") return undefined;
  if (kinds.includes(syntax.token.kind)) return syntax;
  return openEnded(syntax.parts[syntax.parts.length - 1], kinds);
}

/** Refuses √x² and √n!, where nothing shows how far the root reaches. */
export function checkRadical(radical: Syntax, quote: Quote): void {
  const [operand] = radical.parts;
  let inner = operand;
  while (inner.kind === "prefix") inner = inner.parts[0];
  if (inner.kind !== "infix" && inner.kind !== "postfix") return;
  const sign = radical.token.text;
  const base = inner.parts[0];
  const narrow = `(${sign}${quote(operand.first, base.last)})${quote(base.last + 1, inner.last)}`;
  const wide = `${sign}(${quote(operand.first, operand.last)})`;
  refuse(radical.token, `${quote(radical.first, radical.last)} is ambiguous: write ${narrow} or ${wide}`);
}
