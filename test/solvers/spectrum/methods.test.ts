import { expect, test } from "vitest";
import {
  boxAndComb,
  comb,
  COMB_COUNTS,
  correlated,
  cyclicDiagonals,
  GRID_SIZES,
  IDENTITY,
  marchenkoPastur,
  NON_COMMUTING,
} from "../../../examples/support/spectra.js";
import { bigfloat, complex, float64 } from "../../../src/field/index.js";
import { take } from "../../../src/methods/iterate/index.js";
import { mixAndMix, spectrode } from "../../../src/solvers/spectrum/index.js";
import { firstGrid } from "../../../src/solvers/spectrum/mixture/grid.js";
import { andersonIterates } from "../../../src/solvers/vector/anderson/anderson.js";
import { expectConverged, expectError, expectPlaces } from "../../methods.js";

const [F, C] = [bigfloat(30), complex(float64)];
const { density } = marchenkoPastur(float64, 0.5);
const white = spectrode(float64, [1], 0.5);

test("Spectrode counts components, with uniform parts too", () => {
  const { support } = spectrode(float64, boxAndComb(float64), 0.01);
  expect([support.length, support[0][0].toFixed(12), support[10][1].toFixed(10)]).toEqual([
    11,
    "0.485206052436",
    "11.7317794057",
  ]);
  for (const [ratio, count] of COMB_COUNTS)
    expect(spectrode(float64, comb(float64), float64.from(ratio)).support).toHaveLength(count);
});

test("a uniform part matches its defining integral, and a narrow one an atom", () => {
  // From mpmath, by quadrature inside a root finder.
  expectPlaces(
    F,
    spectrode(F, [{ from: F.one, to: F.from(3) }], F.from(0.5)).density(F.from(2)),
    "0.19407685068483998228879166805838603",
    29,
  );
  expectPlaces(
    float64,
    spectrode(float64, [{ from: 1 - 1e-9, to: 1 + 1e-9 }], 0.5).density(1),
    density(1),
    14,
  );
});

test("Spectrode's table and fixed point", () => {
  const table = white.table();
  expect(table.points).toHaveLength(100);
  for (const [x, f] of table.points.slice(1, -1)) expectPlaces(float64, f, density(x), 4);
  expect([table.density(0), table.density(5)]).toEqual([0, 0]);
  expectPlaces(float64, table.density(1), density(1), 3);
  expect(white.estimate(1, { tolerance: 0.1 }).evaluations).toBe(211);
  expect(white.estimate(1, { maxSteps: 50 }).reason).toBe("budget");
  expectPlaces(C, take(white.iterates(C.of(1, 1)), 80).at(-1), white.companion(C.of(1, 1)), 13);
});

test("limiting means of statistics, on any contour", () => {
  const contour = [white.support[0][0] / 2, 1.1 * white.support[0][1]];
  const path = (angle) => ({
    z: C.of(1.6 + 1.57 * Math.cos(angle), 0.5 * Math.sin(angle)),
    dz: C.of(-1.57 * Math.sin(angle), 0.5 * Math.cos(angle)),
  });
  for (const [, g, , mean] of IDENTITY.functionals)
    expectConverged(
      float64,
      white.statisticMean((z) => g(C, z)),
      mean,
      11,
    );
  for (const options of [{ contour }, { contour: path }])
    expectConverged(float64, white.statisticMean(C.log, { ...options, digits: 9 }), -Math.LN2 / 2, 9);
  expectConverged(
    F,
    spectrode(F, [F.one], F.from(0.5)).statisticMean(complex(F).log, { digits: 25 }),
    IDENTITY.functionals[1][3],
    25,
  );
  // v(z) is −Σ mass/(z − x), and the continuous part of the companion law has the mass γ.
  expectConverged(
    C,
    white.contourIntegral((_, v) => v),
    C.of(0, -Math.PI),
    11,
  );
  expectError(() => white.statisticMean(C.log, { contour: [1, 4] }), "invalid", /outside the support/);
});

test("mixing takes about 10 evaluations with squared damping, and far more without", () => {
  const law = mixAndMix(float64, [[1]], 0.5);
  for (const [x, f] of IDENTITY.density) {
    const { value, evaluations } = law.estimate(Number(x));
    expectPlaces(float64, value, f, 6);
    expect(evaluations).toBeLessThanOrEqual(25);
  }
  for (const options of [{ damping: "linear" }, { memory: 0 }])
    expect(law.estimate(1, { ...options, maxSteps: 200 }).reason).toBe("budget");
  const z = C.of(1, 0.1);
  const [e] = take(andersonIterates(C, law.map(z), [C.i]), 15).at(-1);
  expectPlaces(C, C.div(C.from(-1), C.mul(z, C.add(C.one, C.mul(C.from(0.5), e)))), white.companion(z), 13);
});

test("mixtures: rotated diagonals, covariances that do not commute, and correlated ones", () => {
  const cyclic = mixAndMix(float64, cyclicDiagonals(120), 0.5);
  expectPlaces(float64, cyclic.density(3.5), 1 / (Math.PI * Math.sqrt(7)), 15);
  const mixed = mixAndMix(F, NON_COMMUTING.covariances(F), F.from(0.5));
  for (const [x, f] of NON_COMMUTING.density) expectPlaces(F, mixed.density(F.from(x)), f, 29);
  const dense = mixAndMix(float64, correlated(6), 0.5);
  const step = 1e-5;
  expectPlaces(
    float64,
    (dense.distribution(3 + step) - dense.distribution(3 - step)) / (2 * step),
    dense.density(3),
    9,
  );
});

test("a complex unitary change of basis changes nothing", () => {
  const turned = [
    [1, 4],
    [
      [C.from(2), C.i],
      [C.neg(C.i), C.from(2)],
    ],
  ];
  expectPlaces(float64, mixAndMix(float64, turned, 0.5).density(1), NON_COMMUTING.density[0][1], 14);
});

test("the grid has the published sizes, and refinement cuts the error of interpolation", () => {
  for (const [, eigenvalues, ratio, size] of GRID_SIZES)
    expect(4 * firstGrid(float64, [eigenvalues], ratio).flat().length).toBe(size);
  const [coarse, fine] = [0, 1].map((rounds) => mixAndMix(float64, [[1]], 0.5).table({ rounds }));
  expect(fine.points).toHaveLength(600);
  expect(Math.abs(fine.mass - 1)).toBeLessThan(Math.abs(coarse.mass - 1) / 4);
});

test("names bad weights and covariances", () => {
  expectError(
    () =>
      spectrode(
        float64,
        [
          { at: 1, weight: 0.5 },
          { at: 2, weight: 0.6 },
        ],
        0.5,
      ),
    "invalid",
    /sum to 1/,
  );
  expectError(() => spectrode(float64, [{ at: 1, weight: 1 }, 2], 0.5), "invalid", /weight 1/);
  expectError(() => spectrode(float64, [{ from: 2, to: 1 }], 0.5), "invalid", /down to/);
  expectError(() => mixAndMix(float64, [[1, 2], [1]], 0.5), "invalid", /length of covariance 1/);
  expectError(
    () =>
      mixAndMix(
        float64,
        [
          [
            [1, 1],
            [1, 1],
          ],
        ],
        0.5,
      ),
    "invalid",
    /positive definite/,
  );
  expectError(
    () =>
      mixAndMix(
        float64,
        [
          [
            [1, 1],
            [0, 1],
          ],
        ],
        0.5,
      ),
    "invalid",
    /symmetric/,
  );
});
