import { int } from "../../field/ratio.js";
import type { FunctionName, Operator, Tree } from "../tree.js";

export function integer(value: number): Tree {
  const size: Tree = { kind: "number", value: int(Math.abs(value)) };
  return value < 0 ? negate(size) : size;
}

export function negate(operand: Tree): Tree {
  return { kind: "negate", operand };
}

export function binary(left: Tree, operator: Operator, right: Tree): Tree {
  return { kind: "binary", operator, left, right };
}

export function call(name: FunctionName, ...args: Tree[]): Tree {
  return { kind: "call", name, args };
}
