import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const within = (group, folders) => folders.split(" ").map((folder) => `${group}/${folder}`);

/** The folders of `src`, lowest first. Each may import only those before it. */
const LAYERS = [
  "base",
  "number",
  "field",
  ...within("methods", "common random iterate linear polynomial accelerate roots differences"),
  ...within("methods", "relation quadrature approximate"),
  "special",
  ...within("solvers", "vector ode grid projection optimize spectrum models"),
  "language",
  "algebra",
  "functions",
  "engine",
  "tools",
  "async",
  "mathjs",
  "cli",
];

/** Nothing outside these folders imports them, but for the folders beside them. That keeps them out of `evaluate`. */
const LEAVES = { solvers: ["tools/equations"], "tools/equations": ["cli"], async: [], mathjs: [] };
/** The packages that one folder alone may load. */
const OWNERS = [
  [/^node:/, "cli"],
  [/^mathjs(\/|$)/, "mathjs"],
];

const NODE_KINDS = /^(number|variable|infinity|operation|call|binder|external)$/;

const SOURCE = fileURLToPath(new URL("src", import.meta.url));
const pathOf = (file) => relative(SOURCE, file).replaceAll(sep, "/");
const isIn = (path, folder) => path.startsWith(`${folder}/`);
/** The root's index stands above every folder, and a file outside the layers gets −1. */
const layerOf = (path) =>
  /^index\.[jt]s$/.test(path) ? LAYERS.length : LAYERS.findIndex((folder) => isIn(path, folder));

function faultOf(file, specifier) {
  const from = pathOf(file);
  const [, owner] = OWNERS.find(([pattern]) => pattern.test(specifier)) ?? [];
  if (owner && !isIn(from, owner)) return `Only ${owner} may import ${specifier}.`;
  if (!specifier.startsWith(".")) return undefined;
  const to = pathOf(resolve(dirname(file), specifier));
  const leaf = Object.keys(LEAVES).find((folder) => isIn(to, folder));
  const users = leaf ? [leaf, ...LEAVES[leaf]] : [];
  if (leaf && !users.some((folder) => isIn(from, folder)))
    return `Nothing outside ${users.join(" and ")} imports it.`;
  return layerOf(to) > layerOf(from) ? `${LAYERS[layerOf(from)]} imports only lower layers.` : undefined;
}

const layers = {
  create(context) {
    const check = ({ source }) => {
      const message = typeof source?.value === "string" && faultOf(context.filename, source.value);
      if (message) context.report({ node: source, message });
    };
    return {
      Program(node) {
        if (layerOf(pathOf(context.filename)) < 0) context.report({ node, message: "This is in no layer." });
      },
      "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration": check,
    };
  },
};

export default typescript.config(
  { ignores: ["dist"] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  {
    files: ["src/**"],
    plugins: { tendsto: { rules: { layers } } },
    rules: {
      "tendsto/layers": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/consistent-type-imports": "error",
    },
  },
  {
    files: ["src/**"],
    ignores: ["src/language/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: `BinaryExpression[right.value=${NODE_KINDS}]:matches([left.property.name="kind"], [left.name="kind"])`,
          message: "Only language knows the kinds of node: ask language/tree.ts.",
        },
      ],
    },
  },
);
