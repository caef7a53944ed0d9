import { addAssignment, readPlotFile } from "../arguments.js";
import { type Declaration, DIGITS_FLAG, threadCount } from "./declaration.js";

export const EVAL_COMMAND: Declaration = {
  name: "eval",
  description: "evaluate an expression (the default command)",
  examples: [
    "tendsto 'sum(1/k^2, k, 1, inf)' --digits 100",
    "tendsto 'exp(pi*sqrt(163))' --json",
    "tendsto '-x^2 + sin(x)' --at x=pi/4",
  ],
  declare: (command) =>
    command
      .argument("<expression>", "in quotes; it may start with a minus sign")
      .option(...DIGITS_FLAG)
      .option("--at <name=value>", "give a variable a value; may be repeated", addAssignment)
      .option("--complex", "give every function its principal complex value")
      .option("--plot <file.svg>", "draw digits gained against terms used", readPlotFile)
      .option(
        "--threads <n>",
        "threads for a long evaluation (default: one a core)",
        threadCount("--threads"),
      ),
  load: async () => (await import("../eval.js")).runEval,
};
