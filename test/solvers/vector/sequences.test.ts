import { describe, expect, test } from "vitest";
import {
  AMPLIFICATIONS,
  BOUNDS,
  FIGURES,
  linearMap,
  onTwoModes,
  SOLUTION,
} from "../../../examples/support/vector-extrapolation.js";
import { matrixOf, orbit, vectorOf } from "../../../examples/support/vector-figures.js";
import { tabulate } from "../../../src/base/generic.js";
import { ball, bigfloat, complex, decimal, fixed, float64, rational as Q } from "../../../src/field/index.js";
import { wynnEpsilon } from "../../../src/methods/accelerate/index.js";
import { converge, sequence, take } from "../../../src/methods/iterate/index.js";
import { vectors } from "../../../src/methods/linear/index.js";
import { seededRandom } from "../../../src/methods/random/index.js";
import {
  accelerateVectors,
  extrapolateVectors,
  polynomialExtrapolation,
  quotientDifferenceShanks,
  rreBound,
  vectorApproximant,
} from "../../../src/solvers/vector/index.js";
import { expectError } from "../../methods.js";
import { log10Distance, METHODS, SHANKS_LIKE, testFigures, textOf } from "./figures.js";

const linearOrbit = (F, count) => orbit(linearMap(F), vectorOf(F, [0, 0, 0]), count);
const solution = vectorOf(float64, SOLUTION);

describe("the fixtures for Sidi's theorems", () => {
  testFigures(FIGURES, 1e-11);

  test.each(BOUNDS)("the RRE bound at n = %i, k = %i, %s", (skip, order, spectrum, expected) => {
    expect(rreBound(float64, 0.9, { skip, order, spectrum }) / Number(expected)).toBeCloseTo(1, 10);
  });

  test.each(AMPLIFICATIONS)("the ratios %j amplify errors by %s", (ratios, amplification) => {
    const { weights, log10Amplification } = onTwoModes(Q, ratios);
    expect(Q.format(weights.map(Q.abs).reduce(Q.add))).toBe(amplification);
    expect(10 ** log10Amplification).toBeCloseTo(float64.from(amplification), 6);
  });
});

describe("rounded fields", () => {
  test.each([bigfloat(40), decimal(25), fixed(18), ball(40), complex(bigfloat(40))].map((F) => [F.name, F]))(
    "every method finds the fixed point in %s",
    (_, F) => {
      const iterates = linearOrbit(F, 7);
      for (const method of SHANKS_LIKE)
        expect(
          log10Distance(F, extrapolateVectors(F, iterates, { method }), vectorOf(F, SOLUTION)),
          method,
        ).toBeLessThan(10 - F.digits);
    },
  );

  test.each([2 ** -900, 2 ** 900])("doubles of size %d give the same digits", (scale) => {
    const iterates = linearOrbit(float64, 7);
    for (const method of METHODS) {
      const scaled = extrapolateVectors(
        float64,
        iterates.map((x) => x.map((entry) => entry * scale)),
        { method },
      );
      const expected = extrapolateVectors(float64, iterates, { method });
      expect(
        log10Distance(
          float64,
          scaled?.map((entry) => entry / scale),
          expected,
        ),
        method,
      ).toBeLessThan(-12);
    }
  });

  test("an order above the number of modes does not turn rounding errors into a leap", () => {
    const random = seededRandom(3);
    for (let trial = 0; trial < 10; trial++) {
      const [limit, slow, fast] = tabulate(3, () => tabulate(8, () => random() - 0.5));
      const [a, b] = [0.95 * random(), -random()];
      const iterates = tabulate(11, (n) =>
        vectors(float64).combine([1, a ** n, b ** n], [limit, slow, fast]),
      );
      for (const method of SHANKS_LIKE)
        expect(
          log10Distance(float64, extrapolateVectors(float64, iterates, { method }), limit),
          method,
        ).toBeLessThan(-9);
    }
  });

  test("nor does it in the scalar algorithms", () => {
    const random = seededRandom(5);
    for (let trial = 0; trial < 100; trial++) {
      const [limit, a, b] = [random() - 0.5, 0.5 + 0.45 * random(), -random()];
      const values = tabulate(11, (n) => limit + 0.3 * a ** n + 0.2 * b ** n);
      for (const transform of [wynnEpsilon, quotientDifferenceShanks])
        for (const estimate of [...transform(float64, values)].slice(4))
          expect(Math.abs(estimate - limit)).toBeLessThan(1e-9);
    }
  });

  test("a column that is nearly a pole does not hide the exact one after it", () => {
    // 5 + (1/2)ⁿ·(1 + 1e-9) − (1/3)ⁿ·9/16 has a second difference of 2.5e-10 at n = 0.
    const term = (n) => 5 + (1 + 1e-9) * 2 ** -n - (9 / 16) * 3 ** -n;
    const values = [-2, -1, 0, 1, 2].map(term);
    expect(Math.abs([...wynnEpsilon(float64, values, { depth: 1 })].at(-1))).toBeGreaterThan(1e6);
    expect([...wynnEpsilon(float64, values)].at(-1)).toBeCloseTo(5, 5);
    for (const method of ["vea", "tea2", "stea2"])
      expect(
        extrapolateVectors(
          float64,
          values.map((s) => [s]),
          { method },
        )[0],
      ).toBeCloseTo(5, 5);
  });
});

