import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inScratchFolder, tendsto } from "./command.js";

test.each([
  [["solve", "x^2 = a", "--start", "x=1", "--at", "a=2"], { x: "1.414" }, "along x"],
  [["minimize", "x*log(x)", "--start", "x=1", "--over", "x=0..2"], { x: "0.3679" }, "along x"],
  [["ode", "y' = y; y(0) = 1", "--to", "1"], { y: "2.718" }, "The solution"],
])("%j gives a record and a plot", (words, values, label) =>
  inScratchFolder(async (folder) => {
    const file = join(folder, "plot.svg");
    const { code, stdout } = await tendsto([...words, "--digits", "4", "--json", "--plot", file]);
    const found = Object.entries(JSON.parse(stdout).values).map(([name, { value }]) => [name, value]);
    expect([code, Object.fromEntries(found)]).toEqual([0, values]);
    expect(readFileSync(file, "utf8")).toContain(label);
  }),
);

test.each([
  [["solve", "x = 1"], 2, /--start/],
  [["solve", "x = 1; x = 2", "--start", "x=0"], 2, /equations number 2/],
  [["solve", "x = 1", "--start", "x"], 2, /--start must be NAME=VALUE/],
  [["solve", "x^2 = -1", "--start", "x=1"], 3, /no root was found/],
  [["minimize", "x^2", "--start", "x=1", "--over", "y=0..1"], 2, /no --start/],
  [["ode", "y' = y; y(0) = 1", "--to", "1e6", "--timeout", "0.2"], 3, /out of time/],
])("%j exits with %i", async (words, exit, message) => {
  const { code, stdout, stderr } = await tendsto(words);
  expect([code, stdout, stderr]).toEqual([exit, "", expect.stringMatching(message)]);
});
