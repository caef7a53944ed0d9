import fc from "fast-check";
import { expect, test } from "vitest";
import { dot } from "../../../src/base/generic.js";
import { rational as Q } from "../../../src/field/index.js";
import { solveLinear } from "../../../src/methods/linear/solve.js";
import { expectSame, forAll, fraction, list } from "../../exact.js";

const entry = fc.oneof(fraction, fc.constant(Q.zero));
const system = fc
  .integer({ min: 1, max: 4 })
  .chain((n) => fc.tuple(list(list(entry, n), n), list(fraction, n)));

function determinant([top, ...rest]) {
  if (!top) return Q.one;
  const minor = (j) => determinant(rest.map((row) => row.toSpliced(j, 1)));
  return dot(
    Q,
    top,
    top.map((_, j) => (j % 2 ? Q.neg(minor(j)) : minor(j))),
  );
}

test(
  "recovers a planted solution, unless the determinant is 0",
  forAll(system, ([matrix, x]) => {
    const solution = solveLinear(
      Q,
      matrix,
      matrix.map((row) => dot(Q, row, x)),
    );
    if (Q.isZero(determinant(matrix))) expect(solution).toBeUndefined();
    else expectSame(solution, x);
  }),
);
