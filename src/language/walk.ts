import { variable } from "./build.js";
import { takenBranch } from "./conditions.js";
import { type Binder, isBinder, isSampled, isVariable, type Tree } from "./tree.js";

/** The tree with its operands replaced, and the same object if none changes. */
export function mapOperands(tree: Tree, f: (operand: Tree) => Tree): Tree {
  let args: Tree[] | undefined;
  for (let i = 0; i < tree.args.length; i++) {
    const operand = f(tree.args[i]);
    if (operand !== tree.args[i]) (args ??= tree.args.slice())[i] = operand;
  }
  return args ? { ...tree, args } : tree;
}

/**
 * The tree with `rule` applied to each node that has a free variable, operands first. Bodies of binders are left,
 * and a conditional whose condition becomes a number gives way to its branch.
 */
export function rewrite(tree: Tree, rule: (node: Tree) => Tree): Tree {
  if (isClosed(tree)) return tree;
  const node = mapOperands(tree, (operand) => rewrite(operand, rule));
  return takenBranch(node) ?? rule(node);
}

/** Every node in the tree's own scope, operands first. */
export function nodesOf(tree: Tree, found: Tree[] = []): Tree[] {
  for (let i = 0; i < tree.args.length; i++) nodesOf(tree.args[i], found);
  found.push(tree);
  return found;
}

export function someNode(tree: Tree, test: (node: Tree) => boolean): boolean {
  if (test(tree)) return true;
  for (let i = 0; i < tree.args.length; i++) if (someNode(tree.args[i], test)) return true;
  return false;
}

export function hasSampledPart(tree: Tree): boolean {
  return someNode(tree, isSampled);
}

/** Every node inside the binder's body and bounds, those of deeper binders too. */
export function* nodesWithin(node: Binder): Generator<Tree> {
  for (const inner of [node.body, ...node.args].flatMap((tree) => nodesOf(tree))) {
    yield inner;
    if (isBinder(inner)) yield* nodesWithin(inner);
  }
}

const NO_NAMES: readonly string[] = [];
const freeNames = new WeakMap<Tree, readonly string[]>();

function union(some: readonly string[], others: readonly string[]): readonly string[] {
  if (others.length === 0 || (others.length === 1 && others[0] === some[0])) return some;
  return some.length === 0 ? others : [...new Set([...some, ...others])];
}

/** Each name once, in the order in which they first appear. */
export function freeVariables(tree: Tree): readonly string[] {
  if (tree.kind === "variable") return [tree.name];
  if (tree.args.length === 0 && !isBinder(tree)) return NO_NAMES;
  let names = freeNames.get(tree);
  if (names) return names;
  names = NO_NAMES;
  for (let i = 0; i < tree.args.length; i++) names = union(names, freeVariables(tree.args[i]));
  if (isBinder(tree)) names = union(names, parametersOf(tree));
  freeNames.set(tree, names);
  return names;
}

/** The outer variables on which the body of a binder depends. */
export function parametersOf({ body, variable }: Binder): readonly string[] {
  return freeVariables(body).filter((name) => name !== variable);
}

export function isClosed(tree: Tree): boolean {
  return freeVariables(tree).length === 0;
}

/** Whether a part of the binder depends on outer variables, and on no bound one. */
export function isOuterOnly(part: Tree, node: Binder): boolean {
  const isOuter = (name: string): boolean => name !== node.variable && freeVariables(node).includes(name);
  return !isClosed(part) && freeVariables(part).every(isOuter);
}

/** Replaces a free variable. A binder that would capture a variable of `value` gets another name. */
export function substitute(tree: Tree, name: string, value: Tree): Tree {
  if (!freeVariables(tree).includes(name)) return tree;
  if (isVariable(tree)) return value;
  const node = mapOperands(tree, (operand) => substitute(operand, name, value));
  if (!isBinder(node) || !parametersOf(node).includes(name)) return node;
  const taken = [...freeVariables(value), ...parametersOf(node)];
  let fresh = node.variable;
  while (taken.includes(fresh)) fresh += "_";
  const body = fresh === node.variable ? node.body : substitute(node.body, node.variable, variable(fresh));
  return { ...node, variable: fresh, body: substitute(body, name, value) };
}

type Extent = readonly [size: number, depth: number];
const extents = new WeakMap<Tree, Extent>();

/** The nodes of a tree, a shared one counted at each use, and its depth, which may be Infinity if it is past `reach`. */
export function extentOf(tree: Tree, reach = Infinity): Extent {
  const parts = isBinder(tree) ? [tree.body, ...tree.args] : tree.args;
  if (parts.length === 0) return [1, 1];
  const known = extents.get(tree);
  if (known || reach < 1) return known ?? [1, Infinity];
  let [size, depth] = [1, 1];
  for (const part of parts) {
    const inner = extentOf(part, reach - 1);
    if (inner[1] === Infinity) return inner;
    [size, depth] = [size + inner[0], Math.max(depth, inner[1] + 1)];
  }
  extents.set(tree, [size, depth]);
  return [size, depth];
}