describe("shapes", () => {
  test.each(METHODS)("%s keeps typed arrays, and its input", (method) => {
    const iterates = linearOrbit(float64, 7);
    const typed = iterates.map((x) => Float64Array.from(x));
    expect(extrapolateVectors(float64, typed, { method })).toEqual(
      Float64Array.from(extrapolateVectors(float64, iterates, { method })),
    );
    expect(typed.map((x) => [...x])).toEqual(linearOrbit(float64, 7));
    expect(iterates).toEqual(linearOrbit(float64, 7));
  });

  test.each(SHANKS_LIKE)("%s works on rectangular matrices", (method) => {
    const limit = [
      [1, 2, 3],
      [4, 5, 6],
    ];
    const iterates = tabulate(5, (n) =>
      matrixOf(
        Q,
        limit.map((row) => row.map((s) => s + 2 ** n * s * s + (-3) ** n)),
      ),
    );
    expect(extrapolateVectors(Q, iterates, { method }).map((row) => row.map(Q.toNumber))).toEqual(limit);
  });

  test("complex modes need the conjugate", () => {
    const C = complex(Q);
    // (1, i) is orthogonal to itself without it.
    const step = ([a, b]) => [a, b].map((z) => C.mul(C.of(Q.from("1/2"), Q.one), z));
    const iterates = orbit(step, [C.one, C.i], 3).map(([a, b]) => [C.add(a, C.i), C.add(b, C.one)]);
    for (const method of SHANKS_LIKE)
      expect(textOf(C, extrapolateVectors(C, iterates, { method })), method).toEqual(textOf(C, [C.i, C.one]));
  });

  test("of many iterates, the latest are used", () => {
    const iterates = orbit(([x]) => [Math.cos(x)], [1], 40);
    for (const method of SHANKS_LIKE)
      expect(extrapolateVectors(float64, iterates, { method })[0]).toBeCloseTo(0.7390851332151607, 12);
  });
});

