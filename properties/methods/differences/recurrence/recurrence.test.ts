import fc from "fast-check";
import { expect, test } from "vitest";
import { integerPower } from "../../../../src/base/generic.js";
import { rational as Q } from "../../../../src/field/index.js";
import * as R from "../../../../src/methods/differences/recurrence/index.js";
import { take } from "../../../../src/methods/iterate/index.js";
import { applyMatrix } from "../../../../src/methods/linear/index.js";
import { companionMatrix, polynomialFromRoots } from "../../../../src/methods/polynomial/index.js";
import { distinct, expectSame, fraction, horner, list, nonzero } from "../../../exact.js";

const check =
  (...parts) =>
  () =>
    fc.assert(fc.property(...parts), { numRuns: 25 });

test(
  "terms, modes, transform and state matrix agree",
  check(nonzero, nonzero, list(fraction, 3), (a, b, initial) => {
    const p = polynomialFromRoots(Q, [a, a, b]);
    const terms = take(R.recurrenceTerms(Q, p, initial), 8);
    const atSeven = ({ root, amplitude }) =>
      Q.mul(
        horner(
          amplitude.map(({ re }) => re),
          Q.from(7),
        ),
        integerPower(Q, root.re, 7),
      );
    expectSame(R.recurrenceModes(Q, p, initial).map(atSeven).reduce(Q.add), terms[7]);
    expectSame(take(R.inverseZTransform(Q, R.zTransform(Q, p, initial)), 8), terms);
    expectSame(applyMatrix(Q, R.transitionMatrix(Q, companionMatrix(Q, p), 5), initial), terms.slice(5));
  }),
);

test(
  "forced solutions agree",
  check(distinct(nonzero, 2), fraction, (roots, ratio) => {
    const powersOf = (base) => (k) => integerPower(Q, base, k);
    const [p, rest] = [polynomialFromRoots(Q, roots), [Q.zero, Q.zero]];
    const terms = take(R.recurrenceTerms(Q, p, rest, { forcing: powersOf(ratio) }), 6);
    const forcing = { numerator: [Q.zero, Q.one], denominator: [Q.neg(ratio), Q.one] };
    expectSame(take(R.variationOfConstants(Q, roots.map(powersOf), powersOf(ratio)), 6), terms);
    expectSame(take(R.inverseZTransform(Q, R.zTransform(Q, p, rest, { forcing })), 6), terms);
  }),
);

const nearUnit = fc.integer({ min: -6, max: 6 }).map((n) => Q.from(`${n}/5`));

test(
  "both tests of stability read the roots",
  check(list(nearUnit, 1, 3), (roots) => {
    const p = polynomialFromRoots(Q, roots);
    const isStable = roots.every((root) => Math.abs(Q.toNumber(root)) < 1);
    expect([R.isSchurStable(Q, p), R.isLyapunovStable(Q, companionMatrix(Q, p))]).toEqual([
      isStable,
      isStable,
    ]);
  }),
);
