import { badArgument, fail, requireChoice, requireInteger } from "../../base/index.js";
import { series } from "../../field/series.js";
import type { Field } from "../../field/types.js";
import { withoutOverflow } from "../common/checked.js";
import { requireCall, requireElement } from "../common/requirements.js";
import { readStep, readVector } from "../differences/arguments.js";
import { differenceTable } from "../differences/table.js";
import type { Vector } from "../linear/vector.js";

/** How far each move into the next column of differences goes down the table. */
const MOVES: Record<TableMove, number> = { up: -0.5, level: 0, down: 0.5 };

/** A move into the next column of differences: half a row up or down, or to the mean of both. */
export type TableMove = "up" | "level" | "down";

interface Preset {
  /** Repeated until the path leaves the table. */
  readonly moves: readonly TableMove[];
  /** Where it starts by default: an end, or the nearest row, gap between rows, or row that opens that gap. */
  readonly start: "first" | "last" | "row" | "gap" | "opening";
  /** Everett and Steffensen join Gauss's terms in pairs, and so stop only at orders of this parity. */
  readonly parity?: 0 | 1;
}

/** The classical formulas for an equally spaced table. */
export type TablePath =
  | "newton-forward"
  | "newton-backward"
  | "gauss-forward"
  | "gauss-backward"
  | "stirling"
  | "bessel"
  | "everett"
  | "steffensen";

const PATHS = {
  "newton-forward": { moves: ["down"], start: "first" },
  "newton-backward": { moves: ["up"], start: "last" },
  "gauss-forward": { moves: ["down", "up"], start: "opening" },
  "gauss-backward": { moves: ["up", "down"], start: "row" },
  stirling: { moves: ["level"], start: "row" },
  bessel: { moves: ["level"], start: "gap" },
  everett: { moves: ["down", "up"], start: "opening", parity: 1 },
  steffensen: { moves: ["down", "up"], start: "row", parity: 0 },
} satisfies Record<TablePath, Preset>;

const DEFAULT_ORDER = 20;

/** Options of `interpolateTable`. */
export interface TableOptions<T> {
  /** A classical formula, or one move for each column after the values. Default `"stirling"`. */
  readonly path?: TablePath | readonly TableMove[];
  /**
   * The index at which the path starts; a half starts from the mean of two values, as Bessel's must.
   * Default: an end for Newton's formulas, else as near x as possible.
   */
  readonly origin?: number;
  /** The highest order of difference. Default: that of the last move; for a name, 20 or what the table has. */
  readonly order?: number;
  /** Estimate this derivative, by differentiating the formula. Default 0. */
  readonly derivative?: number;
  /** The abscissa of values[0]. Default 0. */
  readonly start?: T;
  /** The spacing of the values. Default 1. */
  readonly step?: T;
}

/**
 * Interpolation in an evenly spaced table along a path through its differences (the lozenge diagram): the
 * estimate at x after each term. A level move passes between two differences and takes their mean.
 *
 * Kernel: every path to the same difference gives the polynomial through the values that it spans.
 * Each order can double the errors of the table, so stop where the estimates agree best.
 */
