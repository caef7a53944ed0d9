import { badArgument, fail } from "../../base/index.js";
import type { Options } from "../../engine/result.js";
import { excerpt } from "../../language/text/error.js";
import type { FloatType, VerifyOptions } from "../../tools/verify/types.js";
import { amount, wholeNumber } from "../arguments.js";
import { members } from "./members.js";

/** The members of a request as JSON text. */
export type Fields = readonly (readonly [key: string, source: string])[];

export interface LineRequest extends Pick<Options, "digits" | "complex"> {
  readonly expr: string;
  readonly at?: Readonly<Record<string, string>>;
  /** Present if the line asks to measure a float. */
  readonly measuring?: Pick<VerifyOptions, "claim" | "maxUlps" | "type" | "hex">;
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
  const [digits, at] = ["digits", "at"].map((key) => field(fields, key));
  return {
    expr,
    digits: digits === undefined ? undefined : readCount(JSON.parse(digits)),
    at: at === undefined ? undefined : readValues(at),
    complex: readSwitch(fields, "complex"),
    measuring: readMeasuring(fields),
  };
}

function readSwitch(fields: Fields, key: string): boolean | undefined {
  const value: unknown = JSON.parse(field(fields, key) ?? "null") ?? undefined;
  return value === undefined || typeof value === "boolean"
    ? value
    : badArgument(`"${key}"`, value, "true or false");
}

/** Without a claim or a limit, "type" and "hex" are ignored like any other key. */
function readMeasuring(fields: Fields): LineRequest["measuring"] {
  const [claim, limit] = ["claim", "maxUlps"].map((key) => field(fields, key));
  if (claim === undefined && limit === undefined) return undefined;
  return {
    claim: claim && readNumber('"claim"', claim),
    maxUlps:
      limit === undefined
        ? undefined
        : amount('"maxUlps"', "a number, not negative")(readNumber('"maxUlps"', limit)),
    type: JSON.parse(field(fields, "type") ?? '"float64"') as FloatType,
    hex: readSwitch(fields, "hex"),
  };
}

/** A JSON number is passed on as it was written, with all its digits. */
function readNumber(name: string, source: string): string {
  const value: unknown = JSON.parse(source);
  if (typeof value === "string") return value;
  return typeof value === "number" ? source : badArgument(name, value, "a number or a string");
}

/** Spreadsheets export numbers as text. */
function readCount(digits: unknown): number {
  if (typeof digits === "string") return wholeNumber('"digits"')(digits);
  return typeof digits === "number" ? digits : badArgument('"digits"', digits, "a whole number");
}

function readValues(object: string): Record<string, string> {
  if (!object.startsWith("{")) badArgument('"at"', JSON.parse(object), 'an object, such as {"x": "1/3"}');
  const values = new Map<string, string>();
  for (const [name, source] of members(object)) {
    if (values.has(name)) fail("invalid", `"at" gives ${excerpt(name)} a value twice`);
    values.set(name, readNumber('each value in "at"', source));
  }
  return Object.fromEntries(values);
}
