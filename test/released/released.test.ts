// Programs written against released versions. They run on the built package, and are never edited to pass.
import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { pathsUnder, root } from "../../scripts/project.js";
import { start } from "../cli/command.js";

test.each(pathsUnder("test/released").filter((path) => path.endsWith(".mjs")))(
  "%s still works",
  async (path) => {
    expect(await start(path, []).ended).toMatchObject({ code: 0, stderr: "" });
  },
);

test("so does the script of commands", async () => {
  const env = { ...process.env, TENDSTO: "node dist/cli.js" };
  const { stderr } = await promisify(execFile)("sh", [join(root, "test/released/cli.sh")], {
    cwd: root,
    env,
  });
  expect(stderr).toBe("");
});
