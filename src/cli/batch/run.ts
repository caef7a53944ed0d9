import { streamOf } from "../input.js";
import { printLine } from "../streams.js";
import { Team } from "../threads/team.js";
import { answerLine, type LineAnswer, LONGEST_LINE } from "./answer.js";
import { answerInJobs, type JobSettings, openJobs } from "./jobs.js";
import { type InputLine, readLines } from "./lines.js";
import { tuneForManyLines } from "./tuning.js";

/** Reads only a bounded way ahead of what it has written, so memory stays constant. */
export async function runBatch(
  file: string,
  { timeout, jobs = 1, threads = 1 }: Partial<JobSettings>,
): Promise<number> {
  let highest = 0;
  async function write({ record, code }: LineAnswer): Promise<void> {
    await printLine(record);
    highest = Math.max(highest, code);
  }
  const pool = jobs > 1 ? await openJobs(jobs) : undefined;
  if (pool) await answerInJobs(pool, requestLines(file), { jobs, threads, timeout }, write);
  else {
    tuneForManyLines();
    const team = new Team(threads);
    try {
      for await (const line of requestLines(file)) await write(answerLine(line, timeout, team));
    } finally {
      team.dismiss();
    }
  }
  return highest;
}

async function* requestLines(file: string): AsyncGenerator<InputLine> {
  for await (const line of readLines(streamOf(file), LONGEST_LINE)) if (line.text?.trim() !== "") yield line;
}
