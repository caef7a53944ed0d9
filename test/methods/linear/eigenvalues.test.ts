import { expect, test } from "vitest";
import { ball, bigfloat, complex, decimal, fixed, float64, rational as Q } from "../../../src/field/index.js";
import { take } from "../../../src/methods/iterate/index.js";
import * as L from "../../../src/methods/linear/index.js";
import { expectError, expectPlaces, fractions } from "../../methods.js";
import { hilbert, log10Apart, matrix, square, vector } from "./matrices.js";

const FIELDS = [float64, bigfloat(40), decimal(40), fixed(40)];

/** Eigenvalues from mpmath at 90 digits. */
const REAL = {
  rows: [
    [1, 2, 0, -3],
    [4, -1, 2, 2],
    [0, 5, 1, 1],
    [2, -2, 7, 3],
  ],
  pairs: [
    ["-2.88043533295103274332200522286319563628095026", "3.11143489216073387696260461137030192739682222"],
    ["4.88043533295103274332200522286319563628095026", "1.19771852213878158588351921448768548867163823"],
  ],
};
const COMPLEX = {
  rows: [
    [[1, 2], 3, 0],
    [[0, -1], 2, [4, 1]],
    [5, [1, -1], [0, -3]],
  ],
  values: [
    ["-1.24034285240305178782290901083080630170537946", "3.34693586999500523397623120400273745903333619"],
    ["-0.813919981707613902061527592494148203753284576", "-3.76980491032865128226470148094145661702004677"],
    ["5.05426283411066568988443660332495450545866404", "-0.577130959666353951711529723061280842013289419"],
  ],
};

test.each(FIELDS)("general eigenvalues in $name, real and complex", (F) => {
  const C = complex(F);
  const expected = vector(
    C,
    REAL.pairs.flatMap(([re, im]) => [
      [re, `-${im}`],
      [re, im],
    ]),
  );
  const places = F === float64 ? 13.5 : 38.5;
  expect(log10Apart(C, [L.eigenvalues(F, matrix(F, REAL.rows))], [expected])).toBeLessThan(-places);
  expect(
    log10Apart(C, [L.eigenvalues(C, matrix(C, COMPLEX.rows))], matrix(C, [COMPLEX.values])),
  ).toBeLessThan(-places);
});

test("a defective eigenvalue keeps all its digits past doubles", () => {
  const F = bigfloat(25);
  // The companion matrix of (λ − 1)⁴.
  const values = L.eigenvalues(
    F,
    matrix(F, [
      [0, 1, 0, 0],
      [0, 0, 1, 0],
      [0, 0, 0, 1],
      [-1, 4, -6, 4],
    ]),
  );
  for (const { re, im } of values)
    expect([F.format(re, 25), F.format(im)]).toEqual([F.format(F.one, 25), "0"]);
});

test("so does a complex one", () => {
  const C = complex(bigfloat(25));
  // The companion matrix of (λ − i)³.
  for (const z of L.eigenvalues(
    C,
    matrix(C, [
      [0, 1, 0],
      [0, 0, 1],
      [[0, -1], 3, [0, 3]],
    ]),
  ))
    expectPlaces(C, z, C.i, 25);
});

test("an entry far below the others still splits a double eigenvalue", () => {
  const F = bigfloat(25);
  const [low] = L.eigenvalues(
    F,
    matrix(F, [
      [0, 1],
      ["1e-70", 0],
    ]),
  );
  expectPlaces(F, low.re, "-1e-35", 59);
});

test.each([3, 4, 7])("a cyclic shift of order %d, on which plain QR steps stand still", (n) => {
  const C = complex(float64);
  const values = L.eigenvalues(
    float64,
    square(n, (i, j) => Number(j === (i + 1) % n)),
  );
  for (const z of values) expectPlaces(C, C.pow(z, C.from(n)), C.one, 13);
  expectPlaces(C, values.reduce(C.add), C.zero, 13);
});

test("balancing saves a badly scaled matrix", () => {
  const scaled = REAL.rows.map((row, i) => row.map((x, j) => x * 2 ** (60 * (i - j))));
  expectPlaces(float64, L.eigenvalues(float64, scaled)[3].re, REAL.pairs[1][0], 13);
});

test.each(["qr", "jacobi"])("%s gives a tiny eigenvalue to full precision, and a zero one as 0", (method) => {
  const F = bigfloat(30);
  // Times lcm(1, …, 23) the Hilbert matrix is held exactly. Its least eigenvalue is from mpmath.
  const multiple = 5354228880;
  const { values } = L.symmetricEigen(
    F,
    square(12, (i, j) => F.from(multiple / (i + j + 1))),
    { method, vectors: false },
  );
  expectPlaces(
    F,
    F.div(values[0], F.from(multiple)),
    "1.04794639796222669192599476179666851234407223e-16",
    45.5,
  );
  const ones = L.symmetricEigen(
    F,
    square(3, () => F.one),
    { method },
  ).values;
  expect(ones.map((x) => F.format(x))).toEqual(["0", "0", "3"]);
});

