import { expect, test } from "vitest";
import { bigfloat, float64 as D, rational as Q } from "../../../src/field/index.js";
import { converge, sequence, take } from "../../../src/methods/iterate/index.js";
import { deadline, expectConverged, expectError, zetaSums } from "../../methods.js";

const halving = () => sequence((k) => 1 + 2 ** -k);

test("asks for half the field's digits by default", () => {
  const F = bigfloat(60);
  const outcome = converge(
    F,
    sequence((k) => F.add(F.one, F.from(`1e-${k}`))),
  );
  expectConverged(F, outcome, "1", 30);
  expect(outcome.log10Error).toBeGreaterThan(-31);
});

test("confirms over the last third of its steps, or as many as it is told", () => {
  const resting = () => sequence((k) => (k < 30 ? 1 + 2 ** -k : k < 36 ? 1 + 2 ** -29 : 1));
  expect(converge(D, resting(), { digits: 12 }).value).toBe(1);
  expect(converge(D, resting(), { digits: 12, confirmations: 2 })).toMatchObject({
    value: 1 + 2 ** -29,
    steps: 32,
  });
});

test.each([2, 3, 4])("is not fooled by a slow sequence with one long move in %i", (period) => {
  // The limit is 1, and the error shrinks by 10⁻⁵ of itself in a long move and by 10⁻⁸ in a short one.
  let error = 0.8;
  const zigzag = sequence((k) => 1 + (error *= k % period ? 1 - 1e-8 : 1 - 1e-5));
  const { reason, best, log10Error } = converge(D, zigzag, { digits: 2, maxSteps: 2000, patience: 2000 });
  expect(reason).toBe("budget");
  expect(log10Error).toBeGreaterThan(Math.log10(best - 1));
});

test("claims no error for a value that the sequence has since drifted away from", () => {
  const outcome = converge(
    D,
    sequence((k) => 1 + 2 ** -k + 0.8 * (1 - 1e-4) ** k),
    { digits: 6 },
  );
  expect(outcome.reason).not.toBe("converged");
  expect(outcome.log10Error).toBeGreaterThan(Math.log10(outcome.best - 1));
});

test("does not take a slow iteration for converged where rounding has swallowed its moves", () => {
  let x = 2;
  const creeping = () => sequence(() => (x += (1 - x) / 400));
  const outcome = converge(D, creeping(), { digits: 13.5, maxSteps: 20_000, patience: 20_000 });
  expect(Math.abs(x - 1)).toBeGreaterThan(10 ** -13.5);
  expect(outcome.reason).toBe("stalled");
});

test("allows for slow convergence, where the last change is far below the error", () => {
  expectConverged(
    D,
    converge(
      D,
      sequence((k) => 1 + 0.99 ** k),
      { digits: 3 },
    ),
    "1",
    3,
  );
  expectConverged(D, converge(D, zetaSums(D, 2), { digits: 3, maxSteps: 5000 }), Math.PI ** 2 / 6, 2.7);
});

test("an exhausted budget has no value", () => {
  const outcome = converge(D, halving(), { maxSteps: 10 });
  expect(outcome).toMatchObject({ reason: "budget", best: 1 + 2 ** -9, steps: 10 });
  expect(outcome).not.toHaveProperty("value");
  expect(10 ** outcome.log10Error).toBeGreaterThan(2 ** -9);
});

test("the harmonic series does not converge, however small its terms", () => {
  expect(converge(D, zetaSums(D, 1), { digits: 2, maxSteps: 20_000, patience: 20_000 }).reason).toBe(
    "budget",
  );
});

test("says when the input ends or breaks down", () => {
  expect(converge(D, [1, 2])).toEqual({ reason: "exhausted", best: 2, log10Error: Infinity, steps: 2 });
  expect(converge(D, [])).toMatchObject({ reason: "exhausted", best: undefined, steps: 0 });
  expect(converge(D, [1, NaN])).toMatchObject({ reason: "breakdown", best: 1 });
  expect(
    converge(
      D,
      sequence(() => undefined),
    ),
  ).toMatchObject({ reason: "breakdown", steps: 20 });
  expect(
    converge(
      D,
      sequence((k) => (k === 3 ? undefined : 1 + 2 ** -k)),
    ).reason,
  ).toBe("converged");
});

test("keeps the best estimate when noise takes over", () => {
  const outcome = converge(
    D,
    sequence((k) => 1 + 10 ** -k + (-10) ** k * 1e-12),
  );
  expect(outcome.reason).toBe("stalled");
  expect(Math.abs(outcome.best - 1)).toBeLessThan(2e-5);
});

test("never claims more digits than the field has", () => {
  expect(converge(D, halving(), { digits: 20 })).toMatchObject({ reason: "stalled" });
});

test("a limit of 0 needs an absolute tolerance", () => {
  expect(
    converge(
      D,
      sequence((k) => 2 ** -k),
      { maxSteps: 100 },
    ).reason,
  ).toBe("budget");
  expectConverged(
    D,
    converge(
      D,
      sequence((k) => 2 ** -k),
      { places: 10 },
    ),
    0,
    10,
  );
});

test("one repeated value is not convergence; in an exact field, exact agreement is", () => {
  const outcome = converge(
    Q,
    [1, 1, 2, 3, 3, 3].map((n) => Q.from(n)),
  );
  expect(outcome).toMatchObject({ reason: "converged", value: Q.from(3), log10Error: -Infinity });
  expect(converge(D, [0, 0, 0, 1, 1, 1], { minSteps: 4 }).value).toBe(1);
});

test("drives vectors through a norm", () => {
  const plane = {
    digits: 15,
    sub: (u, v) => u.map((x, i) => x - v[i]),
    log2Abs: (u) => Math.log2(Math.hypot(...u)),
  };
  const { value } = converge(
    plane,
    sequence((k) => [3 + 0.1 ** k, 4 - 0.5 ** k]),
    { digits: 10 },
  );
  expect(Math.hypot(value[0] - 3, value[1] - 4)).toBeLessThan(5e-10);
});

test("names bad options, and heeds a deadline", () => {
  for (const name of ["digits", "places", "maxSteps", "minSteps", "patience", "confirmations"]) {
    expectError(() => converge(D, halving(), { [name]: NaN }), "invalid", new RegExp(`^${name} must`));
  }
  expect(() => converge(D, halving(), { check: deadline() })).toThrow("deadline");
});

test("take asks for no value beyond its count", () => {
  const asked = [];
  expect(
    take(
      sequence((k) => asked.push(k), 5),
      2,
    ),
  ).toEqual([1, 2]);
  expect(asked).toEqual([5, 6]);
});
