import { Command, CommanderError } from "commander";
import { TendstoError } from "../field/error.js";
import {
  addAssignment,
  type CommandLine,
  readPlotFile,
  readSeconds,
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
  tendsto batch problems.jsonl --timeout 10 > results.jsonl
  echo '{"id": 1, "expr": "zeta(3)", "digits": 50}' | tendsto batch -`,
  expand: `
  tendsto expand '(1 + 1/n)^n' --order 4`,
};

const CLOSING_HELP = `
"tendsto COMMAND --help" lists a command's options.

Exit codes:
  0  exact, proven, estimated or zero
  1  diverges or undefined
  2  invalid
  3  partial or unknown`;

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
    .action(async (text, flags) => finish(await (await import("./eval.js")).runEval(text, flags)));

  define("batch", "evaluate JSON Lines {id, expr, digits?, at?}, one result a line")
    .argument("<file>", "- for standard input")
    .action(async (file, flags) => finish(await (await import("./batch/run.js")).runBatch(file, flags)));

  define("expand", "the coefficients of 1/n^0 … 1/n^order as the free variable grows")
    .argument("<expression>", "in one free variable")
    .requiredOption("--order <j>", "the last power of 1/n", wholeNumber("--order"))
    .option(...digits)
    .action(async (text, flags) => finish(await (await import("./expand.js")).runExpand(text, flags)));

  for (const command of program.commands) {
    command
      .option("--timeout <seconds>", "time for one expression; 0 for no limit (default: 60)", readSeconds)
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
