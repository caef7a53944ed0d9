// Looks up what a page names without running it.
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { readCommands } from "../../scripts/api/commands.js";
import { manifest, readText, root, subpaths } from "../../scripts/project.js";
import { programsIn } from "../../scripts/run-named.js";
import { anchorsOf } from "./markdown.js";

const FOLDER_OF_SCRIPT = { example: "examples", bench: "bench" };
let help;

/** A path counts as there if it starts a name, as it does for the test runner. */
function isInProject(path) {
  const folder = join(root, dirname(path));
  const isStart = (name) => name === basename(path) || name.startsWith(`${basename(path)}.`);
  return existsSync(folder) && readdirSync(folder).some(isStart);
}

/** The npm scripts, examples, benchmarks, flags, subpaths and paths that `text` names, and that do not exist. */
export function missingNames(text) {
  const missing = [];
  const [, script, program] = text.match(/^npm run ([\w:-]+)(?: -- ([a-z][\w-]*))?/) ?? [];
  if (script && !(script in manifest.scripts)) missing.push(script);
  const folder = FOLDER_OF_SCRIPT[script];
  if (folder && program && !programsIn(folder).includes(program)) missing.push(program);

  if (/^(npx )?tendsto /.test(text)) {
    help ??= readCommands().join("\n");
    missing.push(...(text.match(/--[a-z][\w-]*/g) ?? []).filter((flag) => !help.includes(` ${flag} `)));
  }
  if (/^tendsto\/\w+$/.test(text) && !subpaths.some(({ name }) => name === text)) missing.push(text);

  const paths = text.match(/(?<=^| )(src|test|properties|examples|bench|scripts|docs)\/[a-z\d./-]+(?= |$)/g);
  return [...missing, ...(paths ?? []).filter((path) => !isInProject(path))];
}

/** Whether a link on the page at `from` leads to a file, and to a heading if it names one. */
export function isLive(from, link) {
  const [file, anchor] = link.split("#");
  const target = file === "" ? from : join(dirname(from), file);
  return existsSync(join(root, target)) && (!anchor || anchorsOf(readText(target)).includes(anchor));
}
