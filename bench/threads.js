// The gain from --threads and from --jobs: npm run bench -- threads [eval|batch [THREADS]].
import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { BETHE_LOGARITHM, runCommand, runInFull } from "./support/command.js";
import { printTable } from "./support/measure.js";
import { runParts } from "./support/parts.js";

const EVALUATIONS = [
  ["Bethe logarithm", BETHE_LOGARITHM, 2000],
  ["integral(gamma(x), x, 1, 2)", "integral(gamma(x), x, 1, 2)", 1000],
  ["integral(x^x, x, 1, 2)", "integral(x^x, x, 1, 2)", 1000],
  ["a million terms sin(k^2)", "sum(sin(k^2), k, 1, 10^6)", 30],
  ["sum(1/k^2, k, 1, inf)", "sum(1/k^2, k, 1, inf)", 100],
];

/** A row for work that `run` does on a given number of threads. The records must agree but for `seconds`. */
function compare(name, threads, run) {
  const [alone, shared] = [run(1), run(threads)];
  const timeless = ({ records }) => records.map((record) => ({ ...record, seconds: 0 }));
  deepStrictEqual(timeless(shared), timeless(alone));
  return [
    name,
    alone.wall,
    shared.wall,
    alone.wall / shared.wall,
    shared.cpu / alone.cpu,
    shared.megabytes / alone.megabytes,
  ];
}

function print(flag, threads, rows) {
  const title = `${flag} ${threads} on ${availableParallelism()} cores, start-up included`;
  printTable(title, ["work", "alone, s", "shared, s", "speed-up", "CPU ratio", "memory ratio"], rows);
}

runParts({
  eval(threads = availableParallelism()) {
    const rows = EVALUATIONS.map(([name, expression, digits]) =>
      compare(`${name}, ${digits} digits`, threads, (count) => runInFull(expression, digits, count)),
    );
    print("--threads", threads, rows);
  },
  batch(jobs = availableParallelism()) {
    const lines = readFileSync(new URL("../test/engine/problems.jsonl", import.meta.url), "utf8")
      .trim()
      .split("\n");
    const rows = [150, 400].map((digits) => {
      const input = lines
        .map((line) => `${JSON.stringify({ expr: JSON.parse(line).expr, digits })}\n`)
        .join("");
      const run = (count) => runCommand(["batch", "-", `--jobs=${count}`], { input });
      return compare(`${lines.length} problems, ${digits} digits`, jobs, run);
    });
    print("--jobs", jobs, rows);
  },
});
