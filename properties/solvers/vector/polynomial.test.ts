import fc from "fast-check";
import { expect, test } from "vitest";
import { orbit } from "../../../examples/support/vector-figures.js";
import { integerPower, sumOf, tabulate } from "../../../src/base/generic.js";
import { rational as Q } from "../../../src/field/index.js";
import { wynnEpsilon } from "../../../src/methods/accelerate/index.js";
import { applyMatrix, rank, transpose } from "../../../src/methods/linear/index.js";
import { evaluatePolynomial, polynomialFromRoots } from "../../../src/methods/polynomial/arithmetic.js";
import {
  extrapolateVectors,
  polynomialExtrapolation,
  quotientDifferenceShanks,
  rreBound,
  vectorApproximant,
} from "../../../src/solvers/vector/index.js";
import { METHODS, SHANKS_LIKE } from "../../../test/solvers/vector/figures.js";
import { distinct, expectSame, last, list, nonzero } from "../../exact.js";
import { existing, expectZero, forSome, linearIteration, matrix, V, vector } from "./exact.js";

const order = fc.integer({ min: 1, max: 3 });
const rate = nonzero.filter((q) => !Q.equals(q, Q.one));
const modes = (limit, rates, directions, count, first = 0) =>
  tabulate(count, (n) =>
    V.combine([Q.one, ...rates.map((q) => integerPower(Q, q, first + n))], [limit, ...directions]),
  );
const by = (method, iterates, options) =>
  existing(polynomialExtrapolation(Q, iterates, { method, ...options }));

test(
  "the weights sum to 1, give the value, and amplify by at least 1",
  forSome(matrix(4, 4), fc.constantFrom("mpe", "rre", "mmpe", "kaniel-stein", "gqe"), (iterates, method) => {
    const { value, weights, log10Amplification } = by(method, iterates);
    const first = method === "kaniel-stein" || method === "gqe" ? 1 : 0;
    expectSame(
      [sumOf(Q, weights), ...value],
      [Q.one, ...V.combine(weights, iterates.slice(first, first + weights.length))],
    );
    expect(log10Amplification).toBeGreaterThan(-1e-12);
  }),
);

test.each(METHODS)("%s commutes with translation and scaling", (method) =>
  forSome(matrix(3, 3), vector(3), nonzero, (iterates, shift, factor) => {
    const moved = (x) => V.addScaled(shift, factor, x);
    expectSame(
      extrapolateVectors(Q, iterates.map(moved), { method }),
      moved(existing(extrapolateVectors(Q, iterates, { method }))),
    );
  })(),
);

test(
  "MPE, RRE, VEA and J commute with reflections",
  forSome(matrix(5, 3), vector(3), fc.constantFrom("mpe", "rre", "vea", "j"), (iterates, normal, method) => {
    fc.pre(!V.isZero(normal));
    const reflected = (x) =>
      V.addScaled(x, Q.div(Q.mul(Q.from(-2), V.dot(normal, x)), V.dot(normal, normal)), normal);
    const run = (given) => extrapolateVectors(Q, given, { method, order: 2 });
    expectSame(run(iterates.map(reflected)), reflected(existing(run(iterates))));
  }),
);

test(
  "the inner product of M = L*·L is the plain one on L·x",
  forSome(matrix(4, 3), matrix(3, 3), fc.constantFrom("mpe", "rre"), (iterates, L, method) => {
    fc.pre(rank(Q, L) === 3);
    const image = (x) => applyMatrix(Q, L, x);
    const { value } = by(method, iterates, { innerProduct: (a, b) => V.dot(image(a), image(b)) });
    expectSame(image(value), by(method, iterates.map(image)).value);
  }),
);

test(
  "on a linear iteration the residual estimates are exact, and RRE's is the least and never grows",
  forSome(linearIteration(5), ({ iterates, residual }) => {
    let before = V.dot(residual(iterates[0]), residual(iterates[0]));
    for (const count of [3, 4, 5]) {
      const [mpe, rre, mmpe] = ["mpe", "rre", "mmpe"].map((method) => by(method, iterates.slice(0, count)));
      for (const { value, squaredResidual } of [mpe, rre, mmpe])
        expectSame(squaredResidual, V.dot(residual(value), residual(value)));
      for (const other of [mpe.squaredResidual, mmpe.squaredResidual, before])
        expect(Q.compare(rre.squaredResidual, other)).toBeLessThanOrEqual(0);
      before = rre.squaredResidual;
    }
  }),
);

