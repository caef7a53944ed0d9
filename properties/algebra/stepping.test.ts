import fc from "fast-check";
import { expect, test } from "vitest";
import { reals } from "../../src/algebra/reals.js";
import { stepping } from "../../src/algebra/stepping.js";
import { FUNCTIONS, parse } from "../../src/functions/table.js";
import { compile } from "../../src/language/compile.js";
import { Arithmetic } from "../../src/number/arithmetic.js";
import { int } from "../../src/number/ratio.js";
import { accuracy } from "../../src/number/real.js";
import { overlap } from "../number/numbers.js";

// Mostly unit steps, with the jumps, repeats and retreats that must make a rule start afresh.
const steps = fc.array(fc.constantFrom(1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 9, 0, -1), {
  minLength: 50,
  maxLength: 50,
});

test.each([
  "k!",
  "gamma(2k + 1/3)",
  "harmonic(3k)",
  "digamma(k + 1/7)",
  "binomial(3k, k)",
  "binomial(2k + 1/2, k + 1/3)",
  "exp(-k/3)",
  "sin(k)",
  "cos(2k/7)",
  "log(k)",
  "log(k + 1/2)",
  "atan((k + 2)/(k + 3))",
  "pi^k",
  "3^(k/2)",
  "k^(-sqrt(2))",
])("%s from point to point is as tight as afresh, and agrees", (text) =>
  fc.assert(
    fc.property(fc.integer({ min: 52, max: 400 }), steps, (start, moves) => {
      const R = new Arithmetic(100);
      const tree = parse(text, { variables: ["k"] });
      const [stepped, fresh] = [
        compile(reals(FUNCTIONS, R), tree, { apply: stepping(FUNCTIONS, R) }),
        compile(reals(FUNCTIONS, R.guarded(40)), tree),
      ];
      let k = start;
      for (const move of moves) {
        const value = stepped(int((k += move)));
        expect(overlap(value, fresh(int(k)))).toBe(true);
        expect(accuracy(value)).toBeGreaterThan(85);
      }
    }),
    { numRuns: 4 },
  ),
);
