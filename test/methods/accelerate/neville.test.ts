import { describe, expect, test } from "vitest";
import { ball, bigfloat, complex, fixed, float64, rational as Q } from "../../../src/field/index.js";
import {
  iteratedAitken,
  logChanges,
  neville,
  nevilleCoefficient,
  nevilleResiduals,
  nevilleValue,
  wynnEpsilon,
} from "../../../src/methods/accelerate/index.js";
import { converge, take } from "../../../src/methods/iterate/index.js";
import { Arithmetic } from "../../../src/number/arithmetic.js";
import { lerchphi, zeta } from "../../../src/special/index.js";
import {
  deadline,
  expectConverged,
  expectError,
  expectPlaces,
  fractions,
  KNOWN,
  log10Error,
  ROUNDED_FIELDS,
  sumsOf,
  zetaSums,
} from "../../methods.js";

const F = bigfloat(220);
const expectLog10Error = (x, truth, figure) =>
  expect(Math.abs(log10Error(F, x, truth) - figure)).toBeLessThan(0.05);

test("the exact figures for Σ1/k²", () => {
  const sums = take(zetaSums(Q, 2), 5);
  const figures = [
    nevilleCoefficient(Q, sums.slice(0, 4), 0),
    nevilleCoefficient(Q, sums.slice(0, 4), 1),
    nevilleCoefficient(Q, sums, 0),
  ];
  expect(fractions(figures)).toEqual(["355/216", "-71/72", "1895/1152"]);
});

describe("the model series", () => {
  const limit =
    "1.31279495382586579196348658390640442738912757477554319161343105709548193698090172228282218842394915341809097166631547348";
  const term = (k) => F.div(F.atan(F.from(`${k + 2}/${k + 3}`)), F.mul(F.pi(), F.from(`${(k + 1) ** 2}/4`)));
  const sums = take(sumsOf(F, term, 0), 101);
  const coefficients = [
    ["-1", "0"],
    ["1/2", "1"],
    ["-1/6", "-2"],
    ["0", "37/12"],
    ["1/30", "-131/30"],
    ["0", "268/45"],
    ["-1/42", "-549/70"],
    ["0", "98347/10080"],
    ["1/30", "-9253/840"],
    ["0", "66011/6300"],
  ].map(([plain, overPi]) => F.add(F.from(plain), F.div(F.from(overPi), F.pi())));

  test.each([
    [20, -19.0, -2.98, -2.11],
    [50, -46.51, -3.98, -2.84],
    [100, -93.07, -4.49, -3.42],
  ])("errors at n = %i", (n, byNeville, byAitken, byEpsilon) => {
    const head = sums.slice(0, n + 1);
    expectLog10Error(nevilleCoefficient(F, head, 0), limit, byNeville);
    expectLog10Error([...neville(F, head)][n], limit, byNeville);
    expectLog10Error([...iteratedAitken(F, head)][n], limit, byAitken);
    expectLog10Error([...wynnEpsilon(F, head)][n], limit, byEpsilon);
  });

  test("c₁…c₁₀", () =>
    coefficients.forEach((c, i) => expectPlaces(F, nevilleCoefficient(F, sums, i + 1), c, 60)));

  test("χ(n) follows the error", () => {
    const chi = [...logChanges(F, neville(F, sums))];
    expect(chi).toHaveLength(100);
    expect(Math.abs(chi[50] + 46.51)).toBeLessThan(0.5);
  });

  test("d₃(n) = c₃ + c₄/(n + 1) + …", () => {
    const residuals = [...nevilleResiduals(F, sums, [F.from(limit), ...coefficients.slice(0, 2)])];
    expectPlaces(F, residuals[99], F.add(coefficients[2], F.div(coefficients[3], F.from(100))), 3.8);
  });
});

