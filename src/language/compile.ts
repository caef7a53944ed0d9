import { catching, fail, TendstoError } from "../base/index.js";
import type { Ratio } from "../number/ratio.js";
import { variable } from "./build.js";
import { branchFor, isConditional } from "./conditions.js";
import type { Binder, External, Tree } from "./tree.js";
import { freeVariables } from "./walk.js";

/** A way to read trees: as balls, as Taylor series, as asymptotic expansions, as exact constants. */
export interface Algebra<T> {
  number(value: Ratio): T;
  int(n: number | bigint): T;
  add(x: T, y: T): T;
  sub(x: T, y: T): T;
  mul(x: T, y: T): T;
  div(x: T, y: T): T;
  pow(x: T, y: T): T;
  neg(x: T): T;
  call(name: string, ...args: T[]): T;
  external(node: External, args: readonly T[]): T;
  /** `values` are those of the node's free variables, in the order of `freeVariables`. */
  binder(node: Binder, values: readonly T[]): T;
  /** The integer that x certainly is. */
  integerOf(x: T): bigint | undefined;
}

/** The value of one node from its inputs: its operands, or for a variable or a binder the values of the variables. */
export function applyNode<T>(A: Algebra<T>, node: Tree, inputs: readonly T[]): T {
  switch (node.kind) {
    case "operation":
      return node.operator === "negate" ? A.neg(inputs[0]) : A[METHODS[node.operator]](inputs[0], inputs[1]);
    case "number":
      return A.number(node.value);
    case "variable":
      return inputs[0] ?? fail("invalid", `${node.name} has no value`);
    case "infinity":
      return fail("invalid", "inf can only be a bound or a limit point");
    case "call":
      return A.call(node.name, ...inputs);
    case "external":
      return A.external(node, inputs);
    case "binder":
      return A.binder(node, inputs);
  }
}

/** One operation of a straight-line program. `inputs` are earlier steps. */
interface Step {
  readonly node: Tree;
  readonly inputs: readonly number[];
  readonly names: readonly string[];
  /** Its one input is then the condition, and each branch is a program of its own. */
  readonly isLazy: boolean;
}

const NONE: readonly never[] = [];
const METHODS = { "+": "add", "-": "sub", "*": "mul", "/": "div", "^": "pow" } as const;

const programs = new WeakMap<Tree, readonly Step[]>();

/** Equal for nodes that do the same to their inputs. Undefined where only the node itself is known to. */
function labelOf(node: Tree): string | undefined {
  if (node.kind === "number") return `${node.value.num.toString(32)}/${node.value.den.toString(32)}`;
  if (node.kind === "operation") return node.operator;
  return node.kind === "call" || node.kind === "variable" ? `${node.kind} ${node.name}` : undefined;
}

/** The tree's operations in order, equal sub-trees once. */
function programOf(tree: Tree): readonly Step[] {
  const cached = programs.get(tree);
  if (cached) return cached;
  const steps: Step[] = [];
  const byKey = new Map<string | Tree, number>();
  function place(node: Tree): number {
    const isLazy = isConditional(node);
    const parts =
      node.kind === "binder" ? freeVariables(node).map(variable) : isLazy ? [node.args[0]] : node.args;
    const inputs: number[] = [];
    let label = isLazy ? undefined : labelOf(node);
    for (let i = 0; i < parts.length; i++) {
      inputs[i] = place(parts[i]);
      if (label) label += ` ${inputs[i]}`;
    }
    let index = byKey.get(label ?? node);
    if (index === undefined)
      byKey.set(
        label ?? node,
        (index = steps.push({ node, inputs, names: freeVariables(node), isLazy }) - 1),
      );
    return index;
  }
  place(tree);
  programs.set(tree, steps);
  return steps;
}

interface Compilation<T> {
  /** The environment, outermost first: a later name hides an earlier one. By default the tree's free variables. */
  readonly variables?: readonly string[];
  /** Lets the caller watch or replace single operations. */
  readonly apply?: typeof applyNode<T>;
}

/**
 * A tree as a function of the values of its variables. A part is evaluated again only if it holds the last
 * variable, or one at or after the first whose value has changed. So constants are evaluated once, and in a nest
 * of loops each part runs in the outermost loop that it can. Of a conditional, only the branch taken is evaluated.
 */
export function compile<T>(A: Algebra<T>, tree: Tree, options?: Compilation<T>): (...point: T[]) => T {
  const variables = options?.variables ?? freeVariables(tree);
  const apply = options?.apply ?? applyNode;
  const steps = programOf(tree);
  /** For each step, the place of its innermost variable. */
  const levels: number[] = [];
  for (let i = 0; i < steps.length; i++) {
    const { names } = steps[i];
    levels[i] = -1;
    for (let j = 0; j < names.length; j++) levels[i] = Math.max(levels[i], variables.lastIndexOf(names[j]));
  }
  const values: T[] = [];
  let lastPoint: readonly T[] = NONE;
  let branches: Map<Tree, (...point: T[]) => T> | undefined;

  function choose(node: Tree, condition: T, point: readonly T[]): T {
    const valueOf = (branch: Tree): T => {
      const compiled = branches?.get(branch) ?? compile(A, branch, { variables, apply });
      (branches ??= new Map()).set(branch, compiled);
      return compiled(...point);
    };
    const taken = branchFor(node, A.integerOf(condition));
    if (taken) return valueOf(taken);
    const both = catching(["undefined", "complex", "diverges", "invalid"], () =>
      node.args.slice(1).map(valueOf),
    );
    // What is certain of one branch is only possible for the whole.
    if (both instanceof TendstoError) fail("undecided", `cannot rule out: ${both.message}`);
    return apply(A, node, [condition, ...both]);
  }

  return (...point) => {
    let changed = 0;
    while (changed < variables.length - 1 && Object.is(point[changed], lastPoint[changed])) changed++;
    // After a fault, some steps belong to one point and some to another.
    lastPoint = NONE;
    for (let i = 0; i < steps.length; i++) {
      if (levels[i] < changed && i < values.length) continue;
      const { node, inputs, isLazy } = steps[i];
      const args =
        inputs.length === 2
          ? [values[inputs[0]], values[inputs[1]]]
          : inputs.length === 1
            ? [values[inputs[0]]]
            : inputs.length > 2
              ? inputs.map((j) => values[j])
              : levels[i] < 0
                ? NONE
                : [point[levels[i]]];
      values[i] = isLazy ? choose(node, args[0], point) : apply(A, node, args);
    }
    lastPoint = point;
    return values[steps.length - 1];
  };
}
