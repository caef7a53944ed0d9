// Reads the commands and flags from the help of the built program.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { manifest, root } from "../project.js";

function help(...words) {
  const program = join(root, manifest.bin.tendsto);
  return execFileSync(process.execPath, [program, ...words, "--help"], { encoding: "utf8" });
}

/** The usage, and the lists that say what can be typed and what comes back, one entry a line. */
function contract(text) {
  const paragraphs = text.trim().split("\n\n");
  return paragraphs
    .filter((paragraph) => /^(Usage|Arguments|Options|Exit codes):/.test(paragraph))
    .join("\n")
    .replace(/\n {3,}/g, " ")
    .replace(/(?<=\S) {2,}/g, "  ");
}

/** A text for the program, and one for each of its commands. */
export function readCommands() {
  const overview = help();
  const [list] = overview.match(/^Commands:(\n .*)+/m);
  const names = list.match(/(?<=^ {2})\S+/gm).filter((name) => name !== "help");
  return [overview, ...names.map((name) => help(name))].map(contract);
}
