import { addEntries, readPlotFile } from "../arguments.js";
import type { Declaration } from "./declaration.js";

export const EXTRAPOLATE_COMMAND: Declaration = {
  name: "extrapolate",
  description: "the limit of a table, to the accuracy its digits allow",
  examples: [
    "tendsto extrapolate grid-study.csv --column drag --plot limit.svg",
    "tendsto extrapolate terms.txt --terms",
    "tendsto extrapolate b001411.txt --growth",
  ],
  declare: (command) =>
    command
      .argument("<file>", "values, or values against n or a step size h; - for standard input")
      .option("--terms", "the values are the terms of a series")
      .option("--growth", "fit amplitude * growth^n * n^exponent to the values")
      .option("--column <c>", "the values, by heading or by position from 1")
      .option("--against <c>", "the column of n or h, likewise")
      .option("--block <b>", "one zone or block of the file, by title or position")
      .option("--towards <0|inf>", "where that column goes, if its heading does not say")
      .option("--decimal <point|comma>", "the decimal mark, if the file leaves it open")
      .option("--method <name>", "only richardson, levin, epsilon or rho; or borel for a divergent series")
      .option("--exponents <list>", "the powers in the error, such as 2,4,... or 1/2,1,1", addEntries)
      .option("--plot <file.svg>", "draw the data, the limit and its band", readPlotFile),
  load: async () => (await import("../extrapolate.js")).runExtrapolate,
};
