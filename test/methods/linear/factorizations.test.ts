import { expect, test } from "vitest";
import { ball, bigfloat, complex, decimal, fixed, float64, rational as Q } from "../../../src/field/index.js";
import * as L from "../../../src/methods/linear/index.js";
import { seededRandom } from "../../../src/methods/random/index.js";
import { binomialRow } from "../../../src/number/integer.js";
import { expectError, expectPlaces, fractions } from "../../methods.js";
import { hilbert, log10Apart, matrix, square, vector } from "./matrices.js";

const ROUNDED = [float64, bigfloat(30), decimal(30), fixed(30), complex(float64)];
const RANK_TWO = [
  [1, 2, 3],
  [4, 5, 6],
  [7, 8, 9],
];

test("solves a Hilbert system of order 30 exactly", () => {
  const n = 30;
  const choose = (a, b) => binomialRow(a)[b];
  // The row sums of the inverse Hilbert matrix.
  const expected = Array.from(
    { length: n },
    (_, k) => `${BigInt((-1) ** (n + k + 1) * (k + 1)) * choose(n + k, k) * choose(n, k + 1)}`,
  );
  expect(fractions(L.solveLinear(Q, hilbert(Q, n), Array(n).fill(Q.one)))).toEqual(expected);
});

test.each(ROUNDED)("a singularity that rounding hides is still found in $name", (F) => {
  const A = matrix(F, RANK_TWO);
  expect([L.lu(F, A), L.inverse(F, A), L.lu(F, A, { pivoting: "complete" })]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  expect([F.isZero(L.determinant(F, A)), L.rank(F, A)]).toEqual([true, 2]);
  const shortest = L.leastSquares(F, A, vector(F, [1, 2, 4]));
  expect(log10Apart(F, [shortest], matrix(F, [["1/4", "1/6", "1/12"]]))).toBeLessThan(2 - F.digits);
});

test.each([float64, decimal(12)])("products of thin integer matrices are singular in $name", (F) => {
  const random = seededRandom(3);
  const thin = () => square(5, (_, j) => F.from(j ? Math.round(80 * random() - 40) : 0));
  for (let trial = 0; trial < 12; trial++)
    expect(L.lu(F, L.multiplyMatrices(F, thin(), L.transpose(thin())))).toBeUndefined();
});

test("scale alone is no singularity, and noisy pivots can be allowed", () => {
  expect(
    L.solveLinear(
      float64,
      [
        [2 ** -900, 2 ** -900],
        [1, 2],
      ],
      [3 * 2 ** -900, 5],
    ),
  ).toEqual([1, 2]);
  expect(
    L.determinant(
      float64,
      square(4, (i, j) => (i === j ? 2 ** (i < 2 ? 1000 : -1000) : 0)),
    ),
  ).toBe(1);
  expect(L.lu(float64, hilbert(float64, 9))).toBeDefined();
  expect(L.lu(float64, RANK_TWO, { allowNoisyPivots: true })).toBeDefined();
});

test.each([1e-200, 1, 1e200])("least squares, QR and norms work at a scale of %d", (scale) => {
  const A = L.scaleMatrix(float64, scale, [
    [1, 0],
    [1, 1],
    [1, 2],
  ]);
  expect(log10Apart(float64, [L.leastSquares(float64, A, [6 * scale, 0, 0])], [[5, -3]])).toBeLessThan(-14);
  const r = L.scaleMatrix(float64, 1 / scale, L.qr(float64, A).r);
  expect(
    log10Apart(float64, r, [
      [Math.sqrt(3), Math.sqrt(3)],
      [0, Math.SQRT2],
    ]),
  ).toBeLessThan(-14);
  expectPlaces(float64, L.norm(float64, [3 * scale, 4 * scale]) / scale, 5, 14);
});

test("Q stays orthogonal on ill-conditioned columns", () => {
  const { q } = L.qr(float64, hilbert(float64, 9));
  expect(
    log10Apart(float64, L.multiplyMatrices(float64, L.transpose(q), q), L.identity(float64, 9)),
  ).toBeLessThan(-14);
});

test("a short column that is the difference of two long ones is dependent", () => {
  const [long, short] = [
    [1e9, 3e9, 7e9, 2e9],
    [1, -2, 5, 3],
  ];
  expect(
    L.rank(
      float64,
      long.map((x, i) => [x, x + short[i], short[i]]),
    ),
  ).toBe(2);
  expect(
    L.rank(
      float64,
      [
        [1, 1],
        [1, 1 + 1e-9],
      ],
      { rankDigits: 6 },
    ),
  ).toBe(1);
});

test("Cholesky's factor, with and without roots, and only of definite matrices", () => {
  const A = [
    [4, 2],
    [2, 10],
  ];
  expect(L.cholesky(float64, A).lower).toEqual([
    [2, 0],
    [1, 3],
  ]);
  expect(L.cholesky(float64, A, { rootFree: true })).toMatchObject({
    lower: [
      [1, 0],
      [0.5, 1],
    ],
    diagonal: [4, 9],
  });
  const C = complex(Q);
  expect(
    L.cholesky(
      C,
      matrix(C, [
        [1, [0, 2]],
        [[0, -2], 1],
      ]),
    ),
  ).toBeUndefined();
  expect(
    L.cholesky(float64, [
      [0.1, 0.3],
      [0.3, 0.9],
    ]),
  ).toBeUndefined();
});

test("balls enclose the solution, and do not guess at a singularity", () => {
  const B = ball(30);
  for (const solve of [L.solveLinear, L.leastSquares, (F, A, b) => L.cholesky(F, A).solve(b)]) {
    const x = solve(B, hilbert(B, 3), vector(B, [1, 0, 0]));
    [9, -36, 30].forEach((entry, i) => expect(B.contains(x[i], B.from(entry))).toBe(true));
    expectPlaces(B, x[0], "9", 20);
  }
  expectError(
    () =>
      L.determinant(
        B,
        matrix(B, [
          ["1/3", "2/3"],
          ["2/3", "4/3"],
        ]),
      ),
    "undecided",
    /pivot/,
  );
});

test("a long tridiagonal system, a zero on the diagonal, and a singular band", () => {
  const n = 5000;
  const beside = new Float64Array(n - 1).fill(-1);
  const x = L.solveTridiagonal(
    float64,
    beside,
    new Float64Array(n).fill(2),
    beside,
    new Float64Array(n).fill(2),
  );
  expect(Math.max(...x.map((entry, i) => Math.abs(entry / ((i + 1) * (n - i)) - 1)))).toBeLessThan(1e-9);
  expect(L.solveTridiagonal(float64, [1], [0, 0], [1], [3, 4])).toEqual([4, 3]);
  expect(L.solveTridiagonal(float64, [-0.1, -0.7], [0.1, 0.8, 0.7], [-0.1, -0.7], [1, 0, 0])).toBeUndefined();
});

test("typed arrays stay typed, and arguments are kept", () => {
  const A = [Float64Array.of(4, 1, 0), Float64Array.of(1, 3, 1), Float64Array.of(0, 1, 2)];
  const copy = structuredClone(A);
  const matrices = [L.inverse, L.pseudoInverse, L.matrixExponential, L.adjugate].map((method) =>
    method(float64, A),
  );
  const results = [
    ...matrices.flat(),
    L.solveLinear(float64, A, A[0]),
    L.leastSquares(float64, A, A[0]),
    L.symmetricEigen(float64, A).vectors[0],
  ];
  for (const result of results) expect(result).toBeInstanceOf(Float64Array);
  expect(L.multiplyMatrices(float64, A, A).map((row) => [...row])).toEqual([
    [17, 7, 1],
    [7, 11, 5],
    [1, 5, 5],
  ]);
  expect(A).toEqual(copy);
});

test("names bad input", () => {
  const B = bigfloat(20);
  expectError(() => L.lu(B, [[1]]), "invalid", /element of bigfloat/);
  expectError(() => L.multiplyMatrices(B, [[B.one]], [[1]]), "invalid", /element of bigfloat/);
  expectError(() => L.lu(B, [[Q.one]]), "invalid", /element of bigfloat/);
  expectError(() => L.lu(complex(B), [[{ re: 1, im: 0 }]]), "invalid", /element of complex/);
  expectError(() => L.lu(float64, [[1, 2]]), "invalid", /length/);
  expectError(() => L.lu(float64, [[1]], { pivoting: "rook" }), "invalid", /one of "partial"/);
  expectError(
    () =>
      L.cholesky(float64, [
        [1, 2],
        [3, 4],
      ]),
    "invalid",
    /symmetric/,
  );
  expectError(() => L.qr(Q, [[Q.one]], { rootFree: false }), "invalid", /square roots/);
  expectError(() => L.multiplyMatrices(float64, [[1, 2]], [[1, 2]]), "invalid", /2 and 1 do not match/);
  expectError(() => L.solveBanded(float64, [[1, 2]], [1]), "invalid", /odd/);
  expectError(() => L.leastSquares(float64, [[1], [2]], [1]), "invalid", /length of rhs/);
});
