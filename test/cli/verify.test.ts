import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inScratchFolder, tendsto } from "./command.js";

test("--max-ulps is a gate", async () => {
  const gate = (limit) => tendsto(["verify", "0.3", "--claim", "0.30000000000000004", "--max-ulps", limit]);
  expect(await gate("0.8")).toMatchObject({ code: 0, stdout: expect.stringMatching(/^error +0.8 ulps$/m) });
  expect(await gate("0.5")).toMatchObject({ code: 1, stderr: expect.stringContaining("failed") });
});

test("a sweep names the culprit and draws a dot for each input", () =>
  inScratchFolder(async (folder) => {
    const file = join(folder, "error.svg");
    const { stdout } = await tendsto([
      "verify",
      "1 - cos(x)",
      "--over",
      "x=1e-9..1.5",
      "--samples",
      "20",
      "--plot",
      file,
    ]);
    expect(stdout).toMatch(/^lost in +1 - cos\(x\): nearly equal/m);
    expect(readFileSync(file, "utf8").match(/<circle/g).length).toBeGreaterThanOrEqual(20);
  }));
