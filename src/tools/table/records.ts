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
const COMMENTS = new RegExp(`${COMMENT.source}.*|(?<=[\\d"][ \\t]{1,80})(?:#(?![A-Z])|!|//).*`, "gm");
/** The rules of a Markdown table or under a heading, and the fences around pasted text. */
const RULES = /^(?=.*[-=]{3})[-=+|: \t]+$|^```\w*$/gm;

/** Calls `visit` for each row that is not blank, until it returns false. `text` has \n for its line ends. */
export function eachLine(text: string, delimiter: Delimiter, visit: (line: TextLine) => boolean): void {
  let body = text.replace(COMMENTS, "").replace(RULES, "");
  if (delimiter === " ") body = body.replace(/[^\S\n]+/g, " ").replace(/^ | $/gm, "");
  else if (delimiter !== "\t" && body.includes(' "')) body = body.replace(/(?<=^|[;,|]) +"/gm, '"');
  let [number, start] = [1, 0];
  let brokenAt: number | undefined;
  Papa.parse<string[]>(body, {
    delimiter,
    newline: "\n",
    step({ data, errors, meta }, parser) {
      const cells = data.map((cell) => cell.trim());
      while (cells.at(-1) === "") cells.pop();
      if (errors.length > 0) brokenAt = number;
      if (errors.length > 0 || (cells.length > 0 && !visit({ number, cells }))) return parser.abort();
      for (let at = body.indexOf("\n", start); at >= 0 && at < meta.cursor; at = body.indexOf("\n", at + 1))
        number++;
      start = meta.cursor;
    },
  });
  if (brokenAt)
    fail("invalid", `line ${brokenAt}: a quotation mark is not closed, or text follows it in its cell`);
}
