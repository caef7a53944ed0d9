import { addEntries, wholeNumber } from "../arguments.js";
import { COMPLEX_FLAG, type Declaration } from "./declaration.js";

export const IDENTIFY_COMMAND: Declaration = {
  name: "identify",
  description: "look for a closed form",
  examples: ["tendsto identify 1.64493406684823", "tendsto identify 'integral(x^2/(exp(x) - 1), x, 0, inf)'"],
  declare: (command) =>
    command
      .argument("<value>", "a number, good to its last digit, or an expression")
      .option(
        "--digits <n>",
        "the good digits of a number, or those to search of an expression",
        wholeNumber("--digits"),
      )
      .option(...COMPLEX_FLAG)
      .option("--latex", "print the formula in LaTeX")
      .option("--with <constants>", "further constants, as expressions; may be repeated", addEntries)
      .option("--basis <constants>", "search only sums of products of these", addEntries)
      .option(
        "--weight <w>",
        "the most factors in such a product; zeta(n) and polylog(n, x) count n",
        wholeNumber("--weight"),
      ),
  load: async () => (await import("../identify.js")).runIdentify,
};
