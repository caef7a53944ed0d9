import { addEntries, readPlotFile } from "../arguments.js";
import { type Declaration, DIGITS_FLAG } from "./declaration.js";
import { PARAMETERS_FLAG } from "./unknowns.js";

export const ODE_COMMAND: Declaration = {
  name: "ode",
  description: "the solution of differential equations from their initial values",
  examples: [`tendsto ode "y'' = -sin(y); y(0) = 1; y'(0) = 0" --to 10`],
  declare: (command) =>
    command
      .argument("<equations>", "of any order, and the initial values, parted by ;")
      .requiredOption("--to <t>", "the time at which the solution is wanted")
      .option("--times <list>", "earlier times, for a table", addEntries)
      .option("--variable <name>", "the independent variable (default: t)")
      .option("--stiff", "use the implicit method (default: if a trial shows the need)")
      .option(...PARAMETERS_FLAG)
      .option(...DIGITS_FLAG)
      .option("--plot <file.svg>", "draw the solution against time", readPlotFile),
  load: async () => (await import("../equations.js")).runOde,
};
