// Installs and builds whatever is missing or stale. Standard output is left to the command that follows.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { BUILD_RECORD, fingerprint, readJson, root } from "./project.js";

function isInstalled() {
  return Object.entries(readJson("package-lock.json").packages).every(
    ([path, { version, optional }]) =>
      optional || !path || readJson(join(path, "package.json"))?.version === version,
  );
}

function isBuilt() {
  const record = readJson(BUILD_RECORD);
  return (
    record?.fingerprint === fingerprint() && record.outputs.every((path) => existsSync(join(root, path)))
  );
}

function run(task, command, options) {
  console.error(`tendsto: ${task}`);
  const { status, error } = spawnSync(command[0], command.slice(1), {
    cwd: root,
    stdio: ["ignore", 2, 2],
    ...options,
  });
  if (status === 0) return;
  console.error(`tendsto: ${task} failed${error ? `: ${error.message}` : ""}`);
  process.exit(status ?? 1);
}

// On Windows npm is a batch file, which only a shell can start.
if (!isInstalled())
  run("installing dependencies", ["npm install --include=dev --no-save --no-audit --no-fund"], {
    shell: true,
  });
if (!isBuilt()) run("building", [process.execPath, "scripts/build.js"]);
