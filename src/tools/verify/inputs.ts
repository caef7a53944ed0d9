import { badArgument, catching, fail, TendstoError } from "../../base/index.js";
import type { Request } from "../../engine/request.js";
import { parse } from "../../functions/table.js";
import { ParseError } from "../../language/text/error.js";
import { nearest } from "./doubles.js";
import { truthOf } from "./truth.js";

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const NOT_FINITE = /^([+-]?)(?:(nan)|inf|infinity|∞)$/i;
/** As C's %a and Python's float.hex write it. */
const HEXADECIMAL = /^([+-]?)0x([\da-f]+)(?:\.([\da-f]*))?p([+-]?\d{1,5})$/i;

/** The double nearest a number or an expression. */
export function readDouble(request: Request, name: string, value: unknown): number {
  if (typeof value === "number") return value;
  if (typeof value !== "string") badArgument(name, value, "a number or an expression");
  const text = value.trim().replaceAll("−", "-");
  if (DECIMAL.test(text)) return Number(text);
  const special = NOT_FINITE.exec(text);
  if (special) return special[2] ? NaN : Number(`${special[1]}Infinity`);
  const [, sign, whole, places = "", twos] = HEXADECIMAL.exec(text) ?? [];
  const source = whole ? `${BigInt(`0x${whole}${places}`)}*2^(${Number(twos) - 4 * places.length})` : text;
  const truth = catching(["invalid", "undefined", "complex", "diverges"], () =>
    truthOf(request, parse(source)),
  );
  if (truth instanceof TendstoError)
    fail(
      "invalid",
      `in ${name}${truth instanceof ParseError ? `, at column ${truth.column}` : ""}: ${truth.message}`,
    );
  if (!truth.value) fail("unsupported", `${name} is not known well enough: ${truth.record.reason}`);
  return sign === "-" ? -nearest(truth.value) : nearest(truth.value);
}

export function readInput(request: Request, name: string, value: unknown): number {
  const x = readDouble(request, name, value);
  return Number.isFinite(x) ? x : badArgument(name, value, "a finite double");
}

export function entriesOf<T>(name: string, record: Readonly<Record<string, T>>): [string, T][] {
  const isRecord = typeof record === "object" && record !== null && !Array.isArray(record);
  return isRecord ? Object.entries(record) : badArgument(name, record, "an object of names and values");
}
