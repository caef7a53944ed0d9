// npm run api [-- --check]: writes the listing of the public interface, or compares it with what is built.
// Either way it fails if an export has no comment, or if one name means two things.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { parseArgs } from "node:util";
import { manifest, readText, root, subpaths } from "./project.js";
import { buildCode, buildTypes } from "./steps.js";

const LISTING = "docs/api.md";

const { check } = parseArgs({ options: { check: { type: "boolean" } } }).values;
buildCode();
buildTypes();
// These need the dependencies, which a fresh clone has only now.
const { format } = await import("prettier");
const { readCommands } = await import("./api/commands.js");
const { listing } = await import("./api/listing.js");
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

for (const [name, homes] of clashes(surface))
  fail(`${name} means different things in ${homes.join(" and ")}`);

const text = await format(listing(surface, readCommands()), { ...manifest.prettier, parser: "markdown" });
if (!check) writeFileSync(join(root, LISTING), text);
else if (text !== readText(LISTING)) {
  spawnSync("diff", ["-u", LISTING, "-"], { cwd: root, input: text, stdio: ["pipe", 2, 2] });
  fail(`The public interface differs from ${LISTING}. If the change is meant, run: npm run api`);
}
