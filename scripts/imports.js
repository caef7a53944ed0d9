// The graph of imports between source files.
import { posix } from "node:path";
import ts from "typescript";

/** The project's own files that `text`, the file at `path`, imports: types and `import()` included. */
export function importedFiles(path, text) {
  const names = ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
  return names
    .filter((name) => name.startsWith("."))
    .map((name) => posix.join(posix.dirname(path), name).replace(/\.js$/, ".ts"));
}

/** Cycles of a map from path to text, each as the paths that lead from a file back to it; none if it has none. */
export function importCycles(texts) {
  const cycles = [];
  const seen = new Set();
  const visit = (path, trail) => {
    if (trail.includes(path)) cycles.push([...trail.slice(trail.indexOf(path)), path]);
    if (seen.has(path) || !texts.has(path)) return;
    seen.add(path);
    for (const next of new Set(importedFiles(path, texts.get(path)))) visit(next, [...trail, path]);
  };
  for (const path of texts.keys()) visit(path, []);
  return cycles;
}

/** The names that more than one file of a map from path to text declares and exports, each with those files. */
export function repeatedExports(texts) {
  const homes = new Map();
  for (const [path, text] of texts) {
    for (const [, name] of text.matchAll(
      /^export (?:async )?(?:function\*?|const|class|interface|type) (\w+)/gm,
    ))
      homes.set(name, new Set(homes.get(name)).add(path));
  }
  return [...homes].flatMap(([name, paths]) => (paths.size > 1 ? [[name, [...paths]]] : []));
}
