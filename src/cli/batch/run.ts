import { createReadStream } from "node:fs";
import { evaluate } from "../../engine/evaluate.js";
import type { Options, Result } from "../../engine/result.js";
import { fail } from "../../field/error.js";
import { EXIT_CODES, failure, recordLine } from "../outcome.js";
import { withProgress } from "../progress.js";
import { answer, describeSystemError } from "../streams.js";
import { type Line, readLines } from "./lines.js";
import { field, readFields, readRequest } from "./request.js";

/** Room for the longest expression with every character escaped. */
const LONGEST_LINE = 2_000_000;

/** Answers each line before it reads on, so memory stays constant and an interruption loses no result. */
export async function runBatch(file: string, { timeout }: Pick<Options, "timeout">): Promise<number> {
  let code = 0;
  for await (const line of readLines(readBytes(file), LONGEST_LINE)) {
    if (line.text?.trim() === "") continue;
    const { id, result } = evaluateLine(line, timeout);
    await answer(recordLine(result, id));
    code = Math.max(code, EXIT_CODES[result.status]);
  }
  return code;
}

async function* readBytes(file: string): AsyncGenerator<Uint8Array> {
  try {
    yield* file === "-" ? process.stdin : createReadStream(file);
  } catch (error) {
    fail(
      "invalid",
      `cannot read ${file === "-" ? "standard input" : `"${file}"`}: ${describeSystemError(error)}`,
    );
  }
}

function evaluateLine({ number, text }: Line, timeout: number | undefined): { id?: string; result: Result } {
  const label = `line ${number}`;
  let id: string | undefined;
  try {
    const fields = readFields(text?.trim() ?? fail("invalid", `longer than ${LONGEST_LINE} characters`));
    id = field(fields, "id");
    const { expr, ...options } = readRequest(fields);
    return {
      id,
      result: withProgress((onProgress) => evaluate(expr, { ...options, timeout, onProgress }), label),
    };
  } catch (error) {
    const result = failure(error);
    return { id, result: { ...result, reason: `${label}: ${result.reason}` } };
  }
}