test(
  "MPE is Arnoldi's method, RRE is GMRES, TEA is Lanczos's method, and MMPE is orthogonal to its test vectors",
  forSome(linearIteration(5), matrix(2, 4), ({ T, iterates, residual }, tests) => {
    const krylov = orbit((v) => applyMatrix(Q, T, v), residual(iterates[0]), 2);
    for (const [method, count, against] of [
      ["mpe", 4, krylov],
      ["rre", 4, krylov.map((v) => V.sub(v, applyMatrix(Q, T, v)))],
      ["tea", 5, orbit((v) => applyMatrix(Q, transpose(T), v), tests[0], 2)],
      ["mmpe", 4, tests],
    ]) {
      const value = existing(
        extrapolateVectors(Q, iterates.slice(0, count), { method, functional: tests[0], testVectors: tests }),
      );
      expectZero(against.map((v) => V.dot(v, residual(value))));
      expect(rank(Q, [...krylov, V.sub(value, iterates[0])])).toBe(2);
    }
  }),
);

test(
  "k modes give the limit exactly, and the weights are their normalised polynomial",
  forSome(vector(3), distinct(rate, 1, 2), matrix(2, 3), (limit, rates, directions) => {
    fc.pre(rank(Q, directions) === 2);
    const iterates = modes(limit, rates, directions.slice(0, rates.length), 2 * rates.length + 1);
    for (const method of SHANKS_LIKE)
      expectSame(existing(extrapolateVectors(Q, iterates, { method })), limit);
    const polynomial = polynomialFromRoots(Q, rates);
    expectSame(by("rre", iterates).weights, V.scale(Q.div(Q.one, sumOf(Q, polynomial)), polynomial));
  }),
);

test(
  "with more modes, the error falls like the first that is left",
  forSome(matrix(3, 3), fc.constantFrom(...SHANKS_LIKE), (directions, method) => {
    fc.pre(rank(Q, directions) === 3 && directions.every((v) => !v.some(Q.isZero) && !Q.isZero(sumOf(Q, v))));
    const rates = ["2", "-1/2", "1/16"].map(Q.from);
    const error = (n) => {
      const iterates = modes([Q.zero, Q.zero, Q.zero], rates, directions, 5, n);
      return V.log2Abs(
        existing(extrapolateVectors(Q, iterates, { method, order: 2, functional: [Q.one, Q.one, Q.one] })),
      );
    };
    expect(error(11) - error(10)).toBeCloseTo(-4, 1);
  }),
);

test(
  "RRE keeps within its bound",
  forSome(
    list(fc.integer({ min: -9, max: 9 }), 5),
    vector(5),
    order,
    fc.nat(2),
    fc.boolean(),
    (tenths, b, order, skip, isSymmetric) => {
      fc.pre(!V.isZero(b));
      const spectrum = tenths.map((t) => Q.from(`${isSymmetric ? t : Math.abs(t)}/10`));
      const iterates = orbit(
        (x) => x.map((entry, i) => Q.add(Q.mul(spectrum[i], entry), b[i])),
        V.scale(Q.zero, b),
        skip + order + 2,
      );
      const bound = rreBound(Q, Q.from("0.9"), {
        order,
        skip,
        spectrum: isSymmetric ? "symmetric" : "one-sided",
      });
      expect(
        Q.compare(by("rre", iterates, { order }).squaredResidual, Q.mul(Q.mul(bound, bound), V.dot(b, b))),
      ).toBeLessThanOrEqual(0);
    },
  ),
);

test(
  "FS/qd gives the values of the ε-algorithm",
  forSome(distinct(fc.noBias(nonzero), 7), (values) => {
    expectSame(existing(last(quotientDifferenceShanks(Q, values))), last(wynnEpsilon(Q, values)));
  }),
);

test(
  "the SMPE approximant is MPE on the partial sums",
  forSome(matrix(5, 3), nonzero, (coefficients, z) => {
    const sums = coefficients.map((_, m) =>
      V.combine(
        tabulate(m + 1, (i) => integerPower(Q, z, i)),
        coefficients.slice(0, m + 1),
      ),
    );
    expectSame(vectorApproximant(Q, coefficients, { order: 2 }).at(z), by("mpe", sums, { order: 2 }).value);
  }),
);

test(
  "on a resolvent series its poles are the reciprocals of the eigenvalues",
  forSome(distinct(nonzero, 3), list(nonzero, 3), (eigenvalues, b) => {
    const { denominator } = vectorApproximant(
      Q,
      orbit((v) => v.map((entry, i) => Q.mul(entry, eigenvalues[i])), b, 5),
    );
    expectSame(denominator[0], Q.one);
    expectZero(eigenvalues.map((value) => evaluatePolynomial(Q, denominator, Q.div(Q.one, value))));
  }),
);
