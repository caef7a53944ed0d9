// A table as lines of text. What a user typed stays text in each format.
import { unless } from "../../base/index.js";
import type { Result } from "../../engine/result.js";
import { variable } from "../../language/build.js";
import { printLatex } from "../../language/latex/print.js";
import { toLatex } from "../../tools/to-latex.js";
import { harmless } from "../display.js";
import { answerLines } from "../report.js";

export interface TableShape {
  /** The variables that have a column, and all that have a value. */
  readonly columns: readonly string[];
  readonly variables: readonly string[];
  /** Of those columns and of the value's, as far as can be told before the rows are made. */
  readonly widths: readonly number[];
}

export interface TableFormat {
  readonly head: readonly string[];
  row(labels: readonly string[], result: Result): string;
  readonly foot: readonly string[];
}

const cellOf = (result: Result): string => answerLines(result)[0] ?? "";

function text({ columns, widths }: TableShape): TableFormat {
  const line = (cells: readonly string[]): string =>
    cells.map((cell, i) => harmless(cell).padEnd(widths[i] ?? 0)).join("  ");
  return {
    head: [line([...columns, "value", "status"])],
    row: (labels, result) => line([...labels, cellOf(result), result.status]),
    foot: [],
  };
}

/** A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. */
function csvCell(typed: string): string {
  const cell = harmless(typed).trim();
  const safe =
    /^[-+=@]/.test(cell.normalize("NFKC")) && !/^-?\d+(?:\.\d+)?(?:e[-+]?\d+)?$/.test(cell)
      ? `'${cell}`
      : cell;
  // Some spreadsheets part cells at semicolons, in quotes or not.
  const whole = safe.replace(/;(?=\s*[-+=@"])/g, ";'");
  return /[",;]/.test(whole) ? `"${whole.replaceAll('"', '""')}"` : whole;
}

function csv({ columns }: TableShape): TableFormat {
  const line = (cells: readonly string[]): string => cells.map(csvCell).join(",");
  return {
    head: [line([...columns, "value", "error", "status"])],
    row: (labels, result) =>
      line([...labels, result.status === "zero" ? "0" : cellOf(result), result.error ?? "", result.status]),
    foot: [],
  };
}

function markdown({ columns }: TableShape): TableFormat {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => harmless(cell).replace(/[\\`*_~^$<>&|[\]]/g, "\\$&")).join(" | ")} |`;
  const heads = [...columns, "value", "status"];
  return {
    head: [line(heads), line(heads.map(() => "---"))],
    row: (labels, result) => line([...labels, cellOf(result), result.status]),
    foot: [],
  };
}

function latex({ columns, variables }: TableShape): TableFormat {
  const line = (cells: readonly string[]): string => `${cells.join(" & ")} \\\\`;
  const name = (label: string): string => `$${printLatex(variable(label))}$`;
  const formula = (label: string): string => {
    const typeset = unless(["invalid"], () => toLatex(label, variables));
    return typeset === undefined ? name(label) : `$${typeset}$`;
  };
  const number = (cell: string): string =>
    cell && `$${cell.replace(/e\+?(-?\d+)/g, " \\cdot 10^{$1}").replace("±", "\\pm")}$`;
  return {
    head: [
      `\\begin{tabular}{${"r".repeat(columns.length)}ll}`,
      `${line([...columns.map(name), "value", "status"])} \\hline`,
    ],
    row: (labels, result) => line([...labels.map(formula), number(cellOf(result)), result.status]),
    foot: ["\\end{tabular}"],
  };
}

export const TABLE_FORMATS: Readonly<Record<string, (shape: TableShape) => TableFormat>> = {
  text,
  csv,
  markdown,
  latex,
};
