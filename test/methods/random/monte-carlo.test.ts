import { expect, test } from "vitest";
import { bigfloat, complex, decimal, float64 } from "tendsto/field";
import { take } from "tendsto/iterate";
import { congruential, congruentialRandom, monteCarlo, randomStream, seededRandom } from "tendsto/random";

const UNIT = [[0, 1]];
const BOX = [
  [0, 2],
  [-1, 1],
];
const bump = ([x, y]) => Math.exp(x + y);
const BUMP = Math.expm1(2) * 2 * Math.sinh(1);

test.each([{}, { strata: [4, 2] }, { antithetic: true }, { strata: 2, antithetic: true }])(
  "the estimate is unbiased and its variance is the true one: %o",
  (options) => {
    const random = seededRandom(5);
    const runs = Array.from({ length: 800 }, () =>
      monteCarlo(float64, bump, BOX, { ...options, samples: 16, random }),
    );
    const mean = (pick) => runs.reduce((sum, run) => sum + pick(run), 0) / runs.length;
    const scatter = mean(({ estimate }) => (estimate - BUMP) ** 2);
    expect(Math.abs(mean(({ estimate }) => estimate) - BUMP)).toBeLessThan(
      3 * Math.sqrt(scatter / runs.length),
    );
    expect(Math.abs(mean(({ variance }) => variance) / scatter - 1)).toBeLessThan(0.15);
  },
);

test("importance sampling covers an infinite range", () => {
  const exponential = { dimension: 1, point: ([u]) => [-Math.log(u)], density: ([x]) => Math.exp(-x) };
  const gauss = ([x]) => Math.exp(-x * x);
  const { estimate, standardError } = monteCarlo(float64, gauss, exponential, { samples: 1000, strata: 100 });
  expect(Math.abs(estimate - Math.sqrt(Math.PI) / 2)).toBeLessThan(3 * standardError);
  expect(standardError).toBeLessThan(1e-3);
});

test.each([bigfloat(30), decimal(30)])("a seed gives the same points in $name as in doubles", (F) => {
  const precise = monteCarlo(F, ([x]) => F.mul(x, x), [[F.zero, F.one]], { samples: 50 });
  const plain = monteCarlo(float64, ([x]) => x * x, UNIT, { samples: 50 });
  for (const key of ["estimate", "standardError"])
    expect(F.toNumber(precise[key])).toBeCloseTo(plain[key], 14);
});

test("a complex integrand has a real variance", () => {
  const C = complex(float64);
  const wave = ([x]) => C.exp(C.mul(C.i, x));
  const { variance } = monteCarlo(C, wave, [[C.zero, C.of(2 * Math.PI)]], { samples: 1000 });
  expect(variance.im).toBe(0);
  expect((1000 * variance.re) / (2 * Math.PI) ** 2).toBeCloseTo(1, 2);
});

test("the ends are never drawn, calls are shared evenly, and one point has no variance", () => {
  const result = monteCarlo(float64, ([x]) => Math.log(x), UNIT, { samples: 5, strata: 3, random: () => 0 });
  expect(result).toMatchObject({ evaluations: 3, variance: undefined, standardError: undefined });
});

test("a mixed congruential generator has its full period, and its source stays below 1", () => {
  expect(new Set(take(congruential(0, { multiplier: 5, increment: 3, modulus: 16 }), 16)).size).toBe(16);
  const modulus = 2n ** 64n;
  expect(congruentialRandom(0, { multiplier: 1, increment: modulus - 1n, modulus })()).toBe(1 - 2 ** -53);
});

test.each([
  [() => monteCarlo(float64, bump, [0, 1]), /axis 0 of the box/],
  [() => monteCarlo(float64, bump, [[0, Infinity]]), /finite/],
  [() => monteCarlo(float64, bump, BOX, { strata: 200 }), /samples, for 40000 strata/],
  [() => monteCarlo(float64, bump, BOX, { strata: [2] }), /one for each of the 2 axes/],
  [() => monteCarlo(float64, bump, BOX, { random: () => 1 }), /result of random/],
  [() => monteCarlo(float64, () => NaN, UNIT), /f is not finite at/],
  [() => monteCarlo(float64, ([x]) => 1e-200 * x, UNIT, { samples: 9 }), /variance is beyond the range/],
  [() => monteCarlo(float64, () => 1, { dimension: 1, point: (u) => u, density: () => 0 }), /density at/],
  [() => monteCarlo(bigfloat(20), () => 1, UNIT), /elements of bigfloat/],
  [() => congruential(0), /seed must be a number that the rule changes/],
  [() => congruential(1, { modulus: 1.5 }), /modulus/],
])("refuses bad input: %#", (call, message) => expect(call).toThrow(message));

test("the streams of neighbouring seeds are uncorrelated, at each of their first places", () => {
  const count = 4000;
  const streams = Array.from({ length: count + 1 }, (_, seed) => randomStream(seed));
  for (let place = 0; place < 20; place++) {
    const draws = streams.map((random) => random() - 0.5);
    const correlation = (12 * draws.slice(1).reduce((sum, x, i) => sum + x * draws[i], 0)) / count;
    expect(Math.abs(correlation)).toBeLessThan(4 / Math.sqrt(count));
  }
  expect(randomStream(7)()).toBe(randomStream(7)());
});
