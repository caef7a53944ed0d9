import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

// The examples import the built package, which `npm test` prepares.
test.each([
  ["enhanced-neville", 40],
  ["core-algorithms", 12],
  ["verify-function", 3],
  ["audit", 3],
])("the example %s reproduces its %i figures", (name, figures) => {
  const path = fileURLToPath(new URL(`../examples/${name}.js`, import.meta.url));
  const { status, stdout, stderr } = spawnSync(process.execPath, [path], { encoding: "utf8" });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout.match(/^ {2}ok /gm)).toHaveLength(figures);
});
