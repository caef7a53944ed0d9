import { int, type Ratio } from "../number/ratio.js";
import type { Binder, BinderName, Call, FunctionName, Infix, Tree } from "./tree.js";

export const INFINITY: Tree = { kind: "infinity" };

export function number(value: Ratio | bigint | number): Tree {
  return { kind: "number", value: typeof value === "object" ? value : int(value) };
}

export function variable(name: string): Tree {
  return { kind: "variable", name };
}

export function negate(operand: Tree): Tree {
  return operand.kind === "negate" ? operand.operand : { kind: "negate", operand };
}

export function call(name: FunctionName, ...args: Tree[]): Call {
  return { kind: "call", name, args };
}

export function binder(name: BinderName, body: Tree, variable: string, ...args: Tree[]): Binder {
  return { kind: "binder", name, body, variable, args };
}

function isNumber(tree: Tree, n: bigint): boolean {
  return tree.kind === "number" && tree.value.num === n && tree.value.den === 1n;
}

function binary(operator: Infix, left: Tree, right: Tree): Tree {
  return { kind: "binary", operator, left, right };
}

// These drop a neutral operand, which never changes where the tree is defined.

export function plus(left: Tree, right: Tree): Tree {
  return isNumber(left, 0n) ? right : isNumber(right, 0n) ? left : binary("+", left, right);
}

export function minus(left: Tree, right: Tree): Tree {
  return isNumber(right, 0n) ? left : isNumber(left, 0n) ? negate(right) : binary("-", left, right);
}

export function times(left: Tree, right: Tree): Tree {
  return isNumber(left, 1n) ? right : isNumber(right, 1n) ? left : binary("*", left, right);
}

export function over(left: Tree, right: Tree): Tree {
  return isNumber(right, 1n) ? left : binary("/", left, right);
}

export function power(left: Tree, right: Tree): Tree {
  return isNumber(right, 1n) ? left : binary("^", left, right);
}

export function sumOfTrees(trees: readonly Tree[]): Tree {
  return trees.reduce(plus, number(0));
}

export function productOfTrees(trees: readonly Tree[]): Tree {
  return trees.reduce(times, number(1));
}
