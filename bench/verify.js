// The pace of a search. With a folder of .fpcore files as its argument, also how many get a result and a bound.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ball, toFunction, verify } from "tendsto";
import { root } from "../scripts/project.js";
import { printTable } from "./support/measure.js";

const SAMPLES = 100_000;
const FORMULAS = [
  ["x^2 - 1", 0, 1e6],
  ["exp(x)", -700, 700],
  ["sqrt(x + 1) - sqrt(x)", 0, 1e15],
  ["(1 - cos(x))/x^2", 1e-9, 100],
  ["log(1 + exp(x))", -30, 30],
  ["1/(1 + exp(-x))", -700, 1e300],
];

/** Inputs for each second of CPU time. `work` gives their number. */
function pace(work) {
  const before = process.cpuUsage();
  const inputs = work();
  const { user, system } = process.cpuUsage(before);
  return inputs / ((user + system) / 1e6);
}

const F = ball(38);
printTable(
  "A search of float64, and its time over that of the true values alone",
  ["formula", "inputs a second", "ratio"],
  FORMULAS.map(([text, from, to]) => {
    const search = pace(() => verify(text, { over: { x: [from, to] }, samples: SAMPLES }).sweep.samples);
    const f = toFunction(F, text);
    const bare = pace(() => {
      for (let i = 1; i <= SAMPLES; i++) f(F.from(i / 7000));
      return SAMPLES;
    });
    return [text, search, bare / search];
  }),
);

const folder = process.argv[2];
if (folder) {
  const records = readdirSync(folder)
    .filter((name) => name.endsWith(".fpcore"))
    .flatMap((name) => {
      const command = [join(root, "dist/cli.js"), "verify", "--json", "--fpcore", join(folder, name)];
      return spawnSync(process.execPath, command, { encoding: "utf8" }).stdout.trimEnd().split("\n");
    })
    .map((line) => JSON.parse(line));
  const count = (test) => records.filter(test).length;
  const gaps = records.flatMap(({ bound, sweep }) =>
    bound ? [bound.absolute / sweep.worstAbsolute.error] : [],
  );
  printTable(
    "FPCores",
    ["all", "measured", "with no input missed", "bounded", "median bound over worst found"],
    [
      [
        records.length,
        count(({ ulps }) => ulps),
        count(({ ulps, status }) => ulps && status !== "partial"),
        gaps.length,
        gaps.sort((a, b) => a - b)[gaps.length >> 1],
      ],
    ],
  );
}
