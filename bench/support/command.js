// Runs the built command in a process of its own.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

export const BETHE_LOGARITHM =
  "10*log(2) - 2*zeta(2) - 1 + sum(16*k/(k^2-1)^2*lerchphi((1+k)/(1-k), 1, 2*k), k, 2, inf)";

const REPORT_USAGE = `data:text/javascript,${encodeURIComponent(`
  import { writeSync } from "node:fs";
  import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));`)}`;

/** The records that a command prints, with its wall and CPU seconds and its peak memory; undefined if it dies or hangs. */
export function runCommand(args, { input = "", seconds = 3600 } = {}) {
  const began = performance.now();
  const { signal, output } = spawnSync(process.execPath, ["--import", REPORT_USAGE, CLI, ...args], {
    input,
    stdio: ["pipe", "pipe", "inherit", "pipe"],
    encoding: "utf8",
    timeout: 1000 * seconds,
    maxBuffer: 2 ** 28,
  });
  const wall = (performance.now() - began) / 1000;
  if (signal || !output[1]) return undefined;
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3]);
  const records = output[1].trim().split("\n");
  return {
    records: records.map((line) => JSON.parse(line)),
    wall,
    cpu: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: (maxRSS * 1024) / 1e6,
  };
}

/** Like `runCommand` for one expression, with its `record`. It throws unless all the digits are given. */
export function runInFull(expression, digits, threads) {
  const run = runCommand([expression, `--digits=${digits}`, `--threads=${threads}`, "--timeout=0", "--json"]);
  const [record] = run?.records ?? [];
  if (record?.digits !== digits)
    throw new Error(`${expression} at ${digits} digits: ${record?.reason ?? "no record"}`);
  return { ...run, record };
}
