import { fail, unless } from "../../base/index.js";
import { evaluateWith } from "../../engine/evaluate.js";
import type { Result } from "../../engine/result.js";
import { verifyInFull } from "../../tools/verify/verify.js";
import { EXIT_CODES, failure, recordLine } from "../outcome.js";
import { type Terminal, withProgress } from "../progress.js";
import type { Team } from "../threads/team.js";
import { PAST_THE_LIMIT } from "../verify/lines.js";
import type { InputLine } from "./lines.js";
import { field, type Fields, readFields, readRequest } from "./request.js";

/** Room for the longest expression with every character escaped. */
export const LONGEST_LINE = 2_000_000;

export interface LineAnswer {
  /** One line of JSON. */
  readonly record: string;
  readonly code: number;
}

function fieldsOf({ text }: InputLine): Fields {
  return readFields(text?.trim() ?? fail("invalid", `longer than ${LONGEST_LINE} characters`));
}

function answerWith(result: Result, id: string | undefined): LineAnswer {
  return { record: recordLine(result, id), code: EXIT_CODES[result.status] };
}

/** The answer to a line that could not be evaluated, with its id if that can be read. */
export function failedLine(line: InputLine, error: unknown): LineAnswer {
  const result = failure(error);
  const id = unless(["invalid"], () => field(fieldsOf(line), "id"));
  return answerWith({ ...result, reason: `line ${line.number}: ${result.reason}` }, id);
}

export function answerLine(
  line: InputLine,
  timeout: number | undefined,
  team: Team,
  terminal?: Terminal,
): LineAnswer {
  try {
    const fields = fieldsOf(line);
    const id = field(fields, "id");
    const { expr, measuring, ...options } = readRequest(fields);
    const { result, isPastLimit } = withProgress(
      (onProgress) =>
        measuring
          ? verifyInFull(expr, { ...options, ...measuring, timeout, onProgress })
          : {
              result: evaluateWith(team.evaluator, expr, { ...options, timeout, onProgress }),
              isPastLimit: false,
            },
      `line ${line.number}`,
      terminal,
    );
    return { ...answerWith(result, id), ...(isPastLimit && { code: PAST_THE_LIMIT }) };
  } catch (error) {
    return failedLine(line, error);
  } finally {
    team.rest();
  }
}
