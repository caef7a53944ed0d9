import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { runInNewContext } from "node:vm";
import { bundleForBrowser, bundleSubpaths, sizeTable } from "../../scripts/browser-bundle.js";
import { importedFiles } from "../../scripts/imports.js";
import { readText, sourceFiles, subpaths } from "../../scripts/project.js";
import { BETHE, LIBRARY_USE } from "./support.js";

/** The root repeats the exports of the fields, and the special functions are defined in their index. */
const WHOLE_IMPORTS = { tendsto: ["tendsto/field"], "tendsto/models": ["tendsto/special"] };

const imports = new Map(sourceFiles().map((path) => [path, importedFiles(path, readText(path))]));

function reachedFrom(entry) {
  const reached = new Set([entry]);
  for (const path of reached) for (const next of imports.get(path)) reached.add(next);
  return reached;
}

/** The build heads the code of each source file with its path. */
function sourcesIn(folder, files) {
  const ours = files.filter((path) => path.includes("node_modules/tendsto/"));
  return ours.flatMap(
    (path) => readFileSync(join(folder, path), "utf8").match(/(?<=^\/\/ )src\/\S+/gm) ?? [],
  );
}

export function testBrowser(installed) {
  const bundled = installed.then(bundleSubpaths);

  it("the library runs with nothing but the language and a console", async () => {
    const { script } = await bundleForBrowser(LIBRARY_USE.replace(/^import ".*/gm, ""), await installed);
    const printed = [];
    runInNewContext(script, { console: { log: (text) => printed.push(text) } });
    assert.deepEqual(printed, [BETHE.value]);
  });

  it("every subpath loads there", async (context) => {
    for (const { name, script } of await bundled) {
      assert.notEqual(Object.keys(runInNewContext(`${script}\nlibrary`)).length, 0, name);
    }
    for (const line of sizeTable(await bundled).split("\n")) context.diagnostic(line);
  });

  it("a subpath brings only the files that it imports, and no other subpath whole", async () => {
    const folder = await installed;
    for (const { name, entry, files } of await bundled) {
      const reached = reachedFrom(entry);
      const sources = sourcesIn(folder, files);
      assert.notEqual(sources.length, 0, name);
      const strays = sources.filter((path) => !reached.has(path));
      const whole = subpaths.filter((other) => other.name !== name && reached.has(other.entry));
      const unexpected = whole
        .map((other) => other.name)
        .filter((other) => !WHOLE_IMPORTS[name]?.includes(other));
      assert.deepEqual({ [name]: [...strays, ...unexpected] }, { [name]: [] });
    }
  });
}
