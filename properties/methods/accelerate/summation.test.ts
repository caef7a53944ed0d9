import fc from "fast-check";
import { expect, test } from "vitest";
import { dot, integerPower, sumOf, tabulate } from "../../../src/base/generic.js";
import { float64, rational as Q } from "../../../src/field/index.js";
import {
  cohenVillegasZagier,
  eulerMaclaurin,
  gaussianWindow,
  levin,
  levinStep,
  wenigerDelta,
  windowLength,
} from "../../../src/methods/accelerate/index.js";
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

const start = fc.integer({ min: 1, max: 9 });

/** Now and then the model has no unique solution, which is a true breakdown. */
function expectKernel(estimate, limit) {
  fc.pre(estimate !== undefined);
  expectSame(estimate, limit);
}

const inverse = (n) => Q.from(`1/${n}`);

test(
  "Levin's step is exact on its model",
  forAll(fraction, list(fc.tuple(nonzero, fraction), 2, 7), start, (S, pairs, start) => {
    const [remainders, c] = [pairs.map(([w]) => w), pairs.slice(1).map(([, coefficient]) => coefficient)];
    const sums = remainders.map((w, i) => Q.add(S, Q.mul(w, horner(c, inverse(start + i)))));
    const estimate = levinStep(Q, sums, remainders, { start });
    expectKernel(estimate, S);
  }),
);

// The kernels below solve s[n] − S = ω[n]·g(x) for the newest sum; a negative g keeps that solvable.
const negativePolynomial = (c, x) => Q.neg(horner(c, inverse(x)));

test.each(["t", "u"])("Levin's %s is exact on its kernel", (variant) =>
  forAll(nonzero, list(positive, 1, 4), start, (S, c, start) => {
    let remainder = Q.neg(S);
    const sums = tabulate(c.length + 1, (i) => {
      const g = Q.mul(negativePolynomial(c, start + i), Q.from(variant === "u" ? start + i : 1));
      return Q.add(S, (remainder = Q.div(Q.mul(g, remainder), Q.sub(g, Q.one))));
    });
    expectKernel(last(levin(Q, sums, { variant, start })), S);
  })(),
);

test(
  "Levin's v is exact on its kernel",
  forAll(list(positive, 1, 3), start, nonzero, (c, start, first) => {
    const S = Q.add(first, Q.from("1/31"));
    const sums = [Q.zero, first];
    for (let i = 0; i <= c.length; i++) {
      const [term, remainder] = [Q.sub(sums[i + 1], sums[i]), Q.sub(sums[i + 1], S)];
      const divisor = Q.add(remainder, Q.mul(term, negativePolynomial(c, start + i)));
      sums.push(Q.add(sums[i + 1], Q.div(Q.mul(remainder, term), divisor)));
    }
    expectKernel(last(levin(Q, sums.slice(1), { variant: "v", start })), S);
  }),
);

test(
  "Weniger's δ is exact on its kernel",
  forAll(fraction, nonzero, list(positive, 1, 4), start, (S, first, c, start) => {
    const factorialSeries = (x) =>
      c.reduceRight((value, cj, j) => Q.add(cj, Q.div(value, Q.from(x + j))), Q.zero);
    const remainders = [first];
    for (let i = 0; i <= c.length; i++)
      remainders.push(Q.add(remainders[i], Q.div(remainders[i], factorialSeries(start + i))));
    expectKernel(
      last(
        wenigerDelta(
          Q,
          remainders.map((r) => Q.add(S, r)),
          { start },
        ),
      ),
      S,
    );
  }),
);

function chebyshev(n, x) {
  let [previous, value] = [x, Q.one];
  for (let k = 0; k < n; k++) [previous, value] = [value, Q.sub(Q.mul(Q.add(x, x), value), previous)];
  return value;
}

test(
  "Cohen–Villegas–Zagier errs on a point mass at t by Tₙ(1 − 2t)/Tₙ(1 − 2/z)",
  forAll(positive, positive, start, (u, size, n) => {
    const [t, ratio] = [Q.div(u, Q.add(u, Q.one)), Q.neg(size)];
    const terms = tabulate(n, (k) => integerPower(Q, Q.mul(ratio, t), k));
    const shifted = (x) => chebyshev(n, Q.sub(Q.one, Q.add(x, x)));
    const share = Q.mul(cohenVillegasZagier(Q, terms, { ratio }), Q.sub(Q.one, Q.mul(ratio, t)));
    expectSame(Q.sub(Q.one, share), Q.div(shifted(t), shifted(Q.div(Q.one, ratio))));
  }),
);

test(
  "Euler–Maclaurin sums a polynomial exactly",
  forAll(list(fraction, 1, 8), distinct(start.map(Q.from), 2), (c, ends) => {
    const [a, b] = ends.map(Q.toNumber).sort();
    const f = (k, S) => c.reduceRight((value, cj) => S.add(S.mul(value, k), [cj]), S.zero);
    const tail = (N) =>
      Q.mul(
        N,
        horner(
          c.map((cj, j) => Q.div(cj, Q.from(-j - 1))),
          N,
        ),
      );
    const from = (first, cut) => last(eulerMaclaurin(Q, f, tail, { first, cut, corrections: 4 }));
    expectSame(
      Q.sub(from(a, a + 1), from(b, b)),
      sumOf(
        Q,
        tabulate(b - a, (i) => horner(c, Q.from(a + i))),
      ),
    );
  }),
);

const frequency = fc.integer({ min: 10, max: 314 }).map((n) => n / 100);

test(
  "the window is a symmetric mean that damps every frequency in its band",
  forAll(frequency, start, (lowest, digits) => {
    const weights = gaussianWindow(float64, lowest, digits);
    expect([weights.length, weights.length % 2]).toEqual([windowLength(lowest, digits), 1]);
    expect(weights.toReversed()).toEqual(weights);
    expect(Math.min(...weights)).toBeGreaterThan(0);
    const gain = (omega) =>
      dot(
        float64,
        weights,
        weights.map((_, j) => Math.cos(omega * (j - (weights.length >> 1)))),
      );
    expect(gain(0)).toBeCloseTo(1, 13);
    const band = tabulate(101, (i) => Math.abs(gain(lowest + ((Math.PI - lowest) * i) / 100)));
    expect(Math.max(...band)).toBeLessThan(10 ** -digits);
  }),
);
