import fc from "fast-check";
import { expect, test } from "vitest";
import { float64, rational as Q } from "../../../src/field/index.js";
import { take } from "../../../src/methods/iterate/index.js";
import {
  addMatrices,
  applyMatrix,
  identity,
  multiplyMatrices,
  scaleMatrix,
  vectors,
} from "../../../src/methods/linear/index.js";
import { purificationShifts, purify, spectralProjection } from "../../../src/solvers/spectrum/index.js";
import { log10Apart, square } from "../../../test/methods/linear/matrices.js";
import { distinct, expectSame, forAll, fraction, list, nonzero } from "../../exact.js";

const N = 4;
const V = vectors(Q);
const target = fc.nat(N - 1);

/** A symmetric matrix with a known spectrum: a diagonal between two reflections, whose rows are the eigenvectors. */
const problem = fc.tuple(distinct(fraction, N), list(nonzero, N)).map(([eigenvalues, v]) => {
  const mirror = addMatrices(
    Q,
    identity(Q, N),
    square(N, (i, j) => Q.mul(v[i], v[j])),
    Q.div(Q.from(-2), V.dot(v, v)),
  );
  const H = multiplyMatrices(
    Q,
    mirror,
    mirror.map((row, i) => V.scale(eigenvalues[i], row)),
  );
  return { H, eigenvalues, mirror };
});

test(
  "projections are eigenvectors, idempotent, free of order, and sum to the vector",
  forAll(problem, list(fraction, N), ({ H, eigenvalues }, x) => {
    const parts = eigenvalues.map((_, k) => spectralProjection(Q, H, eigenvalues, k, x));
    expectSame(parts.reduce(V.add), x);
    parts.forEach((part, k) => expectSame(applyMatrix(Q, H, part), V.scale(eigenvalues[k], part)));
    expectSame(spectralProjection(Q, H, eigenvalues, 1, parts[1]), parts[1]);
    expectSame(spectralProjection(Q, H, eigenvalues.toReversed(), N - 1, x), parts[0]);
  }),
);

test(
  "the target is never a shift, even as a repeat",
  forAll(list(fc.integer({ min: -3, max: 3 }), N, 9), target, (eigenvalues, k) => {
    const used = take(purificationShifts(float64, eigenvalues, k), 30).map((i) => eigenvalues[i]);
    expect(new Set(used)).toEqual(new Set(eigenvalues.filter((x) => x !== eigenvalues[k])));
  }),
);

test(
  "in doubles the result is the eigenvector, whatever the origin and unit of the spectrum",
  forAll(problem, target, nonzero, fraction, ({ H, eigenvalues, mirror }, k, α, β) => {
    const moved = addMatrices(Q, scaleMatrix(Q, α, H), identity(Q, N), β).map((row) => row.map(Q.toNumber));
    const { value, log10Error } = purify(
      float64,
      moved,
      eigenvalues.map((x) => Q.toNumber(Q.add(Q.mul(α, x), β))),
      k,
    );
    const distances = [1, -1].map((sign) =>
      log10Apart(float64, [value], [mirror[k].map((x) => sign * Q.toNumber(x))]),
    );
    expect(Math.min(...distances)).toBeLessThan(Math.min(log10Error, -6));
  }),
);
