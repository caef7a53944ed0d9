import { expect, test } from "vitest";
import { withProgress } from "../../src/cli/progress.js";

function written(terminal, reports) {
  const texts = [];
  const work = (onProgress) => reports.forEach(([seconds, digits]) => onProgress?.({ seconds, digits }));
  withProgress(work, "working", { ...terminal, write: (text) => texts.push(text) });
  return texts;
}

test("progress shows after a second, and is wiped at the end", () => {
  const line = "working: 1.5 s, 12 digits so far";
  // prettier-ignore
  expect(written({ isTTY: true }, [[0.5, 3], [1.5, 12]])).toEqual([`\r${line}`, `\r${" ".repeat(line.length)}\r`]);
});

test("short work and redirected output show nothing", () => {
  expect(written({ isTTY: true }, [[0.9, 3]])).toEqual([]);
  expect(written({ isTTY: false }, [[5, 3]])).toEqual([]);
});

test("the line fits a narrow terminal", () => {
  expect(written({ isTTY: true, columns: 8 }, [[2, 0]])[0]).toBe("\rworking");
});
