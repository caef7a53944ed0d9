// npm run api [-- --check]: writes the listings of the public interface, of the functions and of the options, or compares them.
// Either way it fails if an export has no comment, or if one name means two things.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { parseArgs } from "node:util";
import { manifest, readText, root, subpaths } from "./project.js";
import { buildCode, buildTypes } from "./steps.js";
import { OPTION_NAMES } from "./watch-options.js";

const { check } = parseArgs({ options: { check: { type: "boolean" } } }).values;
buildCode();
buildTypes();
// These need the dependencies, which a fresh clone has only now.
const { format } = await import("prettier");
const { readCommands } = await import("./api/commands.js");
const { functionsPage } = await import("./api/functions.js");
const { listing } = await import("./api/listing.js");
const { optionNames } = await import("./api/options.js");
const { clashes, readSurface } = await import("./api/surface.js");

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

// The root comes last, so that what it repeats is listed under the subpath that it comes from.
const [main, ...others] = subpaths.map(({ name, types }) => ({ name, types: join(root, types) }));
const read = readSurface([...others, main]);
const surface = [read.at(-1), ...read.slice(0, -1)];

for (const { name, file, hasComment, sameAs } of surface.flatMap(({ exported }) => exported)) {
  const source = join("src", relative(join(root, "dist/types"), file)).replace(/\.d\.ts$/, ".ts");
  if (!hasComment && !sameAs) fail(`${source}: the export ${name} has no comment`);
}

// The verbs of tendsto/async are those of the root on purpose.
const isTwin = (homes) => homes.join() === `${manifest.name},${manifest.name}/async`;
for (const [name, homes] of clashes(surface).filter(([, homes]) => !isTwin(homes)))
  fail(`${name} means different things in ${homes.join(" and ")}`);

const pages = {
  "docs/api.md": listing(surface, readCommands()),
  "docs/functions.md": await functionsPage(),
  [OPTION_NAMES]: JSON.stringify(optionNames([main, ...others])),
};
for (const [path, page] of Object.entries(pages)) {
  const text = await format(page, { ...manifest.prettier, filepath: path });
  if (!check) writeFileSync(join(root, path), text);
  else if (text !== readText(path)) {
    spawnSync("diff", ["-u", path, "-"], { cwd: root, input: text, stdio: ["pipe", 2, 2] });
    fail(`The public interface differs from ${path}. If the change is meant, run: npm run api`);
  }
}
