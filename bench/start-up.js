// The command's start-up against Node's own. The target is at most 5 times as long.
import { execFileSync } from "node:child_process";
import { CLI } from "./support/command.js";
import { bestTime, printTable } from "./support/measure.js";

const timeOf = (...args) => bestTime(() => execFileSync(process.execPath, args, { stdio: "ignore" }), 1.5);
const bare = timeOf("-e", "0");
printTable(
  "Start-up: the least of many runs",
  ["command", "ms", "over node -e 0"],
  [
    ["node -e 0", bare, 1],
    ...["--version", "pi", "sum(1/k^2, k, 1, inf)"].map((word) => {
      const time = timeOf(CLI, word);
      return [`tendsto ${word}`, time, time / bare];
    }),
  ],
);
