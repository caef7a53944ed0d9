import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inScratchFolder, tendsto } from "./command.js";

const BASEL = ["sum(1/k^2, k, 1, inf)", "--digits", "10"];

test("--plot writes a chart beside the answer", () =>
  inScratchFolder(async (folder) => {
    const file = join(folder, "basel.svg");
    expect(await tendsto([...BASEL, "--plot", file])).toMatchObject({ code: 0, stdout: "1.644934067\n" });
    expect(readFileSync(file, "utf8")).toMatch(/^<svg .*class="curve" d="M[\d.,]+L/s);
  }));

test.each([
  [BASEL, "missing/basel.svg", "1.644934067\n"],
  [["1 + 1"], "nothing.svg", "2\n"],
])("a plot that fails keeps the answer: %j to %s", (args, name, stdout) =>
  inScratchFolder(async (folder) => {
    const file = join(folder, name);
    const outcome = await tendsto([...args, "--plot", file]);
    expect(outcome).toMatchObject({ code: 2, stdout, stderr: expect.stringContaining("\nno plot in") });
    expect(existsSync(file)).toBe(false);
  }),
);

test("--plot overwrites nothing but an SVG file", async () => {
  const outcome = await tendsto([...BASEL, "--plot", "missing/data.csv"]);
  expect(outcome).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(".svg") });
});
