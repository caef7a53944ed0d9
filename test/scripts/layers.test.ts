import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { root } from "../../scripts/project.js";

const linter = new ESLint({ cwd: root });

test.each([
  ["src/algebra/a.ts", 'import "../language/tree.js";', undefined],
  ["src/algebra/a.ts", 'import "../functions/table.js";', "only lower layers"],
  ["src/methods/linear/a.ts", 'export * from "../roots/index.js";', "only lower layers"],
  ["src/engine/a.ts", 'await import("../index.js");', "only lower layers"],
  ["src/engine/a.ts", 'import "../solvers/ode/index.js";', "outside solvers"],
  ["src/tools/equations/a.ts", 'import "../../solvers/ode/solve.js";', undefined],
  ["src/index.ts", 'import "./tools/equations/ode.js";', "outside tools/equations"],
  ["src/tools/a.ts", 'import "node:fs";', "Only cli"],
  ["src/language/a.ts", 'import "mathjs/number";', "Only mathjs"],
  ["src/stray/a.ts", "export {};", "no layer"],
  ["src/engine/a.ts", 'export const is = globalThis.node.kind === "call";', "kinds of node"],
])("%s with %s", async (filePath, text, words) => {
  const [{ messages }] = await linter.lintText(text, { filePath });
  expect(messages.map(({ message }) => message)).toEqual(words ? [expect.stringContaining(words)] : []);
});
