import { fail } from "../../base/index.js";

export const MAX_BYTES = 200_000_000;
export const MAX_ROWS = 2_000_000;
export const MAX_COLUMNS = 10_000;
export const MAX_CELLS = 10_000_000;
const MAX_LINE_LENGTH = 1_000_000;
/** Room for a blank line or a comment after every row. */
const MAX_LINES = 2 * MAX_ROWS + 1000;

const LINES_BETWEEN_CHECKS = 4096;

export function tooLarge(subject: string, limit: number, unit: string): never {
  return fail("invalid", `${subject} has more than the limit of ${limit} ${unit}`);
}

/** Refuses, in one pass that stores nothing, a text whose parsing could not be interrupted or held in memory. */
export function requireModestLines(text: string, check?: () => void): void {
  for (let [start, number] = [0, 1]; start < text.length; number++) {
    if (number % LINES_BETWEEN_CHECKS === 0) check?.();
    if (number > MAX_LINES) tooLarge("the table", MAX_ROWS, "rows");
    const end = text.indexOf("\n", start) + 1 || text.length;
    if (end - start > MAX_COLUMNS) {
      check?.();
      const line = text.slice(start, Math.min(end, start + MAX_LINE_LENGTH)).trim();
      if ([/[,;|\t]/, / +/].some((gap) => line.split(gap, MAX_COLUMNS + 1).length > MAX_COLUMNS))
        tooLarge(`line ${number}`, MAX_COLUMNS, "cells");
      if (end - start > MAX_LINE_LENGTH) tooLarge(`line ${number}`, MAX_LINE_LENGTH, "characters");
    }
    start = end;
  }
}
