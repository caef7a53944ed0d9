import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../../scripts/project.js";
import { inScratchFolder } from "../command.js";

const [, recipe] = /## Several machines[^]*?```sh\n([^]*?)```/.exec(
  readFileSync(join(root, "docs/cli.md"), "utf8"),
);
const says = (command, name) =>
  spawnSync(command, ["--version"], { encoding: "utf8" }).stdout?.includes(name);

test("the manual's recipe shards a file, and resumes after an interruption", async ({ skip }) => {
  skip(!says("parallel", "GNU parallel") || !says("jq", "jq"), "GNU parallel or jq is not installed");
  await inScratchFolder((folder) => {
    const write = (name, text) => writeFileSync(join(folder, name), text, { mode: 0o755 });
    const read = (name) => readFileSync(join(folder, name), "utf8").split("\n").filter(Boolean);
    const ids = Array.from({ length: 30 }, (_, n) => (n % 2 ? n : `case "${n + 1}"`));
    write("problems.jsonl", ids.map((id, n) => JSON.stringify({ id, expr: `${n}^2` })).join("\n"));
    // To GNU parallel a colon is this machine, without ssh.
    write("machines.txt", "2/:\n");
    write(
      "tendsto",
      `#!/bin/sh\ntee -a asked.jsonl | "${process.execPath}" "${join(root, "dist/cli.js")}" "$@"\n`,
    );
    function run() {
      write("asked.jsonl", "");
      const env = { ...process.env, PATH: folder + delimiter + process.env.PATH, PARALLEL_HOME: folder };
      expect(spawnSync("sh", ["-c", recipe], { cwd: folder, env, encoding: "utf8" })).toMatchObject({
        status: 0,
        stderr: "",
      });
      const records = read("results.jsonl").map((line) => JSON.parse(line));
      expect(records).toHaveLength(ids.length);
      expect(new Map(records.map(({ id, fraction }) => [id, fraction]))).toEqual(
        new Map(ids.map((id, n) => [id, `${n * n}`])),
      );
      return read("asked.jsonl").length;
    }
    expect(run()).toBe(30);
    const results = read("results.jsonl");
    write("results.jsonl", `${results.slice(0, 7).join("\n")}\n${results[7].slice(0, 30)}`);
    expect(run()).toBe(23);
    expect(run()).toBe(0);
  });
});
