import { expect, test } from "vitest";
import { start } from "../cli/command.js";

test("an unknown example gets the list of names", async () => {
  const { code, stderr } = await start("scripts/example.js", ["../scripts/build"]).ended;
  expect(code).toBe(2);
  expect(stderr).toContain("\n  enhanced-neville\n");
});
