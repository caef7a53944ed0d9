// One line of a batch, in a worker thread.
import { writeSync } from "node:fs";
import type { Terminal } from "../progress.js";
import { Team } from "../threads/team.js";
import { answerLine, type LineAnswer } from "./answer.js";
import type { InputLine } from "./lines.js";

export interface LineTask {
  readonly line: InputLine;
  readonly timeout: number | undefined;
  readonly threads: number;
  /** Standard error, as the main thread sees it. */
  readonly screen: Omit<Terminal, "write">;
  /** Shared memory with the number of the line that the output waits for: the one to show its progress. */
  readonly awaited: BigInt64Array;
}

const STANDARD_ERROR = 2;

/** It serves all the lines of this worker, and its helpers end with the worker. */
let team: Team | undefined;

export function runJob({ line, timeout, threads, screen, awaited }: LineTask): LineAnswer {
  function write(text: string): void {
    try {
      if (Atomics.load(awaited, 0) === BigInt(line.number)) writeSync(STANDARD_ERROR, text);
    } catch {
      // A terminal that is busy or gone must not cost the answer.
    }
  }
  return answerLine(line, timeout, (team ??= new Team(threads)), { ...screen, write });
}
