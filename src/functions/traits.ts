// What the table says of the nodes of a tree. The engine asks here, and names no function.
import type { Constants } from "../algebra/exact/constants.js";
import { formulas } from "../algebra/formulas.js";
import type { Scalars } from "../algebra/scalars.js";
import { branchPointAt, poleAt, type Singularity } from "../algebra/singularity.js";
import { taylor } from "../algebra/taylor.js";
import { NO_ENCLOSURE, unless } from "../base/index.js";
import type { Series } from "../field/types.js";
import { number, over } from "../language/build.js";
import { compile } from "../language/compile.js";
import { isCall, isWholeNumber, operandsOf, operatorOf, type Tree } from "../language/tree.js";
import { isClosed } from "../language/walk.js";
import type { FunctionRecord } from "./record.js";
import { FUNCTIONS } from "./table.js";

const NO_RECORD: Partial<FunctionRecord> = {};

/** The record of a call that has a free variable. Any other node has no traits. */
export function traitsOf(node: Tree): Partial<FunctionRecord> {
  return isCall(node) && !isClosed(node) ? FUNCTIONS.get(node.name) : NO_RECORD;
}

const TREES = formulas(() => undefined);

/** The formula of a call, which equals it wherever it has a value. */
export function spelledOut(node: Tree): Tree | undefined {
  return traitsOf(node).formula?.(TREES, ...node.args);
}

/** The formula for the derivative of a call whose last argument alone varies, with `at` in its place. */
export function slopeOf(node: Tree, at: Tree): Tree | undefined {
  const others = node.args.slice(0, -1);
  return others.every(isClosed) ? traitsOf(node).derivative?.(TREES, ...others, at) : undefined;
}

/** The first Taylor coefficients of a tree at `point`, in steps of `unit`. Those left off the end are 0. */
export function taylorOf<T>(
  A: Scalars<T>,
  tree: Tree,
  length: number,
  point = A.int(0),
  unit = A.int(1),
): Series<T> {
  return compile(taylor(FUNCTIONS, A, length), tree)([point, unit]);
}

export function singularitiesOf(node: Tree): Singularity[] {
  const [left, right] = node.args;
  if (operatorOf(node) === "/") return [poleAt(right)];
  if (operatorOf(node) === "^") return isWholeNumber(right) ? [] : [branchPointAt(left)];
  return traitsOf(node).singularities?.(...node.args) ?? [];
}

/** The kink or step at which a node goes from one branch to another. */
export function switchOf(node: Tree): Singularity | undefined {
  return isCall(node)
    ? singularitiesOf(node).find(({ kind }) => kind === "kink" || kind === "step")
    : undefined;
}

/** Simpler trees whose zeros together are those of this one, wherever it has a value. More of them are simple. */
export function vanishingFactors(K: Constants, tree: Tree): Tree[] {
  const signOf = (part: Tree): number | undefined =>
    isClosed(part) ? unless(NO_ENCLOSURE, () => K.trySign(K.evaluate(part))) : undefined;
  const within = (parts: readonly Tree[]): Tree[] => parts.flatMap((part) => vanishingFactors(K, part));
  if (isClosed(tree)) return signOf(tree) ? [] : [tree];
  const operator = operatorOf(tree);
  const [left, right] = tree.args;
  if (operator === "*" || operator === "negate") return within(tree.args);
  if (operator === "/") return within([left]);
  if (operator === "^") {
    const exponent = signOf(right);
    return exponent === undefined ? (signOf(left) ? [] : [tree]) : exponent > 0 ? within([left]) : [];
  }
  const zeros = traitsOf(tree).zeros?.(...tree.args);
  return zeros ? within(zeros) : [tree];
}

/** A power, or a root as the power that it is where its base is positive. */
export function asPower(
  node: Tree,
): readonly [base: Tree, exponent: Tree] | readonly [undefined?, undefined?] {
  const degree = traitsOf(node).rootDegree?.(...node.args);
  return degree ? [node.args[0], over(number(1), degree)] : operandsOf(node, "^");
}
