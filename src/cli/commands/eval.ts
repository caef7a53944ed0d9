import { addAssignment, readPlotFile } from "../arguments.js";
import { type Declaration, oneOf, threadCount, withScriptFlags } from "./declaration.js";

export const EVAL_COMMAND: Declaration = {
  name: "eval",
  description: "evaluate an expression, or make a table of it (the default command)",
  examples: [
    "tendsto 'sum(1/k^2, k, 1, inf)' --digits 100",
    "tendsto 'exp(pi*sqrt(163))' --json",
    "tendsto '-x^2 + sin(x)' --at x=pi/4",
    "tendsto 'f(k) = 1/k^s; sum(f(k), k, 1, inf)' --at s=2..5 --format csv",
  ],
  declare: (command) =>
    withScriptFlags(command)
      .argument("<expression>", "in quotes; it may start with a minus sign")
      .option(
        "--at <name=value>",
        "a variable's value, or values: 2..5, 0..1:0.1 or 1,2,pi; may be repeated",
        addAssignment,
      )
      .option(
        "--format <format>",
        "of a table: text, csv, markdown or latex",
        oneOf("--format", ["text", "csv", "markdown", "latex"]),
      )
      .option("--jobs <n>", "rows of a table evaluated at a time (default: 1)", threadCount("--jobs"))
      .option("--plot <file.svg>", "draw a table, or else digits gained against terms used", readPlotFile),
  load: async () => (await import("../eval.js")).runEval,
};
