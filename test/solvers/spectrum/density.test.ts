import { expect, test } from "vitest";
import { IDENTITY, marchenkoPastur, TWO_ATOMS } from "../../../examples/support/spectra.js";
import { ball, bigfloat, complex, decimal, float64, rational as Q } from "../../../src/field/index.js";
import { mixAndMix, spectrode } from "../../../src/solvers/spectrum/index.js";
import { expectConverged, expectError, expectPlaces } from "../../methods.js";

const METHODS = Object.entries({
  spectrode,
  mixAndMix: (F, atoms, ...rest) => mixAndMix(F, [atoms], ...rest),
});
/** The gap between atoms a = 1 and b = 8 of equal weight closes at the ratio 2(b − a)²/(a^⅔ + b^⅔)³. */
const CUSP = 98 / 125;
const expectDigits = (x, truth, digits) => expect(Math.abs(x / truth - 1)).toBeLessThan(10 ** -digits);

test.each(METHODS)("%s matches Marchenko and Pastur's closed forms to 50 digits", (_, method) => {
  for (const [F, text] of [
    [bigfloat(55), "1/2"],
    [decimal(55), "3"],
  ]) {
    const [law, exact] = [method(F, [F.one], F.from(text)), marchenkoPastur(F, F.from(text))];
    exact.edges.forEach((edge, k) => expectPlaces(F, law.support[0][k], edge, 52));
    for (const x of ["0.54", "2.9"].map(F.from)) expectPlaces(F, law.density(x), exact.density(x), 52);
  }
});

test.each(METHODS)("%s on two atoms", (_, method) => {
  const F = bigfloat(30);
  const law = method(F, [1, 8].map(F.from), F.from(0.5));
  expect(law.support).toHaveLength(2);
  TWO_ATOMS.edges.forEach((edge, k) => expectPlaces(F, law.support.flat()[k], edge, 27));
  for (const [x, f] of TWO_ATOMS.density) expectPlaces(F, law.density(F.from(x)), f, 28);
  expectPlaces(F, law.distribution(F.from(2)), "0.5", 29);
  expectPlaces(F, law.quantile(F.from(0.5)), TWO_ATOMS.edges[1], 27);
  const wide = method(float64, [1, 8], 2);
  expect([
    wide.support.length,
    wide.atom,
    wide.distribution(0),
    wide.distribution(-1),
    wide.quantile(0.3),
  ]).toEqual([1, 0.5, 0.5, 0, 0]);
  TWO_ATOMS.edgesAtRatioTwo.forEach((edge, k) => expectDigits(wide.support[0][k], Number(edge), 14));
});

test.each(METHODS)("%s gives the functionals of the identity", (_, method) => {
  const law = method(float64, [1], 0.5);
  for (const [, g, mean] of IDENTITY.functionals.slice(1))
    expectConverged(
      float64,
      law.expectation((x) => g(float64, x)),
      mean,
      12,
    );
  expectConverged(
    float64,
    law.expectation((x) => x - 1),
    0,
    12,
  );
  // The mass below 1 is from mpmath; the moments are Narayana's polynomials, and the mode is (1 − γ)²/(1 + γ).
  const mass = Number("0.5760042151038685620201951290717443");
  expectDigits(law.distribution(1), mass, 14);
  expectDigits(law.quantile(mass), 1, 14);
  [1, 1, 1.5, 2.75, 5.625].forEach((moment, k) => expectDigits(law.moment(k), moment, 14));
  expectDigits(law.mode(), 1 / 6, 14);
  expect([law.quantile(0), law.quantile(1)]).toEqual(law.support[0]);
  const C = complex(float64);
  expectPlaces(C, law.stieltjes(C.zero), C.from(2), 14);
  expectPlaces(C, law.stieltjes(C.from(-1)), C.of(Math.sqrt(4.25) - 1.5), 14);
});

test.each(METHODS)("%s keeps its digits at and beside a ratio of 1, and at a tiny ratio", (_, method) => {
  const hard = method(float64, [1], 1);
  expect([hard.support[0][0], hard.mode()]).toEqual([0, 0]);
  expectDigits(hard.density(1e-30), 1e15 / Math.PI, 13);
  for (const step of [-(2 ** -30), 2 ** -40]) {
    const near = method(float64, [1], 1 + step);
    expectDigits(near.support[0][0], (step / (1 + Math.sqrt(1 + step))) ** 2, 13);
    expectDigits(near.mode(), step ** 2 / (2 + step), 13);
  }
  expectDigits(method(float64, [1], 1e-10).support[0][1], 1.00001 ** 2, 14);
});

test("the methods agree on a gap a billionth wide, and on a lone spike", () => {
  for (const [atoms, ratio] of [
    [[1, 8], CUSP - 1e-6],
    [[...Array(499).fill(1), 3], 0.01],
  ]) {
    const [first, second] = METHODS.map(([, method]) => method(float64, atoms, ratio).support.flat());
    expect([first.length, second.length]).toEqual([4, 4]);
    first.forEach((edge, k) => expectDigits(second[k], edge, 13));
  }
});

test("a peak between the nodes of the quadrature is not lost", () => {
  const law = spectrode(
    float64,
    [
      { from: 1, to: 3, weight: 0.95 },
      { at: 2.345, weight: 0.05 },
    ],
    1e-10,
  );
  expectConverged(
    float64,
    law.expectation((x) => x, { digits: 2 }),
    0.95 * 2 + 0.05 * 2.345,
    2,
  );
  expect(law.mode()).toBeCloseTo(2.345, 4);
});

test.each(METHODS)("%s names bad input", (_, method) => {
  expectError(() => method(float64, [1], 0), "invalid", /ratio must be positive/);
  expectError(() => method(float64, [1, -1], 0.5), "invalid", /positive/);
  expectError(() => method(float64, [], 0.5), "invalid", /at least/);
  expectError(() => method(bigfloat(20), [1], bigfloat(20).one), "invalid", /element of bigfloat/);
  expectError(() => method(Q, [Q.one], Q.one), "invalid", /real field/);
  expectError(() => method(ball(20), [ball(20).one], ball(20).one), "invalid", /no enclosure/);
  const law = method(float64, [1], 2);
  expectError(() => law.quantile(1.5), "invalid", /from 0 to 1/);
  expectError(() => law.density(NaN), "invalid", /finite/);
  expectError(() => law.stieltjes({ re: 0, im: 0 }), "undefined", /infinite/);
  expect(law.expectation(Math.log).reason).toBe("breakdown");
});
