// Writes into dist/types the declarations that the subpaths reach, and no others. `npm run lint` checks types.
import { rmSync } from "node:fs";
import { join, relative } from "node:path";
import ts from "typescript";
import { importedFiles } from "./imports.js";
import { fingerprint, publish, readJson, root, subpaths, TYPES_RECORD } from "./project.js";

const source = fingerprint();
const { options } = ts.convertCompilerOptionsFromJson(readJson("tsconfig.json").compilerOptions, root);
const pending = new Set(subpaths.map(({ entry }) => entry));
const program = ts.createProgram(
  [...pending].map((path) => join(root, path)),
  { ...options, noCheck: true, types: [] },
);

rmSync(options.outDir, { recursive: true, force: true });
const outputs = [];
for (const path of pending) {
  const file = program.getSourceFile(join(root, path));
  if (!file) throw new Error(`${path} is missing`);
  const { diagnostics } = program.emit(file, (target, text) => {
    publish(target, text);
    outputs.push(relative(root, target));
    for (const next of importedFiles(path, text)) pending.add(next);
  });
  if (diagnostics.length > 0)
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
}
publish(join(root, TYPES_RECORD), JSON.stringify({ fingerprint: source, outputs }));
