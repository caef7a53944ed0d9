import { getSystemErrorMap } from "node:util";
import { EXIT_CODES } from "./outcome.js";

/** What a shell reports for a process ended by SIGPIPE, which Node ignores. */
const CLOSED_PIPE = 128 + 13;

/** Ends the process quietly when its reader has gone, and with one line when its output cannot be written. */
export function guardStreams(): void {
  process.stdout.on("error", endOnWriteError);
  process.stderr.on("error", () => undefined);
}

function endOnWriteError(error: NodeJS.ErrnoException): never {
  if (error.code === "EPIPE") process.exit(CLOSED_PIPE);
  note(`cannot write the output: ${describeSystemError(error)}`);
  process.exit(EXIT_CODES.invalid);
}

/** Writes a line to standard output, and waits until the system has taken it. */
export function printLine(line: string): Promise<void> {
  return new Promise((resolve) => {
    process.stdout.write(`${line}\n`, (error) => (error ? endOnWriteError(error) : resolve()));
  });
}

export function note(line: string): void {
  process.stderr.write(`${line}\n`);
}

/** "no such file or directory", without the code and the call that Node adds. */
export function describeSystemError(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}
