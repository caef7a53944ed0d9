import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import ts from "typescript";
import { BUILD_RECORD, manifest, readJson, readText, TYPES_RECORD } from "../../scripts/project.js";

/** The text of each file of the installed package, by its path. */
function shipped(project) {
  const folder = join(project, "node_modules", manifest.name);
  const paths = readdirSync(folder, { recursive: true }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  return new Map(paths.sort().map((path) => [path, readFileSync(join(folder, path), "utf8")]));
}

function packagesImportedBy(files, extension) {
  const names = [...files]
    .filter(([path]) => path.endsWith(extension))
    .flatMap(([, text]) => [
      ...ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName),
      ...(text.match(/(?<=createRequire\w*\(import\.meta\.url\)\(")[^"]+/g) ?? []),
    ]);
  return names.flatMap((name) => name.match(/^(?!node:|\.)(?:@[^/]+\/)?[^/]+/) ?? []);
}

export function testContents(fromTarball, fromGit) {
  it("are the files of the last build, and no others", async () => {
    const files = shipped(await fromTarball);
    const built = [BUILD_RECORD, TYPES_RECORD].flatMap((record) => readJson(record).outputs);
    assert.deepEqual([...files.keys()], ["LICENSE", "README.md", "package.json", ...built].sort());
  });

  it("need each runtime dependency, and no other", async () => {
    const files = shipped(await fromTarball);
    const [inCode, inTypes] = [".js", ".d.ts"].map((extension) => packagesImportedBy(files, extension));
    const typings = inTypes
      .map((name) => `@types/${name}`)
      .filter((name) => readJson(`node_modules/${name}/package.json`));
    const needed = new Set([...inCode, ...inTypes, ...typings]);
    assert.deepEqual([...needed].sort(), Object.keys(manifest.dependencies).sort());
  });

  it("hold the licence of each bundled package", async () => {
    const files = shipped(await fromTarball);
    const marks = [...files.values()].flatMap(
      (text) => text.match(/(?<=^\/\/ )node_modules\/(?:@[^/]+\/)?[^/]+/gm) ?? [],
    );
    assert.ok(marks.includes("node_modules/commander"));
    for (const folder of new Set(marks)) {
      assert.ok(files.get("dist/BUNDLED-LICENSES.txt").includes(readText(`${folder}/LICENSE`)), folder);
    }
  });

  it("are the same from git", async () => {
    const [packed, cloned] = [shipped(await fromTarball), shipped(await fromGit)];
    assert.deepEqual([...cloned.keys()], [...packed.keys()]);
    // V8 seeds its bytecode afresh in each process; the script that it is made from is compared.
    for (const [path, text] of packed)
      assert.ok(path.endsWith(".bytecode") || cloned.get(path) === text, path);
  });
}
