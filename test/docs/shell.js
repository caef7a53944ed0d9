// Runs the commands of a page against the built program, in a scratch folder.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect } from "vitest";
import { manifest, root } from "../../scripts/project.js";
import { coveredElsewhere } from "./elsewhere.js";
import { asShown } from "./output.js";
import { missingNames } from "./references.js";

/** With `node` and the functions below, all that a command can reach besides the shell's own. */
const TOOLS = ["bash", "cat", "cut", "grep", "head", "seq", "tail"];

const PRELUDE = `
set -o pipefail
exec 2>&1
refuse() { echo "$*: command not found"; return 127; }
tendsto() { node "$PROJECT/${manifest.bin.tendsto}" "$@"; }
npx() { if [[ $1 == tendsto ]]; then "$@"; else refuse npx "$@"; fi; }
npm() {
  if [[ $1 == start && ($# == 1 || $2 == --) ]]; then node "$PROJECT/scripts/start.js" "\${@:3}"
  else refuse npm "$@"; fi
}`;

/** Lays an empty folder out so that commands can run in it. */
export function furnish(folder) {
  mkdirSync(join(folder, "bin"));
  symlinkSync(process.execPath, join(folder, "bin/node"));
  for (const tool of TOOLS) {
    const places = process.env.PATH.split(delimiter).map((place) => join(place, tool));
    symlinkSync(places.find(existsSync), join(folder, "bin", tool));
  }
  symlinkSync(join(root, "dist"), join(folder, "dist"));
}

/** Runs a command, unless it is covered elsewhere. */
function run(command, folder) {
  const bare = command.replace(/\s+# [^'"]*$/, "");
  if (coveredElsewhere(bare)) return void expect(missingNames(bare), command).toEqual([]);
  const env = { PATH: join(folder, "bin"), PROJECT: root };
  const options = { cwd: folder, env, stdio: ["ignore", "pipe", "pipe"], encoding: "utf8", timeout: 100_000 };
  const { status, stdout } = spawnSync("bash", ["-c", `${PRELUDE}\n${command}`], options);
  expect(stdout, "a command that cannot run here belongs in elsewhere.js").not.toMatch(/command not found/);
  return { status, stdout };
}

/** A `sh` block: one command a line, each of which must succeed. */
export function checkScript(text, folder) {
  if (coveredElsewhere(text)) return;
  for (const command of text.split(/(?<!\\)\n/).filter((line) => !/^\s*(#|$)/.test(line))) {
    const result = run(command, folder);
    if (result) expect(result.status, `${command}\n${result.stdout}`).toBe(0);
  }
}

/** A `console` block: each `$ command` must print what follows it. `$ cat FILE` makes a file that is missing. */
export function checkSession(text, folder) {
  const [before, ...entries] = text.split(/^\$ /m);
  expect(before, "a console block starts with `$ `").toBe("");
  for (const entry of entries) {
    const [command] = entry.split(/(?<!\\)\n/);
    const shown = entry.slice(command.length + 1).trimEnd();
    const [, file] = command.match(/^cat ([\w.-]+)$/) ?? [];
    if (file && !existsSync(join(folder, file))) writeFileSync(join(folder, file), `${shown}\n`);
    const result = run(command, folder);
    if (result) expect(asShown(result.stdout, shown), command).toBe(shown);
    else expect(shown, `${command} does not run here, so its output cannot be shown`).toBe("");
  }
}
