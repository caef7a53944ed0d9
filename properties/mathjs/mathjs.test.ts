import fc from "fast-check";
import * as math from "mathjs";
import { expect, test } from "vitest";
import { bigfloat, decimal, fixed, rational } from "../../src/field/index.js";
import { parse } from "../../src/functions/table.js";
import { fromMathjs, toMathjs } from "../../src/mathjs/index.js";
import { textOf } from "../../src/mathjs/tree.js";

const runs = { numRuns: 15 * fc.readConfigureGlobal().numRuns };
const variables = ["x", "y"];

/** Text in which only precedence says what binds to what. */
const { formula } = fc.letrec((tie) => ({
  atom: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom("2", "3", "x", "y"),
    tie("formula").map((inner) => `(${inner})`),
    tie("formula").map((inner) => `sin(${inner})`),
    fc.tuple(tie("formula"), tie("formula")).map(([a, b]) => `log(${a}, ${b})`),
  ),
  operand: fc
    .tuple(fc.constantFrom("", "", "-", "+", "- -"), tie("atom"), fc.constantFrom("", "", "", "!"))
    .map((parts) => parts.join("")),
  formula: fc
    .tuple(tie("operand"), fc.array(fc.tuple(fc.constantFrom(..."+-*/^^"), tie("operand")), { maxLength: 4 }))
    .map((parts) => parts.flat(2).join(" ")),
}));

/** Every operation in brackets. */
function bracketed(node) {
  if (node.isParenthesisNode) return bracketed(node.content);
  if (!node.args) return String(node);
  const [a, b] = node.args.map(bracketed);
  if (node.isFunctionNode) return `${node.name}(${b ? `${a}, ${b}` : a})`;
  return b ? `(${a} ${node.op} ${b})` : node.op === "!" ? `(${a}!)` : `(${node.op}${a})`;
}

test("our precedence is that of mathjs, and its trees read as their text does", () =>
  fc.assert(
    fc.property(formula, (text) => {
      const [ours, theirs] = [parse(text, { variables }), math.parse(text)];
      expect(parse(bracketed(theirs), { variables })).toEqual(ours);
      expect(parse(textOf(theirs, variables), { variables })).toEqual(ours);
    }),
    runs,
  ));

const long = fc.bigInt(-(10n ** 90n), 10n ** 90n);
const bigNumbers = fc
  .tuple(long, fc.integer({ min: -300, max: 300 }))
  .map(([n, tens]) => math.bignumber(`${n}e${tens}`));
const fractions = fc.tuple(long, fc.bigInt(1n, 10n ** 40n)).map(([n, d]) => math.fraction(n, d));

test("a BigNumber comes back with every digit, from fields of fewer", () =>
  fc.assert(
    fc.property(bigNumbers, fc.constantFrom(decimal(10), fixed(3)), (x, F) => {
      expect(toMathjs(F, fromMathjs(F, x)).toString()).toBe(x.toString());
    }),
  ));

test("a bigfloat comes back with every bit", () =>
  fc.assert(
    fc.property(fractions, fc.integer({ min: 1, max: 120 }), (q, digits) => {
      const F = bigfloat(digits);
      const x = fromMathjs(F, q);
      expect(F.toRatio(fromMathjs(F, toMathjs(F, x)))).toEqual(F.toRatio(x));
      expect(rational.toRatio(fromMathjs(rational, toMathjs(F, x)))).toEqual(F.toRatio(x));
    }),
  ));

test("a matrix of fractions comes back as it was, dense or sparse", () =>
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fractions, fractions), { minLength: 1, maxLength: 3 }),
      fc.constantFrom("dense", "sparse"),
      (rows, format) => {
        const back = toMathjs(rational, fromMathjs(rational, math.matrix(rows, format)));
        expect(back.toArray().map((row) => row.map((x) => x.toFraction()))).toEqual(
          rows.map((row) => row.map((x) => x.toFraction())),
        );
      },
    ),
  ));
