import { expect, test } from "vitest";
import { tendsto } from "./command.js";

test("the answer alone goes to standard output, in 30 digits by default", async () => {
  const { code, stdout, stderr } = await tendsto(["pi"]);
  expect({ code, stdout }).toEqual({ code: 0, stdout: "3.14159265358979323846264338328\n" });
  expect(stderr).toMatch(/^proven: 30 digits\P{C}*\n$/u);
});

test.each([
  [["-1/3", "--digits", "5"], "-0.33333\n", "exact: -1/3\n"],
  [["--digits=5", "eval", "2^100"], "1267650600228229401496703205376\n", "exact: an integer\n"],
  [["-h^2", "--at", "h=-3"], "-9\n", "exact: an integer\n"],
  [["--at", "x=2", "--at", "__proto__=3", "--", "--x*__proto__"], "6\n", "exact: an integer\n"],
])("%j", async (args, stdout, stderr) => {
  expect(await tendsto(args)).toMatchObject({ code: 0, stdout, stderr });
});

test("what cannot be told from zero is shown with its error", async () => {
  const { code, stdout } = await tendsto(["sin(1)^2 + cos(1)^2 - 1"]);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^0 ± [\d.]+e-\d+\n$/);
});

test.each([
  ["1/0", 1, "undefined"],
  ["sqrt(-1)", 3, "unknown"],
])("%s prints no answer and exits with %i", async (text, code, status) => {
  expect(await tendsto([text])).toMatchObject({
    code,
    stdout: "",
    stderr: expect.stringMatching(`^${status}: .`),
  });
});

test("a fault in the expression is shown under the input", async () => {
  expect(await tendsto(["π² + sqr(2)"])).toMatchObject({
    code: 2,
    stdout: "",
    stderr: 'invalid at column 6: unknown function "sqr"; did you mean "sqrt"?\n  π² + sqr(2)\n       ^\n',
  });
});

test("--json puts the record on standard output whatever its status", async () => {
  const { code, stdout, stderr } = await tendsto(["1 +", "--json"]);
  expect({ code, stderr }).toEqual({ code: 2, stderr: "" });
  expect(JSON.parse(stdout)).toMatchObject({ status: "invalid", column: 4, seconds: expect.any(Number) });
});
