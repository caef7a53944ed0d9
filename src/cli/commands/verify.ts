import { badArgument, fail } from "../../base/index.js";
import { addAssignment, amount, readPlotFile, wholeNumber } from "../arguments.js";
import type { Declaration } from "./declaration.js";

/** `--over NAME=A..B`. */
function readRange(text: string, earlier?: unknown): Record<string, [string, string]> {
  if (earlier) fail("invalid", "--over may be given only once");
  const [, name, from, to] =
    (!text.includes("...") && /^\s*([^=\s]+)\s*=(.+?)\.\.(.+)$/.exec(text)) ||
    badArgument("--over", text, "NAME=A..B, such as x=0..1");
  return { [name]: [from, to] };
}

export const VERIFY_COMMAND: Declaration = {
  name: "verify",
  description: "measure the error of a double, in units in the last place",
  examples: [
    "tendsto verify 'sqrt(x+1) - sqrt(x)' --at x=1e12",
    "tendsto verify 'integral(exp(-x^2), x, 0, 1)' --claim 0.7468241328124271 --max-ulps 1",
    "tendsto verify '(1 - cos(x))/x^2' --over x=1e-9..1 --plot error.svg",
  ],
  declare: (command) =>
    command
      .argument("<expression>", "what the double should be")
      .option("--claim <x>", "the double to measure (default: run the expression in doubles)")
      .option(
        "--at <name=value>",
        "give a variable the double nearest a value; may be repeated",
        addAssignment,
      )
      .option("--over <name=a..b>", "sweep a variable over the doubles of a range", readRange)
      .option("--samples <n>", "inputs of a sweep (default: 1000)", wholeNumber("--samples"))
      .option("--seed <n>", "picks the inputs of a sweep (default: 0)", wholeNumber("--seed"))
      .option(
        "--max-ulps <u>",
        "exit with 1 if the error is larger",
        amount("--max-ulps", "a number, not negative"),
      )
      .option("--digits <n>", "digits of the true value, 30 at least", wholeNumber("--digits"))
      .option("--plot <file.svg>", "draw the error of a sweep against its variable", readPlotFile),
  load: async () => (await import("../verify.js")).runVerify,
};
