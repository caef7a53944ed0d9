import { describe, expect, test } from "vitest";
import {
  FIGURES,
  kaczmarz,
  maxNorm,
  nearlySingular,
  stein,
  TABLE_2,
} from "../../../examples/support/topological-epsilon.js";
import { matrixOf, orbit, vectorOf } from "../../../examples/support/vector-figures.js";
import { tabulate } from "../../../src/base/generic.js";
import { bigfloat, complex, float64, rational as Q } from "../../../src/field/index.js";
import { take } from "../../../src/methods/iterate/index.js";
import {
  extrapolateVectors,
  inverseEquationIterates,
  kaczmarzSweep,
  powerEquationIterates,
  steinIterates,
  topologicalEpsilon,
} from "../../../src/solvers/vector/index.js";
import { expectError } from "../../methods.js";
import { log10Distance, testFigures, textOf } from "./figures.js";

describe("Brezinski and Redivo-Zaglia's figures", () => {
  testFigures(FIGURES, 1e-13);

  const { iterates, functional } = nearlySingular(float64, 2000);
  test.each(TABLE_2)("Table 2: %s with singularDigits %d", (method, singularDigits, _, [least, most]) => {
    const error = maxNorm(extrapolateVectors(float64, iterates, { method, functional, singularDigits }));
    expect(error).toBeGreaterThanOrEqual(least);
    expect(error).toBeLessThan(most);
  });

  test("the singular rule fires three times at p = 10, and never at the printed 12", () => {
    const uses = (singularDigits) =>
      [...topologicalEpsilon(float64, iterates, { order: 5, functional, singularDigits })].at(-1)
        .singularUses;
    expect([uses(10), uses(12)]).toEqual([3, 0]);
  });

  test("in fractions the limit of Table 2 is exactly 0", () => {
    const exact = nearlySingular(Q, 3);
    expect(
      textOf(Q, extrapolateVectors(Q, exact.iterates, { method: "stea2", functional: exact.functional })),
    ).toEqual(["0", "0", "0"]);
  });

  test("Kaczmarz's method in dimension 200 gains eight digits", () => {
    const { plainError, extrapolatedError } = kaczmarz(200, 30);
    for (const method of ["stea", "stea2"])
      expect(extrapolatedError(method, 3, 24)).toBeLessThan(1e-8 * plainError(24));
  });

  test("Stein's equation in dimension 30 gains three digits, and more by the second transformation", () => {
    const errors = stein(30, 3);
    expect(errors.stea).toBeLessThan(1e-3 * errors.plain);
    expect(errors.stea2).toBeLessThan(errors.stea / 10);
  });

  test("a totally monotonic sequence can leave its componentwise bounds", () => {
    const sequence = orbit(([a, b]) => [Q.mul(a, Q.from("0.9")), Q.mul(b, Q.from("0.1"))], [Q.one, Q.one], 3);
    const step = [...topologicalEpsilon(Q, sequence, { method: "stea", functional: [Q.one, Q.one] })].at(-1);
    expect([textOf(Q, step.value), step.order]).toEqual([["36/41", "-4/41"], 1]);
    // The value is S₁ + c·(S₁ − S₀) with c = 9/41.
    expect(step.amplification).toBeCloseTo(59 / 41, 8);
  });

  test("the constant of Theorem 6.10 holds only under the functional", () => {
    const n = 10_000;
    const sequence = [n, n + 1, n + 2].map((m) =>
      vectorOf(Q, [`${(-1) ** m}/${m + 1}`, `${(-1) ** m}/${(m + 1) ** 2}`]),
    );
    const [first, second] = extrapolateVectors(Q, sequence, { method: "stea", functional: [Q.one, Q.one] });
    expect(Q.toNumber(first) * n ** 3).toBeCloseTo(-1 / 4, 2);
    expect(Q.toNumber(second) * n ** 3).toBeCloseTo(1 / 2, 2);
  });
});

test("each functional of matrices is the sum that it names", () => {
  const sequence = tabulate(3, (n) =>
    matrixOf(Q, [
      [`1/${n + 1}`, `1/${n + 3}`],
      [`1/${2 ** n}`, `1/${n * n + 2}`],
    ]),
  );
  const flat = (weights) =>
    textOf(
      Q,
      extrapolateVectors(
        Q,
        sequence.map((S) => S.flat()),
        { method: "stea", functional: vectorOf(Q, weights) },
      ),
    );
  const by = (functional) =>
    textOf(Q, extrapolateVectors(Q, sequence, { method: "stea", functional }).flat());
  expect(by("trace")).toEqual(flat([1, 0, 0, 1]));
  expect(
    by(
      matrixOf(Q, [
        [1, 2],
        [3, 4],
      ]),
    ),
  ).toEqual(flat([1, 2, 3, 4]));
  expect(by({ left: vectorOf(Q, [1, 2]), right: vectorOf(Q, [3, 5]) })).toEqual(flat([3, 5, 6, 10]));
});

