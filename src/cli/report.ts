import { linesOf } from "../language/text/error.js";
import { harmless, pointAt } from "./display.js";
import { EXIT_CODES, recordLine, type VerbResult } from "./outcome.js";
import { note, printLine } from "./streams.js";

export interface Presentation {
  readonly json?: boolean;
  /** The expression, to which `column` refers. */
  readonly input?: string;
  /** The lines of the answer, where it is more than `value`. */
  readonly lines?: readonly string[];
  /** What follows the status on its line, in place of the usual. */
  readonly summary?: string;
  /** What stands before the status, where there are several results. */
  readonly label?: string;
  /** Further lines for standard error. */
  readonly remarks?: readonly string[];
}

/** Prints a result, the answer alone on standard output, and gives the exit code. */
export async function report(result: VerbResult, presentation: Presentation): Promise<number> {
  const { json, input, lines, summary, remarks = [], label = "" } = presentation;
  if (json) await printLine(recordLine(result));
  else {
    for (const line of lines ?? answerLines(result)) await printLine(line);
    if (result.read) note(harmless(`read as ${result.read}`));
    note(label + paint(result) + harmless(summary ? `: ${summary}` : details(result)));
    for (const assumption of result.assumes ?? []) note(harmless(`assumes ${assumption}`));
    for (const remark of remarks) note(harmless(remark));
    if (input && result.column !== undefined)
      note(pointAt(linesOf(input)[(result.line ?? 1) - 1] ?? "", result.column).join("\n"));
  }
  return EXIT_CODES[result.status];
}

export function answerLines({ status, value, error, fraction }: VerbResult): string[] {
  if (status === "zero" && error !== undefined) return [`0 ± ${error}`];
  if (fraction !== undefined && !fraction.includes("/")) return [fraction.replace("*", "")];
  return value === undefined ? [] : [value];
}

/** ANSI colours by exit code: green, red, red, yellow. */
const COLOURS = [32, 31, 31, 33];

function paint({ status }: VerbResult): string {
  const { isTTY } = process.stderr;
  const isColoured = isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return isColoured ? `\x1b[${COLOURS[EXIT_CODES[status]]}m${status}\x1b[0m` : status;
}

const LONGEST_FRACTION = 1000;

/** What follows the status on its line. */
function details({ digits, fraction, method, reason, column, line, value, status }: VerbResult): string {
  if (column !== undefined) return ` at ${line ? `line ${line}, ` : ""}column ${column}: ${reason}`;
  if (fraction !== undefined) {
    if (!fraction.includes("/")) return fraction.includes("i") ? ": both parts are integers" : ": an integer";
    return fraction.length > LONGEST_FRACTION ? ": a long fraction, which --json gives" : `: ${fraction}`;
  }
  const count = digits && status !== "zero" && `${digits} digit${digits === 1 ? "" : "s"}`;
  const how = [count, (value !== undefined || !reason) && method].filter(Boolean).join(", ");
  const text = [how, reason].filter(Boolean).join("; ");
  return text && `: ${text}`;
}
