import fc from "fast-check";
import { expect, test } from "vitest";
import { complex, float64 as F } from "../../../src/field/index.js";
import {
  addMatrices,
  multiplyMatrices,
  scaleMatrix,
  trace,
  transpose,
} from "../../../src/methods/linear/index.js";
import { mixAndMix, spectrode } from "../../../src/solvers/spectrum/index.js";
import { forAll, list } from "../../exact.js";

const C = complex(F);
const eigenvalue = fc.integer({ min: 1, max: 200 }).map((n) => n / 10);
const atoms = list(eigenvalue, 1, 4);
const ratio = fc.constantFrom(0.01, 0.1, 0.3, 0.8, 1.5, 6);
const share = fc.integer({ min: 1, max: 19 }).map((n) => (n - 0.1) / 20);
const upper = fc.tuple(eigenvalue, fc.constantFrom(1e-9, 0.01, 3)).map(([re, im]) => C.of(re - 1, im));
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const expectNear = (x, y, digits = 10) =>
  expect(Math.abs(x - y)).toBeLessThanOrEqual(10 ** -digits * Math.max(Math.abs(y), 1e-3));
/** For the properties that cost a quadrature or a search for the support. */
const fewer =
  (...parts) =>
  () =>
    fc.assert(fc.property(...parts), { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 20) });

function rotated(A, angle) {
  const R = [
    [Math.cos(angle), -Math.sin(angle)],
    [Math.sin(angle), Math.cos(angle)],
  ];
  return multiplyMatrices(F, R, multiplyMatrices(F, A, transpose(R)));
}
const covariance = fc.tuple(eigenvalue, eigenvalue, share).map(([a, b, angle]) =>
  rotated(
    [
      [a, 0],
      [0, b],
    ],
    3 * angle,
  ),
);

test(
  "the support has few intervals within the bounds, and scales with the population",
  fewer(atoms, ratio, share, (t, γ, p) => {
    const [law, scaled] = [1, 7].map((c) =>
      spectrode(
        F,
        t.map((x) => c * x),
        γ,
      ),
    );
    expect(law.support.length).toBeLessThanOrEqual(t.length);
    expect(law.support[0][0]).toBeGreaterThan((1 - 1e-13) * (1 - Math.sqrt(γ)) ** 2 * Math.min(...t));
    expect(law.support.at(-1)[1]).toBeLessThan((1 + 1e-13) * (1 + Math.sqrt(γ)) ** 2 * Math.max(...t));
    law.support.flat().forEach((edge, k) => expectNear(scaled.support.flat()[k], 7 * edge));
    const x = law.quantile(law.atom + p * (1 - law.atom));
    expect(law.density(x)).toBeGreaterThan(0);
    expectNear(7 * scaled.density(7 * x), law.density(x));
  }),
);

test(
  "the companion transform inverts z(v), reflects, and is the mixture's",
  forAll(atoms, ratio, upper, (t, γ, z) => {
    const law = spectrode(F, t, γ);
    const v = law.companion(z);
    const terms = t.map((x) => C.div(C.of((γ * x) / t.length), C.add(C.one, C.mul(C.of(x), v))));
    expect(v.im).toBeGreaterThan(0);
    expect(C.log2Abs(C.sub(terms.reduce(C.add, C.div(C.from(-1), v)), z))).toBeLessThan(-36);
    expect(law.companion(C.conjugate(z))).toEqual(C.conjugate(v));
    const [m, other] = [law.stieltjes(z), mixAndMix(F, [t], γ).stieltjes(z)];
    expect(C.log2Abs(C.sub(m, other)) - C.log2Abs(m)).toBeLessThan(-36);
  }),
);

test(
  "mass, moments and the means of statistics",
  fewer(atoms, ratio, (t, γ) => {
    const law = spectrode(F, t, γ);
    const squares = mean(t.map((x) => x * x));
    [1, mean(t), squares + γ * mean(t) ** 2].forEach((moment, k) => {
      expectNear(law.moment(k), moment);
      expectNear(law.expectation((x) => x ** k, { digits: 7 }).value, moment, 7);
    });
    // For Gaussian data the mean of tr S² exceeds its limit by γ·∫ t² dH.
    [() => C.one, (z) => z, (z) => C.mul(z, z)].forEach((g, k) =>
      expect(Math.abs(law.statisticMean(g, { places: 6 }).value - (k === 2 ? γ * squares : 0))).toBeLessThan(
        1e-6,
      ),
    );
  }),
);

test(
  "both methods find the same support",
  fewer(atoms, ratio, (t, γ) => {
    const [first, second] = [spectrode(F, t, γ), mixAndMix(F, [t], γ)].map((law) => law.support.flat());
    expect(second).toHaveLength(first.length);
    first.forEach((edge, k) => expectNear(second[k], edge, 12));
  }),
);

test(
  "a mixture has the stated mass and moments",
  fewer(covariance, covariance, ratio, (A, B, γ) => {
    const law = mixAndMix(
      F,
      [
        { covariance: A, weight: 0.25 },
        { covariance: B, weight: 0.75 },
      ],
      γ,
    );
    const pooled = addMatrices(F, scaleMatrix(F, 0.25, A), B, 0.75);
    const spread = 0.25 * (trace(F, A) / 2) ** 2 + 0.75 * (trace(F, B) / 2) ** 2;
    expectNear(law.moment(1), trace(F, pooled) / 2);
    expectNear(law.moment(2), trace(F, multiplyMatrices(F, pooled, pooled)) / 2 + γ * spread);
    expectNear(law.expectation((x) => 1 + x ** 3, { digits: 4 }).value, 1 + law.moment(3), 4);
  }),
);

test(
  "a mixture ignores order, splitting and the basis, and scales",
  fewer(covariance, covariance, ratio, upper, (A, B, γ, z) => {
    const law = mixAndMix(F, [A, B], γ);
    const disguised = [B, A, A, B].map((M) => scaleMatrix(F, 5, rotated(M, 1)));
    expectNear(5 * mixAndMix(F, disguised, γ).density(5 * z.re), law.density(z.re));
    expect(law.stieltjes(z).im).toBeGreaterThan(0);
    expect(law.stieltjes(C.conjugate(z))).toEqual(C.conjugate(law.stieltjes(z)));
  }),
);
