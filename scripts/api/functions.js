// The reference page of the functions, from their table.
import { build } from "esbuild";
import { root } from "../project.js";

const SOURCE = `
  export { ROWS } from "./src/functions/table.ts";
  export { variable } from "./src/language/build.ts";
  export { print } from "./src/language/text/print.ts";`;

const VALUES = { zero: "is 0", integers: "is an integer", "integers up to 0": "is 0, −1, −2, …" };

const code = (text) => `\`${text}\``;
const table = (heads, rows) =>
  [heads, heads.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

export async function functionsPage() {
  const { outputFiles } = await build({
    stdin: { contents: SOURCE, resolveDir: root },
    bundle: true,
    format: "esm",
    write: false,
  });
  const { ROWS, variable, print } = await import(
    `data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`
  );
  const argumentsOf = ({ parameters }) => (parameters.match(/\w+/g) ?? []).map(variable);
  const usage = ({ name, parameters }) =>
    code(
      /^\W/.test(name) ? parameters.replace(",", ` ${name}`) : parameters ? `${name}(${parameters})` : name,
    );
  const aliases = (row) => row.aliases?.split(" ").map(code).join(", ") ?? "";
  const singularities = (row) =>
    row.isOnIntegers
      ? "It takes integers only"
      : row
          .singularities(...argumentsOf(row))
          .map(({ argument, values }) => `${code(print(argument))} ${VALUES[values]}`)
          .join("; ");
  const records = ROWS.filter((row) => !row.readAs);
  return [
    "# Functions",
    "`npm run api` writes this page from the table of functions. [The language](language.md) says how to combine them.",
    "## Constants",
    table(
      ["Name", "Is", "Also written"],
      records.filter((row) => !row.parameters).map((row) => [usage(row), row.definition, aliases(row)]),
    ),
    "## Functions",
    table(
      ["Name", "Is", "May be singular where", "Also written"],
      records
        .filter((row) => row.parameters)
        .map((row) => [usage(row), row.definition, singularities(row), aliases(row)]),
    ),
    "## Shorthands",
    table(
      ["Name", "Is read as", "Also written"],
      ROWS.filter((row) => row.readAs).map((row) => [
        usage(row),
        code(print(row.readAs(...argumentsOf(row)))),
        aliases(row),
      ]),
    ),
  ].join("\n\n");
}
