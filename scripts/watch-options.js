// An esbuild plugin: each subpath's entry, with a warning of unknown options around the exports that take any.
import { readJson, root, subpaths } from "./project.js";

/** `npm run api` writes this from the types. */
export const OPTION_NAMES = "scripts/option-names.json";

function entryFor({ name, entry }, table) {
  const watched = Object.entries(table[name] ?? {}).map(
    ([method, [position, names]]) =>
      `export const ${method} = /* @__PURE__ */ warningOfStrays(plain.${method}, "${method}", ${position}, "${names}");`,
  );
  const imports = [
    `import * as plain from "./${entry}";`,
    'import { warningOfStrays } from "./src/base/options.ts";',
  ];
  return [`export * from "./${entry}";`, ...(watched.length > 0 ? imports : []), ...watched].join("\n");
}

export const watchOptions = {
  name: "watch-options",
  setup(build) {
    const table = readJson(OPTION_NAMES) ?? {};
    build.onResolve({ filter: /index\.ts$/ }, ({ kind, path }) =>
      kind === "entry-point" ? { path: path.replace(/^\.\//, ""), namespace: "entry" } : undefined,
    );
    build.onLoad({ filter: /./, namespace: "entry" }, ({ path }) => ({
      contents: entryFor(
        subpaths.find(({ entry }) => entry === path),
        table,
      ),
      resolveDir: root,
    }));
  },
};
