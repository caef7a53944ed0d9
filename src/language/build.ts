import { fail } from "../base/index.js";
import type { Enclosure } from "../number/arithmetic.js";
import { int, type Ratio } from "../number/ratio.js";
import {
  type Binder,
  type BinderName,
  type Call,
  type External,
  type Infix,
  integerIn,
  operatorOf,
  type RecursiveCall,
  type RecursiveRule,
  type Tree,
} from "./tree.js";

const NO_ARGS: readonly Tree[] = [];

export const INFINITY: Tree = { kind: "infinity", args: NO_ARGS };

export function number(value: Ratio | bigint | number): Tree {
  return { kind: "number", args: NO_ARGS, value: typeof value === "object" ? value : int(value) };
}

export function variable(name: string): Tree {
  return { kind: "variable", args: NO_ARGS, name };
}

export function external(label: string, enclose: Enclosure, ...args: Tree[]): External {
  return { kind: "external", args, label, enclose };
}

export function call(name: string, ...args: Tree[]): Call {
  return { kind: "call", args, name };
}

export function binder(name: BinderName, body: Tree, variable: string, ...args: Tree[]): Binder {
  return { kind: "binder", args, name, body, variable };
}

export function recurrence(
  rule: RecursiveRule,
  args: readonly Tree[],
  captured: readonly string[],
): RecursiveCall {
  return { ...binder("recurrence", number(0), "", ...args, ...captured.map(variable)), rule, captured };
}

const NO_REST: Enclosure = () => fail("unsupported", "one step of a continued fraction has no value");

/** The body of a continued fraction, a/(b + …). Its open end keeps it from being simplified. */
export function fractionStep(a: Tree, b: Tree, index: string): Tree {
  return operation("/", a, operation("+", b, external("…", NO_REST, variable(index))));
}

/** What a binder is written with before its variable: its body, or the a and b of a continued fraction. */
export function bodiesOf({ name, body }: Binder): Tree[] {
  return name === "contfrac" ? [body.args[0], body.args[1].args[0]] : [body];
}

/** The operation as it is written, even if that is --x or 1*x. */
export function operation(operator: Infix | "negate", ...args: Tree[]): Tree {
  return { kind: "operation", args, operator };
}

export function negate(operand: Tree): Tree {
  return operatorOf(operand) === "negate" ? operand.args[0] : operation("negate", operand);
}

// These drop a neutral operand, which never changes where the tree is defined.

export function plus(left: Tree, right: Tree): Tree {
  return integerIn(left) === 0n ? right : integerIn(right) === 0n ? left : operation("+", left, right);
}

export function minus(left: Tree, right: Tree): Tree {
  return integerIn(right) === 0n
    ? left
    : integerIn(left) === 0n
      ? negate(right)
      : operation("-", left, right);
}

export function times(left: Tree, right: Tree): Tree {
  return integerIn(left) === 1n ? right : integerIn(right) === 1n ? left : operation("*", left, right);
}

export function over(left: Tree, right: Tree): Tree {
  return integerIn(right) === 1n ? left : operation("/", left, right);
}

export function power(left: Tree, right: Tree): Tree {
  return integerIn(right) === 1n ? left : operation("^", left, right);
}

export function sumOfTrees(trees: readonly Tree[]): Tree {
  return trees.reduce(plus, number(0));
}

export function productOfTrees(trees: readonly Tree[]): Tree {
  return trees.reduce(times, number(1));
}
