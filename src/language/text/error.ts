import { TendstoError } from "../../base/index.js";

/** A fault in the text of an expression. The message is one line and does not repeat the column. */
export class ParseError extends TendstoError {
  /** Counted from 1, in characters (code points) of the text as typed, or of its `line`. */
  readonly column: number;
  /** Counted from 1, if the text has several. */
  readonly line: number | undefined;

  constructor(message: string, column: number, line?: number) {
    super("invalid", message);
    this.line = line;
    this.column = column;
  }
}

/** A stretch of the text as typed: offsets in characters, from 0, the end excluded. */
export interface TextSpan {
  readonly start: number;
  readonly end: number;
}

export function refuse(at: Pick<TextSpan, "start">, message: string): never {
  throw new ParseError(message, at.start + 1);
}

export function linesOf(text: string): string[] {
  return text.split(/\r\n|[\n\r\v\f\u0085\u2028\u2029]/);
}

/** The line and the column of an offset, both from 1. */
export function placeOf(text: string, offset: number): { line: number; column: number } {
  const lines = linesOf(
    Array.from(text.slice(0, 2 * offset))
      .slice(0, offset)
      .join(""),
  );
  return { line: lines.length, column: Array.from(lines[lines.length - 1]).length + 1 };
}

const LONGEST_EXCERPT = 40;

/** A piece of the user's text that is fit for a one-line message. */
export function excerpt(text: string, longest = LONGEST_EXCERPT): string {
  const characters = Array.from(text.replace(/[\s\p{C}]+/gu, " "));
  if (characters.length > longest) {
    characters.splice(longest / 2, characters.length - longest, "…");
  }
  return characters.join("");
}
