// The inputs and results of another program, from a table.
import { badArgument, catching, fail, TendstoError } from "../../base/index.js";
import type { Request } from "../../engine/request.js";
import { excerpt, linesOf, ParseError } from "../../language/text/error.js";
import { freeVariables } from "../../language/walk.js";
import { numeralOf } from "../table/cell.js";
import { decodeText } from "../table/decode.js";
import { describeColumn, numeralsOf, readTable, type Table, type TableColumn } from "../table/table.js";
import type { Format } from "./formats.js";
import { formatOf, subjectOfTree, treeOf } from "./formula.js";
import { floatOfNumeral, parseCode } from "./inputs.js";
import { HEXADECIMAL, notFiniteIn, withoutHexadecimals } from "./notation.js";
import { sweepChart } from "./picture.js";
import type { FloatRange } from "./search/box.js";
import { Tally } from "./search/tally.js";
import type { Swept } from "./sweep.js";
import type { VerifyOptions } from "./types.js";

/** Headings that mark the result among several columns that are no inputs. */
const RESULT_HEADINGS = ["computed", "result", "output"];
const MOST_VARIABLES = 100;

function textOfPairs(pairs: unknown): string {
  if (typeof pairs !== "string" && !(pairs instanceof Uint8Array))
    badArgument("pairs", pairs, "a table, as text or bytes");
  return typeof pairs === "string" ? pairs : decodeText(pairs);
}

