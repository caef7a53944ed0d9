import type { Command } from "commander";
import { requireInteger } from "../../base/index.js";
import { wholeNumber } from "../arguments.js";

/** What a command takes, and where its code is. */
export interface Declaration {
  readonly name: string;
  readonly description: string;
  readonly examples: readonly string[];
  /** Adds its operand and its flags. `--timeout` and `--json` are common to all. */
  declare(command: Command): Command;
  /** The code is loaded when it runs, so that start-up pays for one command only. It gives the exit code. */
  load(): Promise<(operand: never, flags: never) => number | Promise<number>>;
}

export const DIGITS_FLAG = [
  "--digits <n>",
  "significant digits (default: 30)",
  wholeNumber("--digits"),
] as const;

export const COMPLEX_FLAG = ["--complex", "give every function its principal complex value"] as const;

const MAX_THREADS = 1024;

export function threadCount(flag: string): (text: string) => number {
  return (text) => {
    const count = wholeNumber(flag)(text);
    requireInteger(flag, count, 1, MAX_THREADS);
    return count;
  };
}
