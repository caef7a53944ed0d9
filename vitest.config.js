import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{test,properties}/**/*.test.ts"],
    setupFiles: ["properties/seed.ts"],
    // The library has no state that one test file could leave for the next, and mathjs is slow to load.
    isolate: false,
    maxWorkers: "100%",
    testTimeout: 120_000,
  },
});