export function interpolateTable<T>(
  F: Field<T>,
  values: Vector<T>,
  x: T,
  options: TableOptions<T> = {},
): T[] {
  requireCall(F, options);
  const { path = "stirling", derivative = 0, start = F.zero } = options;
  const data = readVector(F, "values", values);
  requireInteger("the number of values", data.length, 2);
  requireElement(F, "x", x);
  requireElement(F, "start", start);
  const step = readStep(F, options.step ?? F.one);
  const index = F.div(F.sub(x, start), step);
  const preset = readPath(path);
  const origin = options.origin ?? defaultOrigin(F, preset.start, index, data.length);
  if (typeof origin !== "number" || !Number.isInteger(2 * origin) || origin < 0 || origin > data.length - 1)
    badArgument("origin", origin, `an index from 0 to ${data.length - 1}, or half way between two`);
  if (typeof path === "string" && Number.isInteger(origin) === (preset.start === "gap"))
    badArgument(
      `the origin of "${path}"`,
      origin,
      preset.start === "gap" ? "half way between indices" : "whole",
    );

  const asked = options.order ?? (typeof path === "string" ? undefined : path.length);
  if (asked !== undefined)
    requireInteger("order", asked, 0, typeof path === "string" ? Infinity : path.length);
  const rows = walk(origin, preset.moves, asked ?? DEFAULT_ORDER, data.length);
  if (asked !== undefined && rows.length <= asked)
    fail("invalid", `the path leaves the table after the differences of order ${rows.length - 1}`);
  const stops = rows.map((_, k) => k).filter((k) => preset.parity === undefined || k % 2 === preset.parity);
  if (stops.length === 0)
    fail("invalid", `"${String(path)}" needs the order 1, and a value after its origin`);
  requireInteger("derivative", derivative, 0, stops[stops.length - 1]);

  // On series in x, the coefficient of each difference brings its derivatives along.
  const S = series(F, derivative + 1);
  const variable = S.add([index], S.div(S.variable(F.zero), [step]));
  const last = rows.length - 1;
  const offset = Math.floor(rows[last] - last / 2);
  const table = differenceTable(F, data.slice(offset, Math.ceil(rows[last] + last / 2) + 1));
  let sum = F.zero;
  const estimates = rows.map((row, k) => {
    const entry = meanAt(F, row - k / 2, (i) => table[k][i - offset]);
    const coefficient =
      k === 0
        ? S.one
        : meanAt(S, rows[k - 1] - (k - 1) / 2, (i) => binomial(S, S.sub(variable, S.from(i)), k));
    let term = F.mul(entry, coefficient[derivative] ?? F.zero);
    for (let j = 2; j <= derivative; j++) term = F.mul(term, F.from(j));
    return withoutOverflow(F, "an estimate", (sum = F.add(sum, term)));
  });
  return stops.map((k) => estimates[k]);
}

function readPath(path: TablePath | readonly TableMove[]): Preset {
  if (!Array.isArray(path)) {
    requireChoice("path", path as string, Object.keys(PATHS));
    return PATHS[path as TablePath];
  }
  for (const move of path) requireChoice("a move", move, Object.keys(MOVES));
  return { moves: path, start: "row" };
}

function defaultOrigin<T>(F: Field<T>, start: Preset["start"], index: T, count: number): number {
  if (start === "first" || start === "last") return start === "first" ? 0 : count - 1;
  let [nearest, least] = [0, Infinity];
  for (let row = start === "row" ? 0 : 0.5; row <= count - 1; row++) {
    const distance = F.log2Abs(F.sub(index, F.from(row)));
    if (distance < least) [nearest, least] = [row, distance];
  }
  return start === "opening" ? Math.floor(nearest) : nearest;
}

/** The row at which the path crosses each column, for as long as it stays in a table of `count` values. */
function walk(origin: number, moves: readonly TableMove[], order: number, count: number): number[] {
  const rows = [origin];
  for (let k = 1; k <= order; k++) {
    const move = moves[(k - 1) % moves.length];
    if (move !== "level" && !Number.isInteger(rows[k - 1] - (k - 1) / 2))
      fail("invalid", `move ${k} leaves a mean of two differences, so it must be "level"`);
    const row = rows[k - 1] + MOVES[move];
    if (row - k / 2 < 0 || row + k / 2 > count - 1) break;
    rows.push(row);
  }
  return rows;
}

/** entry(index), or at a half the mean of its neighbours. */
function meanAt<T>(F: Field<T>, index: number, entry: (index: number) => T): T {
  if (Number.isInteger(index)) return entry(index);
  return F.div(F.add(entry(index - 0.5), entry(index + 0.5)), F.from(2));
}

/** C(u, k). */
function binomial<T>(F: Field<T>, u: T, k: number): T {
  let product = F.one;
  for (let j = 0; j < k; j++) product = F.div(F.mul(product, F.sub(u, F.from(j))), F.from(j + 1));
  return product;
}
