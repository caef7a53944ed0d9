import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = fileURLToPath(new URL("src", import.meta.url));

export default defineConfig({
  // Fixtures that tests share with the examples import the package by name, and must get the same copy.
  resolve: {
    alias: [
      { find: /^tendsto$/, replacement: `${source}/index.ts` },
      { find: /^tendsto\/(\w+)$/, replacement: `${source}/$1/index.ts` },
    ],
  },
  test: {
    include: ["{test,properties}/**/*.test.ts"],
    setupFiles: ["properties/seed.ts"],
    // The library has no state that one test file could leave for the next, and mathjs is slow to load.
    isolate: false,
    server: { deps: { external: [/\/dist\//] } },
    maxWorkers: "100%",
    testTimeout: 120_000,
  },
});
