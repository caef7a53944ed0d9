import { expect, test } from "vitest";
import {
  boundedStudy,
  COSTS,
  DIAGONAL,
  DIAGONAL_ERRORS,
  peakPrediction,
  periodicStudy,
  PREDICTIONS,
  SQUARE,
  TRANSFERS,
} from "../../../examples/support/sparse-grid-combination.js";
import { float64 as F, rational as Q } from "../../../src/field/index.js";
import {
  combinationCost,
  errorTransfer,
  predictCombinationError,
  sampleGrid,
  sparseGrid,
} from "../../../src/solvers/grid/index.js";
import { deadline, expectError } from "../../methods.js";

const expectWithinPercent = (value, figure) => expect(Math.abs(value / figure - 1)).toBeLessThan(0.01);

test.each(TRANSFERS)("the error term (%i, %i) becomes %s", (i, j, expected) =>
  expect(Q.format(errorTransfer(Q, i, j, 4))).toBe(expected),
);

test("costs", () => {
  for (const [level, cost] of Object.entries(COSTS)) expect(combinationCost(5, Number(level))).toBe(cost);
  expect(combinationCost(7, 0)).toBe(5n * 2n ** 21n);
});

test("diagonal flow: the errors at level 2, their orders, and an excess that falls as 1/M", () => {
  const [coarse, fine] = [1, 2].map((level) => {
    const { errorOf, single, combined, richardson } = periodicStudy(DIAGONAL, level);
    return [single(), combined(1), combined(2), combined(8), richardson()].map(errorOf);
  });
  const { single, parts, richardson } = DIAGONAL_ERRORS[2];
  [single, parts[1], parts[2], parts[8], richardson].forEach((figure, k) =>
    expectWithinPercent(fine[k], figure),
  );
  const order = (k) => Math.log2(coarse[k] / fine[k]);
  expect(Math.abs(order(0) - 3)).toBeLessThan(0.2);
  expect(Math.abs(order(3) - 3)).toBeLessThan(0.2);
  expect(order(4)).toBeGreaterThan(3.7);
  expect((fine[1] - fine[0]) / (fine[2] - fine[0])).toBeCloseTo(2, 0);
});

test("around the square, four parts remove the cross term", () => {
  const { errorOf, single, combined } = periodicStudy(SQUARE, 2);
  const base = errorOf(single());
  expect(errorOf(combined(1)) / base).toBeGreaterThan(1.2);
  expect(errorOf(combined(4)) / base).toBeCloseTo(1, 1);
});

test("the predictor", () => {
  expectWithinPercent(peakPrediction(4, 1).single, PREDICTIONS.single);
  for (const parts of [1, 8]) expectWithinPercent(peakPrediction(4, parts).total, PREDICTIONS.parts[parts]);
});

test("on a single grid the cross term is φ²·A·B·hₓᵖ·hᵧᵖ", () => {
  const model = {
    order: 2,
    constant: 3,
    rootSteps: [2, 5],
    level: 0,
    distances: [[7, 11]],
    derivatives: [1, 10, 1],
  };
  expect(predictCombinationError(F, model)).toEqual({ single: 84 + 8250, cross: 69300, total: 77634 });
});

test("with inflow and outflow, on a rotating bump, the combination tracks the finest grid", () => {
  const exact = (x, y, t) => {
    const [u, v] = [x * Math.cos(t) - y * Math.sin(t), x * Math.sin(t) + y * Math.cos(t)];
    return Math.exp(-12 * ((u + 0.2) ** 2 + v * v));
  };
  const [root, fine] = [0, 1].map((level) => boundedStudy((x, y) => [y, -x], exact, level, 16));
  const [rootError, singleError, combinedError] = [
    root.errorOf(root.single()),
    ...[fine.single(), fine.combined(2)].map(fine.errorOf),
  ];
  expect(Math.log2(rootError / singleError)).toBeGreaterThan(2.5);
  expect(combinedError).toBeLessThan(1.5 * singleError);
});

const options = {
  domain: [
    [0, 1],
    [0, 2],
  ],
  cells: [4, 3],
  level: 1,
  periodic: [true, false],
};

test("grids describe themselves, and results may be given as arrays", () => {
  const { components, finest, combine } = sparseGrid(F, options);
  expect(components.map(({ levels, coefficient }) => [...levels, coefficient])).toEqual([
    [0, 1, 1],
    [1, 0, 1],
    [0, 0, -1],
  ]);
  expect(components[2].axes[0]).toEqual([0, 0.25, 0.5, 0.75]);
  expect(finest.steps).toEqual([1 / 8, 1 / 3]);
  expect(combine(components.map(({ axes }, k) => sampleGrid(F, axes, () => 2 ** k)))).toEqual(
    Array(56).fill(-1),
  );
});

test.each([
  [() => sparseGrid(F, { ...options, cells: 2 }), /cells, for interpolation of order 4/],
  [() => sparseGrid(F, { ...options, level: 20 }), /nodes of the finest grid/],
  [
    () =>
      sparseGrid(F, {
        ...options,
        domain: [
          [0, 0],
          [0, 1],
        ],
      }),
    /length of domain\[0\]/,
  ],
  [() => sparseGrid(Q, options), /element of rational/],
  [() => sparseGrid(F, options).combine(() => [1]), /solution on grid \(0, 1\) must be 28/],
  [() => sparseGrid(F, options).combine([[1]]), /length of solutions/],
  [() => sparseGrid(F, options).advance([1], (_, u) => u, 0, 1), /length of initial/],
  [() => sparseGrid(F, { ...options, level: 0 }).richardson(() => [], 2), /at least 1/],
])("refusal %#", (attempt, message) => expectError(attempt, "invalid", message));

test("a deadline", () =>
  expect(() =>
    sparseGrid(F, { ...options, check: deadline() }).combine(({ axes }) => sampleGrid(F, axes, () => 1)),
  ).toThrow("deadline"));
