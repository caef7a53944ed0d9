import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { TABLE_FORMATS } from "../../src/cli/table/formats.js";
import { pointsOf } from "../../src/cli/table/grid.js";
import { inScratchFolder, start, tendsto } from "./command.js";

const points = (at) => [...pointsOf(at, {})].map((point) => Object.values(point).join(" "));

test.each([
  [{ x: "0..0.3:0.1" }, ["0", "0.1", "0.2", "0.3"]],
  [{ x: "1..0:-1/3" }, ["1", "2/3", "1/3", "0"]],
  [{ x: "0..pi:pi/2" }, ["0", "pi/2", "2*pi/2"]],
  [{ x: "1.5..3, max(1, 2), e..3" }, ["1.5", "2.5", "max(1, 2)", "e"]],
  [{ n: "0..2", k: "1..m", m: "n" }, ["1 1 n", "2 1 n", "2 2 n"]],
])("%j has the points %j", (at, expected) => expect(points(at)).toEqual(expected));

test.each([
  ["1..2:0", "step of 0"],
  ["1..q", "unknown name"],
  ["1..10^10", "below 10^9"],
  ["1,,2", "empty entry"],
  ["i..2", "not real"],
])("the range %s is refused", (x, cause) => expect(() => points({ x })).toThrow(cause));

test("what was typed stays text in each format", () => {
  const shape = { columns: ["@x"], variables: ["x"], widths: [] };
  const result = { status: "exact", value: "-1.5e-40", error: "0" };
  const row = (format, label) => TABLE_FORMATS[format](shape).row([label], result);
  expect(TABLE_FORMATS.csv(shape).head).toEqual(["'@x,value,error,status"]);
  expect(["=1+1", " -pi", "+2", "-2.5", "f(1, 2)", "a=1;-a"].map((label) => row("csv", label))).toEqual(
    ["'=1+1", "'-pi", "'+2", "-2.5", '"f(1, 2)"', `"a=1;'-a"`].map((cell) => `${cell},-1.5e-40,0,exact`),
  );
  expect(row("markdown", "<b>|2*3")).toBe(String.raw`| \<b\>\|2\*3 | -1.5e-40 | exact |`);
  expect(row("latex", "\\input{x}")).toBe(
    String.raw`$\mathit{?input\{x\}}$ & $-1.5 \cdot 10^{-40}$ & exact \\`,
  );
  expect(row("text", "\x1b[2J")).not.toContain("\x1b");
});

test("jobs give the same table, in order, with the worst exit code", async () => {
  const words = ["zeta(s)*t", "--at", "s=1..2", "--at", "t=6/pi^2,-1", "--digits", "5", "--format", "csv"];
  const [alone, shared] = await Promise.all([tendsto(words), tendsto([...words, "--jobs", "2"])]);
  expect(shared).toEqual(alone);
  expect(alone.stdout.replace(/,\d\.\de-\d+,/g, ",…,").split("\n")).toEqual([
    "s,t,value,error,status",
    "1,6/pi^2,,,undefined",
    "1,-1,,,undefined",
    "2,6/pi^2,1,0,exact",
    "2,-1,-1.6449,…,proven",
    "",
  ]);
  expect([alone.code, alone.stderr.split("\n")[0]]).toEqual([1, "s = 1, t = 6/pi^2: zeta has a pole at 1"]);
});

test("rows stream as JSON, each with its point", async () => {
  const { child, ended } = start("dist/cli.js", ["n^2", "--at", "n=3..10^8", "--json"]);
  child.stdout.once("data", () => child.kill());
  expect(JSON.parse((await ended).stdout.split("\n")[0])).toMatchObject({ at: { n: "3" }, value: "9" });
});

test("a fault in the text is reported once, and a table is drawn with a curve for each other value", () =>
  inScratchFolder(async (folder) => {
    const file = join(folder, "table.svg");
    const [faulty, drawn] = await Promise.all([
      tendsto(["x +", "--at", "x=1..3"]),
      tendsto(["a*x", "--at", "x=0..1:1/4", "--at", "a=1,2", "--plot", file]),
    ]);
    expect(faulty).toMatchObject({
      code: 2,
      stdout: "",
      stderr: expect.stringMatching(/^invalid at column 4/),
    });
    expect([drawn.code, readFileSync(file, "utf8").match(/a = \d/g)]).toEqual([0, ["a = 1", "a = 2"]]);
  }));