describe("the iterations", () => {
  const C = complex(Q);

  test("extrapolated Kaczmarz sweeps give the shortest solution of a complex system", () => {
    const A = [
      [C.one, C.i, C.zero],
      [C.zero, C.one, C.one],
    ];
    const sweeps = orbit(kaczmarzSweep(C, A, [C.from(3), C.zero]), [C.zero, C.zero, C.zero], 5);
    expect(textOf(C, extrapolateVectors(C, sweeps))).toEqual(textOf(C, [C.from(2), C.neg(C.i), C.i]));
  });

  test("Stein's equation with a diagonal A has S = bᵢbⱼ/(1 − aᵢaⱼ)", () => {
    const iterates = take(
      steinIterates(
        Q,
        matrixOf(Q, [
          ["1/2", 0],
          [0, "-1/3"],
        ]),
        matrixOf(Q, [[1], [2]]),
      ),
      7,
    );
    const S = extrapolateVectors(Q, iterates, {
      method: "stea2",
      functional: matrixOf(Q, [
        [1, 1],
        [1, 1],
      ]),
    });
    expect(textOf(Q, S.flat())).toEqual(["4/3", "12/7", "12/7", "9/2"]);
  });

  test("S + A*·S⁻¹·A = I tends to its least solution", () => {
    // A has the eigenvalues 0.4 and 0.3, and s + a²/s = 1 has the lesser roots 0.2 and 0.1.
    const iterates = take(
      inverseEquationIterates(float64, [
        [0.35, 0.05],
        [0.05, 0.35],
      ]),
      16,
    );
    const expected = [0.15, 0.05, 0.05, 0.15];
    expect(log10Distance(float64, iterates.at(-1).flat(), expected)).toBeGreaterThan(-11);
    expect(
      log10Distance(float64, extrapolateVectors(float64, iterates, { order: 4 }).flat(), expected),
    ).toBeLessThan(-13);
  });

  test("S + A*·S^−q·A = Q is solved for a Q made from a known S", () => {
    // S = [[5, 4], [4, 5]] has the inverse root [[2, −1], [−1, 2]]/3.
    const F = bigfloat(30);
    const A = matrixOf(F, [
      ["0.3", "0.6"],
      [0, "0.3"],
    ]);
    const iterates = take(
      powerEquationIterates(
        F,
        A,
        matrixOf(F, [
          ["5.06", "4.09"],
          ["4.09", "5.18"],
        ]),
        F.from("0.5"),
      ),
      14,
    );
    expect(log10Distance(F, iterates.at(-1).flat(), vectorOf(F, [5, 4, 4, 5]))).toBeLessThan(-15);
  });

  test("an iteration that cannot go on says so, and ends", () => {
    expect([...powerEquationIterates(float64, [[2]], [[1]], 0.5)]).toEqual([undefined]);
    expect([...steinIterates(float64, [[1e100]], [[1]])]).toEqual([[[0]], [[1]], [[1e200]], undefined]);
    expect([...inverseEquationIterates(float64, [[2]])].at(-1)).toBeUndefined();
  });

  test("bad input is refused by name", () => {
    for (const [attempt, message] of [
      [
        () =>
          kaczmarzSweep(
            float64,
            [
              [1, 2],
              [0, 0],
            ],
            [1, 0],
          ),
        /row 1 of the matrix is 0/,
      ],
      [() => kaczmarzSweep(float64, [[1, 2]], [1])([1]), /length of x must be 2/],
      [() => steinIterates(float64, [[1]], [[1], [2]]), /rows of B must be 1/],
      [
        () =>
          inverseEquationIterates(float64, [
            [1, 1],
            [1, 1],
          ]),
        /A must be invertible/,
      ],
      [() => powerEquationIterates(float64, [[1]], [[-1]], 0.5), /Q must be positive definite/],
      [() => powerEquationIterates(float64, [[1]], [[4]], 2), /q must be above 0 and at most 1/],
      [() => topologicalEpsilon(float64, [], { method: "tea" }), /method must be one of "stea", "stea2"/],
    ])
      expectError(attempt, "invalid", message);
  });
});
