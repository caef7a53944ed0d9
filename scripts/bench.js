// npm run bench [-- NAME [arguments]]: runs bench/NAME.js, or every benchmark, each in its own process.
import { spawnSync } from "node:child_process";
import { programsIn, runNamed } from "./run-named.js";

if (process.argv.length > 2) await runNamed("bench", "benchmark", "npm run bench [-- NAME]");
else {
  for (const name of programsIn("bench")) {
    console.log(`\n# ${name}`);
    const { status } = spawnSync(process.execPath, [process.argv[1], name], { stdio: "inherit" });
    if (status !== 0) process.exitCode = 1;
  }
}
