// An expression or a callback as the subject of a measurement.
import { badArgument, fail } from "../../base/index.js";
import { onBalls } from "../../engine/callback/sampled.js";
import type { Request } from "../../engine/request.js";
import { external, variable } from "../../language/build.js";
import type { Tree } from "../../language/tree.js";
import { freeVariables } from "../../language/walk.js";
import type { Enclosure } from "../../number/arithmetic.js";
import type { Real } from "../../number/real.js";
import { type Format, FORMATS, narrowed } from "./formats.js";
import { parseCode, readFloat, readPart } from "./inputs.js";

import { programOfTree, requireRunnable } from "./program/from-tree.js";
import type { FloatRange } from "./search/box.js";
import { type Subject, subjectOf } from "./subject.js";
import type { TruthCallback, VerifyOptions } from "./types.js";

export function formatOf({ type = "float64" }: VerifyOptions): Format {
  return FORMATS[type];
}

function treeOfCallback(
  { context: { ledger } }: Request,
  f: TruthCallback,
  variables: readonly string[],
): Tree {
  ledger.isEstimated = true;
  let inputs: Real[] = [];
  const enclose = onBalls(ledger, (_, F) => f(...inputs, F) as never);
  const atInputs: Enclosure = (R, ...args) => {
    inputs = args.map((x) => R.ball(x));
    return enclose(R, R.zero);
  };
  return external("f", atInputs, ...variables.map(variable));
}

export function treeOf(request: Request, truth: unknown, variables: readonly string[]): Tree {
  if (typeof truth === "function") return treeOfCallback(request, truth as TruthCallback, variables);
  return typeof truth === "string"
    ? parseCode(truth, { variables, definitions: request.language.definitions })
    : badArgument("the expression", truth, "text or a function");
}

/** A result that is wider than the format is rounded to it, as when it is stored. */
export function claimOf(request: Request, options: VerifyOptions): Subject["claim"] {
  const { claim, over } = options;
  const format = formatOf(options);
  if (claim === undefined) return undefined;
  if (typeof claim === "function")
    return (point) => {
      const value: unknown = claim(...point);
      return typeof value === "number"
        ? narrowed(format, value)
        : badArgument("the result of the claimed function", value, "a number");
    };
  if (over) fail("invalid", "one claimed number cannot be swept over a range");
  const claimed = readFloat(request, format, "the claim", claim);
  return () => claimed;
}

function readProgram(text: unknown, variables: readonly string[], claim: Subject["claim"]): Tree {
  if (claim)
    fail("invalid", "a program makes the result that is measured, so it takes no claim and no pairs");
  if (typeof text !== "string") badArgument("program", text, "text");
  const tree = readPart("the program", () => parseCode(text, { variables }));
  requireRunnable(tree);
  return tree;
}

/** A variable with no side takes any value. */
export function subjectOfTree(
  request: Request,
  tree: Tree,
  sides: ReadonlyMap<string, FloatRange | undefined>,
  claim: Subject["claim"],
  options: VerifyOptions,
): Subject {
  const [format, variables] = [formatOf(options), [...sides.keys()]];
  const unused = Object.keys(options.over ?? {}).find((name) => !freeVariables(tree).includes(name));
  if (unused !== undefined) fail("invalid", `the expression has no variable ${unused} to sweep`);
  const fixed = new Map(
    [...sides].flatMap(([name, side]) => (side && side.from === side.to ? [[name, side.from]] : [])),
  );
  const code = options.program === undefined ? tree : readProgram(options.program, variables, claim);
  const [program, truth] = [code, tree].map((part) =>
    programOfTree(part, variables, { format, rounding: "nearest" }),
  );
  const formula = { tree, variables, fixed };
  return subjectOf(
    request,
    { format, variables, program, claim, formula, ...(code !== tree && { otherTruth: truth }) },
    options,
  );
}
