import type { Progress } from "../engine/result.js";

export interface Terminal {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

const QUIET_SECONDS = 1;

/**
 * Runs synchronous work with a progress line, which appears on a terminal after a second and is wiped at
 * the end. It uses no escape sequence, so being killed midway leaves the terminal as it was.
 */
export function withProgress<T>(
  work: (onProgress: ((progress: Progress) => void) | undefined) => T,
  label = "working",
  terminal: Terminal = process.stderr,
): T {
  if (!terminal.isTTY) return work(undefined);
  let width = 0;
  try {
    return work(({ seconds, digits }) => {
      if (seconds < QUIET_SECONDS) return;
      const trusted = digits > 0 ? `, ${digits} digits so far` : "";
      // A line that wrapped could not be overwritten.
      const line = `${label}: ${seconds.toFixed(1)} s${trusted}`.slice(0, (terminal.columns || 80) - 1);
      width = Math.max(width, line.length);
      terminal.write(`\r${line.padEnd(width)}`);
    });
  } finally {
    if (width > 0) terminal.write(`\r${" ".repeat(width)}\r`);
  }
}
