// Runs the commands of the REPL on a worker, which Ctrl-C can end at any moment.
import { MessageChannel, type MessagePort } from "node:worker_threads";
import { crashOf, openJobs } from "../batch/jobs.js";
import type { Host } from "../commands/declaration.js";
import { failure } from "../outcome.js";
import { report } from "../report.js";
import type { Pool } from "../threads/pool.js";

export interface CommandTask {
  readonly words: readonly string[];
  readonly settings: object;
  /** Standard error, as the main thread sees it. */
  readonly screen: { readonly isTTY?: boolean; readonly columns?: number };
  /** For what it prints, and last for its exit code, so that they arrive in order. */
  readonly port: MessagePort;
}

export type CommandOutput = readonly ["stdout" | "stderr", string] | number;

export class CommandRunner {
  /** Ends the command that is running, if one is. */
  interrupt: (() => void) | undefined;
  private pool: Promise<Pool | undefined> = openJobs(1);
  private readonly here: Host["run"];

  /** `here` serves where no worker can start. */
  constructor(here: Host["run"]) {
    this.here = here;
  }

  /** The exit code, or undefined if the command was interrupted. */
  async run(words: readonly string[], settings: object): Promise<number | undefined> {
    const { port1: port, port2: replies } = new MessageChannel();
    const code = await new Promise<number | undefined>((resolve) => {
      let isWanted = true;
      this.interrupt = () => {
        isWanted = false;
        void this.close();
        this.pool = openJobs(1);
        resolve(undefined);
      };
      replies.on("message", (output: CommandOutput) =>
        typeof output === "number" ? resolve(output) : isWanted && process[output[0]].write(output[1]),
      );
      const screen = { isTTY: process.stderr.isTTY, columns: process.stderr.columns };
      const task: CommandTask = { words, settings, screen, port };
      this.pool
        .then(async (pool) => {
          if (!pool) resolve(await this.here(words, settings));
          else if (isWanted) await pool.run("runCommand", task, [port]);
        })
        .catch((error: Error) => isWanted && resolve(report(failure(crashOf(error)), {})));
    });
    this.interrupt = undefined;
    replies.close();
    return code;
  }

  async close(): Promise<void> {
    (await this.pool)?.close();
  }
}
