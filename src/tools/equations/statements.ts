// Reads the text of `solve`, `minimize` and `ode`.
import { fail } from "../../base/index.js";
import type { Request } from "../../engine/request.js";
import type { Options } from "../../engine/result.js";
import { parse } from "../../functions/table.js";
import { minus } from "../../language/build.js";
import { ParseError } from "../../language/text/error.js";
import type { Tree } from "../../language/tree.js";
import { freeVariables, substitute } from "../../language/walk.js";
import { listedIn, splitOutside } from "../formulas/list.js";

/** One side or two. Each keeps its columns in the whole text. */
export type Sides = readonly [left: string, right?: string];

/** The statements, which `;`, `,` or a new line part. */
export function equationsOf(text: string): Sides[] {
  const parts = listedIn(text).entries.flatMap((entry) => splitOutside(entry, ";,\n"));
  const statements = parts
    .filter((part) => part.trim() !== "")
    .map((part) => splitOutside(part.replace("==", " ="), "="));
  if (statements.length === 0) fail("invalid", "there is no equation");
  for (const sides of statements) if (sides.length > 2) refuseAt(sides[2], "an equation has one =");
  return statements as unknown as Sides[];
}

/** Throws a fault that points to where a side begins. */
export function refuseAt(side: string, message: string): never {
  throw new ParseError(message, side.length - side.trimStart().length + 1);
}

/** Parses in the given variables, with the values of `at` filled in. */
export type Reader = (text: string, variables?: readonly string[]) => Tree;

export function readerFor(request: Request, { at = {} }: Options): Reader {
  const given = Object.keys(at);
  return (text, variables = []) => {
    const clash = variables.find((name) => given.includes(name));
    if (clash !== undefined) fail("invalid", `${clash} is a variable, so --at cannot give it a value`);
    const tree = parse(text, { variables: [...given, ...variables] });
    return given.reduce((filled, name) => substitute(filled, name, request.read(name)), tree);
  };
}

/** The options of the commands that look for a point. */
export interface SearchOptions extends Options {
  /** The unknowns, each with the expression from which to start. */
  readonly start: Readonly<Record<string, string>>;
}

/** Functions of named unknowns, with a point from which to start. */
export interface PointSearch {
  readonly names: readonly string[];
  readonly trees: readonly Tree[];
  readonly start: readonly Tree[];
}

/** An equation counts as its left side less its right. */
export function readSearch(
  request: Request,
  statements: readonly Sides[],
  options: SearchOptions,
): PointSearch {
  const [read, names] = [readerFor(request, options), Object.keys(options.start)];
  const trees = statements.map(([left, right]) =>
    right === undefined ? read(left, names) : minus(read(left, names), read(right, names)),
  );
  const unused = names.find((name) => !trees.some((tree) => freeVariables(tree).includes(name)));
  if (unused !== undefined) fail("invalid", `${unused} has a start, but nothing depends on it`);
  return {
    names,
    trees,
    start: names.map((name) => request.readBound(`the start of ${name}`, options.start[name])),
  };
}
