// A condition is a number, 1 where it holds and 0 elsewhere. `and`, `or` and `not` are conditionals, so that the
// second operand is evaluated only if the first leaves the matter open.
import { call, number } from "./build.js";
import { type Call, integerIn, isCall, type Tree } from "./tree.js";

/** Each is also the name of its function. The list is of the signs of x − y for which it holds. */
export const COMPARISONS = {
  "<": [-1],
  "<=": [-1, 0],
  "==": [0],
  "!=": [-1, 1],
  ">=": [0, 1],
  ">": [1],
} as const;

export type ComparisonName = keyof typeof COMPARISONS;

export function isComparison(tree: Tree): boolean {
  return isCall(tree) && Object.hasOwn(COMPARISONS, tree.name);
}

export function isConditional(tree: Tree): boolean {
  return tree.kind === "call" && tree.name === "if";
}

/** Whether the tree is written so that it can only be 0 or 1. */
function isCondition(tree: Tree): boolean {
  if (isConditional(tree)) return isCondition(tree.args[1]) && isCondition(tree.args[2]);
  return isComparison(tree) || integerIn(tree) === 0n || integerIn(tree) === 1n;
}

/** Any other number holds where it is not 0. */
function asCondition(tree: Tree): Tree {
  return isCondition(tree) ? tree : call("!=", tree, number(0));
}

export function conditional(condition: Tree, taken: Tree, otherwise: Tree): Call {
  return call("if", asCondition(condition), taken, otherwise);
}

export const both = (x: Tree, y: Tree): Tree => conditional(x, asCondition(y), number(0));
export const either = (x: Tree, y: Tree): Tree => conditional(x, number(1), asCondition(y));
export const opposite = (x: Tree): Tree => conditional(x, number(0), number(1));

export type Connective = readonly [word: "and" | "or" | "not", ...operands: Tree[]];

/** The word that a conditional may be written with, and its operands. */
export function connectiveOf(tree: Tree): Connective | undefined {
  if (!isConditional(tree) || !isCondition(tree)) return undefined;
  const [condition, taken, otherwise] = tree.args;
  const [first, second] = [integerIn(taken), integerIn(otherwise)];
  if (first === 0n && second === 1n) return ["not", condition];
  if (first === undefined && second === 0n) return ["and", condition, taken];
  return first === 1n && second === undefined ? ["or", condition, otherwise] : undefined;
}

/** The branch of a conditional for a value of its condition, if that is known. */
export function branchFor(tree: Tree, condition: bigint | undefined): Tree | undefined {
  return condition === 1n ? tree.args[1] : condition === 0n ? tree.args[2] : undefined;
}

/** The branch of a conditional whose condition has become a number. */
export function takenBranch(tree: Tree): Tree | undefined {
  return isConditional(tree) ? branchFor(tree, integerIn(tree.args[0])) : undefined;
}
