import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "../../src/functions/table.js";
import { ParseError } from "../../src/language/text/error.js";
import { print } from "../../src/language/text/print.js";
import { ratio } from "../../src/number/ratio.js";
import { BINDERS, smallNumbers, trees } from "./trees.js";

/** A case takes microseconds, so these run many more than other properties. */
const runs = { numRuns: 15 * (fc.readConfigureGlobal().numRuns ?? 100) };
const variables = ["x", "k", "θ", "rem"];

const longNumbers = fc
  .tuple(fc.bigInt(0n, 10n ** 40n), fc.bigInt(0n, 1200n), fc.bigInt(0n, 1200n), fc.bigInt(0n, 1200n))
  .map(([digits, tens, twos, fives]) => ratio(digits * 10n ** tens, 2n ** twos * 5n ** fives));

test.each([
  ["everything", { binders: BINDERS, indices: ["k", "e", "pi", "in", "__proto__"] }],
  ["operators", { depth: 6, functions: ["factorial", "doublefactorial"] }],
  ["long numbers", { depth: 1, numbers: fc.oneof(smallNumbers, longNumbers) }],
])("printing then parsing gives the same tree: %s", (_, options) => {
  fc.assert(
    fc.property(trees({ variables, ...options }), (tree) => {
      expect(parse(print(tree), { variables })).toEqual(tree);
    }),
    runs,
  );
});

function attempt(text, options = { variables }) {
  try {
    return parse(text, options);
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
}

test("no pair of printed parentheses can be left out", () => {
  fc.assert(
    fc.property(trees({ variables, functions: ["factorial", "doublefactorial"] }), (tree) => {
      const characters = Array.from(print(tree));
      const opened = [];
      for (const [index, character] of characters.entries()) {
        if (character === "(") opened.push(index);
        if (character !== ")") continue;
        const pair = [opened.pop(), index];
        expect(attempt(characters.filter((_, at) => !pair.includes(at)).join(""))).not.toEqual(tree);
      }
    }),
    runs,
  );
});

test("a literal is its digits over a power of ten, in lowest terms", () => {
  const digits = fc.tuple(fc.nat(999), fc.bigInt(0n, 60n), fc.bigInt(0n, 60n));
  fc.assert(
    fc.property(
      digits,
      fc.nat(80),
      fc.integer({ min: -80, max: 80 }),
      ([n, twos, fives], places, exponent) => {
        const whole = BigInt(n) * 2n ** twos * 5n ** fives;
        const padded = String(whole).padStart(places + 1, "0");
        const point = padded.length - places;
        const value = ratio(whole * 10n ** BigInt(80 + exponent), 10n ** BigInt(80 + places));
        expect(parse(`${padded.slice(0, point)}.${padded.slice(point)}e${exponent}`)).toEqual({
          kind: "number",
          args: [],
          value,
        });
      },
    ),
    runs,
  );
});

const PIECES = `1 2 0 .5 2e 1e3 x k e E pi π inf sin log max sum gamma foo mod ( ( ) ) ) [ ] { } , , + - * / ^ ** ! √ ∛ ² ⁻ ⁽ ⁾ ᵏ ½ 𝑥 . _ ' % = < == and not if ; #`;
const soup = fc.array(fc.constantFrom(...PIECES.split(" "), " ", "\n"), { maxLength: 9 });
const damaged = fc
  .tuple(trees({ variables, binders: BINDERS, depth: 3 }), fc.nat(), fc.nat(2), soup)
  .map(([tree, place, cut, pieces]) => {
    const text = print(tree);
    const at = place % text.length;
    return text.slice(0, at) + pieces.slice(0, 2).join("") + text.slice(at + cut);
  });

test.each([
  ["any characters", fc.string({ unit: "binary" })],
  ["pieces of the language", soup.map((pieces) => pieces.join(""))],
  ["damaged expressions", damaged],
])("text gives a tree that prints back, or our error in one line with a column: %s", (_, texts) => {
  fc.assert(
    fc.property(texts, fc.constantFrom({ variables }, { oneMore: true }), (text, options) => {
      const outcome = attempt(text, options);
      if (outcome instanceof ParseError) {
        expect(outcome.message).toMatch(/^\P{C}+$/u);
        expect(outcome.column).toBeGreaterThanOrEqual(1);
        expect(outcome.column).toBeLessThanOrEqual(Array.from(text).length + 1);
      } else expect(parse(print(outcome), options)).toEqual(outcome);
    }),
    runs,
  );
});
