import { type Declaration, threadCount } from "./declaration.js";

export const BATCH_COMMAND: Declaration = {
  name: "batch",
  description: "evaluate JSON Lines {id, expr, digits?, at?}, one result a line",
  examples: [
    "tendsto batch problems.jsonl --jobs 4 --timeout 10 > results.jsonl",
    'echo \'{"id": 1, "expr": "zeta(3)", "digits": 50}\' | tendsto batch -',
  ],
  declare: (command) =>
    command
      .argument("<file>", "- for standard input")
      .option("--jobs <n>", "lines evaluated at a time (default: 1)", threadCount("--jobs"))
      .option("--threads <n>", "threads for each long line (default: 1)", threadCount("--threads")),
  load: async () => (await import("../batch/run.js")).runBatch,
};
