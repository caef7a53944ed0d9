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

/** Writes the answers in the order of the lines, each as soon as those before it are out. */
export async function answerInJobs(
  pool: Pool,
  lines: AsyncIterable<InputLine>,
  { jobs, ...settings }: JobSettings,
  write: (answer: LineAnswer) => Promise<void>,
): Promise<void> {
  const screen = { isTTY: process.stderr.isTTY, columns: process.stderr.columns };
  const awaited = new BigInt64Array(new SharedArrayBuffer(8));
  const ahead: Promise<void>[] = [];
  let written = Promise.resolve();
  try {
    for await (const line of lines) {
      const answer = pool
        .run<LineAnswer>("runLine", { line, ...settings, screen, awaited } satisfies LineTask)
        .catch(({ message }: Error) =>
          failedLine(line, new TendstoError("unsupported", `its worker thread crashed: ${message}`)),
        );
      written = written.then(async () => {
        Atomics.store(awaited, 0, BigInt(line.number));
        await write(await answer);
      });
      if (ahead.push(written) >= LINES_AHEAD * jobs) await ahead.shift();
    }
  } finally {
    // The lines read so far are answered even if the rest cannot be read.
    await written;
    pool.close();
  }
}