describe("lazy estimates", () => {
  test.each(SHANKS_LIKE)("%s feeds the driver, from a generator that reuses its buffer", (method) => {
    const buffer = new Float64Array(3);
    const iterates = sequence(() => (buffer.set(linearMap(float64)(buffer)), buffer));
    const outcome = converge(vectors(float64), accelerateVectors(float64, iterates, { method, order: 3 }), {
      digits: 11,
    });
    expect(outcome.reason).toBe("converged");
    expect(outcome.steps).toBeLessThan(12);
    expect(log10Distance(float64, outcome.value, solution)).toBeLessThan(-11);
  });

  test.each(METHODS)("%s starts afresh after a gap", (method) => {
    const iterates = linearOrbit(float64, 6);
    const alone = [...accelerateVectors(float64, iterates, { method })];
    expect(alone.slice(0, 2)).toEqual(iterates.slice(0, 2));
    for (const gap of [undefined, [1, NaN, 1]])
      expect([...accelerateVectors(float64, [...iterates, gap, ...iterates], { method })]).toEqual([
        ...alone,
        undefined,
        ...alone,
      ]);
  });

  test("GMPE is told where its window starts", () => {
    const iterates = linearOrbit(Q, 6);
    const testVectors = (n) =>
      matrixOf(Q, [
        [1, n, 0],
        [0, 1, n],
      ]);
    const fixedAt = (n) =>
      extrapolateVectors(Q, iterates.slice(n, n + 4), { method: "mmpe", testVectors: testVectors(n) });
    const options = { method: "mmpe", order: 2, testVectors };
    expect([...accelerateVectors(Q, iterates, options)].slice(3)).toEqual([0, 1, 2].map(fixedAt));
    expect(extrapolateVectors(Q, iterates, options)).toEqual(fixedAt(2));
  });

  test("the J transformation sums an alternating series to ten places from 12 terms", () => {
    let sum = [0];
    const sums = sequence((n) => (n ? (sum = [sum[0] + (-1) ** (n + 1) / n]) : sum));
    expect(take(accelerateVectors(float64, sums, { method: "j", order: 11 }), 13).at(-1)[0]).toBeCloseTo(
      Math.LN2,
      10,
    );
  });
});

describe("breakdown", () => {
  test.each(SHANKS_LIKE)("%s finds no limit in a steady drift", (method) => {
    for (const F of [Q, float64])
      expect(
        extrapolateVectors(
          F,
          tabulate(7, (n) => vectorOf(F, [`${n}/10`, `${3 * n + 70}/10`])),
          { method },
        ),
      ).toBeUndefined();
  });

  test.each(METHODS)("%s leaves a sequence at rest alone", (method) => {
    expect(extrapolateVectors(float64, Array(7).fill([1, 2]), { method })).toEqual([1, 2]);
  });

  test("a dependent difference lowers the order", () => {
    const iterates = tabulate(5, (n) => vectorOf(Q, [1 + 2 ** n, 2 - 2 ** n, 3]));
    for (const method of ["mpe", "rre", "mmpe"]) {
      const { value, weights, squaredResidual } = polynomialExtrapolation(Q, iterates, { method });
      expect([value, weights, [squaredResidual]].map((x) => textOf(Q, x))).toEqual([
        ["1", "2", "3"],
        ["2", "-1"],
        ["0"],
      ]);
    }
    expect(textOf(Q, extrapolateVectors(Q, iterates, { method: "sea" }))).toEqual(["1", "2", "3"]);
  });

  test("MPE does not exist where RRE merely stagnates", () => {
    const iterates = matrixOf(Q, [
      [0, 0],
      [1, 0],
      [2, 1],
    ]);
    expect(extrapolateVectors(Q, iterates, { method: "mpe" })).toBeUndefined();
    expect(textOf(Q, extrapolateVectors(Q, iterates, { method: "rre" }))).toEqual(["0", "0"]);
  });

  test("test vectors and functionals that miss the motion", () => {
    const iterates = tabulate(3, (n) => [2 ** -n, 1]);
    expect(extrapolateVectors(float64, iterates, { method: "mmpe", testVectors: [[0, 1]] })).toBeUndefined();
    for (const method of ["tea", "tea2", "stea", "stea2"])
      expect(extrapolateVectors(float64, iterates, { method, functional: [0, 1] })).toBeUndefined();
  });

  test("MMPE pivots, so the order of its test vectors does not matter", () => {
    const testVectors = matrixOf(Q, [
      [1, -1, 0],
      [0, 0, 1],
      [1, 0, 0],
    ]);
    expect(textOf(Q, extrapolateVectors(Q, linearOrbit(Q, 5), { method: "mmpe", testVectors }))).toEqual(
      SOLUTION,
    );
  });

  test("FS/qd fails on equal terms, and an approximant at its pole", () => {
    expect([...quotientDifferenceShanks(float64, [1, 1, 2])]).toEqual([1, 1, undefined]);
    const geometric = vectorApproximant(float64, [
      [1, 3],
      [2, 6],
      [4, 12],
      [8, 24],
    ]);
    expect([geometric.denominator, geometric.at(0.5), geometric.at(1)]).toEqual([
      [1, -2],
      undefined,
      [-1, -3],
    ]);
  });
});

