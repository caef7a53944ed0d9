import { TendstoError } from "../../base/index.js";
import { openPool, type Pool } from "../threads/pool.js";
import { failedLine, type LineAnswer } from "./answer.js";
import type { LineTask } from "./job.js";
import type { InputLine } from "./lines.js";

/** Reading runs this many lines a job ahead of writing, so that a slow line does not idle the other jobs. */
const LINES_AHEAD = 32;

export interface JobSettings extends Pick<LineTask, "timeout" | "threads"> {
  readonly jobs: number;
}

/** Workers for `jobs` lines at a time, or undefined if none can run here. */
export async function openJobs(jobs: number): Promise<Pool | undefined> {
  const pool = openPool(1, jobs);
  try {
    await pool?.run("load");
    return pool;
  } catch {
    pool?.close();
    return undefined;
  }
}

/** Starts the work on each item, and hands it to `finish` in the order of the items, as soon as those before it are done. */
export async function inOrder<Item, Outcome>(
  items: AsyncIterable<Item> | Iterable<Item>,
  jobs: number,
  start: (item: Item) => Promise<Outcome>,
  finish: (item: Item, outcome: Promise<Outcome>) => Promise<void>,
): Promise<void> {
  const ahead: Promise<void>[] = [];
  let finished = Promise.resolve();
  try {
    for await (const item of items) {
      const outcome = start(item);
      finished = finished.then(() => finish(item, outcome));
      if (ahead.push(finished) >= LINES_AHEAD * jobs) await ahead.shift();
    }
  } finally {
    // The items read so far are finished even if the rest cannot be read.
    await finished;
  }
}

export function crashOf({ message }: Error): TendstoError {
  return new TendstoError("unsupported", `its worker thread crashed: ${message}`);
}

/** Writes the answers in the order of the lines. */
export async function answerInJobs(
  pool: Pool,
  lines: AsyncIterable<InputLine>,
  { jobs, ...settings }: JobSettings,
  write: (answer: LineAnswer) => Promise<void>,
): Promise<void> {
  const screen = { isTTY: process.stderr.isTTY, columns: process.stderr.columns };
  const awaited = new BigInt64Array(new SharedArrayBuffer(8));
  const start = (line: InputLine): Promise<LineAnswer> =>
    pool
      .run<LineAnswer>("runLine", { line, ...settings, screen, awaited } satisfies LineTask)
      .catch((error: Error) => failedLine(line, crashOf(error)));
  await inOrder(lines, jobs, start, async (line, answer) => {
    Atomics.store(awaited, 0, BigInt(line.number));
    await write(await answer);
  }).finally(() => pool.close());
}
