import { badArgument, catching, TendstoError } from "../base/index.js";
import type { BatchEvaluator } from "../engine/core/chunk.js";
import { answer } from "../engine/evaluate.js";
import { failureOf, openRequest, respond } from "../engine/request.js";
import type { Options, Result } from "../engine/result.js";
import { VOCABULARY } from "../functions/table.js";
import { linesOf } from "../language/text/error.js";
import { type Reading, ScriptReader } from "../language/text/parse.js";
import { charactersOf, statementsOf } from "../language/text/statements.js";
import { ratioIn } from "../language/tree.js";
import { estimate } from "../number/real.js";

/** The record of one statement of a script. */
export interface ScriptResult extends Result {
  /** The line on which the statement starts, or the fault lies. An option at fault has none. */
  readonly line?: number;
}

export interface ReadStatement extends Reading {
  /** In our own notation. */
  readonly text: string;
  /** Where it starts, from 1. */
  readonly line: number;
}

/** Every statement of a script. It throws at the first fault. */
export function readScript(text: string, options: Options): ReadStatement[] {
  if (typeof text !== "string") badArgument("the script", text, "text");
  const reader = new ScriptReader(VOCABULARY, openRequest(options).language);
  const characters = reader.locating(text, () => charactersOf(text));
  let [line, offset] = [1, 0];
  const lineAt = (start: number): number => {
    line += linesOf(characters.slice(offset, (offset = start)).join("")).length - 1;
    return line;
  };
  return reader.locating(text, () =>
    statementsOf(VOCABULARY, text, true).map((statement) => {
      const reading = reader.statement(statement);
      return {
        ...reading,
        text: reading.pasted ?? statement.characters.join("").trim(),
        line: lineAt(statement.start),
      };
    }),
  );
}

/**
 * Gives the record of each statement that is an expression, as it is evaluated. Each has its own `timeout`, and
 * `digits = 50` or `timeout = 5` in the script holds from there on. A script with a fault in its text gives just
 * that fault, as `invalid`.
 */
export function runScript(text: string, options: Options = {}): Generator<ScriptResult> {
  return runWith(undefined, text, options);
}

/** `runScript`, for the command line, which has threads to offer. */
export function* runWith(
  evaluator: BatchEvaluator | undefined,
  text: string,
  options: Options,
): Generator<ScriptResult> {
  const statements = catching(["invalid"], () => readScript(text, options));
  if (statements instanceof TendstoError) {
    const fault = failureOf(statements);
    yield { ...fault, ...(fault.column && { line: fault.line ?? 1 }), seconds: 0 };
    return;
  }
  if (statements.length === 0) yield { status: "invalid", reason: "the script is empty", seconds: 0 };
  let settings = options;
  for (const { name, tree, pasted, line } of statements) {
    if (!tree) continue;
    const value = ratioIn(tree);
    if (name === "digits" || name === "timeout")
      settings = { ...settings, [name]: value ? estimate(value) : NaN };
    if (name) continue;
    const result = respond(settings, (request) => answer(request, tree), evaluator);
    yield { line, ...result, ...(pasted && { read: pasted }) };
  }
}
