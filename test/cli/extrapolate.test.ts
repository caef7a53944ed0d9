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

test("--growth prints a line for each constant, and the recurrence", async () => {
  const terms = [0, 1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89].map((a, n) => `${n} ${a}\n`).join("");
  expect(await tendsto(["extrapolate", "-", "--growth"], terms)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^growth +1\.6180339887\d* ± .*\nexponent .*\namplitude +0\.44721359549/),
    stderr: expect.stringContaining("\na(0) = 0; a(1) = 1; a(n) = a(n - 1) + a(n - 2)\n"),
  });
});

test("each assumption is printed once", async () => {
  const { stderr } = await tendsto(["extrapolate", "-", "--growth"], "1 1 2 3 5 8 13 21 34 55 89 144\n");
  expect(stderr.split("\n").filter((line) => /was guessed|first term/.test(line))).toEqual([
    "assumes the terms go on by the recurrence, which was guessed, and holds on 4 terms that were held back",
    "assumes the first term is that of n = 0",
  ]);
});

test("a missing file is named", async () => {
  const outcome = await tendsto(["extrapolate", "missing.csv"]);
  expect(outcome).toMatchObject({ code: 2, stderr: expect.stringContaining('"missing.csv"') });
});
