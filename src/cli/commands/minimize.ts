import { readPlotFile } from "../arguments.js";
import { type Declaration, DIGITS_FLAG } from "./declaration.js";
import { addRanges, PARAMETERS_FLAG, START_FLAG } from "./unknowns.js";

export const MINIMIZE_COMMAND: Declaration = {
  name: "minimize",
  description: "the local minimum that lies downhill from a start",
  examples: ["tendsto minimize 'gamma(x)' --start x=1"],
  declare: (command) =>
    command
      .argument("<expression>", "in one or several unknowns")
      .requiredOption(...START_FLAG)
      .option("--over <name=a..b>", "keep an unknown within bounds; may be repeated", addRanges)
      .option(...PARAMETERS_FLAG)
      .option(...DIGITS_FLAG)
      .option("--plot <file.svg>", "draw the function along each unknown", readPlotFile),
  load: async () => (await import("../equations.js")).runMinimize,
};
