// Fails if source files import each other in a circle. The linter orders the folders; this looks inside them.
import { importCycles } from "./imports.js";
import { readText, sourceFiles } from "./project.js";

for (const cycle of importCycles(new Map(sourceFiles().map((path) => [path, readText(path)])))) {
  console.error(`import cycle: ${cycle.join(" → ")}`);
  process.exitCode = 1;
}
