import { badArgument, fail } from "../../base/index.js";
import type { Options } from "../../engine/result.js";
import { excerpt } from "../../language/text/error.js";
import { wholeNumber } from "../arguments.js";
import { members } from "./members.js";

/** The members of a request as JSON text. */
export type Fields = readonly (readonly [key: string, source: string])[];

export interface LineRequest extends Pick<Options, "digits" | "at"> {
  readonly expr: string;
}

const SHAPE = 'one JSON object, such as {"id": 1, "expr": "pi"}';

export function readFields(line: string): Fields {
  try {
    JSON.parse(line);
  } catch {
    fail("invalid", `not valid JSON; a line holds ${SHAPE}`);
  }
  return line.startsWith("{") ? members(line) : fail("invalid", `a line holds ${SHAPE}`);
}

/** The JSON text under a key. Null counts as absent, since tables are exported that way. */
export function field(fields: Fields, key: string): string | undefined {
  const sources = fields.filter(([name]) => name === key).map(([, source]) => source);
  if (sources.length > 1) fail("invalid", `"${key}" is given twice`);
  // U+FFFD is what the decoder leaves for bytes that it cannot read.
  if (sources[0]?.includes("\ufffd"))
    fail("invalid", `"${key}" has unreadable bytes; save the file as UTF-8`);
  return sources[0] === "null" ? undefined : sources[0];
}

export function readRequest(fields: Fields): LineRequest {
  const expr: unknown = JSON.parse(
    field(fields, "expr") ?? fail("invalid", `"expr" is missing; a line holds ${SHAPE}`),
  );
  if (typeof expr !== "string") badArgument('"expr"', expr, "a string");
  const digits = field(fields, "digits");
  const at = field(fields, "at");
  return {
    expr,
    digits: digits === undefined ? undefined : readCount(JSON.parse(digits)),
    at: at === undefined ? undefined : readValues(at),
  };
}

/** Spreadsheets export numbers as text. */
function readCount(digits: unknown): number {
  if (typeof digits === "string") return wholeNumber('"digits"')(digits);
  return typeof digits === "number" ? digits : badArgument('"digits"', digits, "a whole number");
}

/** A JSON number is passed on as it was written, with all its digits. */
function readValues(object: string): Record<string, string> {
  if (!object.startsWith("{")) badArgument('"at"', JSON.parse(object), 'an object, such as {"x": "1/3"}');
  const values = new Map<string, string>();
  for (const [name, source] of members(object)) {
    const value: unknown = JSON.parse(source);
    if (values.has(name)) fail("invalid", `"at" gives ${excerpt(name)} a value twice`);
    if (typeof value !== "string" && typeof value !== "number") {
      badArgument('each value in "at"', value, "a number or a string");
    }
    values.set(name, typeof value === "string" ? value : source);
  }
  return Object.fromEntries(values);
}
