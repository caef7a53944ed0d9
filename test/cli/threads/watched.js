import { cpSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { root } from "../../../scripts/project.js";
import { inScratchFolder, start } from "../command.js";

/** Starts the command with its threads reported on standard error, under the settings of saboteur.cjs. */
export function startWatched(args, { sabotage = "", haste = "", script = "dist/cli.js" } = {}) {
  const preload = `--require ${JSON.stringify(join(root, "test/cli/threads/saboteur.cjs"))}`;
  return start(script, args, {
    env: { ...process.env, NODE_OPTIONS: preload, SABOTAGE: sabotage, HASTE: haste },
  });
}

/** Runs it to its end. The records come without `seconds`. */
export async function watched(args, { input = "", ...options } = {}) {
  const { child, ended } = startWatched(args, options);
  child.stdin.end(input);
  const { code, stdout, stderr } = await ended;
  const records = stdout
    .trimEnd()
    .split("\n")
    .map((line) => ({ ...JSON.parse(line), seconds: undefined }));
  return { code, records, events: new Set(stderr.split("\n").filter(Boolean)) };
}

/** Runs `work` with the script of a copy of the command that lacks its worker. */
export function withoutWorker(work) {
  return inScratchFolder((folder) => {
    cpSync(join(root, "dist"), join(folder, "dist"), {
      recursive: true,
      filter: (path) => !/types$|\.tmp$/.test(path),
    });
    rmSync(join(folder, "dist/worker.js"));
    symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
    writeFileSync(join(folder, "package.json"), '{"type": "module"}');
    return work(relative(root, join(folder, "dist/cli.js")));
  });
}
