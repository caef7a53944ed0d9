// Makes dist/ what the package ships. npm runs this before it packs, and when it installs from git.
import { rmSync, statSync } from "node:fs";
import { join, normalize } from "node:path";
import { BUILD_RECORD, pathsUnder, readJson, root, TYPES_RECORD } from "./project.js";
import { buildCode, buildTypes } from "./steps.js";

buildCode();
buildTypes();

const current = [BUILD_RECORD, TYPES_RECORD].flatMap((record) => [record, ...readJson(record).outputs]);
const kept = new Set(current.map(normalize));
for (const path of pathsUnder("dist")) {
  if (!kept.has(normalize(path)) && statSync(join(root, path)).isFile()) rmSync(join(root, path));
}
