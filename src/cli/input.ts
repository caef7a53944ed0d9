import { createReadStream } from "node:fs";
import { fail } from "../base/index.js";
import { MAX_LENGTH } from "../language/text/limits.js";
import { readLines } from "./batch/lines.js";
import { describeSystemError } from "./streams.js";

/** The bytes of a file, or for "-" of standard input. */
export async function* streamOf(file: string): AsyncGenerator<Uint8Array> {
  try {
    yield* file === "-" ? process.stdin : createReadStream(file);
  } catch (error) {
    fail(
      "invalid",
      `cannot read ${file === "-" ? "standard input" : `"${file}"`}: ${describeSystemError(error)}`,
    );
  }
}

/** The text of a script, in UTF-8 or UTF-16. */
export async function readScriptFile(file: string): Promise<string> {
  let script = "";
  for await (const { text, number } of readLines(streamOf(file), 2 * MAX_LENGTH)) {
    if (text === undefined || script.length > 2 * MAX_LENGTH)
      fail("invalid", `the script is longer than ${MAX_LENGTH} characters`);
    script += (number > 1 ? "\n" : "") + text;
  }
  return script;
}