test("the RRE bound holds at high orders, and underflows quietly", () => {
  // From mpmath's Jacobi polynomial: 1/P₆₀₀(2/β − 1).
  expect(rreBound(float64, 0.999, { order: 600 }) / 4.87614691312988e-16).toBeCloseTo(1, 9);
  expect(rreBound(float64, 0.5, { order: 2000 })).toBe(0);
});

test("bad input is refused by name", () => {
  const iterates = linearOrbit(float64, 5);
  const run =
    (options, given = iterates, F = float64) =>
    () =>
      extrapolateVectors(F, given, options);
  for (const [attempt, message] of [
    [run({ method: "vea", order: 3 }), /vea needs 7 iterates at order 3, not 5/],
    [run({}, iterates.slice(0, 2)), /rre needs 3 iterates at order 1, not 2/],
    [run({}, [...iterates, [1, 2]]), /length of iterates\[5\] must be 3, not 2/],
    [run({}, [...iterates, [1, NaN, 3]]), /iterates\[5\]\[1\] must be finite/],
    [run({}, iterates, bigfloat(20)), /must be an element of bigfloat\(20\)/],
    [run({}, [1, 2, 3]), /first iterate must be a vector/],
    [run({}, iterates.values()), /iterates must be an array/],
    [run({ method: "toString" }), /method must be one of "mpe"/],
    [run({ order: 0 }), /order must be an integer from 1/],
    [run({ method: "mmpe", order: 2, testVectors: [[1, 0, 0]] }), /number of testVectors must be at least 2/],
    [run({ method: "tea", functional: [1, 1] }), /length of functional must be 3/],
    [run({ method: "stea", form: 5 }), /form must be an integer from 1 to 4/],
    [run({ method: "j", remainder: "v" }), /remainder must be "t", "u" or a function/],
    [run({ method: "j", delta: () => "1" }), /result of delta/],
    [run({ innerProduct: [[1]] }), /innerProduct must be a function/],
    [run({ innerProduct: () => undefined }), /result of innerProduct must be an element/],
    [run({ innerProduct: (a, b) => -vectors(float64).dot(a, b) }), /innerProduct must be positive definite/],
    [
      run(
        { method: "stea", functional: "trace" },
        iterates.map((x) => [x]),
      ),
      /other than the trace on 1×3/,
    ],
    [() => polynomialExtrapolation(float64, iterates, { method: "vea" }), /method must be one of/],
    [() => accelerateVectors(float64, 3), /iterates must be iterable/],
    [() => [...accelerateVectors(float64, [[1], [1, 2]])], /length of iterate 1 must be 1/],
    [() => vectorApproximant(float64, iterates, { order: 4 }), /at least 6 at order 4/],
    [() => rreBound(float64, 1, { order: 2 }), /edge must be below 1/],
    [() => rreBound(float64, 0.5, {}), /order must be an integer/],
  ])
    expectError(attempt, "invalid", message);
});
