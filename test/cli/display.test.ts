import { expect, test } from "vitest";
import { pointAt } from "../../src/cli/display.js";

test("control characters become harmless, and keep their columns", () => {
  expect(pointAt("𝑥\t+\n\u001b[2J\u202e", 5)).toEqual(["  𝑥 + \ufffd[2J\ufffd", "      ^"]);
});

test("wide characters take two cells", () => {
  expect(pointAt("１＋?", 3)[1]).toBe("      ^");
});

test.each([1, 37, 38, 500, 999, 1000])("a long input is cut to a window around column %i", (column) => {
  const [input, caret] = pointAt(`${"1".repeat(column - 1)}?`.padEnd(1000, "1"), column);
  expect(input.length).toBeLessThan(80);
  expect(caret.indexOf("^")).toBe(input.indexOf("?"));
});

test("the caret may stand just past the end", () => {
  const [input, caret] = pointAt("1+".repeat(100), 201);
  expect(caret.indexOf("^")).toBe(input.length);
});
