import { fail, unless } from "../../base/index.js";
import { type DecimalMark, isNumber, numeralOf, resemblesNumber } from "./cell.js";
import { COMMENT, type Delimiter, eachLine, type Passage, type TextLine } from "./records.js";
import { isUnit, isUnitsRow } from "./units.js";

/** How a file is laid out, judged from its head. */
export interface FileLayout {
  readonly delimiter: Delimiter;
  /** The first rows of data. All before them is titles and headings. */
  readonly rows: readonly TextLine[];
  readonly width: number;
  /** The positions of the columns that hold numbers. */
  readonly numeric: readonly number[];
  /** By position; empty if there is no heading. */
  readonly names: readonly string[];
  /** Likewise, from a row under the headings. */
  readonly units: readonly string[];
}

const HEAD_LINES = 400;
/** Of long lines, fewer are looked at. */
const [HEAD_LENGTH, LEAST_HEAD_LINES] = [200_000, 12];
/** In order of precedence: a comma can also be a decimal mark, and a blank can pad any cell. */
const DELIMITERS: readonly Delimiter[] = ["\t", ";", "|", ",", " "];

function headOf({ text, linesBefore }: Passage): Passage {
  let end = 0;
  for (let count = 0; count < (end < HEAD_LENGTH ? HEAD_LINES : LEAST_HEAD_LINES) && end >= 0; count++)
    end = text.indexOf("\n", end + 1);
  return { text: end < 0 ? text : text.slice(0, end), linesBefore };
}

function linesOf(head: Passage, delimiter: Delimiter): TextLine[] {
  const lines: TextLine[] = [];
  // A broken quotation is reported when the whole file is read.
  unless(["invalid"], () => eachLine(head, delimiter, (line) => lines.push(line)));
  return lines;
}

function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] >= best[1] ? entry : best))[0];
}

interface Reading extends FileLayout {
  /** The share of the characters of the data that lie in numbers. */
  readonly fit: number;
}

function readAs(head: Passage, delimiter: Delimiter): Reading | undefined {
  const lines = linesOf(head, delimiter);
  const withNumbers = lines.filter(({ cells }) => cells.some(isNumber));
  if (withNumbers.length === 0) return undefined;
  const width = commonest(withNumbers.map(({ cells }) => cells.length));
  const typical = withNumbers.filter(({ cells }) => cells.length === width);
  const numeric = [...Array(width).keys()].filter(
    (j) => typical.filter(({ cells }) => resemblesNumber(cells[j])).length >= typical.length / 2,
  );
  if (numeric.length === 0) return undefined;
  // A row with a bad cell must count as data, to be refused, and never be passed over as a title.
  const isData = ({ cells }: TextLine): boolean =>
    cells.every((cell) => cell === "" || resemblesNumber(cell)) ||
    (cells.length === width && resemblesNumber(cells[numeric[0]])) ||
    (cells.length === width && numeric.some((j) => /[.,]/.test(cells[j]) && isNumber(cells[j])));
  // The unit of a pure number may be written as 1.
  const hasUnits = ({ cells }: TextLine): boolean =>
    isUnitsRow(cells) && numeric.some((j) => isUnit(cells[j] ?? ""));
  const first = lines.findIndex((line, i) => isData(line) && !(i > 0 && hasUnits(line)));
  if (first < 0) return undefined;
  const rows = lines.slice(first);
  const length = (cells: readonly string[]): number => cells.join("").length;
  const cells = lines.flatMap((line) => line.cells);
  const fit = length(cells.filter(isNumber)) / length(cells);
  const headings = headingsOf(head, lines.slice(0, first + 1), delimiter, width);
  return { delimiter, width, numeric, ...headings, fit, rows };
}

/** `lines` ends with the first row of data. */
function headingsOf(
  head: Passage,
  lines: readonly TextLine[],
  delimiter: Delimiter,
  width: number,
): Pick<FileLayout, "names" | "units"> {
  const titles = lines.slice(0, -1).map((line) => line.cells);
  // A last column may have a heading and nothing under it.
  const written = titles.filter(({ length }) => length === width || (delimiter !== " " && length > width));
  const heading = written.findLast(({ length }) => length === width) ?? written.at(-1);
  const above = head.text.split("\n", lines[lines.length - 1].number - head.linesBefore - 1);
  const loose = above
    .filter((line) => /\p{L}/u.test(line))
    .slice(-2)
    .map((line) => looseCells(line, delimiter, width));
  const last = heading ?? loose.at(-1) ?? [];
  const before = (heading && written[written.indexOf(heading) - 1]) ?? loose.at(-2) ?? [];
  return isUnitsRow(last) && before.length > 0 ? { names: before, units: last } : { names: last, units: [] };
}

