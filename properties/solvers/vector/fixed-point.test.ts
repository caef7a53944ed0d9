import fc from "fast-check";
import { expect, test } from "vitest";
import { float64 } from "tendsto/field";
import { seededRandom } from "tendsto/random";
import { fixedPoint } from "tendsto/vector";
import { tabulate } from "../../../src/base/generic.js";
import { forAll } from "../../exact.js";

const distance = (x, y) => Math.hypot(...x.map((entry, i) => entry - y[i]));

/** A linear map of norm 1 in the maximum norm. */
function averaging(n, random) {
  const rows = tabulate(n, () => tabulate(n, () => random() ** 4));
  const sums = rows.map((row) => row.reduce((a, b) => a + b));
  return (e) => rows.map((row, i) => row.reduce((sum, weight, j) => sum + weight * e[j], 0) / sums[i]);
}

function reflection(n, random) {
  const v = tabulate(n, () => random() - 0.5);
  const square = Math.hypot(...v) ** 2;
  return (e) => {
    const share = (2 * v.reduce((sum, entry, i) => sum + entry * e[i], 0)) / square;
    return e.map((entry, i) => entry - share * v[i]);
  };
}

/** Maps that fix 0 and expand no distance, in the maximum or the Euclidean norm. */
const FAMILIES = {
  "the best of two policies"(n, random) {
    const [first, second, cost] = [averaging(n, random), averaging(n, random), random()];
    return (e) => second(e).map((value, i) => Math.max(first(e)[i], value - cost));
  },
  "a kink at the fixed point"(n, random) {
    const average = averaging(n, random);
    return (e) => average(e.map(Math.abs));
  },
  "a sawtooth"(n, random) {
    const average = averaging(n, random);
    return (e) => average(e).map((value) => Math.asin(Math.sin(5 * value)) / 5);
  },
  "a saturating rotation"(n, random) {
    const [first, second] = [reflection(n, random), reflection(n, random)];
    return (e) => first(second(e.map(Math.tanh)));
  },
  "a domain that ends at the fixed point"(n, random) {
    const [average, throws] = [averaging(n, random), random() < 0.5];
    return (e) => {
      if (e.every((entry) => entry > -1e-15)) return average(e).map((value) => Math.max(0, value));
      if (throws) throw new RangeError("outside");
      return e.map(() => NaN);
    };
  },
};

/** The map moved off the origin and put in other units, in which it contracts in a weighted norm. */
function disguised(map, n, spread, random) {
  const [units, centre] = [tabulate(n, () => 10 ** (spread * random())), tabulate(n, () => 1 + random())];
  const point = (e) => e.map((entry, i) => (entry + centre[i]) * units[i]);
  const g = (x) => point(map(x.map((entry, i) => entry / units[i] - centre[i])));
  return { g, point, truth: point(tabulate(n, () => 0)) };
}

const [seeds, dimensions, spreads] = [fc.nat(), fc.integer({ min: 1, max: 5 }), fc.constantFrom(0, 3, 8)];

for (const [name, family] of Object.entries(FAMILIES))
  test(
    `converges on a contraction with ${name}, at a cost in proportion to plain iteration's`,
    forAll(seeds, dimensions, spreads, fc.constantFrom(0.3, 0.9, 0.99), (seed, n, spread, rate) => {
      const random = seededRandom(seed);
      const map = family(n, random);
      const { g, point, truth } = disguised((e) => map(e).map((entry) => rate * entry), n, spread, random);
      const { reason, value, steps } = fixedPoint(float64, g, point(tabulate(n, () => 10 * random())));
      expect(reason).toBe("converged");
      expect(distance(value, truth)).toBeLessThan(1e-10 * Math.hypot(...truth));
      expect(steps).toBeLessThan(100 + (2 * Math.log(1e-16)) / Math.log(rate));
    }),
  );

test(
  "a hidden slow mode never gives a false digit",
  forAll(
    seeds,
    dimensions,
    fc.integer({ min: 2, max: 14 }),
    fc.integer({ min: 3, max: 11 }),
    (seed, n, gap, digits) => {
      const random = seededRandom(seed);
      const [turn, slopes] = [reflection(n, random), tabulate(n, (i) => (i ? random() / 2 : 1 - 10 ** -gap))];
      const { g, point, truth } = disguised(
        (e) => turn(turn(e).map((entry, i) => entry * slopes[i])),
        n,
        0,
        random,
      );
      const x0 = point(turn(tabulate(n, (i) => (i ? 1 : 10 ** (-10 * random())))));
      const { value, best, log10Error } = fixedPoint(float64, g, x0, { digits, maxSteps: 500 });
      expect(distance(value ?? best, truth)).toBeLessThan(
        value ? 10 ** -digits * Math.hypot(...truth) : 10 ** log10Error,
      );
    },
  ),
);
