import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inScratchFolder, tendsto } from "./command.js";

test("reads standard input, and draws the band", () =>
  inScratchFolder(async (folder) => {
    const file = join(folder, "limit.svg");
    const outcome = await tendsto(
      ["extrapolate", "-", "--plot", file],
      "h;a<b\n1;6,063\n1,5;5,972\n2;5,863\n",
    );
    expect(outcome).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^6\.1685\d* ± /),
      stderr: expect.stringContaining("order 1.534"),
    });
    expect(readFileSync(file, "utf8")).toMatch(/>a&lt;b<.*class="band"/s);
  }));

test("a missing file is named", async () => {
  const outcome = await tendsto(["extrapolate", "missing.csv"]);
  expect(outcome).toMatchObject({ code: 2, stderr: expect.stringContaining('"missing.csv"') });
});
