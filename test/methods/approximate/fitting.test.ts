import { describe, expect, test } from "vitest";
import { q, qs, show } from "../../../examples/support/fractions.js";
import { bigfloat, float64, rational as Q } from "../../../src/field/index.js";
import {
  chebyshevFit,
  chebyshevInterpolant,
  economize,
  fitPolynomial,
  harmonicAnalysis,
  leastSquaresPolynomial,
  minimax,
  prony,
  pronyWaves,
} from "../../../src/methods/approximate/index.js";
import { expectError, expectPlaces } from "../../methods.js";

/** The Chebyshev coefficients I₀(1), 2·I₁(1), 2·I₂(1) of exp, from mpmath. */
const EXP = [
  "1.26606587775200833559824462521471755",
  "1.1303182079849700544153920552197266",
  "0.27149533953407656236570513998998185",
];

const sampled = (length, f) => Array.from({ length }, (_, k) => f(k));

function expectClose(actual, expected, places = 12) {
  expect(actual).toHaveLength(expected.length);
  expected.forEach((value, k) => expect(actual[k]).toBeCloseTo(Number(value), places));
}

describe("Chebyshev series", () => {
  test("those of exp are Bessel functions", () => {
    const F = bigfloat(35);
    const { coefficients } = chebyshevFit(F, F.exp).value;
    EXP.forEach((c, k) => expectPlaces(F, coefficients[k], c, 32));
    expect(coefficients.length).toBeLessThan(30);
  });

  test.each([1, 2])("an interpolant of kind %i reproduces a polynomial of its degree", (kind) => {
    expectClose(
      chebyshevInterpolant(float64, (x) => x ** 3 - 2, 3, { kind, interval: [0, 2] }).polynomial(),
      [-2, 0, 0, 1],
    );
  });

  test.each([
    ["a fast wave", (x) => Math.sin(300 * x), {}],
    ["a wave that is 1 on the first grids", (x) => Math.cos(256 * Math.acos(x)), { digits: 8 }],
    ["a kink", (x) => Math.abs(x - 0.3), { digits: 2 }],
    ["zero", () => 0, {}],
  ])("the error of a fit covers %s", (_, f, options) => {
    const { value, log10Error } = chebyshevFit(float64, f, options);
    const misses = sampled(201, (k) => k / 100 - 1).map((x) => Math.abs(value.at(x) - f(x)));
    expect(Math.max(...misses)).toBeLessThanOrEqual(10 ** log10Error);
  });

  test("a fit to a cusp runs out of steps, and its error covers the cusp", () => {
    const { reason, best, log10Error } = chebyshevFit(float64, (x) => Math.sqrt(Math.abs(x - 0.3)), {
      digits: 2,
      maxSteps: 9,
    });
    expect(reason).toBe("budget");
    expect(Math.log10(best.at(0.3))).toBeLessThan(log10Error);
  });

  test("economisation stops at its tolerance", () => {
    const { polynomial, errorBound } = economize(Q, qs(1, 1, "1/2", "1/6", "1/24"), {
      tolerance: q("1/100"),
    });
    expect([show(polynomial), show(errorBound)]).toEqual(["191/192, 1, 13/24, 1/6", "1/192"]);
    expectError(() => economize(Q, qs(1, 1), {}), "invalid", /a degree or a tolerance/);
  });
});

describe("least squares over an interval", () => {
  const unit = { interval: [0, 1] };

  test.each([
    ["a kink", Math.abs, 2, {}, [3 / 16, 0, 15 / 16]],
    ["a singular end", Math.log, 1, unit, [-2.5, 3]],
    ["a polynomial weight", (x) => x, 0, { ...unit, weight: [0, 1] }, [2 / 3]],
    ["a mean of 0", Math.sin, 0, {}, [0]],
  ])("copes with %s", (_, f, degree, options, expected) => {
    expectClose(leastSquaresPolynomial(float64, f, degree, options).value.polynomial(), expected);
  });

  test("Chebyshev's weight gives the truncated Chebyshev series", () => {
    const weight = (_, fromA, toB) => 1 / Math.sqrt(fromA * toB);
    expectClose(leastSquaresPolynomial(float64, Math.exp, 2, { weight }).value.coefficients, EXP);
  });

  test("says when it falls short", () => {
    const steep = { interval: [-6, 6], weight: (x) => Math.exp(-x * x) };
    expect(leastSquaresPolynomial(float64, Math.cos, 8, steep).reason).toBe("stalled");
    expect(leastSquaresPolynomial(float64, Math.sqrt, 2).reason).toBe("breakdown");
    expectError(() => leastSquaresPolynomial(Q, (x) => x, 1), "invalid", /real field/);
    expectError(
      () => leastSquaresPolynomial(float64, Math.exp, 1, { weight: (x) => x }),
      "invalid",
      /at least 0/,
    );
  });
});

