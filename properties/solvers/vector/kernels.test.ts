import fc from "fast-check";
import { test } from "vitest";
import { rational as Q } from "../../../src/field/index.js";
import {
  applyMatrix,
  determinant,
  identity,
  multiplyMatrices,
  solveLinear,
} from "../../../src/methods/linear/index.js";
import {
  borderedLeftInverse,
  matrixKernelTransform,
  pseudoSchurComplement,
  vectorKernelTransform,
} from "../../../src/solvers/vector/index.js";
import { expectSame, list, nonzero } from "../../exact.js";
import { existing, forSome, matrix, V, vector } from "./exact.js";

const VARIANTS = [1, 2, 3, 4, 5, 6, 7, 8, 9];
const transform = (variant, iterates, terms, Y, options) =>
  existing(
    matrixKernelTransform(Q, iterates, (n) => terms[n], {
      variant,
      testMatrix: [4, 5, 8].includes(variant) ? Y : undefined,
      ...options,
    }),
  );
const onKernel = (limit, terms, unknowns) =>
  terms.map((Z) => Z.reduce((sum, term, i) => V.add(sum, applyMatrix(Q, term, unknowns[i])), limit));

test.each(VARIANTS)("variant %i is exact on its kernel", (variant) => {
  const widths = variant === 9 ? [3, 3] : [2, 1];
  const terms = list(fc.tuple(...widths.map((width) => matrix(3, width))), 3);
  forSome(vector(3), terms, fc.tuple(...widths.map(vector)), matrix(3, 3), (limit, terms, unknowns, Y) => {
    expectSame(transform(variant, onKernel(limit, terms, unknowns), terms, Y), limit);
  })();
});

test(
  "the variants are linear in the sequence, and commute with translation",
  forSome(
    fc.constantFrom(...VARIANTS),
    matrix(2, 2),
    matrix(2, 2),
    nonzero,
    vector(2),
    list(matrix(2, 2), 2),
    matrix(2, 2),
    (variant, x, y, c, shift, Z, Y) => {
      const run = (iterates) =>
        transform(
          variant,
          iterates,
          Z.map((term) => [term]),
          Y,
        );
      const combined = (a, b) => V.add(shift, V.addScaled(a, c, b));
      expectSame(run(x.map((a, n) => combined(a, y[n]))), combined(run(x), run(y)));
    },
  ),
);

test(
  "with one term and two iterates, ²E = ³E = ⁷E",
  forSome(matrix(2, 3), list(list(matrix(3, 2), 1), 2), (iterates, terms) => {
    for (const variant of [2, 7])
      expectSame(transform(variant, iterates, terms), transform(3, iterates, terms));
  }),
);

test(
  "on scalars all but ⁵E are the E-algorithm",
  forSome(vector(3), matrix(3, 2), (values, auxiliary) => {
    const [limit] = existing(
      solveLinear(
        Q,
        auxiliary.map((row) => [Q.one, ...row]),
        values,
      ),
    );
    const [iterates, terms] = [values.map((s) => [s]), auxiliary.map((row) => row.map((g) => [g]))];
    for (const variant of [1, 2, 3, 4, 6, 7, 8, 9])
      expectSame(transform(variant, iterates, terms, [Q.one]), limit);
    for (const variant of [10, 11])
      expectSame(existing(vectorKernelTransform(Q, iterates, (n) => terms[n], { variant })), limit);
  }),
);

test(
  "¹⁰E and ¹¹E are exact on their kernel, agree off it, and leave only the image of what is added",
  forSome(
    vector(2),
    list(fc.tuple(vector(2), vector(1)), 5),
    fc.tuple(matrix(2, 2), matrix(2, 1)),
    matrix(5, 2),
    (limit, z, A, extra) => {
      const run = (iterates, options) => existing(vectorKernelTransform(Q, iterates, (n) => z[n], options));
      const iterates = z.map((parts) => onKernel(limit, [A], parts)[0]);
      for (const options of [{}, { span: 4 }, { variant: 11 }]) expectSame(run(iterates, options), limit);
      expectSame(run(iterates.map((x, n) => V.add(x, extra[n]))), V.add(limit, run(extra, { variant: 11 })));
    },
  ),
);

const cut = (M, rows, columns) =>
  [M.slice(0, rows), M.slice(rows)].map((part) => [
    part.map((row) => row.slice(0, columns)),
    part.map((row) => row.slice(columns)),
  ]);

test(
  "bordering gives a left inverse",
  forSome(matrix(5, 3), (M) => {
    expectSame(
      multiplyMatrices(Q, existing(borderedLeftInverse(Q, cut(M, 3, 2))), M).flat(),
      identity(Q, 3).flat(),
    );
  }),
);

test(
  "the pseudo-Schur complement of a regular block is a ratio of determinants",
  forSome(matrix(3, 3), (M) => {
    const blocks = cut(M, 1, 1);
    const minor = determinant(Q, blocks[1][1]);
    fc.pre(!Q.isZero(minor));
    expectSame(Q.mul(pseudoSchurComplement(Q, blocks)[0][0], minor), determinant(Q, M));
  }),
);
