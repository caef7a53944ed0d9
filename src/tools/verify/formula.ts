// An expression or a callback as the subject of a measurement.
import { badArgument, fail } from "../../base/index.js";
import type { Request } from "../../engine/request.js";
import { ball } from "../../field/ball.js";
import { MAX_DIGITS } from "../../field/through-balls.js";
import { external, variable } from "../../language/build.js";
import { infinitySign, isBinder, type Tree } from "../../language/tree.js";
import { freeVariables } from "../../language/walk.js";
import type { Ball } from "../../number/ball.js";
import { type Format, FORMATS, narrowed } from "./formats.js";
import { parseCode, readFloat } from "./inputs.js";
import { type Program, stepsOf } from "./program/code.js";
import { programOfTree } from "./program/from-tree.js";
import type { FloatRange } from "./search/box.js";
import { type Subject, subjectOf } from "./subject.js";
import type { TruthCallback, VerifyOptions } from "./types.js";

export function formatOf({ type = "float64" }: VerifyOptions): Format {
  return FORMATS[type];
}

function treeOfCallback(request: Request, f: TruthCallback, variables: readonly string[]): Tree {
  request.context.ledger.isEstimated = true;
  const fields = new Map<number, ReturnType<typeof ball>>();
  return external(
    "f",
    (R, ...args) => {
      const F = fields.get(R.bits) ?? ball(Math.min(R.digits + 1, MAX_DIGITS));
      fields.set(R.bits, F);
      const value = f(...args.map((x) => R.ball(x)), F);
      const isBall = typeof value === "object" && value !== null && "mid" in value && "radius" in value;
      return isBall
        ? (value as Ball)
        : badArgument("the result of the callback", value, "a value of its field F");
    },
    ...variables.map(variable),
  );
}

export function treeOf(request: Request, truth: unknown, variables: readonly string[]): Tree {
  if (typeof truth === "function") return treeOfCallback(request, truth as TruthCallback, variables);
  return typeof truth === "string"
    ? parseCode(truth, { variables })
    : badArgument("the expression", truth, "text or a function");
}

export function requireRunnable(program: Program): void {
  for (const { node, routine } of stepsOf(program)) {
    if (!isBinder(node) || routine) continue;
    const isEndless = (node.name === "sum" || node.name === "product") && node.args.some(infinitySign);
    fail(
      "invalid",
      `${isEndless ? "an infinite" : "the"} ${node.name} cannot be run in floats; give your own result as the claim`,
    );
  }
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
  const program = programOfTree(tree, variables, { format, rounding: "nearest" });
  return subjectOf(
    request,
    { format, variables, program, claim, formula: { tree, variables, fixed } },
    options,
  );
}
