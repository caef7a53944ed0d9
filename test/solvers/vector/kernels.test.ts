import { describe, expect, test } from "vitest";
import { linearMap, SOLUTION } from "../../../examples/support/vector-extrapolation.js";
import { matrixOf, orbit, vectorOf } from "../../../examples/support/vector-figures.js";
import { FIGURES } from "../../../examples/support/vector-kernels.js";
import { tabulate } from "../../../src/base/generic.js";
import { complex, float64, rational as Q } from "../../../src/field/index.js";
import { vectors } from "../../../src/methods/linear/index.js";
import {
  borderedLeftInverse,
  differenceKernel,
  matrixKernelTransform,
  powerKernel,
  pseudoSchurComplement,
  vectorKernelTransform,
} from "../../../src/solvers/vector/index.js";
import { expectError } from "../../methods.js";
import { testFigures, textOf } from "./figures.js";

describe.each(Object.entries(FIGURES))("%s", (_, figures) => testFigures(figures, 1e-9));

const withTests = (variant, testMatrix) => ({
  variant,
  testMatrix: [4, 5, 8].includes(variant) ? testMatrix : undefined,
});

test("the kernel of differences gives RRE, and is exact on a linear iteration", () => {
  const iterates = orbit(linearMap(Q), vectorOf(Q, [0, 0, 0]), 7);
  const by = (order, variant) =>
    textOf(Q, matrixKernelTransform(Q, iterates, differenceKernel(Q, iterates, order), { variant }));
  expect(by(2, 3)).toEqual(["81656/34027", "74124/34027", "36464/34027"]);
  for (const variant of [1, 2, 3, 6, 7]) expect(by(3, variant)).toEqual(SOLUTION);
});

test.each([1, 2, 3, 4, 5, 6, 7, 8, 9])(
  "variant %i recovers a matrix, column by column, from a later start",
  (variant) => {
    const Z = (n) => [
      [1 / n, 1],
      [0, 1 / n ** 2],
    ];
    const iterates = tabulate(5, (n) => [
      Float64Array.of(1 + 2 / n + 1, 2 - 1 / n, 3),
      Float64Array.of(4 + 1 / n ** 2, 5, 6),
    ]);
    const limit = matrixKernelTransform(float64, iterates, powerKernel(float64, Z, 1), {
      ...withTests(variant, [
        [1, 2],
        [3, 4],
      ]),
      start: 2,
    });
    expect(limit[0]).toBeInstanceOf(Float64Array);
    limit.flatMap((row) => [...row]).forEach((entry, i) => expect(entry).toBeCloseTo(i + 1, 11));
  },
);

test.each([1, 2, 3, 4, 5, 6, 7, 8])("variant %i conjugates complex data", (variant) => {
  const C = complex(Q);
  const direction = [C.one, C.i];
  const z = (n) => vectors(C).scale(C.from(`1/${n + 1}`), direction);
  const iterates = tabulate(2, (n) => vectors(C).addScaled([C.i, C.from(2)], C.i, z(n)));
  expect(
    textOf(
      C,
      matrixKernelTransform(C, iterates, (n) => [z(n)], withTests(variant, direction)),
    ),
  ).toEqual(textOf(C, [C.i, C.from(2)]));
});

test("a term that does not vary is a breakdown in every variant", () => {
  const iterates = [[1], [2], [4]];
  for (let variant = 1; variant <= 9; variant++)
    expect(
      matrixKernelTransform(float64, iterates, () => [[0.1]], {
        ...withTests(variant, [1]),
        span: variant < 5 ? 2 : undefined,
      }),
      `${variant}`,
    ).toBeUndefined();
  for (const variant of [10, 11])
    expect(vectorKernelTransform(float64, iterates, (n) => [[n, 1]], { variant })).toBeUndefined();
});

test("the pseudo-Schur complement of a singular block", () => {
  // The pseudo-inverse of a 2×2 block of ones is a quarter of it.
  const blocks = [
    [[[5]], [[1, 2]]],
    [
      [[3], [4]],
      [
        [1, 1],
        [1, 1],
      ],
    ],
  ].map((pair) => pair.map((block) => matrixOf(Q, block)));
  expect(textOf(Q, pseudoSchurComplement(Q, blocks)[0])).toEqual(["-1/4"]);
});

test("bordering needs independent columns in S, not in D", () => {
  expect(
    borderedLeftInverse(float64, [
      [
        [[1], [0]],
        [[1], [0]],
      ],
      [[[1]], [[1]]],
    ]),
  ).toBeUndefined();
  expect(
    borderedLeftInverse(float64, [
      [[[0.1]], [[0.3]]],
      [[[0.7]], [[2.1]]],
    ]),
  ).toBeUndefined();
  expect(
    borderedLeftInverse(float64, [
      [[[1]], [[1]]],
      [[[1]], [[0]]],
    ])
      .flat()
      .map((x) => x + 0),
  ).toEqual([0, 1, 1, -1]);
});

test("bad input is refused by name", () => {
  const iterates = tabulate(3, (n) => [1 / (n + 1), 2 ** -n]);
  const column = (n) => [1 / (n + 1), 1 / (n + 2)];
  const run = (terms, options) => () =>
    matrixKernelTransform(float64, iterates, (n) => Array(terms).fill(column(n)), options);
  for (const [attempt, message] of [
    [run(1, { variant: 9 }), /exact only on square terms/],
    [run(1, { variant: 4 }), /variant 4 needs a testMatrix/],
    [run(1, { variant: 7, testMatrix: [1, 1] }), /variant 7 takes no testMatrix/],
    [run(2, { variant: 5, testMatrix: [1, 1] }), /columns of testMatrix must be at least 2/],
    [run(3, { span: 1 }), /span must be an integer of at least 2/],
    [run(1, { variant: 7, span: 2 }), /span must be 1 for this variant/],
    [run(3, { variant: 7 }), /number of iterates must be at least 4, not 3/],
    [run(0), /kernel\(0\) must be an array of at least one term/],
    [run(1, { variant: 10 }), /variant must be an integer from 1 to 9/],
    [() => matrixKernelTransform(float64, iterates, () => [[1, 2, 3]]), /rows of kernel\(0\)\[0\] must be 2/],
    [
      () => matrixKernelTransform(float64, iterates, (n) => [[1 / n, 1]]),
      /kernel\(0\)\[0\]\[0\]\[0\] must be finite/,
    ],
    [
      () => matrixKernelTransform(float64, iterates, (n) => Array(n + 1).fill(column(n))),
      /terms of kernel\(1\) must be 1/,
    ],
    [
      () => vectorKernelTransform(float64, iterates, (n) => [column(n)], { span: 1 }),
      /span must be an integer of at least 2/,
    ],
    [() => vectorKernelTransform(float64, iterates, [[1]]), /kernel must be a function of n/],
    [
      () =>
        pseudoSchurComplement(float64, [
          [[[1]], [[1]]],
          [[[1]], [[1, 2]]],
        ]),
      /length of D\[0\] must be 1/,
    ],
    [() => borderedLeftInverse(float64, [[1]]), /blocks must be \[\[A, B\], \[C, D\]\]/],
  ])
    expectError(attempt, "invalid", message);
});
