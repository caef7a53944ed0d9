import { Command, CommanderError } from "commander";
import { TendstoError } from "../base/index.js";
import { amount, type CommandLine, sortArguments } from "./arguments.js";
import { BATCH_COMMAND } from "./commands/batch.js";
import { EVAL_COMMAND } from "./commands/eval.js";
import { EXPAND_COMMAND } from "./commands/expand.js";
import { EXTRAPOLATE_COMMAND } from "./commands/extrapolate.js";
import { IDENTIFY_COMMAND } from "./commands/identify.js";
import { MINIMIZE_COMMAND } from "./commands/minimize.js";
import { ODE_COMMAND } from "./commands/ode.js";
import { REPL_COMMAND } from "./commands/repl.js";
import { RUN_COMMAND } from "./commands/run.js";
import { SOLVE_COMMAND } from "./commands/solve.js";
import { VERIFY_COMMAND } from "./commands/verify.js";
import { EXIT_CODES, failure } from "./outcome.js";
import { report } from "./report.js";

/** Put in by the build. */
declare const TENDSTO_VERSION: string;

const COMMANDS = [
  EVAL_COMMAND,
  RUN_COMMAND,
  REPL_COMMAND,
  BATCH_COMMAND,
  EXPAND_COMMAND,
  VERIFY_COMMAND,
  EXTRAPOLATE_COMMAND,
  IDENTIFY_COMMAND,
  SOLVE_COMMAND,
  MINIMIZE_COMMAND,
  ODE_COMMAND,
];

const CLOSING_HELP = `
"tendsto COMMAND --help" lists a command's options.

Exit codes:
  0  exact, proven, estimated, zero or found
  1  diverges, undefined, none, or more ulps than allowed
  2  invalid
  3  partial or unknown`;

function listed(examples: readonly string[]): string {
  return ["\nExamples:", ...examples].join("\n  ");
}

function defineProgram(finish: (code: number) => void, settings: object = {}): Command {
  const program = new Command("tendsto")
    .description("Sums, limits and integrals to any number of digits, printing only the true ones.")
    .usage("[command] <expression or file> [options]")
    .version(TENDSTO_VERSION, "--version", "print the version")
    .addHelpText("after", `${listed(COMMANDS.flatMap(({ examples }) => examples))}\n${CLOSING_HELP}`)
    .configureOutput({ outputError: () => undefined })
    .exitOverride();

  for (const { name, description, examples, declare, load } of COMMANDS) {
    const command = program.command(name).description(description).addHelpText("after", listed(examples));
    declare(command)
      .option(
        "--timeout <seconds>",
        "time for one expression; 0 for no limit (default: 60)",
        amount("--timeout", "a number of seconds, or 0 for none"),
      )
      .option("--json", "print the whole result as JSON")
      .action(async () =>
        finish(
          await (
            await load()
          )(command.processedArgs[0] as never, { ...settings, ...command.opts<object>() } as never, {
            commands: program.commands,
            run: runProgram,
          }),
        ),
      );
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

/** Runs a command line, and gives the exit code. `settings` are options that hold unless a flag says otherwise. */
export async function runProgram(words: readonly string[], settings?: object): Promise<number> {
  let code = 0;
  const program = defineProgram((result) => (code = result), settings);
  if (words.length === 0) {
    if (process.stdin.isTTY && process.stdout.isTTY) return runProgram(["repl"]);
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
