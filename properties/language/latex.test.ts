import fc from "fast-check";
import { expect, test } from "vitest";
import { catching } from "../../src/base/error.js";
import { parse } from "../../src/functions/table.js";
import { printLatex } from "../../src/language/latex/print.js";
import { ParseError } from "../../src/language/text/error.js";
import { print } from "../../src/language/text/print.js";
import { isBinder } from "../../src/language/tree.js";
import { BINDERS, trees } from "./trees.js";

const runs = { numRuns: 5 * (fc.readConfigureGlobal().numRuns ?? 100) };
const variables = ["x", "d", "θ", "x1", "rate_2"];
const read = (text, from) => parse(text, { variables, from });

/** LaTeX has one form for log2(x) and log(x, 2), and one for cbrt(x) and nthroot(x, 3). */
function normal(tree) {
  const args = tree.args.map(normal);
  const short = { log2: "log2", log10: "log10", nthroot3: "cbrt" }[args[1] && tree.name + print(args[1])];
  if (tree.kind === "call" && short) return { ...tree, name: short, args: [args[0]] };
  return { ...tree, args, ...(isBinder(tree) && { body: normal(tree.body) }) };
}

test.each([
  ["everything", { binders: BINDERS, indices: ["k", "n", "t", "x", "p"] }],
  ["operators", { depth: 6, functions: ["factorial", "doublefactorial", "sin", "harmonic", "abs", "mod"] }],
  ["conditions", { depth: 5, functions: ["if", "<", "==", ">="] }],
  ["binders", { depth: 3, binders: BINDERS, functions: [], operators: ["*", "-", "^"] }],
])("a tree printed as LaTeX reads back as itself: %s", (_, options) => {
  fc.assert(
    fc.property(trees({ variables, ...options }), (tree) => {
      const latex = printLatex(tree);
      const back = catching(["invalid"], () => print(normal(read(latex, "latex"))));
      expect(back, latex).toBe(print(normal(tree)));
    }),
    runs,
  );
});

const PIECES = {
  latex: String.raw`\frac \sum \int \lim \sin \ln \sqrt \left( \right) \to \infty \, \begin{cases} \end{cases} \\ & \operatorname{Li} \mathrm{d} H J d x k 1 23 _ ^ { } ( ) [ ] | = + - / ! ' , $`,
  mathematica: `Sum Limit Log D N Piecewise Zeta E x k 1 2.5 [ ] { } ( ) , -> /. // + - * / ^ ! < && "a"`,
  sympy: `Sum limit log diff Piecewise S oo x k 1 2.5 ( ) ( ) [ ] , = . subs doit + - * ** % < & '+'`,
};

test.each(Object.entries(PIECES))(
  "any words of %s give a tree, or our error with a column",
  (from, pieces) => {
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom(...pieces.split(" ")), { minLength: 1, maxLength: 10 }),
        (words) => {
          const text = words.join(" ");
          try {
            expect(read(text, from)).toHaveProperty("kind");
          } catch (error) {
            expect(error).toBeInstanceOf(ParseError);
            expect(error.column).toBeLessThanOrEqual(text.length + 1);
          }
        },
      ),
      runs,
    );
  },
);
