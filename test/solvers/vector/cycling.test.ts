import { describe, expect, test } from "vitest";
import { linearMap, SOLUTION } from "../../../examples/support/vector-extrapolation.js";
import { matrixOf, orbit, vectorOf } from "../../../examples/support/vector-figures.js";
import { bigfloat, decimal, fixed, float64, rational as Q } from "../../../src/field/index.js";
import { take } from "../../../src/methods/iterate/index.js";
import { applyMatrix, vectors } from "../../../src/methods/linear/index.js";
import { cycle, dominantEigenvector, extrapolateVectors } from "../../../src/solvers/vector/index.js";
import { expectError, KNOWN } from "../../methods.js";
import { log10Distance, METHODS, SHANKS_LIKE, textOf } from "./figures.js";

const origin = vectorOf(Q, [0, 0, 0]);

/** The first state whose residual is below 10^−places, within 60 cycles. */
function settled(F, states, places) {
  for (let cycles = 0; cycles < 60; cycles++) {
    const state = states.next().value;
    if (vectors(F).log2Abs(state.residual) * Math.log10(2) < -places) return state;
  }
  throw new Error("the cycles did not settle");
}

test.each(SHANKS_LIKE)("one cycle of %s solves a linear system, and the next stays there", (method) => {
  const [start, ...later] = take(cycle(Q, linearMap(Q), origin, { method }), 3);
  expect([textOf(Q, start.residual), start.evaluations, start.extrapolated]).toEqual([
    ["1", "1", "1"],
    1,
    false,
  ]);
  for (const { value, residual } of later)
    expect([textOf(Q, value), textOf(Q, residual)]).toEqual([SOLUTION, ["0", "0", "0"]]);
});

test("warm-up, skip, stride and relaxation pick the stated iterates", () => {
  const [V, g, relaxation] = [vectors(Q), linearMap(Q), Q.from("2/3")];
  const relaxed = orbit((x) => V.addScaled(x, relaxation, V.sub(g(x), x)), origin, 20);
  let calls = 0;
  const counted = (x) => (calls++, g(x));
  const [first, second] = take(
    cycle(Q, counted, origin, { order: 2, warmup: 3, skip: 1, stride: 2, relaxation }),
    2,
  );
  expect(first.value).toEqual(relaxed[3]);
  expect(second.value).toEqual(
    extrapolateVectors(
      Q,
      [5, 7, 9, 11].map((n) => relaxed[n]),
    ),
  );
  expect(second.residual).toEqual(V.sub(g(second.value), second.value));
  expect([first.evaluations, second.evaluations, calls]).toEqual([4, 12, 12]);
});

describe("a nonlinear system with the solution (Ω, Ω)", () => {
  const mapIn =
    (F) =>
    ([a, b]) => [F.exp(F.neg(b)), F.div(F.add(a, F.exp(F.neg(a))), F.from(2))];

  test.each([bigfloat(105), decimal(105), fixed(105)].map((F) => [F.name, F]))(
    "has 100 digits in %s from 25 calls",
    (_, F) => {
      const { value, evaluations } = settled(F, cycle(F, mapIn(F), [F.one, F.zero]), 101);
      expect(log10Distance(F, value, vectorOf(F, [KNOWN.omega, KNOWN.omega]))).toBeLessThan(-100);
      expect(evaluations).toBeLessThanOrEqual(25);
    },
  );

  test.each(METHODS)("is solved by %s with a map that works in place", (method) => {
    const inPlace = (x) => (x.set(mapIn(float64)(x)), x);
    const x0 = Float64Array.of(1, 0);
    const { value } = settled(float64, cycle(float64, inPlace, x0, { method }), 14);
    expect(log10Distance(float64, value, [KNOWN.omega, KNOWN.omega].map(Number))).toBeLessThan(-13);
    expect([value.constructor, [...x0]]).toEqual([Float64Array, [1, 0]]);
  });
});

test("cycling reaches a fixed point that repels plain iteration", () => {
  const { value } = settled(
    float64,
    cycle(float64, ([x]) => [3.9 * x * (1 - x)], [0.7]),
    14,
  );
  expect(value[0]).toBeCloseTo(1 - 1 / 3.9, 14);
});

