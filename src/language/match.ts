// What a node is. Code outside this folder asks here, and so has no list of kinds to keep up.
import type { Ratio } from "../number/ratio.js";
import type { Binder, Call, External, Infix, Tree } from "./tree.js";

export const isVariable = (tree: Tree): boolean => tree.kind === "variable";
export const isCall = (tree: Tree): tree is Call => tree.kind === "call";
export const isBinder = (tree: Tree): tree is Binder => tree.kind === "binder";
export const isExternal = (tree: Tree): tree is External => tree.kind === "external";

/** A nested binder or a callback, which can be evaluated at single points only. */
export function isSampled(tree: Tree): boolean {
  return tree.kind === "binder" || (tree.kind === "external" && tree.args.length > 0);
}

export function ratioIn(tree: Tree): Ratio | undefined {
  return tree.kind === "number" ? tree.value : undefined;
}

export function integerIn(tree: Tree): bigint | undefined {
  return tree.kind === "number" && tree.value.den === 1n ? tree.value.num : undefined;
}

export function isWholeNumber(tree: Tree): boolean {
  return (integerIn(tree) ?? -1n) >= 0n;
}

export function operatorOf(tree: Tree): Infix | "negate" | undefined {
  return tree.kind === "operation" ? tree.operator : undefined;
}

type Operands = readonly [Tree, Tree] | readonly [undefined?, undefined?];
const NO_MATCH: Operands = [];

/** The operands if the tree is this operation, else none. */
export function operandsOf(tree: Tree, operator: Infix): Operands {
  return operatorOf(tree) === operator ? (tree.args as Operands) : NO_MATCH;
}

/** 1 for `inf`, −1 for `-inf`, else 0. */
export function infinitySign(tree: Tree): number {
  return tree.kind === "infinity" ? 1 : operatorOf(tree) === "negate" ? -infinitySign(tree.args[0]) || 0 : 0;
}