test.each(FIELDS)("the second difference in $name, dense and tridiagonal", (F) => {
  const n = 6;
  const angle = (k) => F.div(F.mul(F.pi(), F.from(k)), F.from(n + 1));
  const expected = Array.from({ length: n }, (_, k) => F.mul(F.from(2), F.sub(F.one, F.cos(angle(k + 1)))));
  const { values, vectors } = L.symmetricEigen(
    F,
    square(n, (i, j) => F.from([2, -1][Math.abs(i - j)] ?? 0)),
  );
  const banded = L.tridiagonalEigenvalues(F, Array(n).fill(F.from(2)), Array(n - 1).fill(F.from(-1)));
  expect(log10Apart(F, [values, banded], [expected, expected])).toBeLessThan(2 - F.digits);
  expectPlaces(F, vectors[0][0], F.div(F.sin(angle(1)), F.sqrt(F.from(3.5))), F.digits - 1);
});

test("Jacobi's method keeps the small eigenvalue of a graded matrix in doubles", () => {
  const graded = square(3, (i, j) => (i === j ? 1 : 0.5) * 1e-10 ** (i + j));
  // The last Schur complement of the unscaled matrix is 2/3.
  expectPlaces(float64, L.symmetricEigen(float64, graded, { method: "jacobi" }).values[0] * 1e40, 2 / 3, 14);
});

test("inverse iteration finds an inner eigenvector, also from the eigenvalue itself", () => {
  const rows = [
    [2, 1, 0],
    [1, 3, 1],
    [0, 1, 2],
  ];
  expectPlaces(
    float64,
    take(L.powerIterates(float64, rows, [1, 0, 0], { near: 1.9 }), 12).at(-1).value,
    2,
    14,
  );
  const exact = take(L.powerIterates(Q, matrix(Q, rows), vector(Q, [1, 0, 0]), { near: Q.from(2) }), 2)[1];
  expect(fractions(exact.vector)).toEqual(["1", "0", "-1"]);
  expect(
    [
      ...L.powerIterates(
        float64,
        [
          [0, 1],
          [0, 0],
        ],
        [0, 1],
      ),
    ].map((step) => step?.vector),
  ).toEqual([[0, 1], [1, 0], undefined]);
});

test("the characteristic polynomial does not cancel in doubles", () => {
  const A = hilbert(float64, 8);
  const exact = A.map((row) => row.map((x) => Q.fromRatio(float64.toRatio(x).num, float64.toRatio(x).den)));
  expect(L.characteristicPolynomial(float64, A)[0]).toBe(Q.toNumber(L.determinant(Q, exact)));
});

test.each(FIELDS)("the exponential in $name", (F) => {
  // Moler and Van Loan's matrix, on which the plain series fails, has the eigenvalues −1 and −17.
  const [slow, fast] = [F.exp(F.from(-1)), F.exp(F.from(-17))];
  const expected = L.addMatrices(
    F,
    L.scaleMatrix(
      F,
      slow,
      matrix(F, [
        [-2, 1.5],
        [-4, 3],
      ]),
    ),
    matrix(F, [
      [3, -1.5],
      [4, -2],
    ]),
    fast,
  );
  expect(
    log10Apart(
      F,
      L.matrixExponential(
        F,
        matrix(F, [
          [-49, 24],
          [-64, 31],
        ]),
      ),
      expected,
    ),
  ).toBeLessThan(F === float64 ? -12 : -38.5);
});

test("the exponential of a lopsided, a complex and a nilpotent matrix", () => {
  expectPlaces(
    float64,
    L.matrixExponential(float64, [
      [1, 1e8],
      [0, -1],
    ])[0][0],
    Math.E,
    13,
  );
  const C = complex(float64);
  const [cos, sin] = [Math.cos(2), Math.sin(2)];
  expect(
    log10Apart(
      C,
      L.matrixExponential(
        C,
        matrix(C, [
          [0, [0, 2]],
          [[0, 2], 0],
        ]),
      ),
      matrix(C, [
        [cos, [0, sin]],
        [[0, sin], cos],
      ]),
    ),
  ).toBeLessThan(-14);
  expect(
    fractions(
      L.matrixExponential(
        Q,
        matrix(Q, [
          [0, 1, 0],
          [0, 0, 1],
          [0, 0, 0],
        ]),
      )[0],
    ),
  ).toEqual(["1", "1", "1/2"]);
});

test("refuses what it cannot stand behind", () => {
  const B = ball(20);
  expectError(() => L.eigenvalues(Q, [[Q.one]]), "invalid", /cannot be exact/);
  expectError(() => L.symmetricEigen(B, [[B.one]]), "invalid", /no enclosure/);
  expectError(
    () =>
      L.symmetricEigen(float64, [
        [1, 2],
        [3, 4],
      ]),
    "invalid",
    /symmetric/,
  );
  expectError(() => L.matrixExponential(Q, [[Q.one]]), "invalid", /nilpotent/);
  expectError(() => L.matrixExponential(float64, [[1000]]), "unsupported", /overflowed/);
  expectError(
    () =>
      L.quotientRelaxation(
        float64,
        [
          [1, -1],
          [1, 1],
        ],
        [1, 1],
      ),
    "invalid",
    /negative/,
  );
});
