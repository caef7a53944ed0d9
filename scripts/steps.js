// The steps from a fresh clone to a built package. Each is skipped when it is done and up to date.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { BUILD_RECORD, fingerprint, readJson, root, TYPES_RECORD } from "./project.js";

/** Standard output is left to the command that follows. */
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

function isInstalled(folder) {
  return Object.entries(readJson(join(folder, "package-lock.json")).packages).every(
    ([path, { version, optional }]) =>
      optional || !path || readJson(join(folder, path, "package.json"))?.version === version,
  );
}

function isFresh(recordPath) {
  const record = readJson(recordPath);
  return (
    record?.fingerprint === fingerprint() && record.outputs.every((path) => existsSync(join(root, path)))
  );
}

/** Installs what the lock file of a folder names. No dependency needs its install script. */
export function install(folder = ".") {
  if (isInstalled(folder)) return;
  // The npm that started us hands down its own flags, such as --global and --dry-run.
  const flags = "--include=dev --ignore-scripts --no-save --no-audit --no-fund --no-global --no-dry-run";
  // On Windows npm is a batch file, which only a shell can start.
  run("installing dependencies", [`npm install ${flags}`], { cwd: join(root, folder), shell: true });
}

export function buildCode() {
  install();
  if (!isFresh(BUILD_RECORD)) run("building", [process.execPath, "scripts/build.js"]);
}

export function buildTypes() {
  install();
  if (!isFresh(TYPES_RECORD)) run("writing type declarations", [process.execPath, "scripts/declarations.js"]);
}
