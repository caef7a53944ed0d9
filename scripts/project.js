import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** The contents of a JSON file of the project, or undefined if there is none. */
export function readJson(path) {
  return existsSync(join(root, path)) ? JSON.parse(readFileSync(join(root, path), "utf8")) : undefined;
}

export const manifest = readJson("package.json");

/** Where the build records `{ fingerprint, outputs }`: what it was made from, and the files it wrote. */
export const BUILD_RECORD = "dist/.build.json";

/** A hash of everything the build reads. File times would miss a deletion and be fooled by a copy. */
export function fingerprint() {
  const sources = readdirSync(join(root, "src"), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => join("src", name));
  const hash = createHash("sha256");
  for (const path of [
    ...sources.sort(),
    "package.json",
    "package-lock.json",
    "tsconfig.json",
    "scripts/build.js",
  ]) {
    hash.update(`${path}\0`).update(readFileSync(join(root, path)));
  }
  return hash.digest("hex");
}
