import { fail } from "../field/error.js";
import type { Algebra } from "./algebra/algebra.js";
import type { Operator, Tree } from "./tree.js";
import { isClosed, operands } from "./walk.js";

/** One operation of a straight-line program. `inputs` are earlier steps. */
interface Step {
  readonly node: Tree;
  readonly inputs: readonly number[];
  readonly varies: boolean;
}

const NONE: readonly never[] = [];

const programs = new WeakMap<Tree, readonly Step[]>();

/** The tree's operations in order, equal sub-trees once. */
function programOf(tree: Tree): readonly Step[] {
  const cached = programs.get(tree);
  if (cached) return cached;
  const steps: Step[] = [];
  const byKey = new Map<string | object, number>();
  function place(node: Tree): number {
    const inputs = node.kind === "binder" ? [] : operands(node).map(place);
    const key =
      node.kind === "binder" || node.kind === "external" ? node : `${labelOf(node)}(${inputs.join()})`;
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
      return applyOperator(A, node.operator, args[0], args[1]);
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

function applyOperator<T>(A: Algebra<T>, operator: Operator, x: T, y: T): T {
  switch (operator) {
    case "*":
      return A.mul(x, y);
    case "/":
      return A.div(x, y);
    case "+":
      return A.add(x, y);
    case "-":
      return A.sub(x, y);
    case "^":
      return A.pow(x, y);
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
          : inputs.length === 0
            ? NONE
            : inputs.map((j) => values[j]);
      values[i] = apply(A, node, args, x);
    }
    return values[steps.length - 1];
  };
}
