// The S-expressions in which FPCore is written.
import { fail } from "../../../base/index.js";

export interface Form {
  /** As written. */
  readonly source: string;
  /** From 1. */
  readonly line: number;
  /** For a list. Any other form is a number, a symbol or a string in quotation marks. */
  readonly items?: readonly Form[];
}

const TOKEN = /;.*|[()[\]]|"(?:[^"\\]|\\[^])*"?|[^\s()[\]";]+|\n/g;
const MAX_NESTING = 400;

export function malformed({ line }: Pick<Form, "line">, message: string): never {
  return fail("invalid", `line ${line}: ${message}`);
}

export function readForms(text: string): Form[] {
  const open = [{ start: 0, line: 1, items: [] as Form[] }];
  let line = 1;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const top = open[open.length - 1];
    if (token === "(" || token === "[") {
      if (open.push({ start: index, line, items: [] }) > MAX_NESTING)
        malformed({ line }, `the lists are more than ${MAX_NESTING} deep`);
    } else if (token === ")" || token === "]") {
      if (open.length === 1 || (text[top.start] === "(") !== (token === ")"))
        malformed({ line }, `this ${token} closes nothing`);
      open.pop();
      open[open.length - 1].items.push({
        source: text.slice(top.start, index + 1),
        line: top.line,
        items: top.items,
      });
    } else if (token !== "\n" && token[0] !== ";") {
      if (token[0] === '"' && (token.length < 2 || !token.endsWith('"')))
        malformed({ line }, "a string is not closed");
      top.items.push({ source: token, line });
    }
    line += token.split("\n").length - 1;
  }
  return open.length > 1 ? malformed(open[open.length - 1], "a list is not closed") : open[0].items;
}

/** The first item of a list, as text. */
export function headOf(form: Form): string | undefined {
  return form.items?.[0]?.source;
}

/** On one line, without comments. */
export function printForm(form: Form): string {
  return form.items ? `(${form.items.map(printForm).join(" ")})` : form.source;
}

/** Parts the properties, such as `:name "x"`, that some items start with from the items after them. */
export function withProperties(items: readonly Form[]): {
  properties: Map<string, Form>;
  rest: readonly Form[];
} {
  const properties = new Map<string, Form>();
  let at = 0;
  for (; at + 1 < items.length && items[at].source.startsWith(":"); at += 2)
    properties.set(items[at].source, items[at + 1]);
  return { properties, rest: items.slice(at) };
}
