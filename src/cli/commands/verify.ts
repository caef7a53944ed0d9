import { badArgument, fail } from "../../base/index.js";
import { addAssignment, amount, readPlotFile, wholeNumber } from "../arguments.js";
import type { Declaration } from "./declaration.js";

type Ranges = Readonly<Record<string, readonly [string, string]>>;

/** Adds one `--over NAME=A..B` to those before it. */
function addRange(text: string, earlier: Ranges = {}): Ranges {
  const [, name, from, to] =
    (!text.includes("...") && /^\s*([^=\s]+)\s*=(.+?)\.\.(.+)$/.exec(text)) ||
    badArgument("--over", text, "NAME=A..B, such as x=0..1");
  if (Object.hasOwn(earlier, name)) fail("invalid", `--over gives ${name} a range twice`);
  return { ...earlier, [name]: [from, to] };
}

/** The ending guards other files from being overwritten by a slip. */
function fileEndingIn(flag: string, ...endings: string[]): (text: string) => string {
  return (text) =>
    endings.some((ending) => text.toLowerCase().endsWith(ending))
      ? text
      : badArgument(flag, text, `a file name that ends in ${endings.join(" or ")}`);
}

export const VERIFY_COMMAND: Declaration = {
  name: "verify",
  description: "measure the error of floating-point code, in units in the last place",
  examples: [
    "tendsto verify 'sqrt(x+1) - sqrt(x)' --at x=1e12",
    "tendsto verify 'integral(exp(-x^2), x, 0, 1)' --claim 0.7468241328124271 --max-ulps 1",
    "tendsto verify '(1 - cos(x))/x^2' --over x=1e-9..1 --plot error.svg",
  ],
  declare: (command) =>
    command
      .argument("[expression]", "what the float should be")
      .option("--claim <x>", "the float to measure (default: run the expression in floats)")
      .option("--function <file.mjs#name>", "measure a JavaScript function, which this loads and runs")
      .option("--program <script>", "run this, in place of the expression, and measure its result")
      .option("--pairs <file>", "measure a table whose rows hold inputs and then a result")
      .option("--fpcore <file>", "search each FPCore of a file, in place of an expression")
      .option(
        "--at <name=value>",
        "give a variable the float nearest a value; may be repeated",
        addAssignment,
      )
      .option("--over <name=a..b>", "search a range for the worst input; may be repeated", addRange)
      .option("--type <format>", "float64 (default), float32 or float16")
      .option(
        "--samples <n>",
        "inputs spread before the search aims (default: 1000)",
        wholeNumber("--samples"),
      )
      .option("--seed <n>", "picks the inputs of a search (default: 0)", wholeNumber("--seed"))
      .option(
        "--max-ulps <u>",
        "exit with 1 if the error is larger",
        amount("--max-ulps", "a number, not negative"),
      )
      .option(
        "--boxes <n>",
        "parts to cut the box into for a proven bound; 0 for none",
        wholeNumber("--boxes"),
      )
      .option(
        "--library-ulps <u>",
        "the error that a bound assumes of library functions",
        amount("--library-ulps", "a number of at least 0.5"),
      )
      .option("--name <text>", "take only the FPCore with this name")
      .option(
        "--iterations <n>",
        "turns allowed to the loops of an FPCore (default: 10000)",
        wholeNumber("--iterations"),
      )
      .option("--hex", "write floats in hexadecimal")
      .option("--digits <n>", "digits of the true value, 30 at least", wholeNumber("--digits"))
      .option("--plot <file.svg>", "draw the error against the first variable", readPlotFile)
      .option("--csv <file.csv>", "write every input that is measured", fileEndingIn("--csv", ".csv"))
      .option(
        "--vectors <file>",
        "write correctly rounded results, as .csv or .json",
        fileEndingIn("--vectors", ".csv", ".json"),
      )
      .option("--rounding <way>", "of --vectors: nearest (default), away, up, down or zero"),
  load: async () => (await import("../verify.js")).runVerify,
};
