import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inScratchFolder, start, tendsto } from "../command.js";

const ONE = '{"id": 1, "expr": "1"}\n';
const ENDLESS = '{"expr": "sum(sin(k^2), k, 1, 10^7)", "digits": 1000}\n';

const records = (stdout) =>
  stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

test("answers every line in order, goes on after bad ones, and exits with the highest code", async () => {
  const lines = [
    ['{"id": "a", "expr": "x/3", "digits": 4, "at": {"x": "2"}, "note": 1}', { id: "a", value: "0.6667" }],
    ['{"expr": "1/0", "digits": null, "at": null}', { status: "undefined" }],
    ['{"id": 3, "expr": "1/2pi"}', { id: 3, status: "invalid", column: 4 }],
    ['{"id": 4, "expr": ', { status: "invalid", reason: expect.stringMatching(/^line 4: not valid JSON/) }],
    ["[1]", { status: "invalid" }],
    ['{"id": 6}', { id: 6, reason: expect.stringContaining('"expr" is missing') }],
    ['{"id": 7, "expr": 7}', { id: 7, reason: expect.stringContaining("must be a string") }],
    ['{"id": 8, "expr": "1", "expr": "2"}', { id: 8, reason: expect.stringContaining("twice") }],
    ['{"id": 9, "expr": "1/3", "digits": "2"}', { id: 9, value: "0.33" }],
    ['{"id": 10, "expr": "x", "at": {"x": true}}', { id: 10, status: "invalid" }],
    ['{"id": 11, "expr": "x", "at": {"x": 1, "x": 2}}', { id: 11, status: "invalid" }],
    [
      " ".repeat(2_000_000) + ONE.trim(),
      { status: "invalid", reason: expect.stringContaining("longer than") },
    ],
    ['{"id": 13, "expr": "1", "digits": [5]}', { id: 13, status: "invalid" }],
    [ONE, { id: 1, status: "exact", fraction: "1" }],
  ];
  const { code, stdout, stderr } = await tendsto(["batch", "-"], lines.map(([line]) => line).join("\n"));
  expect(records(stdout)).toMatchObject(lines.map(([, record]) => record));
  expect({ code, stderr }).toEqual({ code: 2, stderr: "" });
});

test("JSON numbers keep all their digits, in ids and in values", async () => {
  const line = '{"id": [12345678901234567890, 1.50], "expr": "x - 1", "at": {"x": 1.00000000000000000001}}';
  const { code, stdout } = await tendsto(["batch", "-"], line);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^\{"id":\[12345678901234567890, 1\.50\],/);
  expect(JSON.parse(stdout).fraction).toBe(`1/1${"0".repeat(20)}`);
});

test("reads a file as Windows saves it", () =>
  inScratchFolder(async (folder) => {
    const file = join(folder, "problems.jsonl");
    writeFileSync(file, '\ufeff{"id": "é", "expr": "2²"}\r\n\r\n \t\r\n{"expr": "3×3"}\r\n', "utf16le");
    const { stdout } = await tendsto(["batch", file]);
    expect(records(stdout)).toMatchObject([{ id: "é", fraction: "4" }, { fraction: "9" }]);
  }));

test("refuses a line in a legacy code page, whose id it could not echo", async () => {
  const { stdout } = await tendsto(["batch", "-"], Buffer.from(`{"id": "é", "expr": "1"}\n${ONE}`, "latin1"));
  expect(records(stdout)).toMatchObject([{ reason: expect.stringContaining("UTF-8") }, { status: "exact" }]);
});

test("the timeout is per line", async () => {
  const { code, stdout } = await tendsto(["batch", "-", "--timeout", "0.2"], ENDLESS + ONE);
  expect(records(stdout)).toMatchObject([{ status: "unknown" }, { status: "exact" }]);
  expect(code).toBe(3);
});

test("Ctrl-C ends an evaluation, and the finished results are out", async () => {
  const { child, ended } = start("dist/cli.js", ["batch", "-", "--timeout", "0"]);
  child.stdin.write(ONE + ENDLESS);
  await once(child.stdout, "data");
  child.kill("SIGINT");
  const { signal, stdout } = await ended;
  expect(signal).toBe("SIGINT");
  expect(records(stdout)).toMatchObject([{ id: 1 }]);
});

test("a closed pipe ends the run quietly", async () => {
  const { child, ended } = start("dist/cli.js", ["batch", "-"]);
  child.stdin.write(ONE);
  await once(child.stdout, "data");
  await once(child.stdout.destroy(), "close");
  child.stdin.write(ONE);
  expect(await ended).toMatchObject({ code: 141, stderr: "" });
});
