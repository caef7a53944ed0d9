import { fail } from "../../base/index.js";
import { excerpt } from "../../language/text/error.js";
import { chosenBlock, type ReadOptions } from "./blocks.js";
import { type DecimalMark, numeralOf } from "./cell.js";
import { decodeText } from "./decode.js";
import { decimalMarkOf, fileLayoutOf } from "./layout.js";
import { MAX_BYTES, MAX_CELLS, MAX_COLUMNS, MAX_ROWS, requireModestLines, tooLarge } from "./limits.js";
import { type Block, eachLine } from "./records.js";

export interface TableColumn {
  /** From 1, counting the columns of text too. */
  readonly position: number;
  /** Empty if it has no heading. */
  readonly name: string;
  /** From a row under the headings. */
  readonly unit?: string;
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

/** Reads delimited text as people save it. Every row after the headings is kept, or is an error. A lone row counts as a column. */
export function readTable(file: string | Uint8Array, options: ReadOptions = {}): Table {
  const text = textOf(file);
  const isOneLongRow = text.length > MAX_COLUMNS && !text.trim().includes("\n");
  if (isOneLongRow && options.block === undefined) return readLongRow(text.trim(), options);
  requireModestLines(text, options.check);
  return readBlock(chosenBlock(text, options), options);
}

function textOf(file: string | Uint8Array): string {
  if (file.length > MAX_BYTES) fail("invalid", `the file is larger than the limit of ${MAX_BYTES / 1e6} MB`);
  const raw = typeof file === "string" ? file : decodeText(file);
  // Joined files bring further byte order marks, and DOS ends a file with Ctrl-Z.
  const text = raw
    .replace(/\r+\n|[\r\u0085\u2028\u2029]/g, "\n")
    .replaceAll("\x1a", "")
    .replace(/[\ufeff\u200b]/g, "");
  if (text.trim() === "") fail("invalid", "the table is empty");
  if (text.includes("\0")) fail("invalid", "the file is not text; save the table as CSV in UTF-8");
  return text;
}

function rowAsColumn(cells: readonly string[], line: number, mark: DecimalMark): Table {
  return {
    columns: [{ position: 1, name: "", cells }],
    placeOf: (row) => `line ${line}, entry ${row + 1}`,
    mark,
  };
}

/** A lone row may be as long as a column, so its start alone says how it is parted. */
function readLongRow(text: string, { mark }: ReadOptions): Table {
  const { delimiter } = fileLayoutOf(
    { text: text.slice(0, MAX_COLUMNS).replaceAll('"', ""), linesBefore: 0 },
    mark,
  );
  const parts = text.split(delimiter === " " ? /\s+/ : delimiter, MAX_ROWS + 1);
  if (parts.length > MAX_ROWS) tooLarge("line 1", MAX_ROWS, "cells");
  const cells = parts.map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"));
  while (cells.at(-1) === "") cells.pop();
  return rowAsColumn(
    cells,
    1,
    mark ??
      decimalMarkOf(
        [cells],
        cells.map(() => 1),
        delimiter,
      ),
  );
}

function readBlock(block: Block, { mark, check }: ReadOptions): Table {
  const { delimiter, rows, width, numeric, units, ...own } = fileLayoutOf(block, mark);
  // A block's title may have as many words as it has columns.
  const isTitle = own.names.length === 0 || (block.titles.length === 1 && delimiter === " ");
  const names = block.names.length === width && isTitle ? block.names : own.names;
  const lines: number[] = [];
  const cellsByColumn = numeric.map((): string[] => []);
  eachLine(
    block,
    delimiter,
    ({ number, cells }) => {
      if (number < rows[0].number) return;
      if (lines.push(number) > MAX_ROWS) tooLarge("the table", MAX_ROWS, "rows");
      if (lines.length * numeric.length > MAX_CELLS) tooLarge("the table", MAX_CELLS, "numbers");
      // Between blanks a missing cell shifts its neighbours, and anywhere an extra one may be half a number.
      const isShifted = delimiter === " " && cells.length < width && width > 2;
      if (isShifted || cells.slice(width).some((cell) => /^[-+−]?[.\d]/.test(cell))) {
        const content = excerpt(cells.join(delimiter));
        fail("invalid", `line ${number} has ${cells.length} cells where others have ${width}: "${content}"`);
      }
      numeric.forEach((j, k) => cellsByColumn[k].push(cells[j] ?? ""));
    },
    check,
  );
  const shown = mark ?? decimalMarkOf(cellsByColumn, lines, delimiter);
  if (lines.length === 1 && numeric.length === width && width > 2 && names.length === 0)
    return rowAsColumn(cellsByColumn.flat(), lines[0], shown);
  return {
    columns: numeric.map((j, k) => ({
      position: j + 1,
      name: names[j] ?? "",
      unit: units[j],
      cells: cellsByColumn[k],
    })),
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
