import { fail, type Interruptible } from "../../base/index.js";
import { excerpt } from "../../language/text/error.js";
import { type DecimalMark, numeralOf } from "./cell.js";
import { decodeText } from "./decode.js";
import { decimalMarkOf, fileLayoutOf } from "./layout.js";
import { eachLine } from "./records.js";

export const MAX_ROWS = 2_000_000;
export const MAX_BYTES = 200_000_000;

export interface TableColumn {
  /** From 1, counting the columns of text too. */
  readonly position: number;
  /** Empty if it has no heading. */
  readonly name: string;
  /** The cells as written, in order. */
  readonly cells: readonly string[];
}

/** The columns of a file that hold numbers. A cell is judged only when `numeralsOf` reads its column. */
export interface Table {
  readonly columns: readonly TableColumn[];
  /** Where a row stands, as "line 7". */
  placeOf(row: number): string;
  readonly mark: DecimalMark;
}

export interface ReadOptions extends Interruptible {
  readonly mark?: DecimalMark;
}

const ROWS_BETWEEN_CHECKS = 4096;

/** Reads delimited text as people save it. Every row after the headings is kept, or is an error. A lone row counts as a column. */
export function readTable(file: string | Uint8Array, { mark, check }: ReadOptions = {}): Table {
  if (file.length > MAX_BYTES) fail("invalid", `the file is larger than the limit of ${MAX_BYTES / 1e6} MB`);
  const raw = typeof file === "string" ? file : decodeText(file);
  // Joined files bring further byte order marks, and DOS ends a file with Ctrl-Z.
  const text = raw
    .replace(/\r+\n|[\r\u0085\u2028\u2029]/g, "\n")
    .replaceAll("\x1a", "")
    .replace(/[\ufeff\u200b]/g, "");
  if (text.trim() === "") fail("invalid", "the table is empty");
  if (text.includes("\0")) fail("invalid", "the file is not text; save the table as CSV in UTF-8");
  const { delimiter, firstLine, width, numeric, names } = fileLayoutOf(text, mark);
  const lines: number[] = [];
  const cellsByColumn = numeric.map((): string[] => []);
  eachLine(text, delimiter, ({ number, cells }) => {
    if (number < firstLine) return true;
    if (lines.length % ROWS_BETWEEN_CHECKS === 0) check?.();
    if (lines.push(number) > MAX_ROWS)
      fail("invalid", `the table has more than the limit of ${MAX_ROWS} rows`);
    // Between blanks a missing cell shifts its neighbours, and anywhere an extra one may be half a number.
    const isShifted = delimiter === " " && cells.length < width && width > 2;
    if (isShifted || cells.slice(width).some((cell) => /^[-+−]?[.\d]/.test(cell))) {
      const content = excerpt(cells.join(delimiter));
      fail("invalid", `line ${number} has ${cells.length} cells where others have ${width}: "${content}"`);
    }
    numeric.forEach((j, k) => cellsByColumn[k].push(cells[j] ?? ""));
    return true;
  });
  const shown = mark ?? decimalMarkOf(cellsByColumn, lines, delimiter);
  if (lines.length === 1 && numeric.length === width && width > 2 && names.length === 0) {
    const column = { position: 1, name: "", cells: cellsByColumn.flat() };
    return { columns: [column], placeOf: (row) => `line ${lines[0]}, entry ${row + 1}`, mark: shown };
  }
  return {
    columns: numeric.map((j, k) => ({ position: j + 1, name: names[j] ?? "", cells: cellsByColumn[k] })),
    placeOf: (row) => `line ${lines[row]}`,
    mark: shown,
  };
}

export function describeColumn({ position, name }: TableColumn): string {
  return name ? `column ${position} (${excerpt(name)})` : `column ${position}`;
}

/** A column's numbers, as texts that `readNumeral` takes. */
export function numeralsOf({ placeOf, mark }: Table, column: TableColumn): string[] {
  return column.cells.map((cell, row) => {
    const numeral = numeralOf(cell, mark);
    if (numeral !== undefined) return numeral;
    const hasOtherMark = numeralOf(cell, mark === "." ? "," : ".") !== undefined;
    const fault = hasOtherMark ? `does not have the decimal mark "${mark}" of the table` : "is not a number";
    const what = cell === "" ? "the cell is empty" : `"${excerpt(cell)}" ${fault}`;
    return fail("invalid", `${placeOf(row)}, ${describeColumn(column)}: ${what}`);
  });
}
