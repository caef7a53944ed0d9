import { negateRatio, printRatio, type Ratio } from "../../number/ratio.js";
import type { Infix, Tree } from "../tree.js";
import { writeLiteral } from "./literal.js";
import { POSTFIX } from "./vocabulary.js";

/** How tightly the outermost operation of a text binds. */
const [SUM, PRODUCT, SIGN, POWER, FACTORIAL, ATOM] = [1, 2, 3, 4, 5, 6];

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
      const [mark] = Object.entries(POSTFIX).find(([, name]) => name === tree.name) ?? [];
      if (mark) return [enclose(write(tree.args[0]), ATOM) + mark, FACTORIAL];
      return [tree.args.length ? `${tree.name}(${tree.args.map(print).join(", ")})` : tree.name, ATOM];
    }
    case "external":
      return tree.args.length
        ? [`${tree.label}(${tree.args.map(print).join(", ")})`, ATOM]
        : [tree.label, /^[\w.]+$/.test(tree.label) ? ATOM : SUM];
    case "binder":
      return [`${tree.name}(${[print(tree.body), tree.variable, ...tree.args.map(print)].join(", ")})`, ATOM];
  }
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
