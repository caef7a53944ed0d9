import { call, negate, number, over, power, productOfTrees, times } from "./build.js";
import type { Binder, Tree } from "./tree.js";

const NO_OPERANDS: readonly Tree[] = [];

/** The sub-trees that are evaluated in the same scope: all but the body of a binder. */
export function operands(tree: Tree): readonly Tree[] {
  const { kind } = tree;
  if (kind === "binary") return [tree.left, tree.right];
  if (kind === "negate") return [tree.operand];
  return kind === "call" || kind === "binder" || kind === "external" ? tree.args : NO_OPERANDS;
}

/** The tree with its operands replaced, and the same object if none changes. */
export function mapOperands(tree: Tree, f: (operand: Tree) => Tree): Tree {
  const { kind } = tree;
  if (kind === "binary") {
    const left = f(tree.left);
    const right = f(tree.right);
    return left === tree.left && right === tree.right ? tree : { kind, operator: tree.operator, left, right };
  }
  if (kind === "negate") {
    const operand = f(tree.operand);
    return operand === tree.operand ? tree : { kind, operand };
  }
  if (kind !== "call" && kind !== "binder" && kind !== "external") return tree;
  const args = tree.args.map((operand) => f(operand));
  return args.every((operand, i) => operand === tree.args[i]) ? tree : { ...tree, args };
}

const NO_NAMES: readonly string[] = [];
const freeNames = new WeakMap<Tree, readonly string[]>();

function union(some: readonly string[], others: readonly string[]): readonly string[] {
  if (others.length === 0 || (others.length === 1 && others[0] === some[0])) return some;
  return some.length === 0 ? others : [...new Set([...some, ...others])];
}

/** Each name once. */
export function freeVariables(tree: Tree): readonly string[] {
  const { kind } = tree;
  if (kind === "variable") return [tree.name];
  if (kind === "number" || kind === "constant" || kind === "infinity") return NO_NAMES;
  let names = freeNames.get(tree);
  if (names) return names;
  const parts = operands(tree);
  names = NO_NAMES;
  for (let i = 0; i < parts.length; i++) names = union(names, freeVariables(parts[i]));
  if (kind === "binder")
    names = union(
      names,
      freeVariables(tree.body).filter((name) => name !== tree.variable),
    );
  freeNames.set(tree, names);
  return names;
}

export function isClosed(tree: Tree): boolean {
  return freeVariables(tree).length === 0;
}

/** Replaces a free variable. `value` may mention no variable but `name`, so that no binder can capture it. */
export function substitute(tree: Tree, name: string, value: Tree): Tree {
  if (!freeVariables(tree).includes(name)) return tree;
  if (tree.kind === "variable") return value;
  const mapped = mapOperands(tree, (operand) => substitute(operand, name, value));
  if (mapped.kind !== "binder" || mapped.variable === name) return mapped;
  return { ...mapped, body: substitute(mapped.body, name, value) };
}

/** Every node in the tree's own scope, operands first. */
export function nodesOf(tree: Tree, found: Tree[] = []): Tree[] {
  const parts = operands(tree);
  for (let i = 0; i < parts.length; i++) nodesOf(parts[i], found);
  found.push(tree);
  return found;
}

export function someNode(tree: Tree, test: (node: Tree) => boolean): boolean {
  if (test(tree)) return true;
  const parts = operands(tree);
  for (let i = 0; i < parts.length; i++) if (someNode(parts[i], test)) return true;
  return false;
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

/** Every node inside the binder's body and bounds, those of deeper binders too. */
export function* nodesWithin(node: Binder): Generator<Tree> {
  for (const inner of [node.body, ...node.args].flatMap((tree) => nodesOf(tree))) {
    yield inner;
    if (inner.kind === "binder") yield* nodesWithin(inner);
  }
}

/** Whether the tree has the binder's one free variable, and no other. */
export function isOuterOnly(tree: Tree, node: Binder): boolean {
  const [[name], [outer]] = [freeVariables(tree), freeVariables(node)];
  return freeVariables(tree).length === 1 && name === outer && name !== node.variable;
}

/** 1 for `inf`, −1 for `-inf`, else 0. */
export function infinitySign(tree: Tree): number {
  return tree.kind === "infinity" ? 1 : tree.kind === "negate" ? -infinitySign(tree.operand) || 0 : 0;
}

/** Trees that multiply to this one. */
export function factorsOf(tree: Tree): Tree[] {
  if (tree.kind === "negate") return [number(-1), ...factorsOf(tree.operand)];
  if (tree.kind !== "binary") return [tree];
  const { operator, left, right } = tree;
  if (operator === "*") return [...factorsOf(left), ...factorsOf(right)];
  if (operator === "/")
    return [...factorsOf(left), ...factorsOf(right).map((factor) => over(number(1), factor))];
  const inner = operator === "^" && isWholeNumber(right) ? factorsOf(left) : [];
  return inner.length > 1 ? inner.map((factor) => power(factor, right)) : [tree];
}

/** A sum or integral as outer × binder, where the outer factors are all those with an outer variable. */
export function separated(node: Binder): { outer: Tree; inner: Binder } | undefined {
  if (node.name !== "sum" && node.name !== "integral") return undefined;
  const factors = factorsOf(node.body).flatMap((factor) =>
    factor.kind === "call" && factor.name === "exp"
      ? addends(factor.args[0]).map((part) => call("exp", part))
      : [factor],
  );
  const outer = factors.filter((factor) => freeVariables(factor).some((name) => name !== node.variable));
  if (outer.length === 0 || outer.some((factor) => freeVariables(factor).includes(node.variable)))
    return undefined;
  const body = productOfTrees(factors.filter((factor) => !outer.includes(factor)));
  return { outer: productOfTrees(outer), inner: { ...node, body } };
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
