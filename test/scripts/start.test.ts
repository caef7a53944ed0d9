import { expect, test } from "vitest";
import { start } from "../cli/command.js";

/** The 1S Bethe logarithm, cut short of the last of its first 100 digits. */
const BETHE =
  "2.98412855576549761075977709001379796997518056617002000481592613924065766230675532868606201330404722";

test("npm start prints the Bethe logarithm to 100 digits", async () => {
  const { code, stdout } = await start("scripts/start.js", []).ended;
  expect(code).toBe(0);
  expect(stdout).toMatch(new RegExp(`^${BETHE}[45]\\n$`));
});

test.each([
  [["--digits", "8"], "2.9841286\n"],
  [["-1/3", "--digits", "3"], "-0.333\n"],
])("npm start -- %j", async (args, stdout) => {
  expect(await start("scripts/start.js", args).ended).toMatchObject({ code: 0, stdout });
});
