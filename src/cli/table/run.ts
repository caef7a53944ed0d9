import { fail } from "../../base/index.js";
import { evaluateWith } from "../../engine/evaluate.js";
import { respond } from "../../engine/request.js";
import type { Options, Result } from "../../engine/result.js";
import type { Assignments } from "../arguments.js";
import { crashOf, inOrder, openJobs } from "../batch/jobs.js";
import { harmless } from "../display.js";
import type { EvalFlags } from "../flags.js";
import { EXIT_CODES, failure, recordLine } from "../outcome.js";
import { withProgress } from "../progress.js";
import { report } from "../report.js";
import { note, printLine } from "../streams.js";
import { Team } from "../threads/team.js";
import type { TableRow } from "./chart.js";
import { TABLE_FORMATS, type TableShape } from "./formats.js";
import { axesOf, pointsOf } from "./grid.js";

export interface RowTask {
  readonly text: string;
  readonly options: Options;
}

/** The columns are made as wide as so many first rows need. */
const MEASURED_ROWS = 1000;
/** A sign, a point, and leading zeros or an exponent. */
const ROOM_BESIDE_DIGITS = 6;

function firstPoints(at: Assignments, options: Options): Assignments[] {
  const points: Assignments[] = [];
  for (const point of pointsOf(at, options)) if (points.push(point) === MEASURED_ROWS) break;
  return points.length > 0
    ? points
    : fail("invalid", "the table has no rows; a falling range needs a step, as in 5..1:-1");
}

function shapeOfTable(at: Assignments, points: readonly Assignments[], digits = 30): TableShape {
  const variables = Object.keys(at);
  const columns = axesOf(at).length > 0 ? axesOf(at) : variables;
  const widths = columns.map((name) => Math.max(name.length, ...points.map((point) => point[name].length)));
  return { columns, variables, widths: [...widths, digits + ROOM_BESIDE_DIGITS] };
}

/** Evaluates at each point, and hands over the results in order. */
async function forEachRow(
  text: string,
  { at = {}, jobs = 1, threads, ...options }: EvalFlags,
  write: (point: Assignments, result: Result) => Promise<void>,
): Promise<void> {
  const points = pointsOf(at, options);
  const pool = jobs > 1 ? await openJobs(jobs) : undefined;
  if (pool) {
    const start = (point: Assignments): Promise<Result> =>
      pool
        .run<Result>("runRow", { text, options: { ...options, at: point } } satisfies RowTask)
        .catch((error: Error) => failure(crashOf(error)));
    return inOrder(points, jobs, start, async (point, result) => write(point, await result)).finally(() =>
      pool.close(),
    );
  }
  const team = new Team(threads);
  try {
    for (const point of points) {
      const result = withProgress((onProgress) =>
        evaluateWith(team.evaluator, text, { ...options, at: point, onProgress }),
      );
      team.rest();
      await write(point, result);
    }
  } finally {
    team.dismiss();
  }
}

export async function runTable(text: string, { json, plot, format, ...flags }: EvalFlags): Promise<number> {
  const { at = {}, ...options } = flags;
  if (json && format) fail("invalid", "give --json or --format, not both");
  const first = firstPoints(at, options);
  // A fault in the text is the same in every row, and is reported once.
  const trial = respond(
    { ...options, at: first[0] },
    (request) => request.read(text) && { status: "unknown" },
  );
  if (trial.status === "invalid") return report(trial, { json, input: text });
  if (trial.read && !json) note(harmless(`read as ${trial.read}`));

  const shape = shapeOfTable(at, first, options.digits);
  const table = json ? undefined : TABLE_FORMATS[format ?? "text"](shape);
  const rows: TableRow[] = [];
  let highest = 0;
  for (const line of table?.head ?? []) await printLine(line);
  await forEachRow(text, flags, async (point, result) => {
    const { status, reason, assumes = [], value, re, im } = result;
    highest = Math.max(highest, EXIT_CODES[status]);
    if (plot !== undefined) rows.push({ at: point, result: { value, re, im } });
    if (!table) return printLine(recordLine({ at: point, ...result } as Result));
    await printLine(
      table.row(
        shape.columns.map((name) => point[name]),
        result,
      ),
    );
    const place = shape.columns.map((name) => `${name} = ${point[name]}`).join(", ");
    for (const remark of [...(reason ? [reason] : []), ...assumes.map((each) => `assumes ${each}`)])
      note(harmless(place ? `${place}: ${remark}` : remark));
  });
  for (const line of table?.foot ?? []) await printLine(line);
  if (plot === undefined) return highest;
  const [{ chartOfTable }, { writePlot }] = await Promise.all([import("./chart.js"), import("../plot.js")]);
  return writePlot(plot, highest, () => chartOfTable(text, axesOf(at), rows, options));
}
