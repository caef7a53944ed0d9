// Nodes as they were typed. The builders of ../build.ts simplify, which would lose --x and 1*x.
import { number } from "../build.js";
import type { Operator, Tree } from "../tree.js";

export function integer(value: number): Tree {
  return value < 0 ? negate(number(-value)) : number(value);
}

export function negate(operand: Tree): Tree {
  return { kind: "negate", operand };
}

export function binary(left: Tree, operator: Operator, right: Tree): Tree {
  return { kind: "binary", operator, left, right };
}
