// What the linter, which sees one file at a time, cannot: files that import each other in a circle, and a name
// that two files export.
import { importCycles, repeatedExports } from "./imports.js";
import { readText, sourceFiles } from "./project.js";

const texts = new Map(sourceFiles().map((path) => [path, readText(path)]));
const faults = [
  ...importCycles(texts).map((cycle) => `import cycle: ${cycle.join(" → ")}`),
  ...repeatedExports(texts).map(([name, paths]) => `${name} is declared in ${paths.join(" and ")}`),
];
for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
