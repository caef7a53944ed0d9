import { readPlotFile } from "../arguments.js";
import { type Declaration, DIGITS_FLAG } from "./declaration.js";
import { PARAMETERS_FLAG, START_FLAG } from "./unknowns.js";

export const SOLVE_COMMAND: Declaration = {
  name: "solve",
  description: "a proven root of a system of equations, near a start",
  examples: ["tendsto solve 'x^2 + y^2 = 4; x*y = 1' --start x=2,y=0"],
  declare: (command) =>
    command
      .argument("<equations>", "as many as unknowns, parted by ;")
      .requiredOption(...START_FLAG)
      .option(...PARAMETERS_FLAG)
      .option(...DIGITS_FLAG)
      .option("--plot <file.svg>", "draw each equation along each unknown", readPlotFile),
  load: async () => (await import("../equations.js")).runSolve,
};
