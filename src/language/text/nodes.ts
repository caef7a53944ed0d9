// Nodes as they were typed. The builders of ../build.ts simplify, which would lose --x and 1*x.
import { number } from "../build.js";
import type { Infix, Tree } from "../tree.js";

export function integer(value: number): Tree {
  return value < 0 ? typedNegation(number(-value)) : number(value);
}

export function typedNegation(operand: Tree): Tree {
  return { kind: "negate", operand };
}

export function binary(left: Tree, operator: Infix, right: Tree): Tree {
  return { kind: "binary", operator, left, right };
}
