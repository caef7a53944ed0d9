import { describe, expect, test } from "vitest";
import { integerPower, tabulate } from "../../../src/base/generic.js";
import { bigfloat, fixed, float64, rational as Q } from "../../../src/field/index.js";
import { chebyshevSum } from "../../../src/methods/accelerate/alternating.js";
import {
  cohenVillegasZagier,
  directSum,
  eulerMaclaurin,
  eulerMaclaurinTerms,
  gaussianWindow,
  windowedMeans,
  windowLength,
} from "../../../src/methods/accelerate/index.js";
import { converge, sequence, take } from "../../../src/methods/iterate/index.js";
import { Arithmetic } from "../../../src/number/arithmetic.js";
import { integerFactorial } from "../../../src/number/integer.js";
import {
  deadline,
  expectConverged,
  expectError,
  expectPlaces,
  fractions,
  KNOWN,
  ROUNDED_FIELDS,
  sumsOf,
} from "../../methods.js";

const F = bigfloat(50);

describe("Cohen–Villegas–Zagier", () => {
  test.each([...ROUNDED_FIELDS, ["fixed", fixed]])("100 digits of log 2 from 131 terms in %s", (_, field) => {
    const G = field(105);
    const terms = tabulate(131, (k) => G.from(`${(-1) ** k}/${k + 1}`));
    expectPlaces(G, cohenVillegasZagier(G, terms), KNOWN.log2, 100);
  });

  test("continues log(1 − z) to z = −3, given 0.29·n guard digits", () => {
    const F = bigfloat(38 + 24);
    const terms = tabulate(80, (k) => F.fromRatio((-3n) ** BigInt(k), BigInt(k + 1)));
    const sum = cohenVillegasZagier(F, terms, { ratio: F.from(-3) });
    expectPlaces(F, F.mul(sum, F.from("3/2")), KNOWN.log2, 37);
  });

  test("kernel: exact on a point mass at each zero of Tₙ(1 − 2t)", () => {
    for (let i = 0; i < 5; i++) {
      const t = integerPower(F, F.sin(F.mul(F.pi(), F.from(`${2 * i + 1}/20`))), 2);
      const terms = tabulate(5, (k) => integerPower(F, F.neg(t), k));
      expectPlaces(F, cohenVillegasZagier(F, terms), F.div(F.one, F.add(F.one, t)), 48);
    }
  });

  test("the lazy form asks for each term once, in order, and keeps its balls tight", () => {
    const [R, asked] = [new Arithmetic(400), []];
    const sum = chebyshevSum(R, 160, (k) => (asked.push(k), R.from(`${(-1) ** k}/${k + 1}`)), R.from(-1));
    expect(asked).toEqual(tabulate(160, (k) => k));
    expectPlaces(R, sum, KNOWN.log2, 115);
  });

  test("names a bad ratio, and heeds a deadline", () => {
    expectError(() => cohenVillegasZagier(float64, [1], { ratio: 1 }), "invalid", /ratio must be below 1/);
    expect(() => cohenVillegasZagier(float64, [1, -1], { check: deadline() })).toThrow("deadline");
  });
});

describe("Euler–Maclaurin", () => {
  test("the corrections for 1/k² at N = 1 are Bernoulli numbers", () => {
    const taylor = tabulate(6, (j) => Q.from((-1) ** j * (j + 1)));
    expect(fractions(eulerMaclaurinTerms(Q, taylor))).toEqual(["1/2", "1/6", "-1/30", "1/42"]);
  });

  test.each(ROUNDED_FIELDS)("100 digits of ζ(3) in %s", (_, field) => {
    const G = field(110);
    const estimates = eulerMaclaurin(
      G,
      (k, S) => integerPower(S, k, -3),
      (N) => G.div(G.from(0.5), G.mul(N, N)),
    );
    expectConverged(G, converge(G, estimates, { digits: 101 }), KNOWN.zeta3, 100);
  });

  test("takes the derivatives of log k/k² from series", () => {
    const estimates = eulerMaclaurin(
      F,
      (k, S) => S.div(S.log(k), S.mul(k, k)),
      (N) => F.div(F.add(F.log(N), F.one), N),
    );
    expectPlaces(F, [...estimates].at(-1), KNOWN.minusZetaPrime2, 48);
  });

  test("names a cut before the first term", () => {
    expectError(
      () => [
        ...eulerMaclaurin(
          float64,
          (k) => k,
          (N) => N,
          { first: 5, cut: 4 },
        ),
      ],
      "invalid",
      /cut/,
    );
  });
});

describe("the Gaussian window", () => {
  test("sums Σ sin(k)/k² and Σ sin(k)/k", () => {
    const sines = tabulate(1000, (k) => F.sin(F.from(k)));
    const outcome = (power) => {
      const sums = sumsOf(F, (k) => F.div(sines[k], F.from(k ** power)));
      return converge(F, windowedMeans(F, sums, 1, { digits: 42, stride: 100 }), { digits: 40 });
    };
    expectConverged(F, outcome(2), KNOWN.clausen1, 39.9);
    expectConverged(F, outcome(1), F.div(F.sub(F.from(KNOWN.pi), F.one), F.from(2)), 39.9);
  });

  test.each([float64, fixed(16)])("kernel: removes a mixture of frequencies in $name", (G) => {
    const values = sequence((n) => G.from(7 + Math.cos(0.5 * n) + Math.sin(2 * n) + (-1) ** n));
    take(windowedMeans(G, values, 0.5, { digits: 10 }), 3).forEach((mean) => expectPlaces(G, mean, "7", 9.5));
  });

  test("names bad arguments", () => {
    expectError(() => windowLength(0, 10), "invalid", /frequency/);
    expectError(() => windowLength(1, Infinity), "invalid", /digits/);
    expectError(() => gaussianWindow(F, 1e-9, 10), "unsupported", /limit of/);
    expectError(() => [...windowedMeans(F, [], 1, { stride: 0 })], "invalid", /stride/);
  });
});

describe("direct summation", () => {
  /** The series of eˣ. Past 2|x| terms, the rest is below the last term. */
  function exponential(G, x, options) {
    const terms = sequence((k) => G.fromRatio(BigInt(x) ** BigInt(k), integerFactorial(k)));
    return directSum(G, terms, (count, last) => (count > 2 * Math.abs(x) ? last : undefined), options);
  }

  test.each(ROUNDED_FIELDS)("100 digits of e in %s", (_, field) => {
    expectConverged(field(108), exponential(field(108), 1), KNOWN.e, 100);
  });

  test("goes on past zero terms, and completes a finite series", () => {
    const outcome = directSum(
      Q,
      [1, 0, 0, 0, 0, 2].map((a) => Q.from(a)),
      () => Q.one,
    );
    expect(outcome).toMatchObject({ reason: "converged", value: Q.from(3), log10Error: -Infinity });
  });

  test("reports cancellation, a spent budget and a term that is not finite", () => {
    const cancelled = exponential(float64, -30);
    expect(cancelled.reason).toBe("stalled");
    expectPlaces(float64, cancelled.best, Math.exp(-30), -cancelled.log10Error);
    expect(exponential(float64, 1, { maxSteps: 5 }).reason).toBe("budget");
    expect(directSum(float64, [1, NaN, 1], () => 1)).toMatchObject({ reason: "breakdown", best: 1 });
  });
});
