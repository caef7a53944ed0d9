// npm run example -- NAME [arguments]: runs examples/NAME.js.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "./project.js";

const folder = join(root, "examples");
const files = existsSync(folder) ? readdirSync(folder) : [];
const names = files.filter((file) => file.endsWith(".js")).map((file) => file.slice(0, -".js".length));
const name = process.argv[2]?.replace(/\.js$/, "");

if (names.includes(name)) {
  await import("./prepare.js");
  const path = join(folder, `${name}.js`);
  process.argv.splice(1, 2, path);
  await import(pathToFileURL(path).href);
} else {
  const fault =
    name === undefined ? "Usage: npm run example -- NAME" : `There is no example ${JSON.stringify(name)}`;
  console.error([`${fault}. The examples are:`, ...names.sort()].join("\n  "));
  process.exitCode = 2;
}
