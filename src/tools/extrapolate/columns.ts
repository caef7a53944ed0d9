import { badArgument, fail } from "../../base/index.js";
import { MAX_COLUMNS, MAX_ROWS, tooLarge } from "../table/limits.js";
import { describeColumn, numeralsOf, readTable, type Table, type TableColumn } from "../table/table.js";
import type { ExtrapolateOptions, TableInput } from "./types.js";

const STEP_NAME =
  /^(?:h(?:\s*=.*)?|d[xyzt]|(?:[Δδ∆]|delta)[ _]?\w?|.*spacing|(?:step|mesh|grid|cell|element)[ _-]?size|time[ _-]?step|eps(?:ilon)?|[ετ]|tau)(?:\s*[[(].*)?$/i;
const COUNT_NAME =
  /^(?:[nkij]|n[xyz]|index|iter(?:ations?)?|terms|steps|cells|points|nodes|elements|panels|dofs?)$/i;

export function tableOf(input: TableInput, { decimal, block }: ExtrapolateOptions, check: () => void): Table {
  if (decimal !== undefined && decimal !== "point" && decimal !== "comma")
    badArgument("decimal", decimal, '"point" or "comma"');
  const mark = decimal && (decimal === "point" ? "." : ",");
  if (typeof input === "string" || input instanceof Uint8Array)
    return readTable(input, { mark, block, check });
  if (!Array.isArray(input)) badArgument("the table", input, "text, bytes or an array");
  if (input.length === 0) fail("invalid", "the table is empty");
  if (input.length > MAX_ROWS) tooLarge("the table", MAX_ROWS, "rows");
  if (block !== undefined) fail("invalid", "a block can be chosen only from the text of a file");
  const rows = Array.from(input, (row: unknown): unknown[] => (Array.isArray(row) ? row : [row]));
  if (rows[0].length > MAX_COLUMNS) tooLarge("row 1", MAX_COLUMNS, "cells");
  const ragged = rows.findIndex((row) => row.length !== rows[0].length || row.length === 0);
  if (ragged >= 0)
    fail(
      "invalid",
      `row ${ragged + 1} has ${rows[ragged].length} entries; all rows need the same number, and one at least`,
    );
  return {
    columns: rows[0].map((_, j) => ({
      position: j + 1,
      name: "",
      cells: rows.map((row) => String(row[j]).trim()),
    })),
    placeOf: (row) => `row ${row + 1}`,
    mark: mark ?? ".",
  };
}

/** An estimate of a numeral's value. */
export function roughValue(numeral: string): number {
  const slash = numeral.indexOf("/");
  return slash < 0 ? Number(numeral) : Number(numeral.slice(0, slash)) / Number(numeral.slice(slash + 1));
}

/** Whether the numbers go up or down by one difference, or by one ratio, to this relative tolerance. */
export function isProgression(x: ArrayLike<number>, by: "difference" | "ratio", tolerance: number): boolean {
  const gap = (i: number): number => (by === "ratio" ? Math.log(x[i + 1] / x[i]) : x[i + 1] - x[i]);
  for (let i = 0; i + 1 < x.length; i++) if (!(Math.abs(gap(i) / gap(0) - 1) <= tolerance)) return false;
  return true;
}

function select({ columns }: Table, option: string, wanted: string | number): TableColumn {
  const text = String(wanted).trim();
  const tests: ((column: TableColumn) => boolean)[] = [
    ({ name }) => name === text,
    ({ name }) => name.toLowerCase() === text.toLowerCase(),
    ({ position }) => String(position) === text,
    ({ name }) => name.replace(/ ?[[(].*/, "") === text,
    ({ unit }) => unit === text,
  ];
  const matches = tests.map((test) => columns.filter(test)).find((found) => found.length > 0) ?? [];
  return matches.length === 1 ? matches[0] : badArgument(option, wanted, `just one of ${listed(columns)}`);
}

function listed(columns: readonly TableColumn[]): string {
  return columns.slice(0, 12).map(describeColumn).join(", ") + (columns.length > 12 ? ", …" : "");
}

/** How surely a column is n or h: by its heading, then by being regular or whole. */
function abscissaRank(table: Table, column: TableColumn): number {
  if (STEP_NAME.test(column.name)) return 4;
  if (COUNT_NAME.test(column.name)) return 3;
  const x = column.cells
    .slice(0, 50)
    .map((cell) => roughValue(table.mark === "," ? cell.replace(",", ".") : cell));
  const isRegular =
    x.length > 2 && (isProgression(x, "difference", 1e-12) || isProgression(x, "ratio", 1e-12));
  return isRegular || x.every(Number.isInteger) ? 1 : 0;
}

export interface Roles {
  readonly values: TableColumn;
  readonly abscissa?: TableColumn;
}

/** Which column holds the values, and which, if any, what they are listed against. */
export function rolesOf(table: Table, { column, against }: ExtrapolateOptions): Roles {
  const { columns } = table;
  const values = column === undefined ? undefined : select(table, "column", column);
  const others = columns.filter((other) => other !== values);
  const rank = (candidate: TableColumn): number => abscissaRank(table, candidate);
  const likeliest = others.toSorted((a, b) => rank(b) - rank(a)).at(0);
  // Beside a chosen first column, another of no special form is just more data.
  const isMoreData = likeliest && rank(likeliest) === 0 && values === columns[0];
  const guess = columns.length === 1 || isMoreData ? undefined : likeliest;
  const abscissa = against === undefined ? guess : select(table, "against", against);
  const rest = values ? [values] : columns.filter((other) => other !== abscissa);
  const unnamed = rest.length > 1 ? rest.filter((other) => rank(other) < 3) : rest;
  if (unnamed.length > 1) fail("invalid", `choose the column of values: ${listed(unnamed)}`);
  // Step sizes are written shorter than values. Two long columns without telling headings may both be data.
  const length = ({ cells }: TableColumn): number => cells.slice(0, 50).join("").length;
  if (
    against === undefined &&
    abscissa &&
    unnamed[0] &&
    rank(abscissa) === 0 &&
    length(abscissa) >= length(unnamed[0])
  )
    fail("invalid", `choose the column of values, and any that they are listed against: ${listed(columns)}`);
  if (unnamed.length === 0 || unnamed[0] === abscissa)
    fail("invalid", "the values need a column of their own");
  const isBare =
    columns.length === 1 && !values && (STEP_NAME.test(columns[0].name) || /^[nk]$/i.test(columns[0].name));
  if (isBare)
    fail(
      "invalid",
      `${describeColumn(columns[0])} has no values beside it; if it holds the values, choose it`,
    );
  return { values: unnamed[0], abscissa };
}

/** n = first, first + spacing, … Rows that are only counted begin with 0. */
export interface Progression {
  readonly first: number;
  readonly spacing: number;
}

export interface Abscissas {
  readonly kind: "count" | "step";
  /** The table's rows, from the coarsest to the finest. */
  readonly order: readonly number[];
  /** In that order; left out where the rows are just counted from 1. */
  readonly numerals?: readonly string[];
  readonly sizes: Float64Array;
  /** For counts that are evenly spaced. */
  readonly progression?: Progression;
}

export function abscissasOf(
  table: Table,
  { values, abscissa }: Roles,
  { towards }: ExtrapolateOptions,
): Abscissas {
  if (towards !== undefined && towards !== "0" && towards !== "inf")
    badArgument("towards", towards, '"0" or "inf"');
  const rows = [...values.cells.keys()];
  const counted = (order: number[], progression: Progression): Abscissas => ({
    kind: "count",
    progression,
    order,
    sizes: Float64Array.from(rows, (i) => i + 1),
  });
  if (!abscissa)
    return towards === "0"
      ? fail("invalid", "a limit towards 0 needs a column of step sizes")
      : counted(rows, { first: 0, spacing: 1 });

  const written = numeralsOf(table, abscissa);
  const x = written.map(roughValue);
  const refuse = (row: number, fault: string): never =>
    fail(
      "invalid",
      `${table.placeOf(row)}, ${describeColumn(abscissa)}: ${written[row].slice(0, 40)} ${fault}`,
    );
  const kind = towards ? (towards === "0" ? "step" : "count") : kindOf(abscissa, x);
  const order = rows.toSorted((i, j) => (kind === "count" ? x[i] - x[j] : x[j] - x[i]));
  const sizes = Float64Array.from(order, (row) => x[row]);
  const repeat = order.findIndex((_, i) => sizes[i] === sizes[i - 1]);
  if (repeat > 0) refuse(order[repeat], `repeats ${table.placeOf(order[repeat - 1])}`);
  const isEven = kind === "count" && isProgression(sizes, "difference", 1e-9);
  const progression = isEven ? { first: sizes[0], spacing: sizes[1] - sizes[0] || 1 } : undefined;
  // An index from 0 has no reciprocal, and the origin of evenly spaced counts does not move the limit.
  if (progression && sizes[0] <= 0) return counted(order, progression);
  const bad = order.find((row) => !(x[row] > 0 && x[row] < Infinity));
  if (bad !== undefined) refuse(bad, "must be positive, and within the range of doubles");
  return { kind, order, numerals: order.map((row) => written[row]), sizes, progression };
}

function kindOf(column: TableColumn, x: readonly number[]): Abscissas["kind"] {
  if (STEP_NAME.test(column.name)) return "step";
  if (COUNT_NAME.test(column.name) || x.every(Number.isInteger)) return "count";
  const isClock = x[1] > x[0] && x[x.length - 1] > 1 && x.length > 4 && isProgression(x, "difference", 1e-6);
  if (!isClock) return "step";
  return fail(
    "invalid",
    `${describeColumn(column)} may be a step size or a time; say whether it goes towards 0 or inf`,
  );
}
