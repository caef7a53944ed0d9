import { fail } from "../base/error.js";
import type { Algebra } from "./algebra.js";
import type { Tree } from "./tree.js";
import { isClosed, operands } from "./walk.js";

/** One operation of a straight-line program. `inputs` are earlier steps. */
interface Step {
  readonly node: Tree;
  readonly inputs: readonly number[];
  readonly varies: boolean;
}

const NONE: readonly never[] = [];

const METHODS = { "+": "add", "-": "sub", "*": "mul", "/": "div", "^": "pow" } as const;

const programs = new WeakMap<Tree, readonly Step[]>();

/** The tree's operations in order, equal sub-trees once. */
function programOf(tree: Tree): readonly Step[] {
  const cached = programs.get(tree);
  if (cached) return cached;
  const steps: Step[] = [];
  const byKey = new Map<string | object, number>();
  function place(node: Tree): number {
    const parts = node.kind === "binder" ? NONE : operands(node);
    const inputs: number[] = [];
    let key: string | object = labelOf(node);
    for (let i = 0; i < parts.length; i++) key += ` ${(inputs[i] = place(parts[i]))}`;
    if (node.kind === "binder" || node.kind === "external") key = node;
    let index = byKey.get(key);
    if (index === undefined)
      byKey.set(key, (index = steps.push({ node, inputs, varies: !isClosed(node) }) - 1));
    return index;
  }
  place(tree);
  programs.set(tree, steps);
  return steps;
}

function labelOf(node: Tree): string {
  if (node.kind === "number") return `${node.value.num.toString(32)}/${node.value.den.toString(32)}`;
  return node.kind === "binary"
    ? node.operator
    : node.kind === "call" || node.kind === "constant"
      ? node.name
      : node.kind;
}

/** The value of one node, from the values of its operands and of the free variable. */
export function applyNode<T>(A: Algebra<T>, node: Tree, args: readonly T[], x?: T): T {
  switch (node.kind) {
    case "binary":
      return A[METHODS[node.operator]](args[0], args[1]);
    case "number":
      return A.number(node.value);
    case "constant":
      return A.constant(node.name);
    case "variable":
      return x ?? fail("invalid", `${node.name} has no value`);
    case "infinity":
      return fail("invalid", "inf can only be a bound or a limit point");
    case "negate":
      return A.neg(args[0]);
    case "call":
      return A.call(node.name, args);
    case "external":
      return A.external(node, args);
    case "binder":
      return A.binder(node, x);
  }
}

/**
 * A tree with at most one free variable, as a function of it. The parts without the variable are
 * evaluated on the first call only. `apply` lets the caller watch or replace single operations.
 */
export function compile<T>(A: Algebra<T>, tree: Tree, apply: typeof applyNode<T> = applyNode): (x?: T) => T {
  const steps = programOf(tree);
  const values: T[] = [];
  return (x) => {
    for (let i = 0; i < steps.length; i++) {
      const { node, inputs, varies } = steps[i];
      if (!varies && i < values.length) continue;
      const args =
        inputs.length === 2
          ? [values[inputs[0]], values[inputs[1]]]
          : inputs.length === 1
            ? [values[inputs[0]]]
            : inputs.length === 0
              ? NONE
              : inputs.map((j) => values[j]);
      values[i] = apply(A, node, args, x);
    }
    return values[steps.length - 1];
  };
}
