import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join, posix, sep } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

export function readText(path) {
  return readFileSync(join(root, path), "utf8");
}

/** The contents of a JSON file of the project, or undefined if there is none. */
export function readJson(path) {
  return existsSync(join(root, path)) ? JSON.parse(readText(path)) : undefined;
}

/** Writes through a rename, so that a reader or another build never meets half a file. */
export function publish(path, contents) {
  mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}.tmp`;
  writeFileSync(draft, contents, { mode: String(contents.slice(0, 2)) === "#!" ? 0o755 : 0o644 });
  renameSync(draft, path);
}

export const manifest = readJson("package.json");

/** What users can import: the name, its source file, and its built code and types. */
export const subpaths = Object.entries(manifest.exports).map(([key, target]) => ({
  name: posix.join(manifest.name, key),
  entry: target.types.replace("./dist/types", "src").replace(/\.d\.ts$/, ".ts"),
  code: posix.normalize(target.default),
  types: posix.normalize(target.types),
}));

/** Where the build records `{ fingerprint, outputs }`: what it was made from, and the files it wrote. */
export const BUILD_RECORD = "dist/.build.json";
/** The same for the type declarations, which running the code does not wait for. */
export const TYPES_RECORD = "dist/.types.json";

/** Everything under a folder of the project, as sorted paths from its root. */
export function pathsUnder(folder) {
  const names = readdirSync(join(root, folder), { recursive: true });
  return names.map((name) => posix.join(folder, ...name.split(sep))).sort();
}

export function sourceFiles() {
  return pathsUnder("src").filter((path) => path.endsWith(".ts"));
}

/** A hash of everything the build reads. File times would miss a deletion and be fooled by a copy. */
export function fingerprint() {
  const hash = createHash("sha256");
  for (const path of [
    ...sourceFiles(),
    "package.json",
    "package-lock.json",
    "tsconfig.json",
    "scripts/build.js",
    "scripts/clock.js",
    "scripts/watch-options.js",
    "scripts/option-names.json",
    "scripts/precompile.js",
    "scripts/declarations.js",
  ]) {
    hash.update(`${path}\0`).update(readFileSync(join(root, path)));
  }
  return hash.digest("hex");
}
