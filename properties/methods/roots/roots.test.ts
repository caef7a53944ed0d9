import fc from "fast-check";
import { expect, test } from "vitest";
import { after } from "../../../examples/support/roots.js";
import { complex, float64, rational as Q } from "../../../src/field/index.js";
import { evaluatePolynomial, polynomialFromRoots } from "../../../src/methods/polynomial/index.js";
import {
  findRoot,
  polynomialRoots,
  solveSystem,
  steffensenIterates,
} from "../../../src/methods/roots/index.js";
import { expectSame, forAll, fraction, list } from "../../exact.js";

test(
  "Steffensen solves an affine map in one step",
  forAll(fraction, fraction, fraction, (slope, shift, start) => {
    fc.pre(!Q.equals(slope, Q.one));
    const z = after(
      steffensenIterates(Q, (x) => Q.add(Q.mul(slope, x), shift), start),
      1,
    );
    expectSame(z, Q.div(shift, Q.sub(Q.one, slope)));
  }),
);

/** Small integers make the expanded coefficients exact, so that all error comes from the evaluation. */
const expanded = fc.record({
  root: fc.integer({ min: 1, max: 12 }),
  half: fc.nat(3),
  offset: fc.integer({ min: 1, max: 997 }).map((n) => n / 1009),
});
const noisy = (root, half) => {
  const p = polynomialFromRoots(float64, [-3, ...Array(2 * half + 1).fill(root)]);
  return (x) => evaluatePolynomial(float64, p, x);
};

test(
  "findRoot's error covers the root, however rounding blurs it",
  forAll(expanded, ({ root, half, offset }) => {
    const { value, best, log10Error, reason } = findRoot(
      float64,
      noisy(root, half),
      root - 1 - offset,
      root + 2,
    );
    expect(Math.abs((value ?? best) - root)).toBeLessThanOrEqual(10 ** log10Error);
    if (half === 0) expect(reason).toBe("converged");
  }),
);

test(
  "so does that of solveSystem",
  forAll(expanded, ({ root, half, offset }) => {
    const f = noisy(root, half);
    const { value, best, log10Error, reason } = solveSystem(float64, ([x]) => [f(x)], [root + offset]);
    expect(Math.abs((value ?? best)[0] - root)).toBeLessThanOrEqual(10 ** log10Error);
    if (half === 0) expect(reason).toBe("converged");
  }),
);

test("polynomialRoots recovers complex fractions with their multiplicities", () => {
  const C = complex(Q);
  const roots = fc.uniqueArray(fc.record({ re: fraction, im: fraction }), {
    minLength: 3,
    maxLength: 3,
    selector: (z) => C.format(z),
  });
  const recovers = fc.property(roots, list(fc.integer({ min: 1, max: 2 }), 3), (zs, counts) => {
    const { value } = polynomialRoots(
      Q,
      polynomialFromRoots(
        C,
        zs.flatMap((z, i) => Array(counts[i]).fill(z)),
      ),
    );
    const found = value.map((root) => `${C.format(root.value)}×${root.multiplicity}`);
    expect(found.sort()).toEqual(zs.map((z, i) => `${C.format(z)}×${counts[i]}`).sort());
  });
  fc.assert(recovers, { numRuns: 20 });
});
