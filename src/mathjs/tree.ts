import {
  isBigNumber,
  isComplex,
  isConstantNode,
  isFunctionNode,
  isOperatorNode,
  isParenthesisNode,
  isSymbolNode,
  type MathNode,
} from "mathjs";
import { badArgument, fail } from "../base/index.js";
import { parse, VOCABULARY } from "../functions/table.js";
import { call, number, operation, power, variable } from "../language/build.js";
import { excerpt } from "../language/text/error.js";
import { MAX_DEPTH, MAX_TREE_SIZE, TOO_DEEP } from "../language/text/limits.js";
import { print } from "../language/text/print.js";
import { isName } from "../language/text/scan.js";
import { isCallable, POSTFIX } from "../language/text/vocabulary.js";
import type { Infix, Tree } from "../language/tree.js";
import { numberText } from "./values.js";

const binary =
  (operator: Infix) =>
  (...args: Tree[]): Tree =>
    args.reduce((x, y) => operation(operator, x, y));

/** The functions and operators of mathjs that the language writes otherwise, with their least and most arguments. */
const RESPELT = new Map<string, readonly [least: number, most: number, build: (...args: Tree[]) => Tree]>([
  ["add", [2, Infinity, binary("+")]],
  ["subtract", [2, 2, binary("-")]],
  ["multiply", [2, Infinity, binary("*")]],
  ["divide", [2, 2, binary("/")]],
  ["pow", [2, 2, binary("^")]],
  ["unaryMinus", [1, 1, (x) => operation("negate", x)]],
  ["unaryPlus", [1, 1, (x) => x]],
  ["square", [1, 1, (x) => power(x, number(2))]],
  ["cube", [1, 1, (x) => power(x, number(3))]],
  ["nthRoot", [1, 2, (x, n = number(2)) => call("nthroot", x, n)]],
  ["combinations", [2, 2, (n, k) => call("binomial", n, k)]],
]);

// prettier-ignore
const CONSTANTS = new Map(Object.entries({
  pi: "pi", PI: "pi", e: "e", E: "e", phi: "phi", tau: "2*pi", SQRT2: "sqrt(2)", SQRT1_2: "sqrt(1/2)",
  LN2: "log(2)", LN10: "log(10)", LOG2E: "1/log(2)", LOG10E: "1/log(10)",
}));

/** A double with more digits than this was seldom typed, and a rounded one has fewer once in thousands. */
const TYPED_DIGITS = 12;
/** The same margin for a BigNumber, below the precision of its instance. */
const ROUNDED_MARGIN = 4;

/** `simplify` and `derivative` fold constants such as log(2) in floating point, and we would prove the wrong digits. */
function seemsRounded(value: unknown): boolean {
  if (isComplex(value)) return seemsRounded(value.re) || seemsRounded(value.im);
  if (typeof value === "number")
    return !Number.isSafeInteger(value) && value.toExponential().replace(/e.*|\D/g, "").length > TYPED_DIGITS;
  if (!isBigNumber(value)) return false;
  const excess = value.sd() - (value.constructor as unknown as { precision: number }).precision;
  return excess <= 0 && excess > -ROUNDED_MARGIN;
}

function constantOf(value: unknown): Tree {
  if (seemsRounded(value))
    fail(
      "invalid",
      `the tree holds ${excerpt(String(value))}, which mathjs seems to have rounded; keep it from folding constants, as with derivative's { simplify: false }, or write the number as a fraction`,
    );
  const text = numberText(value) ?? badArgument("a constant of the tree", value, "a number");
  return parse(text, { isBound: true });
}

/** These print their first argument alone. */
const isPostfix = (name: string): boolean => Object.values<string>(POSTFIX).includes(name);

/** A mathjs tree as text of the language. `given` are the variables that have values. */
export function textOf(root: MathNode, given: readonly string[]): string {
  let count = 0;
  function read(node: MathNode, scope: readonly string[], depth: number): Tree {
    if (depth > MAX_DEPTH) fail("invalid", TOO_DEEP);
    if (++count > MAX_TREE_SIZE) fail("invalid", `the tree has more than ${MAX_TREE_SIZE} parts`);
    if (isParenthesisNode(node)) return read(node.content, scope, depth + 1);
    if (isConstantNode(node)) return constantOf(node.value);
    if (isSymbolNode(node)) {
      const constant = !scope.includes(node.name) && CONSTANTS.get(node.name);
      if (constant) return parse(constant);
      return isName(node.name)
        ? variable(node.name)
        : badArgument("a symbol", node.name, "letters, digits and _");
    }
    if (!isOperatorNode(node) && !isFunctionNode(node))
      fail("invalid", `the language has nothing like the ${node.type} of mathjs`);
    const name = isOperatorNode(node) ? node.fn : String(node.fn.name);
    const meaning = VOCABULARY.meaningOf(name);
    const bound = meaning?.kind === "binder" && isSymbolNode(node.args[1]) ? [node.args[1].name] : [];
    if (
      ["sum", "prod"].includes(name) &&
      bound.some((index) => scope.includes(index) || CONSTANTS.has(index))
    )
      fail(
        "invalid",
        `${name} is ambiguous, since its second argument ${bound[0]} has a value; rename the index`,
      );
    const args = node.args.map((arg, i) => read(arg, i < 2 ? [...scope, ...bound] : scope, depth + 1));
    const [least = 1, most = 0, build] = RESPELT.get(name) ?? [];
    if (build && args.length >= least && args.length <= most) return build(...args);
    if (
      isCallable(meaning) &&
      args.length > 0 &&
      (args.length === 1 || !isPostfix(name)) &&
      !scope.includes(name)
    )
      return call(name, ...args);
    return fail(
      "invalid",
      `the language has no function ${excerpt(name)} of ${args.length} argument${args.length === 1 ? "" : "s"}`,
    );
  }
  return print(read(root, given, 1));
}
