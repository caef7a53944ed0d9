import Papa from "papaparse";
import { fail } from "../../base/index.js";

/** A space stands for any run of blanks. */
export type Delimiter = "\t" | ";" | "|" | "," | " ";

export interface TextLine {
  /** From 1. */
  readonly number: number;
  /** Trimmed, and without the empty ones at the end. */
  readonly cells: readonly string[];
}

/** A spreadsheet's #N/A and #DIV/0! are failed numbers, not comments. */
export const COMMENT = /^[ \t]*(?:#(?![A-Z/0]+[!?]|N\/A|NV\b)|%|!|\/\/)/;
const TRAILING_COMMENT = /(?<=[\d"][ \t]{1,80})(?:#(?![A-Z])|!|\/\/)/;
/** A quoted cell is matched too, so that nothing within it is taken for a comment. */
const QUOTED_OR_COMMENT = new RegExp(
  `((?<![^\\s,;|"])"[^"]*")|(?:${COMMENT.source}|${TRAILING_COMMENT.source}).*`,
  "gm",
);
/** The rules of a Markdown table or under a heading, and the fences around pasted text. */
const RULES = /^(?=.*[-=]{3})[-=+|: \t]+$|^```\w*$/gm;

/** A part of a file, with \n for its line ends. */
export interface Passage {
  readonly text: string;
  readonly linesBefore: number;
}

/** One table of a file. */
export interface Block extends Passage {
  /** The lines above its data, by any of which it can be chosen. */
  readonly titles: readonly string[];
  /** The headings that the file gives for all its blocks. */
  readonly names: readonly string[];
}

/** The line ends from `start` up to `end`. */
export function countLines(text: string, start: number, end: number): number {
  let count = 0;
  for (let at = text.indexOf("\n", start); at >= 0 && at < end; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** Calls `visit` for each row that is not blank, until it returns false. */
export function eachLine(
  { text, linesBefore }: Passage,
  delimiter: Delimiter,
  visit: (line: TextLine) => boolean,
): void {
  let body = text.replace(QUOTED_OR_COMMENT, "$1").replace(RULES, "").trimEnd();
  if (delimiter === " ") body = body.replace(/[^\S\n]+/g, " ").replace(/^ | $/gm, "");
  else if (delimiter !== "\t" && body.includes(' "')) body = body.replace(/(?<=^|[;,|]) +"/gm, '"');
  let [number, start] = [linesBefore + 1, 0];
  let brokenAt: number | undefined;
  Papa.parse<string[]>(body, {
    delimiter,
    newline: "\n",
    step({ data, errors, meta }, parser) {
      const cells = data.map((cell) => cell.trim());
      while (cells.at(-1) === "") cells.pop();
      if (errors.length > 0) brokenAt = number;
      if (errors.length > 0 || (cells.length > 0 && !visit({ number, cells }))) return parser.abort();
      number += countLines(body, start, meta.cursor);
      start = meta.cursor;
    },
  });
  if (brokenAt)
    fail("invalid", `line ${brokenAt}: a quotation mark is not closed, or text follows it in its cell`);
}
