import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

const VERSION = 1;
export const HISTORY_LENGTH = 1000;

export interface History {
  /** The latest first. */
  readonly lines: string[];
  save(lines: readonly string[]): void;
}

/** The file holds `{"version": 1, "lines": […]}`. One that cannot be read as that is left as it is. */
export function openHistory(
  path = process.env.TENDSTO_HISTORY ?? join(homedir(), ".tendsto_history"),
): History {
  const unsaved: History = { lines: [], save: () => undefined };
  function save(lines: readonly string[]): void {
    try {
      // Through a rename, so that two terminals never leave half a file.
      writeFileSync(`${path}.${process.pid}`, JSON.stringify({ version: VERSION, lines }), { mode: 0o600 });
      renameSync(`${path}.${process.pid}`, path);
    } catch {
      // A home that cannot be written must not cost the answer.
    }
  }
  try {
    const { version, lines } = JSON.parse(readFileSync(path, "utf8")) as {
      version: unknown;
      lines: unknown[];
    };
    return version === VERSION ? { lines: lines.filter((line) => typeof line === "string"), save } : unsaved;
  } catch (error) {
    return path && (error as NodeJS.ErrnoException).code === "ENOENT" ? { lines: [], save } : unsaved;
  }
}