describe("falling back on plain steps", () => {
  test.each([float64, bigfloat(20)].map((F) => [F.name, F]))(
    "an extrapolation outside the domain is dropped in %s",
    (_, F) => {
      // From 0.01, the estimate for x ← √x is negative.
      const states = take(
        cycle(F, ([x]) => [F.sqrt(x)], [F.from("0.01")]),
        2,
      );
      expect([states[1].extrapolated, states[1].evaluations]).toEqual([false, 4]);
      expect(F.toNumber(states[1].value[0])).toBeCloseTo(0.1 ** 0.5, 14);
    },
  );

  test("the safeguard saves a contraction on which restarts alone wander", () => {
    const g = ([x]) => [x - 0.5 * Math.atan(x) - 0.001 * x];
    const last = (safeguard) => Math.abs(take(cycle(float64, g, [10], { safeguard }), 40).at(-1).value[0]);
    expect(last(false)).toBeGreaterThan(100);
    expect(last(true)).toBeLessThan(1e-12);
  });

  test("a drift has no extrapolation, and goes on by plain steps", () => {
    const states = take(
      cycle(float64, ([x]) => [x + 1], [0]),
      3,
    );
    expect(states.map(({ value, extrapolated }) => [value[0], extrapolated])).toEqual([
      [0, false],
      [2, false],
      [4, false],
    ]);
  });

  test.each(METHODS)("with %s, a map that turns to NaN ends in a breakdown", (method) => {
    for (const [good, skip] of [
      [0, 0],
      [1, 0],
      [2, 0],
      [5, 0],
      [1, 3],
      [3, 3],
    ]) {
      let calls = 0;
      const states = [
        ...cycle(float64, ([x, y]) => [calls++ < good ? Math.cos(y) : NaN, x / 2], [1, 2], { method, skip }),
      ];
      expect(states.indexOf(undefined)).toBe(states.length - 1);
      expect(states.flatMap((state) => state?.value ?? []).every(Number.isFinite)).toBe(true);
    }
  });
});

describe("a known dominant eigenvalue", () => {
  const links = matrixOf(Q, [
    ["1/2", "1/4", "1/4"],
    ["1/2", 0, "1/2"],
    [0, "3/4", "1/4"],
  ]);
  const start = vectorOf(Q, [0, 1, 0]);

  test.each(SHANKS_LIKE)("%s finds the stationary distribution of a chain", (method) => {
    expect(textOf(Q, take(dominantEigenvector(Q, links, Q.one, start, { method }), 2)[1].value)).toEqual([
      "1/3",
      "1/3",
      "1/3",
    ]);
  });

  test("generalised quadratic extrapolation is A/μ times MPE", () => {
    const tripled = (x) => vectors(Q).scale(Q.from(3), applyMatrix(Q, links, x));
    const after = (method) =>
      take(dominantEigenvector(Q, tripled, Q.from(3), start, { method, order: 1, safeguard: false }), 2)[1]
        .value;
    expect(after("gqe")).toEqual(applyMatrix(Q, links, after("mpe")));
  });
});

test("bad input is refused by name, before the first step where it can be", () => {
  const g = (x) => x;
  for (const [attempt, message] of [
    [() => cycle(float64, [1], [1]), /g must be a function/],
    [() => cycle(float64, g, []), /length of x0/],
    [() => cycle(float64, g, [1], { method: "anderson" }), /method must be one of/],
    [() => cycle(float64, g, [1], { stride: 0 }), /stride/],
    [() => cycle(float64, g, [1], { relaxation: 0 }), /relaxation must be other than 0/],
    [() => cycle(Q, g, [Q.one], { relaxation: 0.5 }), /relaxation must be an element of rational/],
    [() => cycle(float64, () => [1, 2], [1]).next(), /length of the result of g must be 1, not 2/],
    [() => cycle(Q, () => [1], [Q.one]).next(), /must be an element of rational/],
    [() => dominantEigenvector(float64, [[1]], 0, [1]), /eigenvalue must be other than 0/],
    [() => dominantEigenvector(float64, [[1]], 1, [1, 2]), /rows of the matrix must be 2/],
  ])
    expectError(attempt, "invalid", message);
});
