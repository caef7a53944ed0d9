import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import "./cli/command.js";
import { root } from "../scripts/project.js";
import { programsIn } from "../scripts/run-named.js";

// The examples import the built package, so an option that it ignores shows on standard error too.
test.each(programsIn("examples"))("the example %s reproduces its figures", (name) => {
  const path = join(root, "examples", `${name}.js`);
  const { status, stdout, stderr } = spawnSync(process.execPath, [path, "--small"], { encoding: "utf8" });
  expect({ status, stderr, failures: stdout.match(/^ {2}FAIL.*/gm) }).toEqual({
    status: 0,
    stderr: "",
    failures: null,
  });
  expect(stdout).toMatch(/^ {2}ok /m);
});
