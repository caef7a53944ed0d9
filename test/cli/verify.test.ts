import { readFileSync, writeFileSync } from "node:fs";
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

test("a search of a user's function says how far it went, and writes its samples", () =>
  inScratchFolder(async (folder) => {
    const [code, csv] = ["my code.mjs", "samples.csv"].map((name) => join(folder, name));
    writeFileSync(code, "export const gap = (a, b) => a * a - b * b;");
    const over = ["--over", "x=1..2", "--over", "y=1..0x1p+1", "--samples", "20"];
    const run = await tendsto([
      "verify",
      "x^2 - y^2",
      "--function",
      `${code}#gap`,
      ...over,
      "--max-ulps",
      "9",
      "--csv",
      csv,
    ]);
    const [heading, ...rows] = readFileSync(csv, "utf8").trimEnd().split("\n");
    expect(heading).toBe("x,y,computed,nearest,ulps");
    expect(run).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(`^the worst of ${rows.length} inputs tried\nfailed`),
    });
    const again = await tendsto(["verify", "x^2 - y^2", "--pairs", csv]);
    expect(again.stdout).toContain(run.stdout.match(/^error.*/m)[0]);
    const missing = await tendsto(["verify", "x", "--function", `${code}#gab`, "--at", "x=1"]);
    expect(missing).toMatchObject({ code: 2, stderr: expect.stringContaining("it has gap") });
  }));

test("--fpcore gives a record a line, and the worst exit code", async () => {
  const text = '(FPCore () :name "good" 1)\r\n(FPCore () :name "bad" (- (+ 1 1e-9) 1))';
  const { code, stdout } = await tendsto(["verify", "--fpcore", "-", "--json", "--max-ulps", "1"], text);
  expect(code).toBe(1);
  expect(stdout.trimEnd().split("\n").map(JSON.parse)).toMatchObject([
    { name: "good", passed: true },
    { name: "bad", passed: false },
  ]);
});

test("--vectors writes a versioned file", () =>
  inScratchFolder(async (folder) => {
    const file = join(folder, "vectors.json");
    await tendsto([
      "verify",
      "1/x",
      "--at",
      "x=3",
      "--type",
      "float32",
      "--rounding",
      "down",
      "--hex",
      "--vectors",
      file,
    ]);
    expect(JSON.parse(readFileSync(file, "utf8"))).toMatchObject({
      version: 1,
      vectors: [{ inputs: { x: "0x1.8p+1" }, result: "0x1.555554p-2" }],
    });
  }));

test.each([
  [[], /either an expression or --fpcore/],
  [["x", "--claim", "1", "--pairs", "a.csv"], /--claim and --pairs/],
  [["x", "--over", "x=0..1", "--over", "x=1..2"], /twice/],
  [["x", "--pairs", "a.csv", "--csv", "./a.csv"], /overwrite/],
])("verify %j is invalid", async (words, reason) => {
  expect(await tendsto(["verify", ...words])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(reason),
  });
});

test("batch measures a line with a claim or a limit", async () => {
  const lines = [
    '{"expr": "pi", "claim": 3.14159, "maxUlps": 1}',
    '{"expr": "x/3", "at": {"x": 1}, "maxUlps": "0.5", "type": "float16"}',
    '{"expr": "1", "type": "any"}',
  ];
  const { code, stdout } = await tendsto(["batch", "-"], lines.join("\n"));
  expect(code).toBe(1);
  expect(stdout.trimEnd().split("\n").map(JSON.parse)).toMatchObject([
    { passed: false },
    { passed: true, computed: String(0x555 / 4096) },
    { status: "exact" },
  ]);
});

test("batch takes complex only as true or false", async () => {
  const { stdout } = await tendsto(
    ["batch", "-"],
    '{"expr": "2", "complex": true}\n{"expr": "2", "complex": "yes"}',
  );
  expect(stdout.trimEnd().split("\n").map(JSON.parse)).toMatchObject([
    { value: "2" },
    { reason: expect.stringContaining("true or false") },
  ]);
});
