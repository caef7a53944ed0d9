import fc from "fast-check";
import { expect, test } from "vitest";
import { complex, float64, rational as Q } from "../../../src/field/index.js";
import { take } from "../../../src/methods/iterate/index.js";
import * as L from "../../../src/methods/linear/index.js";
import { log10Apart, matrix, square } from "../../../test/methods/linear/matrices.js";
import { forAll, list } from "../../exact.js";

const [C, Z] = [complex(Q), complex(float64)];
const small = fc.oneof(fc.constant(0), fc.integer({ min: -5, max: 5 }));
const gaussianInteger = fc.tuple(small, small);
const size = fc.integer({ min: 1, max: 3 });
const rectangle = (rows, columns, entry = gaussianInteger) => list(list(entry, columns), rows);
const squares = size.chain((n) => rectangle(n, n));
/** Products, so that every rank occurs. */
const ofAnyRank = fc
  .tuple(size, size, size)
  .chain(([m, k, n]) => fc.tuple(rectangle(m, k), rectangle(k, n)))
  .map(([left, right]) => times(C, matrix(C, left), matrix(C, right)));

const times = (F, ...factors) => factors.reduce((A, B) => L.multiplyMatrices(F, A, B));
const diagonal = (F, entries) => square(entries.length, (i, j) => (i === j ? entries[i] : F.zero));
const definite = (F, rows) =>
  L.addMatrices(F, times(F, L.adjoint(F, matrix(F, rows)), matrix(F, rows)), L.identity(F, rows.length));
const hermitian = (F, rows) => L.addMatrices(F, matrix(F, rows), L.adjoint(F, matrix(F, rows)));
const expectEqual = (A, B) => expect(log10Apart(C, A, B)).toBe(-Infinity);

test(
  "LU rebuilds the matrix, and all routes to the inverse agree",
  forAll(squares, fc.constantFrom("partial", "complete"), (rows, pivoting) => {
    const A = matrix(C, rows);
    const [factors, unit] = [L.lu(C, A, { pivoting }), L.identity(C, A.length)];
    expectEqual(times(C, A, L.adjugate(C, A)), L.scaleMatrix(C, factors?.determinant ?? C.zero, unit));
    if (!factors) return;
    expectEqual(
      times(C, factors.lower, factors.upper),
      factors.rowOrder.map((i) => factors.columnOrder.map((j) => A[i][j])),
    );
    expectEqual(times(C, A, L.inverse(C, A, { pivoting })), unit);
    const byParts = A.length > 1 && L.partitionedInverse(C, A, A.length >> 1);
    if (byParts) expectEqual(times(C, A, byParts), unit);
  }),
);

test(
  "the pseudo-inverse meets Penrose's four conditions",
  forAll(ofAnyRank, (A) => {
    const P = L.pseudoInverse(C, A);
    expectEqual(times(C, A, P, A), A);
    expectEqual(times(C, P, A, P), P);
    for (const projector of [times(C, A, P), times(C, P, A)]) expectEqual(L.adjoint(C, projector), projector);
    expectEqual([[L.trace(C, times(C, P, A))]], [[C.from(L.rank(C, A))]]);
  }),
);

test(
  "root-free QR rebuilds the matrix from orthogonal columns",
  forAll(ofAnyRank, (A) => {
    const { q, r, squares } = L.qr(C, A);
    expectEqual(times(C, q, r), A);
    expectEqual(times(C, L.adjoint(C, q), q), diagonal(C, squares));
  }),
);

test(
  "Cholesky's factors rebuild a definite matrix, and conjugate gradients solve it in n steps",
  forAll(squares, (rows) => {
    const [A, x] = [definite(C, rows), matrix(C, rows)[0]];
    const b = L.applyMatrix(C, A, x);
    const { lower, diagonal: pivots, solve } = L.cholesky(C, A);
    expectEqual(times(C, lower, diagonal(C, pivots), L.adjoint(C, lower)), A);
    expectEqual([solve(b), take(L.linearIterates(C, A, b), A.length + 1).at(-1)], [x, x]);
  }),
);

test(
  "a band solves as its dense matrix does",
  forAll(rectangle(6, 4, small), fc.nat(3), list(small, 6), (rows, below, rhs) => {
    const [band, [b]] = [matrix(Q, rows), matrix(Q, [rhs])];
    const dense = square(6, (i, j) => band[i][j - i + below] ?? Q.zero);
    expect(L.solveBanded(Q, band, b, { below })?.map(String)).toEqual(
      L.solveLinear(Q, dense, b)?.map(String),
    );
    expect(String(L.bandedLu(Q, band, { below })?.determinant ?? 0)).toBe(String(L.determinant(Q, dense)));
  }),
);

test(
  "both characteristic polynomials agree, and the eigenvalues multiply out to them",
  forAll(squares, (rows) => {
    const exact = L.characteristicPolynomial(C, matrix(C, rows));
    expectEqual([exact], [L.characteristicPolynomial(C, matrix(C, rows), { method: "interpolation" })]);
    const withRoot = (p, z) => [Z.zero, ...p].map((c, k) => Z.sub(c, Z.mul(z, p[k] ?? Z.zero)));
    const product = L.eigenvalues(Z, matrix(Z, rows)).reduce(withRoot, [Z.one]);
    expect(
      log10Apart(Z, [product], [exact.map(({ re, im }) => Z.of(Q.toNumber(re), Q.toNumber(im)))]),
    ).toBeLessThan(-10);
  }),
);

test(
  "eigenvectors are orthonormal, and rebuild a Hermitian matrix",
  forAll(squares, fc.constantFrom("qr", "jacobi"), (rows, method) => {
    const A = hermitian(Z, rows);
    const { values, vectors } = L.symmetricEigen(Z, A, { method });
    const U = L.transpose(vectors);
    expect(log10Apart(Z, times(Z, L.adjoint(Z, U), U), L.identity(Z, A.length))).toBeLessThan(-14);
    expect(log10Apart(Z, times(Z, U, diagonal(Z, values), L.adjoint(Z, U)), A)).toBeLessThan(-12.5);
    expect(values.map(({ re }) => re)).toEqual(values.map(({ re }) => re).sort((a, b) => a - b));
  }),
);

test(
  "a rotation clears its entry, and keeps the trace and the Frobenius norm",
  forAll(rectangle(4, 4), fc.nat(2), (rows, p) => {
    const A = hermitian(Z, rows);
    const B = L.jacobiRotation(Z, A, p, 3);
    const invariants = (M) => [[L.trace(Z, M), L.norm(Z, M.flat())]];
    expect(Z.isZero(B[p][3])).toBe(true);
    expect(log10Apart(Z, invariants(A), invariants(B))).toBeLessThan(-13);
  }),
);

test(
  "the quotients of a positive matrix close in on its top eigenvalue",
  forAll(rectangle(3, 3, fc.integer({ min: 1, max: 9 })), (A) => {
    const top = L.eigenvalues(float64, A)[2].re;
    let steps = 0;
    for (const { bounds } of L.quotientRelaxation(float64, A, [1, 1, 1])) {
      const [below, above] = [top - bounds[0], bounds[1] - top];
      if (Math.min(below, above) < -1e-12 || ++steps > 5000) return false;
      if (below + above < 1e-8) return true;
    }
  }),
);