describe("least squares at points", () => {
  test("takes repeated nodes and weights", () => {
    const line = fitPolynomial(Q, qs(0, 0, 1, 9), qs(0, 4, 5, 100), 1, { weights: qs(3, 1, 1, 0) });
    expect(show(line.polynomial())).toBe("1, 4");
  });

  test("keeps its digits at a degree and an offset that ruin the normal equations", () => {
    const years = sampled(200, (k) => 1900 + k / 2);
    const values = years.map((x) => 1e200 * Math.sin(x / 10));
    expect(fitPolynomial(float64, years, values, 25).at(1950.2) / 1e200).toBeCloseTo(Math.sin(195.02), 12);
  });

  test("needs enough distinct nodes", () => {
    expectError(
      () => fitPolynomial(Q, qs(1, 1, 2), qs(1, 2, 3), 2),
      "invalid",
      /3 distinct nodes that count, not 2/,
    );
    expect(fitPolynomial(float64, [0, 1e-17, 1], [1, 2, 3], 2)).toBeUndefined();
  });
});

describe("harmonic analysis", () => {
  test.each([7, 8])("%i samples are interpolated", (count) => {
    const samples = sampled(count, (k) => Math.exp(k / 3));
    const { at } = harmonicAnalysis(float64, samples, { interval: [5, 5 + count] });
    expectClose(
      sampled(count, (k) => at(5 + k)),
      samples,
    );
  });

  test("Lanczos's derivative is a central difference of the series", () => {
    const waves = harmonicAnalysis(
      float64,
      sampled(16, (k) => k % 5),
      { harmonics: 5, interval: [0, 10] },
    );
    expect(waves.smoothed().derivative().at(3.3)).toBeCloseTo((waves.at(4.3) - waves.at(2.3)) / 2, 12);
  });
});

describe("Prony", () => {
  test("is exact on rational ratios, and drops the terms that it does not need", () => {
    const { terms, log10Residual } = prony(
      Q,
      sampled(8, (k) => q(2).pow(k).mul(3).sub(q("1/3").pow(k))),
      4,
    );
    expect(terms.map(({ ratio, amplitude }) => show([ratio.re, amplitude.re]))).toEqual(["1/3, -1", "2, 3"]);
    expect(log10Residual).toBe(-Infinity);
  });

  test("finds a damped wave as a conjugate pair", () => {
    const [, { ratio, amplitude }] = prony(
      float64,
      sampled(12, (k) => 0.9 ** k * Math.sin(k)),
      2,
    ).terms;
    expectClose(
      [ratio.re, ratio.im, amplitude.re, amplitude.im],
      [0.9 * Math.cos(1), 0.9 * Math.sin(1), 0, -0.5],
    );
  });

  test("separates two waves and a constant", () => {
    const samples = sampled(30, (k) => 3 + 2 * Math.cos(0.7 * k) - Math.sin(1.9 * k));
    const { terms } = pronyWaves(float64, samples, 5, { step: 0.1 });
    expectClose(terms.flatMap(Object.values), [0, 3, 0, 7, 2, 0, 19, 0, -1]);
  });

  test("does not take a slow wave for a constant", () => {
    const [{ frequency }] = pronyWaves(
      float64,
      sampled(20, (k) => Math.sin(1e-5 * k)),
      1,
    ).terms;
    expect(frequency / 1e-5).toBeCloseTo(1, 4);
  });

  test("reports a repeated ratio, growth, and too few samples", () => {
    expect(prony(Q, qs(1, 2, 3, 4), 2)).toBeUndefined();
    expect(
      prony(
        float64,
        sampled(6, (k) => (k + 1) * 0.3 ** k),
        2,
      ),
    ).toBeUndefined();
    expect(pronyWaves(float64, [1, 2, 4, 8], 1)).toBeUndefined();
    expectError(() => prony(Q, qs(1, 2, 3), 2), "invalid", /samples for 2 terms/);
  });
});

test("an interval or weights in the place of the options are refused, not ignored", () => {
  const attempts = [
    () => minimax(float64, Math.exp, 2, 0, 1),
    () => leastSquaresPolynomial(float64, Math.exp, 2, [0, 1]),
    () => chebyshevInterpolant(float64, Math.exp, 2, [0, 1]),
    () => chebyshevFit(float64, Math.exp, 0, 1),
    () => harmonicAnalysis(float64, [1, 2], null),
    () => fitPolynomial(float64, [0, 1], [0, 1], 0, Float64Array.of(1, 2)),
  ];
  for (const attempt of attempts) expectError(attempt, "invalid", /object of named options/);
});
