import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "./project.js";

/** The names of the programs in a folder of the project. */
export function programsIn(folder) {
  const files = readdirSync(join(root, folder)).filter((file) => file.endsWith(".js"));
  return files.map((file) => file.slice(0, -".js".length)).sort();
}

/** Runs the program of `folder` that the first argument names, or lists them all. `kind` is for messages. */
export async function runNamed(folder, kind, usage) {
  const names = programsIn(folder);
  const name = process.argv[2]?.replace(/\.js$/, "");
  if (!names.includes(name)) {
    const fault = name === undefined ? `Usage: ${usage}` : `There is no ${kind} ${JSON.stringify(name)}`;
    console.error([`${fault}. The ${kind}s are:`, ...names].join("\n  "));
    process.exitCode = 2;
    return;
  }
  await import("./prepare.js");
  const path = join(root, folder, `${name}.js`);
  process.argv.splice(1, 2, path);
  await import(pathToFileURL(path).href);
}
