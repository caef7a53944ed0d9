import { badArgument, catching, fail, TendstoError } from "../../base/index.js";
import { isComplexProblem } from "../../engine/complex/binders.js";
import type { Request } from "../../engine/request.js";
import { parse } from "../../functions/table.js";
import { linesOf, ParseError } from "../../language/text/error.js";
import type { ParseOptions } from "../../language/text/parse.js";
import type { Tree } from "../../language/tree.js";
import { Arithmetic } from "../../number/arithmetic.js";
import { readNumeral } from "../../number/ratio.js";
import { FLOAT64, type Format, narrowed } from "./formats.js";
import { HEXADECIMAL, notFiniteIn, withoutHexadecimals } from "./notation.js";
import { IN_DOUBLES } from "./program/builder.js";
import { finitePart, isInfinite, isNarrow } from "./program/exact.js";
import { programOfTree } from "./program/from-tree.js";
import { shrunk } from "./program/vast.js";
import { boundaryNear, roundedToDouble } from "./rounding.js";
import { roundedLook } from "./trial.js";
import { type Look, TrueValues } from "./truth.js";

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** `parse`, for text that may hold hexadecimal floats. */
export function parseCode(text: string, options?: ParseOptions): Tree {
  const tree = catching(["invalid"], () => parse(withoutHexadecimals(text), options));
  if (!(tree instanceof TendstoError))
    return isComplexProblem(tree)
      ? fail("invalid", "floats are real, so the expression cannot be complex")
      : tree;
  if (!(tree instanceof ParseError)) throw tree;
  let { column } = tree;
  const line = linesOf(text)[(tree.line ?? 1) - 1];
  for (const { 0: literal, index } of line.matchAll(HEXADECIMAL)) {
    const start = Array.from(line.slice(0, index)).length + 1;
    if (column > start)
      column = Math.max(start, column + literal.length - withoutHexadecimals(literal).length);
  }
  throw new ParseError(tree.message, column, tree.line);
}

/** The float nearest a decimal or a fraction. */
export function floatOfNumeral(format: Format, numeral: string): number {
  const double = Number(numeral);
  if (format === FLOAT64 && !Number.isNaN(double)) return double;
  // Only a double that is a tie of the format can have been rounded to the wrong side of it.
  const [below, above] = [1 - 2 ** -50, 1 + 2 ** -50].map((factor) => narrowed(format, double * factor));
  if (below === above) return below;
  return roundedToDouble(format, new Arithmetic(4 * numeral.length + 4000).fromNumeral(readNumeral(numeral)));
}

function floatOfTree(request: Request, format: Format, tree: Tree): number {
  const truth = new TrueValues(request, programOfTree(tree, [], IN_DOUBLES), {
    tree,
    variables: [],
    fixed: new Map(),
  });
  let last: Look | undefined;
  for (last of truth.looks([])) {
    if (isInfinite(last.value)) fail("undefined", "it has a pole");
    const nearest = roundedLook(format, last);
    if (nearest !== undefined) return nearest;
  }
  if (last?.record?.status === "zero") return 0;
  if (!last || !isNarrow(last.value)) fail("unsupported", "a value is not known well enough to be rounded");
  return roundedToDouble(format, boundaryNear(format, shrunk(finitePart(last.value))));
}

/** The float nearest a number or an expression. */
export function readFloat(request: Request, format: Format, name: string, value: unknown): number {
  if (typeof value === "number") return narrowed(format, value);
  if (typeof value !== "string") badArgument(name, value, "a number or an expression");
  const text = value.trim().replaceAll("−", "-");
  const numeral = withoutHexadecimals(text);
  if (DECIMAL.test(numeral)) return floatOfNumeral(format, numeral);
  return notFiniteIn(text) ?? readPart(name, () => floatOfTree(request, format, parseCode(text)));
}

/** A fault in such a part is no fault at some column of the expression. */
export function readPart<T>(name: string, read: () => T): T {
  const part = catching(["invalid", "undefined", "complex", "diverges"], read);
  if (!(part instanceof TendstoError)) return part;
  const place =
    part instanceof ParseError ? `, at ${part.line ? `line ${part.line}, ` : ""}column ${part.column}` : "";
  return fail("invalid", `in ${name}${place}: ${part.message}`);
}

export function readInput(request: Request, format: Format, name: string, value: unknown): number {
  const x = readFloat(request, format, name, value);
  return Number.isFinite(x)
    ? x
    : badArgument(name, value, `a finite ${format === FLOAT64 ? "double" : format.name}`);
}

export function entriesOf<T>(name: string, record: Readonly<Record<string, T>>): [string, T][] {
  const isRecord = typeof record === "object" && record !== null && !Array.isArray(record);
  return isRecord ? Object.entries(record) : badArgument(name, record, "an object of names and values");
}
