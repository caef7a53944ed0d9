// The entry of every worker thread. Each task loads only the code that it needs.
import type { Result } from "../../engine/result.js";
import type { LineAnswer } from "../batch/answer.js";
import type { LineTask } from "../batch/job.js";
import type { CommandTask } from "../repl/runner.js";
import type { RowTask } from "../table/run.js";
import type { Post } from "./protocol.js";

export async function serveChunks(post: Post): Promise<never> {
  return (await import("./serve.js")).serve(post);
}

/** Shows that workers can run here, before any line is entrusted to one. */
export async function load(): Promise<void> {
  await import("../batch/job.js");
}

export async function runLine(task: LineTask): Promise<LineAnswer> {
  return (await import("../batch/job.js")).runJob(task);
}

export async function runRow({ text, options }: RowTask): Promise<Result> {
  return (await import("../../engine/evaluate.js")).evaluate(text, options);
}

export async function runCommand(task: CommandTask): Promise<void> {
  return (await import("../repl/job.js")).runForRepl(task);
}