/** Headings may stand in a comment, and in aligned columns they may hold single blanks. */
function looseCells(line: string, delimiter: Delimiter, width: number): readonly string[] {
  const text = line.replace(COMMENT, "").trim();
  const splits = [
    linesOf({ text, linesBefore: 0 }, delimiter).at(0)?.cells ?? [],
    text.split(/\s{2,}|\t/),
    text.split(/\s+(?![\s[(])/),
  ];
  return splits.find((cells) => cells.length === width && text !== "") ?? [];
}

/** Whether "1,25" on each line is two integers or one number. Only headings or the order of the rows can say. */
function areIntegerPairs({ rows, names }: Reading, single: Reading, mark: DecimalMark | undefined): boolean {
  if (mark) return mark === ".";
  const firsts = rows.map(({ cells }) => Number(cells[0]));
  // A title or a comment can pass for two headings, but n and h do not keep repeating.
  if (names.length === 2 && new Set(firsts).size >= firsts.length - Number(firsts.length > 4)) return true;
  if (firsts.length > 5 && firsts.every((value, i) => value === firsts[0] + i) && single.names.length !== 1)
    return true;
  const steps = firsts.slice(1).map((value, i) => Math.sign(value - firsts[i]));
  if (single.names.length === 1 || !steps.every((step) => step !== 0 && step === steps[0])) return false;
  const [{ number, cells }] = single.rows;
  return fail(
    "invalid",
    `line ${number}: "${cells[0]}" may be two columns or have a decimal comma; ${CHOOSE_MARK}`,
  );
}

const CHOOSE_MARK = "set the decimal mark to point or comma";

export function fileLayoutOf(passage: Passage, mark: DecimalMark | undefined): FileLayout {
  const head = headOf(passage);
  const readings = DELIMITERS.flatMap((delimiter) => readAs(head, delimiter) ?? []);
  // A broken quotation swallows the numbers after it, and is then the fault to report.
  if (readings.length === 0) eachLine(head, ",", () => undefined);
  if (readings.length === 0) fail("invalid", `found no numbers in the first ${HEAD_LINES} lines`);
  const bestFit = Math.max(...readings.map(({ fit }) => fit));
  const good = readings.filter(({ fit }) => fit >= 0.75 * bestFit);
  const columns = (reading: Reading): number => reading.numeric.length;
  const split = good.filter((reading) => reading.width > 1);
  const [commas, blanks] = [",", " "].map((delimiter) => split.find((r) => r.delimiter === delimiter));
  const marked = split.find((reading) => reading !== commas && reading !== blanks);
  if (marked) return marked;
  // "1 0,5" and "0,5 1,75" are parted by their blanks, but "1, 0.5" by its comma.
  const hasInnerBlank = commas?.rows.some(({ cells }) => cells.some((cell) => /\d\s+[-+−]?\d/.test(cell)));
  if (blanks && (!commas || (hasInnerBlank && columns(blanks) > 1))) return blanks;
  const single = good.find((reading) => reading.width === 1);
  if (!commas) return single ?? good[0];
  const isUndecided = single && commas.rows.every(({ cells }) => !cells.some((cell) => cell.includes(".")));
  return isUndecided && !areIntegerPairs(commas, single, mark) ? single : commas;
}

/** The decimal mark that the cells show. "6.063" alone is read with a point, "6,063" with a comma only beside semicolons. */
export function decimalMarkOf(
  columns: readonly (readonly string[])[],
  lines: readonly number[],
  delimiter: Delimiter,
): DecimalMark {
  let doubtful: string | undefined;
  let hasPoint = false;
  for (const cells of columns.toReversed()) {
    for (const [i, cell] of cells.entries()) {
      if (!/[.,]/.test(cell)) continue;
      const [byPoint, byComma] = [numeralOf(cell, "."), numeralOf(cell, ",")];
      if ((byPoint === undefined) !== (byComma === undefined)) return byPoint === undefined ? "," : ".";
      if (byPoint !== undefined && cell.includes(",")) doubtful ??= `line ${lines[i]}: "${cell}"`;
      else hasPoint = true;
    }
  }
  if (doubtful === undefined) return ".";
  if (delimiter === ";" && !hasPoint) return ",";
  return fail("invalid", `${doubtful} may have a decimal comma or a thousands separator; ${CHOOSE_MARK}`);
}
