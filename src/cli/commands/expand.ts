import { wholeNumber } from "../arguments.js";
import { COMPLEX_FLAG, type Declaration, DIGITS_FLAG } from "./declaration.js";

export const EXPAND_COMMAND: Declaration = {
  name: "expand",
  description: "the coefficients of 1/n^0 … 1/n^order as the free variable grows",
  examples: ["tendsto expand '(1 + 1/n)^n' --order 4"],
  declare: (command) =>
    command
      .argument("<expression>", "in one free variable")
      .requiredOption("--order <j>", "the last power of 1/n", wholeNumber("--order"))
      .option(...DIGITS_FLAG)
      .option(...COMPLEX_FLAG),
  load: async () => (await import("../expand.js")).runExpand,
};
