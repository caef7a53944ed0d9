import fc from "fast-check";
import { test } from "vitest";
import { dot, integerPower, tabulate } from "../../../src/base/generic.js";
import { bigfloat, rational as Q } from "../../../src/field/index.js";
import {
  aitken,
  brezinskiTheta,
  epsilonTableau,
  iteratedAitken,
  wynnEpsilon,
  wynnRho,
} from "../../../src/methods/accelerate/index.js";
import { solveLinear } from "../../../src/methods/linear/solve.js";
import { expectPlaces } from "../../../test/methods.js";
import {
  distinct,
  expectSame,
  forAll,
  fraction,
  horner,
  last,
  list,
  nonzero,
  positive,
} from "../../exact.js";

const rate = nonzero.filter((q) => !Q.equals(q, Q.one));
const order = fc.integer({ min: 1, max: 3 });
const corner = (values, options) => last(last(epsilonTableau(Q, values, options)).entries);

/** Shanks's transformation of 2k + 1 values, from its linear system. */
function shanks(s) {
  const k = (s.length - 1) / 2;
  const differences = tabulate(k, (j) => tabulate(k + 1, (i) => Q.sub(s[i + j + 1], s[i + j])));
  const weights = solveLinear(
    Q,
    [tabulate(k + 1, () => Q.one), ...differences],
    [Q.one, ...tabulate(k, () => Q.zero)],
  );
  return weights && dot(Q, weights, s);
}

test(
  "Aitken and θ are exact on L + c·qⁿ",
  forAll(fraction, nonzero, rate, (L, c, q) => {
    const s = tabulate(5, (n) => Q.add(L, Q.mul(c, integerPower(Q, q, n))));
    expectSame([...aitken(Q, s), last(iteratedAitken(Q, s)), last(brezinskiTheta(Q, s))], [L, L, L, L, L]);
  }),
);

test(
  "θ is exact on L + c·(a)ₙ/(b)ₙ",
  forAll(fraction, nonzero, distinct(positive, 2), (L, c, [a, b]) => {
    fc.pre(Q.sub(a, b).d > 1n);
    const errors = [c];
    for (const n of [0, 1, 2].map(Q.from)) errors.push(Q.div(Q.mul(last(errors), Q.add(a, n)), Q.add(b, n)));
    expectSame(
      last(
        brezinskiTheta(
          Q,
          errors.map((e) => Q.add(L, e)),
        ),
      ),
      L,
    );
  }),
);

test(
  "ε is exact on a sum of k geometric terms, and stays so",
  forAll(fraction, distinct(rate, 1, 3), list(nonzero, 3), (L, rates, c) => {
    const s = tabulate(2 * rates.length + 4, (n) =>
      Q.add(
        L,
        dot(
          Q,
          rates.map((q) => integerPower(Q, q, n)),
          c,
        ),
      ),
    );
    const estimate = corner(s.slice(0, -3));
    fc.pre(estimate !== undefined);
    expectSame([estimate, last(wynnEpsilon(Q, s))], [L, L]);
  }),
);

test(
  "ε agrees with Shanks's linear system, with or without the singular rule",
  forAll(
    order.chain((k) => list(fraction, 2 * k + 1)),
    (s) => {
      const estimate = corner(s);
      fc.pre(estimate !== undefined && shanks(s) !== undefined);
      expectSame([estimate, corner(s, { singularDigits: 0.01 })], [shanks(s), shanks(s)]);
    },
  ),
);

test(
  "the singular rule steps over one repeated value",
  forAll(distinct(fraction, 6), fc.nat(5), (values, at) => {
    const s = values.toSpliced(at, 0, values[at]);
    fc.pre(shanks(s) !== undefined);
    expectSame(corner(s), shanks(s));
  }),
);

test(
  "with decreasing rates, column 2k errs like the next rate",
  forAll(order, list(positive, 4), (k, c) => {
    const F = bigfloat(150);
    const rates = [2, 4, 8, 16].map((d) => F.from(`1/${d}`));
    const s = tabulate(2 * k + 2, (n) =>
      dot(
        F,
        rates.map((q) => integerPower(F, q, 80 + n)),
        c.map((x) => F.from(Q.format(x))),
      ),
    );
    const [earlier, later] = [...wynnEpsilon(F, s, { depth: k })].slice(-2);
    expectPlaces(F, F.div(later, earlier), rates[k], 10);
  }),
);

test(
  "ρ is exact on a ratio of polynomials in any abscissa",
  forAll(
    order.chain((k) => list(list(positive, k + 1), 2)),
    order,
    ([above, below], power) => {
      const abscissa = (n) => Q.from(n ** power);
      const s = tabulate(2 * above.length - 1, (n) =>
        Q.div(horner(above, abscissa(n)), horner(below, abscissa(n))),
      );
      fc.pre(new Set(s.map((x) => Q.format(x))).size === s.length);
      expectSame(last(wynnRho(Q, s, { abscissa })), Q.div(last(above), last(below)));
    },
  ),
);

test.each([iteratedAitken, wynnEpsilon, wynnRho, brezinskiTheta])("%o commutes with s → as + b", (method) =>
  forAll(list(fraction, 1, 7), nonzero, fraction, (s, a, b) => {
    const affine = (x) => x && Q.add(Q.mul(a, x), b);
    expectSame([...method(Q, s.map(affine))], [...method(Q, s)].map(affine));
  })(),
);
