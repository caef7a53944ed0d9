import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BUILD_RECORD, manifest, readJson, root } from "../../scripts/project.js";
import "../cli/command.js";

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
