import { expect, test } from "vitest";
import {
  angularMomentum,
  chain,
  pathGraph,
  plainResidual,
} from "../../../examples/support/richardson-purification.js";
import { bigfloat, complex, decimal, float64, rational as Q } from "../../../src/field/index.js";
import { take } from "../../../src/methods/iterate/index.js";
import {
  identity,
  multiplyMatrices,
  transpose,
  tridiagonalEigenvalues,
} from "../../../src/methods/linear/index.js";
import { gaussian, seededRandom } from "../../../src/methods/random/index.js";
import {
  purificationFactors,
  purificationIterates,
  purificationShifts,
  purify,
  purifyEigenspace,
  spectralProjection,
} from "../../../src/solvers/spectrum/index.js";
import { expectError, fractions } from "../../methods.js";
import { log10Apart, matrix, vector } from "../../methods/linear/matrices.js";

const ROWS = [
  [2, 1, 0],
  [1, 3, 1],
  [0, 1, 2],
];
const PAPER = { error: 1e-10, tolerance: 1e-12 };

function noise(length) {
  const random = seededRandom(2);
  return Float64Array.from({ length }, () => gaussian(random));
}

function stepsTo({ operator, eigenvalues, dimension }, target, options) {
  const outcome = purify(float64, operator, eigenvalues, target, {
    start: noise(dimension),
    ...PAPER,
    ...options,
  });
  return outcome.reason === "converged" ? outcome.steps : Infinity;
}

test("is exact in fractions, and powers deal with a defective matrix", () => {
  const [H, eigenvalues, start] = [matrix(Q, ROWS), vector(Q, [1, 2, 4]), vector(Q, [1, 0, 0])];
  expect(fractions(spectralProjection(Q, H, eigenvalues, 2, start, { normalize: false }))).toEqual([
    "1",
    "2",
    "1",
  ]);
  const { value, steps, log10Error } = purify(Q, H, eigenvalues, 2);
  expect([fractions(value), steps, log10Error]).toEqual([["1/2", "1", "1/2"], 2, -Infinity]);
  const jordan = matrix(Q, [
    [1, 1, 0],
    [0, 1, 0],
    [0, 0, 3],
  ]);
  expect(
    fractions(spectralProjection(Q, jordan, vector(Q, [1, 3]), 1, vector(Q, [1, 1, 1]), { powers: [2, 1] })),
  ).toEqual(["0", "0", "1"]);
});

test("finds a singlet of 8 fermions within 85 steps, with either reset", () => {
  const spin = angularMomentum(8, 22);
  expect([spin.dimension, spin.multiplicity]).toEqual([8512, 31]);
  for (const reset of ["multiply", "set"])
    expect(stepsTo(spin, 0, { tolerance: 1e-10, reset })).toBeLessThanOrEqual(85);
});

test("finds a degenerate eigenspace, and says when it has run out", () => {
  const { operator, eigenvalues, dimension, multiplicity } = angularMomentum(6, 16);
  const { value, log10Error } = purifyEigenspace(float64, operator, eigenvalues, 0, multiplicity, {
    dimension,
  });
  expect(
    log10Apart(float64, multiplyMatrices(float64, value, transpose(value)), identity(float64, multiplicity)),
  ).toBeLessThan(-14);
  for (const x of value)
    expect(Math.log10(Math.hypot(...operator(x)) / 2)).toBeLessThan(Math.min(log10Error + 0.01, -9));
  const excess = purifyEigenspace(float64, operator, eigenvalues, 0, multiplicity + 1, { dimension });
  expect([excess.reason, excess.best.length]).toEqual(["exhausted", multiplicity]);
  const exact = purifyEigenspace(
    Q,
    matrix(Q, [
      [1, 1, 1],
      [1, 1, 1],
      [1, 1, 1],
    ]),
    vector(Q, [0, 0, 3]),
    0,
    3,
  );
  expect([exact.reason, exact.best.length]).toEqual(["exhausted", 2]);
});

test("a random chain: the lowest state is quick, and one beside the least gap takes under 8N steps", () => {
  const random = seededRandom();
  const diagonal = Float64Array.from({ length: 256 }, () => 2 * random() - 1);
  const eigenvalues = tridiagonalEigenvalues(float64, diagonal, Array(255).fill(1));
  const gaps = eigenvalues.slice(1).map((value, k) => value - eigenvalues[k]);
  const problem = { operator: chain(diagonal), eigenvalues, dimension: 256 };
  expect(stepsTo(problem, 0)).toBeLessThan(255);
  expect(stepsTo(problem, gaps.indexOf(Math.min(...gaps)))).toBeLessThanOrEqual(8 * 256);
});

test("on the path graph it succeeds where a plain pass stalls", () => {
  const path = pathGraph(200);
  for (const target of [0, 66]) expect(stepsTo(path, target)).toBeLessThanOrEqual(400);
  expect(plainResidual(path, 66, noise(200), 1)).toBeGreaterThan(1e-3);
});

test.each([float64, bigfloat(60), decimal(30)])(
  "the error in $name covers the distance to the eigenvector",
  (F) => {
    const { operator, eigenvalues, eigenvector, dimension } = pathGraph(12, F);
    for (const refresh of [undefined, 7]) {
      const { value, log10Error } = purify(F, operator, eigenvalues, 0, { dimension, refresh });
      expect(log10Apart(F, [value], [eigenvector(0)])).toBeLessThan(Math.min(log10Error, 5 - F.digits));
    }
  },
);

test("takes complex eigenvalues of a matrix that is not Hermitian", () => {
  const C = complex(float64);
  const { value } = purify(
    C,
    matrix(C, [
      [0, -4],
      [1, 0],
    ]),
    vector(C, [
      [0, 2],
      [0, -2],
    ]),
    0,
  );
  expect(log10Apart(C, [value], matrix(C, [[2 / Math.sqrt(5), [0, -1 / Math.sqrt(5)]]]))).toBeLessThan(-14);
});

test("a wrong or incomplete spectrum is no success", () => {
  expect(purify(float64, ROWS, [1, 2, 4.001], 2).reason).toBe("budget");
  expect(purify(float64, ROWS, [1, 2], 1).reason).toBe("budget");
  expect(purify(Q, matrix(Q, ROWS), vector(Q, [1, 2, 4]), 1, { start: vector(Q, [1, 2, 1]) }).reason).toBe(
    "breakdown",
  );
});

test("the factors forecast what the shifts do to each component", () => {
  const [eigenvalues, shifts] = [
    [1, 2, 4, 8],
    [0, 3],
  ];
  expect(
    purificationFactors(float64, eigenvalues, 2, shifts, 1e-10).map((x) => (10 ** x).toPrecision(6)),
  ).toEqual([7e-10 / 12, 6 / 12, 1, 7e-10 / 12].map((x) => x.toPrecision(6)));
  expect(take(purificationShifts(float64, [1, 2, 2, 4], 2), 6).sort()).toEqual([0, 0, 0, 3, 3, 3]);
});

test("names bad input before the first step", () => {
  expectError(() => purificationIterates(float64, (x) => x, [1, 2], 0), "invalid", /dimension/);
  expectError(() => purificationIterates(float64, ROWS, [1, 2, 4], 3), "invalid", /target/);
  expectError(() => purificationIterates(float64, ROWS, [1, 2, 4], 0, { error: 1 }), "invalid", /least gap/);
  expectError(() => purify(float64, ROWS, [1, 2, 4], 0, { start: [0, 0, 0] }), "invalid", /start/);
});
