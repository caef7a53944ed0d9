import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../../scripts/project.js";

execFileSync(process.execPath, [join(root, "scripts/prepare.js")]);

/** Starts a script of the project. `ended` gives its exit code or signal, and all that it printed. */
export function start(script, args, options = {}) {
  const child = spawn(process.execPath, [join(root, script), ...args], options);
  const printed = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    child[name]?.setEncoding("utf8").on("data", (text) => (printed[name] += text));
  // A command may end without reading its input.
  child.stdin.on("error", () => undefined);
  const ended = new Promise((resolve) =>
    child.on("close", (code, signal) => resolve({ code, signal, ...printed })),
  );
  return { child, ended };
}

export function tendsto(args, input = "") {
  const { child, ended } = start("dist/cli.js", args);
  child.stdin.end(input);
  return ended;
}

export async function inScratchFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), "tendsto-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
