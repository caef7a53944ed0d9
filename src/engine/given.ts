// The values that a caller gives beside the text: those of `at`, and bounds.
import { badArgument, fail } from "../base/index.js";
import { asNumeral, type Numeric } from "../field/foreign.js";
import { parse, VOCABULARY } from "../functions/table.js";
import { call, plus, times } from "../language/build.js";
import { ParseError } from "../language/text/error.js";
import type { Tree } from "../language/tree.js";
import { freeVariables, substitute } from "../language/walk.js";

/** A fault in a value is no fault at some column of the expression. */
export function readValue(name: string, given: unknown, read: (text: string) => Tree): Tree {
  if (given instanceof Object && "re" in given && "im" in given) {
    const [re, im] = [given.re, given.im].map((part) => readValue(`each part of ${name}`, part, read));
    return plus(re, times(im, call("i")));
  }
  const value = asNumeral(given as Numeric);
  if (!["string", "number", "bigint"].includes(typeof value) || Number.isNaN(value))
    badArgument(name, value, "a number or an expression");
  try {
    return read(String(value));
  } catch (error) {
    if (error instanceof ParseError) fail("invalid", `in ${name}: ${error.message}`);
    throw error;
  }
}

/** The trees of `at`. A value may use the others, in any order, but for those named like a constant: e stays e. */
export function readGiven(at: object, definitions: string): Map<string, Tree> {
  const given = new Map<string, unknown>(Object.entries(at));
  const variables = [...given.keys()].filter((name) => VOCABULARY.meaningOf(name)?.yields !== false);
  const values = new Map<string, Tree>();

  function read(name: string, path: readonly string[]): Tree {
    const known = values.get(name);
    if (known) return known;
    if (path.includes(name)) fail("invalid", `the value of ${name} depends on itself`);
    const tree = readValue(`the value of ${name}`, given.get(name), (text) => {
      const others = variables.filter((other) => other !== name || !VOCABULARY.meaningOf(name));
      const open = parse(text, { variables: others, definitions });
      const used = freeVariables(open).map((other) => [other, read(other, [...path, name])] as const);
      return used.reduce((closed, [other, value]) => substitute(closed, other, value), open);
    });
    values.set(name, tree);
    return tree;
  }

  for (const name of given.keys()) read(name, []);
  return values;
}
