import { expect, test } from "vitest";
import { manifest } from "../../scripts/project.js";
import { tendsto } from "./command.js";

test("--version", async () => {
  expect(await tendsto(["--version"])).toMatchObject({ code: 0, stdout: `${manifest.version}\n` });
});

test.each([[["--help"]], [["eval", "-h"]], [["help", "batch"]]])("%j shows examples", async (args) => {
  expect(await tendsto(args)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/Examples:\n +tendsto /),
  });
});

test("no arguments give the help as an error", async () => {
  expect(await tendsto([])).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining("Usage:") });
});

test.each([
  [["pi", "--digits", "0"], "digits"],
  [["pi", "--digits", "many"], '--digits must be a whole number, not "many"'],
  [["pi", "--digits"], "--digits needs a value"],
  [["pi", "--timeout", "-1"], "--timeout must be"],
  [["pi", "--digts", "5"], "--digits?"],
  [["x", "--at", "x"], "NAME=VALUE"],
  [["x", "--at", "x=1", "--at", "x=2"], "twice"],
  [["1", "+", "2"], "in quotes"],
  [["eval"], "expression"],
  [["batch", "missing\u001b.jsonl"], "no such file"],
])("%j gets one line and exit code 2", async (args, cause) => {
  const { code, stdout, stderr } = await tendsto(args);
  expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
  expect(stderr).toMatch(/^invalid: \P{C}+\n$/u);
  expect(stderr).toContain(cause);
});

test("with --json a bad flag gets a record too", async () => {
  const { code, stdout } = await tendsto(["--json", "pi", "--nonsense"]);
  expect(code).toBe(2);
  expect(JSON.parse(stdout)).toEqual({
    status: "invalid",
    reason: expect.stringContaining("--nonsense"),
    seconds: 0,
  });
});
