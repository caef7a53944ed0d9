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
const TRAILING_COMMENT = /(?=[#!/])(?<=[\d"][ \t]{1,80})(?:#(?![A-Z])|!|\/\/)/;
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

/** A long text is parsed in pieces, each of which takes little time and memory. */
const PIECE_LENGTH = 1_000_000;
const MOST_LINES_IN_CELL = 1000;

/** The end of a line, some way past `start`, that is outside any quoted cell. */
function pieceEnd(text: string, start: number): number {
  const lineEnd = (from: number): number => text.indexOf("\n", from) + 1 || text.length;
  const isOpen = (from: number, to: number): boolean => text.slice(from, to).split('"').length % 2 === 0;
  let end = lineEnd(start + PIECE_LENGTH);
  let open = end < text.length && isOpen(start, end);
  for (let lines = 0; open && lines < MOST_LINES_IN_CELL && end < text.length; lines++)
    [open, end] = [!isOpen(end, lineEnd(end)), lineEnd(end)];
  return end;
}

/** Calls `visit` for each row that is not blank. */
export function eachLine(
  { text, linesBefore }: Passage,
  delimiter: Delimiter,
  visit: (line: TextLine) => void,
  check?: () => void,
): void {
  for (let start = 0; start < text.length;) {
    check?.();
    const end = pieceEnd(text, start);
    parsePiece({ text: text.slice(start, end), linesBefore }, delimiter, visit);
    [start, linesBefore] = [end, linesBefore + countLines(text, start, end)];
  }
}

function parsePiece(
  { text, linesBefore }: Passage,
  delimiter: Delimiter,
  visit: (line: TextLine) => void,
): void {
  let body = text.replace(QUOTED_OR_COMMENT, "$1").replace(RULES, "").trimEnd();
  if (delimiter === " ") body = body.replace(/[^\S\n]+/g, " ").replace(/^ | $/gm, "");
  else if (delimiter !== "\t" && body.includes(' "')) body = body.replace(/(?<=^|[;,|]) +"/gm, '"');
  let [number, start] = [linesBefore + 1, 0];
  Papa.parse<string[]>(body, {
    delimiter,
    newline: "\n",
    step({ data, errors, meta }) {
      const cells = data.map((cell) => cell.trim());
      while (cells.at(-1) === "") cells.pop();
      if (errors.length > 0)
        fail("invalid", `line ${number}: a quotation mark is not closed, or text follows it in its cell`);
      if (cells.length > 0) visit({ number, cells });
      number += countLines(body, start, meta.cursor);
      start = meta.cursor;
    },
  });
}
