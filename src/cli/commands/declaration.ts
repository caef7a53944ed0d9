import type { Command } from "commander";
import { badArgument, requireInteger } from "../../base/index.js";
import { wholeNumber } from "../arguments.js";

/** The program that a command is part of, for one that runs others. */
export interface Host {
  readonly commands: readonly Command[];
  run(words: readonly string[], settings: object): Promise<number>;
}

/** What a command takes, and where its code is. */
export interface Declaration {
  readonly name: string;
  readonly description: string;
  readonly examples: readonly string[];
  /** Adds its operand and its flags. `--timeout` and `--json` are common to all. */
  declare(command: Command): Command;
  /** The code is loaded when it runs, so that start-up pays for one command only. It gives the exit code. */
  load(): Promise<(operand: never, flags: never, host: Host) => number | Promise<number>>;
}

export const DIGITS_FLAG = [
  "--digits <n>",
  "significant digits (default: 30)",
  wholeNumber("--digits"),
] as const;

export const COMPLEX_FLAG = ["--complex", "give every function its principal complex value"] as const;

/** Reads the value of a flag that is one of a few words. */
export function oneOf(flag: string, words: readonly string[]): (text: string) => string {
  return (text) =>
    words.includes(text.toLowerCase())
      ? text.toLowerCase()
      : badArgument(flag, text, `one of ${words.join(", ")}`);
}

/** The flags of the commands that evaluate scripts. */
export function withScriptFlags(command: Command): Command {
  return command
    .option(...DIGITS_FLAG)
    .option(...COMPLEX_FLAG)
    .option(
      "--from <notation>",
      "latex, mathematica or sympy (default: recognised)",
      oneOf("--from", ["latex", "mathematica", "sympy"]),
    )
    .option("--threads <n>", "threads for a long evaluation (default: one a core)", threadCount("--threads"));
}

const MAX_THREADS = 1024;

export function threadCount(flag: string): (text: string) => number {
  return (text) => {
    const count = wholeNumber(flag)(text);
    requireInteger(flag, count, 1, MAX_THREADS);
    return count;
  };
}
