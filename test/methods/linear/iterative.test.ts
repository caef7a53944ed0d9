import { expect, test } from "vitest";
import { bigfloat, complex, decimal, float64, rational as Q } from "../../../src/field/index.js";
import { take } from "../../../src/methods/iterate/index.js";
import {
  applyMatrix,
  linearIterates,
  newtonSchulz,
  solveIteratively,
} from "../../../src/methods/linear/index.js";
import { expectError, fractions } from "../../methods.js";
import { hilbert, log10Apart, matrix, vector } from "./matrices.js";

const ROWS = [
  [9, 1, 1],
  [1, 7, -2],
  [1, -2, 8],
];
const METHODS = ["conjugate-gradient", "gradient", "jacobi", "gauss-seidel", "southwell"];

function expectSolved(F, outcome, truth, places) {
  expect(outcome.reason).toBe("converged");
  expect(log10Apart(F, [outcome.value], [truth])).toBeLessThanOrEqual(Math.min(outcome.log10Error, -places));
}

test.each(
  [float64, bigfloat(30), decimal(20), complex(float64)].flatMap((F) =>
    METHODS.map((method) => ({ F, method })),
  ),
)("$method converges in $F.name, within its stated error", ({ F, method }) => {
  const [A, x] = [matrix(F, ROWS), vector(F, [1, -2, 3])];
  expectSolved(F, solveIteratively(F, A, applyMatrix(F, A, x), { method }), x, F.digits / 2 - 1);
});

test("solves with an operator, exactly in fractions, and for a right side of 0 or of any scale", () => {
  const n = 200;
  const laplacian = (x) => x.map((entry, i) => 2 * entry - (x[i - 1] ?? 0) - (x[i + 1] ?? 0));
  const outcome = solveIteratively(float64, laplacian, new Float64Array(n).fill(2), { digits: 6 });
  expectSolved(
    float64,
    outcome,
    Float64Array.from({ length: n }, (_, i) => (i + 1) * (n - i)),
    1,
  );
  expect(outcome.evaluations).toBeGreaterThan(outcome.steps);
  expect(fractions(solveIteratively(Q, hilbert(Q, 3), vector(Q, [1, 0, 0])).value)).toEqual([
    "9",
    "-36",
    "30",
  ]);
  expect(solveIteratively(float64, ROWS, [0, 0, 0], { start: [1, 1, 1] }).value).toEqual([0, 0, 0]);
  for (const scale of [2 ** -700, 2 ** 700]) {
    const x = [scale, -2 * scale, 3 * scale];
    expectSolved(
      float64,
      solveIteratively(float64, ROWS, applyMatrix(float64, ROWS, x)),
      x,
      7 - Math.log10(scale),
    );
  }
});

test("a small residual is not taken for a small error", () => {
  // After one step the residual is 1e-14, while the second unknown, 1e6, has hardly moved.
  expect(
    solveIteratively(
      float64,
      [
        [1, 0],
        [0, 1e-20],
      ],
      [1, 1e-14],
      { method: "gradient" },
    ).reason,
  ).not.toBe("converged");
  const A = hilbert(float64, 10);
  expect(solveIteratively(float64, A, applyMatrix(float64, A, Array(10).fill(1))).reason).not.toBe(
    "converged",
  );
  expect(
    solveIteratively(
      float64,
      [
        [1, 1],
        [1, 1],
      ],
      [1, 1],
    ).log10Error,
  ).toBe(Infinity);
});

test("names why it stopped", () => {
  expect(solveIteratively(float64, ROWS, [1, 2, 3], { method: "jacobi", maxSteps: 3 }).reason).toBe("budget");
  expect(
    solveIteratively(
      float64,
      [
        [1, 3],
        [3, 1],
      ],
      [1, 2],
      { method: "jacobi" },
    ).reason,
  ).toBe("diverged");
  expect(
    solveIteratively(
      float64,
      [
        [0, 1],
        [1, 0],
      ],
      [1, 2],
      { method: "gauss-seidel" },
    ).reason,
  ).toBe("breakdown");
});

test("Newton and Schulz's iteration converges from its own start, and ends when it diverges", () => {
  const inverse = take(
    newtonSchulz(float64, [
      [1, 2],
      [3, 4],
    ]),
    20,
  ).at(-1);
  expect(
    log10Apart(float64, inverse, [
      [-2, 1],
      [1.5, -0.5],
    ]),
  ).toBeLessThan(-14);
  expect([...newtonSchulz(Q, [[Q.from(3)]], { start: [[Q.one]] })].at(-1)).toBeUndefined();
});

test("names bad input before the first step", () => {
  const start = (A, options) => () => linearIterates(float64, A, [1, 2], options);
  const A = [
    [2, 1],
    [0, 2],
  ];
  expectError(start(A), "invalid", /symmetric/);
  expectError(start(A, { method: "sor" }), "invalid", /one of/);
  expectError(
    start((x) => x, { method: "jacobi" }),
    "invalid",
    /not an operator/,
  );
  expectError(start(A, { method: "jacobi", groups: [[0, 2]] }), "invalid", /index/);
});
