import { buildSync } from "esbuild";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { defineConfig } from "vitest/config";
import { root, sourceFiles, subpaths } from "./scripts/project.js";

// Node runs the source itself, stripped of its types. The runner's own loader puts a getter behind every
// import, which makes numerical code about twice as slow.
const stripped = join(root, "node_modules/.cache/stripped-source");
rmSync(stripped, { recursive: true, force: true });
buildSync({
  absWorkingDir: root,
  entryPoints: sourceFiles(),
  outbase: "src",
  outdir: stripped,
  format: "esm",
  target: "node20",
  sourcemap: "inline",
});
writeFileSync(join(stripped, "package.json"), '{"type": "module"}');

export default defineConfig({
  resolve: {
    alias: [
      { find: /^(\.\.\/)+src\//, replacement: `${stripped}/` },
      // Fixtures that tests share with the examples import the package by name, and must get the same copy.
      ...subpaths.map(({ name, entry }) => ({
        find: new RegExp(`^${name}$`),
        replacement: entry.replace(/^src/, stripped).replace(/ts$/, "js"),
      })),
    ],
  },
  test: {
    include: ["{test,properties}/**/*.test.ts"],
    setupFiles: ["properties/seed.ts"],
    // The library has no state that one test file could leave for the next.
    isolate: false,
    maxWorkers: "100%",
    testTimeout: 120_000,
  },
});
