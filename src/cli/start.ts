// SIGINT is left alone on purpose. Evaluation is synchronous, so a handler could not run until it
// was over, whereas the default action ends the process at once.
import { runProgram } from "./program.js";
import { guardStreams } from "./streams.js";

/** Runs a command line as this process's one job, and gives the exit code. */
export function start(words: readonly string[]): Promise<number> {
  guardStreams();
  return runProgram(words);
}