describe("the Bethe logarithms", () => {
  const combination = (...factors) =>
    [F.one, F.log(F.from(2)), ...[2, 3, 4].map((s) => zeta(F, F.from(s)))]
      .map((constant, i) => F.mul(constant, F.from(factors[i] ?? 0)))
      .reduce(F.add);
  function betheSums(n, constant, prefactor) {
    const term = (k) =>
      F.mul(
        F.fromRatio(...prefactor(BigInt(k))),
        lerchphi(F, F.from(`-${k + n}/${k - n}`), F.one, F.from(2 * k)),
      );
    return take(sumsOf(F, term, n + 1), 121).map((sum) => F.add(sum, constant));
  }

  test("1S: errors and coefficients", () => {
    const truth =
      "2.98412855576549761075977709001379796997518056617002000481592613924065766230675532868606201330404722492665224762354350048";
    const sums = betheSums(1, combination(-1, 10, -2), (k) => [16n * k, (k * k - 1n) ** 2n]);
    for (const [n, figure] of [
      [58, -53.3],
      [100, -91.7],
      [110, -100.3],
      [120, -109.4],
    ]) {
      expectLog10Error(nevilleCoefficient(F, sums.slice(0, n + 1), 0), truth, figure);
    }
    "0 0 -4/3 27/4 -703/30 3329/48 -63163/336 184961/384 -569323/480 7256477/2560"
      .split(" ")
      .forEach((c, i) => expectPlaces(F, nevilleCoefficient(F, sums, i + 1), c, 70));
  });

  test("2S", () => {
    const sums = betheSums(2, combination("-545/36", "16/3", -14, 24), (k) => [
      1024n * k * (k * k - 1n),
      (k * k - 4n) ** 3n,
    ]);
    const truth =
      "2.81176989312056351521974278594163611289355147029732419091869696453240202011889106870174861202831240323672145";
    expectPlaces(F, nevilleCoefficient(F, sums, 0, { start: 3 }), truth, 100);
  });

  test("2P", () => {
    const constant = combination("-3437/2916", "3280/2187", "-14/3", "136/9", "-64/3");
    const sums = betheSums(2, constant, (k) => [
      256n * k ** 3n * (11n * k * k - 12n),
      3n * (k * k - 4n) ** 4n,
    ]);
    const truth =
      "-0.030016708630212902443675710951144063940933044231030466898525327194479689622571832624410312707997382815206570";
    expectPlaces(F, nevilleCoefficient(F, sums, 0, { start: 3 }), truth, 100);
  });
});

test.each(ROUNDED_FIELDS)("100 digits of ζ(3) in %s, by both forms", (_, field) => {
  const G = field(210);
  expectPlaces(G, nevilleCoefficient(G, take(zetaSums(G, 3), 120), 0), KNOWN.zeta3, 100);
  expectConverged(G, converge(G, neville(G, zetaSums(G, 3)), { digits: 101 }), KNOWN.zeta3, 100);
});

test.each([fixed(50), ball(50), complex(bigfloat(50)), new Arithmetic(170)])("runs in $name", (G) => {
  expectPlaces(G, nevilleCoefficient(G, take(zetaSums(G, 3), 30), 0), KNOWN.zeta3, 22);
  expectPlaces(G, take(neville(G, zetaSums(G, 3)), 30)[29], KNOWN.zeta3, 22);
});

test("in float64 rounding ends the gain, and the driver says so", () => {
  const outcome = converge(float64, neville(float64, zetaSums(float64, 3)), { digits: 14 });
  expect(outcome.reason).toBe("stalled");
  expectPlaces(float64, outcome.best, KNOWN.zeta3, 9);
  expectError(
    () => nevilleCoefficient(float64, take(zetaSums(float64, 3), 200), 0),
    "unsupported",
    /overflowed float64/,
  );
});

test.each([float64, bigfloat(30), bigfloat(100)])(
  "the driver's default tolerance is within reach in $name",
  (G) => {
    expectConverged(G, converge(G, neville(G, zetaSums(G, 3))), KNOWN.zeta3, G.digits / 2 - 0.1);
  },
);

test("forecasts a far partial sum", () => {
  const sums = take(zetaSums(F, 2), 2000);
  expectPlaces(F, nevilleValue(F, sums.slice(0, 60), 2000n), sums[1999], 50);
});

test("fractional ladders", () => {
  const G = bigfloat(90);
  for (const [power, order, truth] of [
    ["-3/2", 0.5, KNOWN.zetaThreeHalves],
    ["-4/3", "1/3", KNOWN.zetaFourThirds],
  ]) {
    const sums = sumsOf(G, (k) => G.pow(G.from(k), G.from(power)));
    expectConverged(G, converge(G, neville(G, sums, { order, spacing: 1 }), { digits: 41 }), truth, 40);
  }
});

test("a ladder with logarithms sums log k/k²", () => {
  const exponents = Array.from({ length: 60 }, (_, i) => 1 + (i >> 1));
  const sums = take(
    sumsOf(F, (k) => F.div(F.log(F.from(k)), F.from(k * k))),
    61,
  );
  expectPlaces(F, [...neville(F, sums, { exponents })][60], KNOWN.minusZetaPrime2, 25);
});

test("names bad arguments, and heeds a deadline", () => {
  expectError(() => nevilleCoefficient(float64, [], 0), "invalid", /number of sums/);
  expectError(
    () => nevilleCoefficient(float64, [1, 2], 2),
    "invalid",
    /j must be an integer from 0 to 1, not 2/,
  );
  expectError(() => nevilleCoefficient(float64, [1, NaN], 0), "invalid", /sums\[1\] must be finite/);
  expectError(() => nevilleCoefficient(float64, [1, 2], 0, { start: 0 }), "invalid", /start/);
  expectError(() => nevilleValue(float64, [1, 2], 0n), "invalid", /abscissa/);
  expect(() => nevilleCoefficient(float64, [1, 2], 0, { check: deadline() })).toThrow("deadline");
});
