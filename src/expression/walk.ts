import { negate, over, times } from "./build.js";
import type { Tree } from "./tree.js";

/** The sub-trees that are evaluated in the same scope: all but the body of a binder. */
export function operands(tree: Tree): readonly Tree[] {
  if (tree.kind === "negate") return [tree.operand];
  if (tree.kind === "binary") return [tree.left, tree.right];
  return "args" in tree ? tree.args : [];
}

/** The tree with its operands replaced, and the same object if none changes. */
export function mapOperands(tree: Tree, f: (operand: Tree) => Tree): Tree {
  const before = operands(tree);
  const args = before.map(f);
  if (args.every((operand, i) => operand === before[i])) return tree;
  if (tree.kind === "negate") return { kind: "negate", operand: args[0] };
  if (tree.kind === "binary") return { ...tree, left: args[0], right: args[1] };
  return "args" in tree ? { ...tree, args } : tree;
}

const NO_NAMES: ReadonlySet<string> = new Set();
const freeNames = new WeakMap<Tree, ReadonlySet<string>>();

export function freeVariables(tree: Tree): ReadonlySet<string> {
  let names = freeNames.get(tree);
  if (names) return names;
  const inside = operands(tree).flatMap((operand) => [...freeVariables(operand)]);
  if (tree.kind === "variable") inside.push(tree.name);
  if (tree.kind === "binder")
    inside.push(...[...freeVariables(tree.body)].filter((name) => name !== tree.variable));
  names = inside.length ? new Set(inside) : NO_NAMES;
  freeNames.set(tree, names);
  return names;
}

export function isClosed(tree: Tree): boolean {
  return freeVariables(tree).size === 0;
}

/** Replaces a free variable. `value` may mention no variable but `name`, so that no binder can capture it. */
export function substitute(tree: Tree, name: string, value: Tree): Tree {
  if (!freeVariables(tree).has(name)) return tree;
  if (tree.kind === "variable") return value;
  const mapped = mapOperands(tree, (operand) => substitute(operand, name, value));
  if (mapped.kind !== "binder" || mapped.variable === name) return mapped;
  return { ...mapped, body: substitute(mapped.body, name, value) };
}

/** Every node in the tree's own scope, operands first. */
export function* nodesOf(tree: Tree): Generator<Tree> {
  for (const operand of operands(tree)) yield* nodesOf(operand);
  yield tree;
}

export function someNode(tree: Tree, test: (node: Tree) => boolean): boolean {
  return test(tree) || operands(tree).some((operand) => someNode(operand, test));
}

export function isWholeNumber(tree: Tree): boolean {
  return tree.kind === "number" && tree.value.den === 1n && tree.value.num >= 0n;
}

/** Whether the tree is written as a polynomial in its free variable. */
export function isPolynomial(tree: Tree): boolean {
  if (isClosed(tree) || tree.kind === "variable") return true;
  if (tree.kind === "negate") return isPolynomial(tree.operand);
  if (tree.kind !== "binary" || !isPolynomial(tree.left)) return false;
  if (tree.operator === "^") return isWholeNumber(tree.right);
  return tree.operator === "/" ? isClosed(tree.right) : isPolynomial(tree.right);
}

/** 1 for `inf`, −1 for `-inf`, else 0. */
export function infinitySign(tree: Tree): number {
  return tree.kind === "infinity" ? 1 : tree.kind === "negate" ? -infinitySign(tree.operand) || 0 : 0;
}

const MAX_ADDENDS = 32;

/** Trees that add up to this one, with products multiplied out while they stay few. */
export function addends(tree: Tree): Tree[] {
  if (tree.kind === "negate") return addends(tree.operand).map(negate);
  if (tree.kind !== "binary" || tree.operator === "^" || isClosed(tree)) return [tree];
  const left = addends(tree.left);
  if (tree.operator === "/") return left.map((part) => over(part, tree.right));
  const right = addends(tree.right);
  if (tree.operator !== "*") return [...left, ...(tree.operator === "+" ? right : right.map(negate))];
  return left.length * right.length > MAX_ADDENDS
    ? [tree]
    : left.flatMap((a) => right.map((b) => times(a, b)));
}
