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

test("of mathjs only the parser is bundled, with its licence notice", () => {
  const files = outputs.map((path) => readFileSync(join(root, path), "utf8"));
  const bundles = files.filter((text) => text.includes("node_modules/mathjs/"));
  // One for the command, and one for the library.
  expect(bundles).toHaveLength(2);
  for (const bundle of bundles) {
    expect(bundle).toContain("Licensed under the Apache License");
    expect(bundle).toContain("mathjs/lib/esm/expression/parse.js");
    expect(bundle).not.toMatch(/mathjs\/lib\/esm\/(function|type|expression\/node)\//);
  }
});

test("this engine accepts the saved bytecode", () => {
  const path = join(
    root,
    outputs.find((output) => output.endsWith(".cjs")),
  );
  const script = new Script(readFileSync(path, "utf8"), { cachedData: readFileSync(`${path}.bytecode`) });
  expect(script.cachedDataRejected).toBe(false);
  expect(readFileSync(path, "utf8")).toContain("Licensed under the Apache License");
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
