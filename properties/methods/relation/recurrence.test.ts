import fc from "fast-check";
import { expect, test } from "vitest";
import { rational as Q } from "../../../src/field/index.js";
import { continueTerms, guessRecurrence } from "../../../src/methods/relation/recurrence.js";

const known = (terms, length) => ({ length, first: 0, spacing: 1, term: (n) => Q.toRatio(terms[n]) });
const at = (p, n) => Q.from(p.reduceRight((total, c) => total * n + c, 0));
const polynomial = (least) => fc.array(fc.integer({ min: least, max: 50 }), { minLength: 1, maxLength: 3 });

test("a planted recurrence is found, and goes on as it does", () =>
  fc.assert(
    fc.property(
      polynomial(1),
      fc.array(polynomial(1), { minLength: 1, maxLength: 3 }),
      (divisor, factors) => {
        const terms = factors.map((_, j) => Q.from(j + 2));
        for (let n = terms.length; n < 30; n++) {
          const parts = factors.map((p, j) => Q.mul(at(p, j % 2 ? -n : n), terms[n - 1 - j]));
          terms.push(Q.div(parts.reduce(Q.add), at(divisor, n)));
        }
        fc.pre(!terms.some(Q.isZero));
        const further = continueTerms(guessRecurrence(known(terms, 24)), known(terms, 24), 30);
        expect(further.map(({ num, den }) => Q.format(Q.fromRatio(num, den)))).toEqual(
          terms.slice(24).map((x) => Q.format(x)),
        );
      },
    ),
  ));

test("a wrong last term, or random ones, have none", () =>
  fc.assert(
    fc.property(
      fc.noBias(fc.array(fc.integer({ min: 1, max: 1e6 }), { minLength: 6, maxLength: 24 })),
      (random) => {
        expect(guessRecurrence(known(random.map(Q.from), random.length))).toBeUndefined();
        const spoilt = random.map((_, n) => Q.from(2 ** n + Number(n === random.length - 1)));
        expect(guessRecurrence(known(spoilt, spoilt.length))).toBeUndefined();
      },
    ),
  ));

test("zeros bear nothing out", () => {
  const squares = Array.from({ length: 48 }, (_, n) => Q.from(Number(Number.isInteger(Math.sqrt(n)))));
  expect(guessRecurrence(known(squares, squares.length))).toBeUndefined();
});
