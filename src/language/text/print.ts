import { negateRatio, printRatio, type Ratio } from "../../number/ratio.js";
import { bodiesOf } from "../build.js";
import { connectiveOf, isComparison } from "../conditions.js";
import { type Call, type Infix, isRecursiveCall, type Tree } from "../tree.js";
import { writeLiteral } from "./literal.js";
import { POSTFIX } from "./vocabulary.js";

/** How tightly the outermost operation of a text binds. */
const [OR, AND, NOT, COMPARISON, SUM, PRODUCT, SIGN, POWER, FACTORIAL, ATOM] = [
  1, 2, 3, 4, 5, 6, 7, 8, 9, 10,
];

type Printed = readonly [text: string, binding: number];

/** An operator's text and binding, and the least binding that each operand needs to go without parentheses. */
const OPERATORS: Readonly<
  Record<Infix, readonly [text: string, binding: number, left: number, right: number]>
> = {
  "+": [" + ", SUM, SUM, PRODUCT],
  "-": [" - ", SUM, SUM, PRODUCT],
  "*": ["*", PRODUCT, PRODUCT, SIGN],
  "/": ["/", PRODUCT, PRODUCT, SIGN],
  "^": ["^", POWER, FACTORIAL, SIGN],
};

/**
 * The text of a tree, with no more parentheses than it needs. A tree from `parse` parses back to itself;
 * a negative or non-decimal number parses back to a negation or a quotient of the same value.
 */
export function print(tree: Tree): string {
  return write(tree)[0];
}

function write(tree: Tree): Printed {
  switch (tree.kind) {
    case "number":
      return writeNumber(tree.value);
    case "variable":
      return [tree.name, ATOM];
    case "infinity":
      return ["inf", ATOM];
    case "operation": {
      if (tree.operator === "negate") return [`-${enclose(write(tree.args[0]), SIGN)}`, SIGN];
      const [symbol, binding, left, right] = OPERATORS[tree.operator];
      return [enclose(write(tree.args[0]), left) + symbol + enclose(write(tree.args[1]), right), binding];
    }
    case "call": {
      const logical = writeLogic(tree);
      if (logical) return logical;
      const [mark] = Object.entries(POSTFIX).find(([, name]) => name === tree.name) ?? [];
      if (mark) return [enclose(write(tree.args[0]), ATOM) + mark, FACTORIAL];
      return [tree.args.length ? `${tree.name}(${tree.args.map(print).join(", ")})` : tree.name, ATOM];
    }
    case "external":
      return tree.args.length
        ? [`${tree.label}(${tree.args.map(print).join(", ")})`, ATOM]
        : [tree.label, /^[\w.]+$/.test(tree.label) ? ATOM : SUM];
    case "binder": {
      if (isRecursiveCall(tree)) {
        const { name, parameters } = tree.rule;
        return [`${name}(${tree.args.slice(0, parameters.length).map(print).join(", ")})`, ATOM];
      }
      const parts = [...bodiesOf(tree).map(print), tree.variable, ...tree.args.map(print)];
      return [`${tree.name}(${parts.join(", ")})`, ATOM];
    }
  }
}

function writeLogic(tree: Call): Printed | undefined {
  if (isComparison(tree))
    return [tree.args.map((x) => enclose(write(x), SUM)).join(` ${tree.name} `), COMPARISON];
  const [word, left, right] = connectiveOf(tree) ?? [];
  if (!word || !left) return undefined;
  if (!right) return [`not ${enclose(write(left), NOT)}`, NOT];
  const binding = word === "and" ? AND : OR;
  return [`${enclose(write(left), binding)} ${word} ${enclose(write(right), binding + 1)}`, binding];
}

function writeNumber(value: Ratio): Printed {
  const isNegative = value.num < 0n;
  const literal = writeLiteral(isNegative ? negateRatio(value) : value);
  if (literal === undefined) return [printRatio(value), PRODUCT];
  return isNegative ? [`-${literal}`, SIGN] : [literal, ATOM];
}

function enclose([text, binding]: Printed, least: number): string {
  return binding < least ? `(${text})` : text;
}
