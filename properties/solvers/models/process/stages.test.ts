import fc from "fast-check";
import { expect, test } from "vitest";
import { float64 as F } from "../../../../src/field/index.js";
import {
  countStages,
  stageDensity,
  stageInvariants,
  stepStages,
} from "../../../../src/solvers/models/process/index.js";
import { forAll } from "../../../exact.js";
import { quickly } from "../../grid/quickly.js";

const between = (low, high) => fc.integer({ min: 0, max: 1000 }).map((n) => low + ((high - low) * n) / 1000);
const line = (slope, intercept) => ({ slope, intercept });
const asCurve =
  ({ slope, intercept }) =>
  (x, G) =>
    G.add(G.mul(slope, x), intercept);
const count = (section) => countStages(F, section, { digits: 10 }).value;

/** Extractors with no pinch, and with either sign of φ. */
const straight = fc
  .tuple(between(2.5, 4), between(0.02, 0.2), between(-8, 2), between(-1, 1), between(-14, -9))
  .map(([K, c, B, b, S]) => ({
    ...{ equilibrium: line(K, c), extractContent: line(B, 10), raffinateContent: line(b, 0.5) },
    ...{ differencePoint: { composition: 0.02, content: S }, from: 0.4, to: 0.03 },
  }));
const curved = straight.map((section) => ({
  ...section,
  equilibrium: (x, G) => G.sub(asCurve(section.equilibrium)(x, G), G.mul(x, x)),
}));

test(
  "on straight curves k steps count k, whichever way they go",
  forAll(straight, (section) =>
    stepStages(F, section)
      .stages.slice(0, -1)
      .forEach(({ x }, k) => {
        expect(count({ ...section, to: x })).toBeCloseTo(k + 1, 10);
        expect(count({ ...section, from: x, to: section.from })).toBeCloseTo(-k - 1, 10);
      }),
  ),
);

test(
  "there the integral is the closed form",
  quickly(straight, (section) => {
    expect(count({ ...section, equilibrium: asCurve(section.equilibrium) })).toBeCloseTo(count(section), 9);
  }),
);

test(
  "counts add over adjacent ranges, and change sign on reversal",
  quickly(curved, between(0.05, 0.35), (section, x) => {
    expect(count({ ...section, to: x }) - count({ ...section, from: section.to, to: x })).toBeCloseTo(
      count(section),
      9,
    );
  }),
);

test(
  "scaling the contents together, even by a negative factor, or shifting them changes nothing",
  quickly(
    fc.oneof(straight, curved),
    fc.constantFrom(-3, -1e-3, 0.5, 1e4),
    between(-5, 5),
    (section, a, shift) => {
      const moved = ({ slope, intercept }) => line(a * slope, a * (intercept + shift));
      const { extractContent, raffinateContent, differencePoint } = section;
      const image = {
        ...{ ...section, extractContent: moved(extractContent), raffinateContent: moved(raffinateContent) },
        differencePoint: { ...differencePoint, content: a * (differencePoint.content + shift) },
      };
      expect(count(image)).toBeCloseTo(count(section), 9);
      expect(stepStages(F, image).count).toBe(stepStages(F, section).count);
    },
  ),
);

test(
  "for φ > 0 the count is the paper's formula, with either sign of √φ",
  forAll(straight, fc.constantFrom(-1, 1), (section, sign) => {
    const { equilibrium, extractContent, raffinateContent, differencePoint, from, to } = section;
    const [K, s, S] = [equilibrium.slope, differencePoint.composition, differencePoint.content];
    const [B, b, y] = [extractContent, raffinateContent, equilibrium].map((curve) => asCurve(curve)(s, F));
    const [d, c, u0, u1] = [extractContent.slope - raffinateContent.slope, y - s, from - s, to - s];
    const rho = B - S + K * (b - S) + d * c;
    const root = sign * Math.sqrt(rho ** 2 - 4 * K * (B - S) * (b - S));
    fc.pre(!Number.isNaN(root));
    const E = -2 * K * d * u0 * u1 + (K * (b - S) - (B - S) - c * d) * (u0 + u1) + 2 * c * (b - S);
    expect(count(section)).toBeCloseTo(Math.atanh((root * (u0 - u1)) / E) / Math.atanh(root / rho), 10);
  }),
);

test(
  "the count is continuous across φ = 0",
  forAll(between(-15, -6), fc.constantFrom(-1, 1), (exponent, sign) => {
    // With K = 1, B̄ = b̄ = 4 and d = −1, φ = c·(c − 16), and at c = 0 a stage adds 1/4 to 1/x.
    const c = sign * 10 ** exponent;
    const section = {
      equilibrium: line(1, c),
      extractContent: line(-1, 4),
      raffinateContent: line(0, 4),
      differencePoint: { composition: 0, content: 0 },
      from: 1,
      to: 0.5,
    };
    expect(stageInvariants(F, section, 1).discriminant * sign).toBeLessThanOrEqual(0);
    expect(Math.abs(count(section) - 4)).toBeLessThan(50 * Math.abs(c) + 1e-13);
  }),
);

test(
  "for parallel straight contents the integrand is Lewis's",
  forAll(curved, between(0.03, 0.4), (given, x) => {
    const [slope, S] = [given.raffinateContent.slope, given.differencePoint.content];
    const ratio = (10 + 0.02 * slope - S) / (0.5 + 0.02 * slope - S);
    const [y, K] = [given.equilibrium(x, F), (given.equilibrium(x + 1, F) - given.equilibrium(x - 1, F)) / 2];
    const lewis = (K - ratio) / Math.log(K / ratio) / (y - 0.02 - ratio * (x - 0.02));
    expect(stageDensity(F, { ...given, extractContent: line(slope, 10) }, x) / lewis).toBeCloseTo(1, 9);
  }),
);
