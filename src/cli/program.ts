import { Command, CommanderError } from "commander";
import { requireInteger, TendstoError } from "../base/index.js";
import {
  addAssignment,
  addEntries,
  amount,
  type CommandLine,
  readPlotFile,
  readRange,
  sortArguments,
  wholeNumber,
} from "./arguments.js";
import { EXIT_CODES, failure } from "./outcome.js";
import { report } from "./report.js";

/** Put in by the build. */
declare const TENDSTO_VERSION: string;

const EXAMPLES = {
  eval: `
  tendsto 'sum(1/k^2, k, 1, inf)' --digits 100
  tendsto 'exp(pi*sqrt(163))' --json
  tendsto '-x^2 + sin(x)' --at x=pi/4`,
  batch: `
  tendsto batch problems.jsonl --jobs 4 --timeout 10 > results.jsonl
  echo '{"id": 1, "expr": "zeta(3)", "digits": 50}' | tendsto batch -`,
  expand: `
  tendsto expand '(1 + 1/n)^n' --order 4`,
  verify: `
  tendsto verify 'sqrt(x+1) - sqrt(x)' --at x=1e12
  tendsto verify 'integral(exp(-x^2), x, 0, 1)' --claim 0.7468241328124271 --max-ulps 1
  tendsto verify '(1 - cos(x))/x^2' --over x=1e-9..1 --plot error.svg`,
  extrapolate: `
  tendsto extrapolate grid-study.csv --column drag --plot limit.svg
  tendsto extrapolate terms.txt --terms`,
  identify: `
  tendsto identify 1.64493406684823
  tendsto identify 'integral(x^2/(exp(x) - 1), x, 0, inf)'`,
};

const CLOSING_HELP = `
"tendsto COMMAND --help" lists a command's options.

Exit codes:
  0  exact, proven, estimated, zero or found
  1  diverges, undefined, none, or more ulps than allowed
  2  invalid
  3  partial or unknown`;

const MAX_THREADS = 1024;

function threadCount(flag: string): (text: string) => number {
  return (text) => {
    const count = wholeNumber(flag)(text);
    requireInteger(flag, count, 1, MAX_THREADS);
    return count;
  };
}

