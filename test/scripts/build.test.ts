import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { Script } from "node:vm";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { BUILD_RECORD, manifest, readJson, root } from "../../scripts/project.js";
import { inScratchFolder, start } from "../cli/command.js";

const { outputs } = readJson(BUILD_RECORD);

test("the command and every export are built", () => {
  const promised = [
    manifest.bin.tendsto,
    ...Object.values(manifest.exports).map((target) => target.default.slice(2)),
  ];
  expect(outputs).toEqual(expect.arrayContaining(promised));
});

test("mathjs is bundled nowhere, and only its own subpath loads it", () => {
  const naming = (pattern) => outputs.filter((path) => pattern.test(readFileSync(join(root, path), "utf8")));
  expect(naming(/node_modules\/mathjs\//)).toEqual([]);
  expect(naming(/(from |require\()"mathjs/)).toEqual(["dist/mathjs.js"]);
});

test.each(["command", "eval"])("this engine accepts the saved bytecode of %s", (name) => {
  const path = join(
    root,
    outputs.find((output) => output.includes(`/${name}-`) && output.endsWith(".cjs")),
  );
  const script = new Script(readFileSync(path, "utf8"), { cachedData: readFileSync(`${path}.bytecode`) });
  expect(script.cachedDataRejected).toBe(false);
  expect(readFileSync(path, "utf8")).toContain("Includes code from commander");
});

test("the command runs without the bytecode too", () =>
  inScratchFolder(async (folder) => {
    for (const path of outputs.filter((output) => !output.endsWith(".bytecode")))
      cpSync(join(root, path), join(folder, path));
    symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
    writeFileSync(join(folder, "package.json"), '{"type": "module"}');
    const { ended } = start(relative(root, join(folder, "dist/cli.js")), ["pi", "--digits=10"]);
    expect(await ended).toMatchObject({ code: 0, stdout: "3.141592654\n" });
  }));