function tableOf(request: Request, written: string): Table {
  const text = withoutHexadecimals(written);
  const [pattern] = /^[^#%!\r\n]*?(?<![\w.])0x[\da-f.]+/im.exec(text)?.[0].match(/0x[\da-f.]+$/i) ?? [];
  if (pattern)
    fail(
      "invalid",
      `"${excerpt(pattern)}" is no hexadecimal float such as 0x1.8p+1; print with %a, not the bits`,
    );
  // The table's reader knows only the plain spellings of NaN and infinity.
  const plain = text.replace(/nan\(\w*\)|\b[qs]nan\b|1\.#[a-z]+0*/gi, (cell) =>
    String(notFiniteIn(cell) ?? cell),
  );
  const table = readTable(plain, { check: () => request.context.K.check() });
  const [{ cells }, ...others] = table.columns;
  // It takes a lone row for a column.
  if (others.length > 0 || !table.placeOf(0).includes("entry")) return table;
  const columns = cells.map((cell, i) => ({ position: i + 1, name: "", cells: [cell] }));
  return { ...table, columns, placeOf: () => table.placeOf(0).split(",")[0] };
}

/** The variables of an expression that have no value, in the order in which they first appear. */
function inputsIn(text: string, given: readonly string[]): string[] {
  const names: string[] = [];
  while (names.length < MOST_VARIABLES) {
    const tree = catching(["invalid"], () => parseCode(text, { variables: [...given, ...names] }));
    if (!(tree instanceof TendstoError)) return freeVariables(tree).filter((name) => !given.includes(name));
    const rest =
      tree instanceof ParseError
        ? Array.from(linesOf(text)[(tree.line ?? 1) - 1])
            .slice(tree.column - 1)
            .join("")
        : "";
    const [, name, isCalled] = /^([\p{L}_][\p{L}\d_]*)(\s*\()?/u.exec(rest) ?? [];
    if (name === undefined || isCalled || names.includes(name)) throw tree;
    names.push(name);
  }
  return fail("invalid", `the expression has more than ${MOST_VARIABLES} variables`);
}

interface Layout {
  readonly inputs: ReadonlyMap<string, TableColumn>;
  readonly result: TableColumn;
  readonly isByPosition: boolean;
}

/** Columns are matched by their headings if every variable has one, else by position. */
function layoutOf({ columns }: Table, truth: unknown, given: readonly string[]): Layout {
  const headings = columns.map(({ name }) => name).filter((name) => name !== "" && !given.includes(name));
  const names =
    typeof truth === "string"
      ? inputsUnder(truth, headings, given)
      : columns.slice(0, -1).map(({ name }, i) => name || `x${i + 1}`);
  const headed = names.map((name) => columns.filter((column) => column.name === name));
  if (headed.some((matches) => matches.length > 1)) fail("invalid", "two columns have the same heading");
  const isByPosition = headed.some((matches) => matches.length === 0);
  const chosen = isByPosition ? columns.slice(0, names.length) : headed.flat();
  const stray = chosen.findIndex(({ name }, i) => name !== names[i] && names.includes(name));
  const rest = columns.filter((column) => !chosen.includes(column) && !given.includes(column.name));
  const result =
    rest.length === 1
      ? rest[0]
      : rest.find(({ name }) => !isByPosition && RESULT_HEADINGS.includes(name.toLowerCase()));
  if (!result || stray >= 0) {
    const found = `the table has ${columns.map(describeColumn).join(", ")}`;
    const wanted = [...names, "the result"].join(", ");
    fail(
      "invalid",
      `${found}, where it needs ${wanted}; head each input by its name, and the result by "result"`,
    );
  }
  return { inputs: new Map(names.map((name, i) => [name, chosen[i]])), result, isByPosition };
}

/** A heading such as e or beta makes a variable of that name. */
function inputsUnder(text: string, headings: readonly string[], given: readonly string[]): string[] {
  const plain = headings.slice(0, -1).filter((name) => /^[\p{L}_][\p{L}\d_]*$/u.test(name));
  const tree = catching(["invalid"], () => parseCode(text, { variables: [...given, ...plain] }));
  return tree instanceof TendstoError
    ? inputsIn(text, given)
    : freeVariables(tree).filter((name) => !given.includes(name));
}

function floatsOf(table: Table, column: TableColumn, format: Format): number[] {
  const specials = column.cells.map((cell) => notFiniteIn(cell.replace("−", "-")));
  const cells = column.cells.map((cell, row) => (specials[row] === undefined ? cell : "0"));
  return numeralsOf(table, { ...column, cells }).map(
    (numeral, row) => specials[row] ?? floatOfNumeral(format, numeral),
  );
}

/** A remark if the results seem to have been printed with too few digits to be read back. */
function shortPrinting({ mark }: Table, { cells }: TableColumn, { precision }: Format): string[] {
  const needed = Math.ceil(precision * Math.log10(2)) + 1;
  const digitsOf = (cell: string): number =>
    (numeralOf(cell, mark) ?? "").replace(/e.*|\D/gi, "").replace(/^0+/, "").length;
  const most = cells.reduce((count, cell) => Math.max(count, digitsOf(cell)), 0);
  if (most >= needed - 1) return [];
  return [
    `the results are exactly as printed, with at most ${most} digits; this format needs ${needed} to be read back`,
  ];
}

export function measurePairs(
  request: Request,
  truth: unknown,
  fixed: ReadonlyMap<string, FloatRange>,
  options: VerifyOptions,
): Swept {
  if (options.over || options.claim !== undefined)
    fail("invalid", "a table of pairs gives the inputs and the claims, so it takes no range and no claim");
  const format = formatOf(options);
  const text = textOfPairs(options.pairs);
  const table = tableOf(request, text);
  const { inputs, result, isByPosition } = layoutOf(table, truth, [...fixed.keys()]);
  const sides = new Map<string, FloatRange | undefined>([
    ...[...inputs.keys()].map((name) => [name, undefined] as const),
    ...fixed,
  ]);
  const subject = subjectOfTree(
    request,
    treeOf(request, truth, [...sides.keys()]),
    sides,
    () => NaN,
    options,
  );
  const [results, ...columns] = [result, ...inputs.values()].map((column) => floatsOf(table, column, format));
  const constants = [...fixed.values()].map(({ from }) => from);
  const tally = new Tally(subject, options.onSample);
  let worstRow = 0;
  for (let row = 0; row < results.length && !tally.isOutOfTime; row++) {
    const point = [...columns.map((column) => column[row]), ...constants];
    if (!point.every(Number.isFinite)) tally.skipped++;
    else if (tally.take(point, true, results[row]) === tally.worst) worstRow = row;
  }
  const order =
    isByPosition && inputs.size > 1
      ? [`the columns are ${[...inputs.keys()].join(", ")} and the result, in that order`]
      : [];
  const printing =
    (tally.worst?.score ?? 0) > 0 && text.search(HEXADECIMAL) < 0 ? shortPrinting(table, result, format) : [];
  const { record, worst, ...verdict } = tally.report(false, [...order, ...printing]);
  return {
    record: { ...record, sweep: { ...record.sweep, row: table.placeOf(worstRow) } },
    ...verdict,
    chart: (title) => sweepChart(title, subject.variables[0], tally.dots, worst),
  };
}