/** Each command's code is loaded when it runs, so that start-up pays for one only. */
function defineProgram(finish: (code: number) => void): Command {
  const program = new Command("tendsto")
    .description("Sums, limits and integrals to any number of digits, printing only the true ones.")
    .usage("[command] <expression or file> [options]")
    .version(TENDSTO_VERSION, "--version", "print the version")
    .addHelpText("after", `\nExamples:${Object.values(EXAMPLES).join("")}\n${CLOSING_HELP}`)
    .configureOutput({ outputError: () => undefined })
    .exitOverride();

  const define = (name: keyof typeof EXAMPLES, description: string): Command =>
    program.command(name).description(description).addHelpText("after", `\nExamples:${EXAMPLES[name]}`);
  const digits = ["--digits <n>", "significant digits (default: 30)", wholeNumber("--digits")] as const;

  define("eval", "evaluate an expression (the default command)")
    .argument("<expression>", "in quotes; it may start with a minus sign")
    .option(...digits)
    .option("--at <name=value>", "give a variable a value; may be repeated", addAssignment)
    .option("--plot <file.svg>", "draw digits gained against terms used", readPlotFile)
    .option("--threads <n>", "threads for a long evaluation (default: one a core)", threadCount("--threads"))
    .action(async (text, flags) => finish(await (await import("./eval.js")).runEval(text, flags)));

  define("batch", "evaluate JSON Lines {id, expr, digits?, at?}, one result a line")
    .argument("<file>", "- for standard input")
    .option("--jobs <n>", "lines evaluated at a time (default: 1)", threadCount("--jobs"))
    .option("--threads <n>", "threads for each long line (default: 1)", threadCount("--threads"))
    .action(async (file, flags) => finish(await (await import("./batch/run.js")).runBatch(file, flags)));

  define("expand", "the coefficients of 1/n^0 … 1/n^order as the free variable grows")
    .argument("<expression>", "in one free variable")
    .requiredOption("--order <j>", "the last power of 1/n", wholeNumber("--order"))
    .option(...digits)
    .action(async (text, flags) => finish(await (await import("./expand.js")).runExpand(text, flags)));

  define("verify", "measure the error of a double, in units in the last place")
    .argument("<expression>", "what the double should be")
    .option("--claim <x>", "the double to measure (default: run the expression in doubles)")
    .option("--at <name=value>", "give a variable the double nearest a value; may be repeated", addAssignment)
    .option("--over <name=a..b>", "sweep a variable over the doubles of a range", readRange)
    .option("--samples <n>", "inputs of a sweep (default: 1000)", wholeNumber("--samples"))
    .option("--seed <n>", "picks the inputs of a sweep (default: 0)", wholeNumber("--seed"))
    .option(
      "--max-ulps <u>",
      "exit with 1 if the error is larger",
      amount("--max-ulps", "a number, not negative"),
    )
    .option("--digits <n>", "digits of the true value, 30 at least", wholeNumber("--digits"))
    .option("--plot <file.svg>", "draw the error of a sweep against its variable", readPlotFile)
    .action(async (text, flags) => finish(await (await import("./verify.js")).runVerify(text, flags)));

  define("extrapolate", "the limit of a table, to the accuracy its digits allow")
    .argument("<file>", "values, or values against n or a step size h; - for standard input")
    .option("--terms", "the values are the terms of a series")
    .option("--column <c>", "the values, by heading or by position from 1")
    .option("--against <c>", "the column of n or h, likewise")
    .option("--towards <0|inf>", "where that column goes, if its heading does not say")
    .option("--decimal <point|comma>", "the decimal mark, if the file leaves it open")
    .option("--method <name>", "only richardson, levin, epsilon or rho")
    .option("--exponents <list>", "the powers in the error, such as 2,4,... or 1/2,1,1", addEntries)
    .option("--plot <file.svg>", "draw the data, the limit and its band", readPlotFile)
    .action(async (file, flags) =>
      finish(await (await import("./extrapolate.js")).runExtrapolate(file, flags)),
    );

  define("identify", "look for a closed form")
    .argument("<value>", "a number, good to its last digit, or an expression")
    .option(
      "--digits <n>",
      "the good digits of a number, or those to search of an expression",
      wholeNumber("--digits"),
    )
    .option("--with <constants>", "further constants, as expressions; may be repeated", addEntries)
    .action(async (text, flags) => finish(await (await import("./identify.js")).runIdentify(text, flags)));

  for (const command of program.commands) {
    command
      .option(
        "--timeout <seconds>",
        "time for one expression; 0 for no limit (default: 60)",
        amount("--timeout", "a number of seconds, or 0 for none"),
      )
      .option("--json", "print the whole result as JSON");
  }
  return program;
}

/** The words in an order that leaves commander no doubt. */
function arrange({ command, flags, operands }: CommandLine): string[] {
  if (command === "help") return [...operands.slice(0, 1), "--help"];
  const isHelp = flags.includes("--help") || flags.includes("-h");
  if (isHelp) return command ? [command, "--help"] : ["--help"];
  return [command ?? "eval", ...flags, "--", ...operands];
}

function usageError({ code, message }: CommanderError): TendstoError {
  const excess = "too many arguments: put the expression or file name in quotes, and start flags with --";
  return new TendstoError(
    "invalid",
    code === "commander.excessArguments" ? excess : message.replace(/^error: /, ""),
  );
}

/** Runs a command line, and gives the exit code. */
export async function runProgram(words: readonly string[]): Promise<number> {
  let code = 0;
  const program = defineProgram((result) => (code = result));
  if (words.length === 0) {
    program.outputHelp({ error: true });
    return EXIT_CODES.invalid;
  }
  try {
    await program.parseAsync(arrange(sortArguments(words, program.commands)), { from: "user" });
    return code;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return 0;
    const cause = error instanceof CommanderError ? usageError(error) : error;
    return report(failure(cause), { json: words.includes("--json") });
  }
}
