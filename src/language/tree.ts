import type { Enclosure } from "../number/arithmetic.js";
import type { Ratio } from "../number/ratio.js";

export type Infix = "+" | "-" | "*" | "/" | "^";

export type BinderName =
  | "sum"
  | "product"
  | "integral"
  | "limit"
  | "seqlimit"
  | "derivative"
  | "root"
  | "pvintegral"
  | "residue"
  | "invlaplace"
  | "primesum"
  | "primeproduct"
  | "contfrac"
  | "borelsum"
  | "recurrence";

interface Node<Kind> {
  readonly kind: Kind;
  /** The sub-trees that are evaluated in the same scope. A walk needs to know no more of a kind than this. */
  readonly args: readonly Tree[];
}

/** A sum, limit or the like: `variable` is bound in `body` only, and `args` are the arguments after it. */
export interface Binder extends Node<"binder"> {
  readonly name: BinderName;
  readonly body: Tree;
  readonly variable: string;
}

/** One line of a definition: its body holds where the arguments equal those integers that the pattern has. */
export interface Clause {
  readonly pattern: readonly (bigint | undefined)[];
  readonly body: Tree;
}

/** A function that a script defines by recursion. The first clause that fits gives its value. */
export interface RecursiveRule {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly clauses: readonly Clause[];
}

/**
 * A call of a rule. Like a sum it is a problem for a solver, but it has no body or variable of its own. Outside the
 * rules, its arguments are followed by the values of the outer variables that those have `captured`.
 */
export interface RecursiveCall extends Binder {
  readonly rule: RecursiveRule;
  readonly captured: readonly string[];
}

/** A function of the table by its main name. A constant is a function of no arguments. */
export interface Call extends Node<"call"> {
  readonly name: string;
}

/** What no text spells: a constant that the engine has derived, or a user's callback applied to `args`. */
export interface External extends Node<"external"> {
  /** Stands for it in messages. */
  readonly label: string;
  readonly enclose: Enclosure;
}

export type Tree =
  | (Node<"number"> & { readonly value: Ratio })
  | (Node<"variable"> & { readonly name: string })
  /** Only as a bound or a limit point, perhaps negated. */
  | Node<"infinity">
  | (Node<"operation"> & { readonly operator: Infix | "negate" })
  | Call
  | Binder
  | External;

// Code outside this folder asks these what a node is, and so has no list of kinds to keep up.

export const isVariable = (tree: Tree): boolean => tree.kind === "variable";
export const isCall = (tree: Tree): tree is Call => tree.kind === "call";
export const isBinder = (tree: Tree): tree is Binder => tree.kind === "binder";
export const isRecursiveCall = (tree: Tree): tree is RecursiveCall =>
  isBinder(tree) && tree.name === "recurrence";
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
