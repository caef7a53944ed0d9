import { describe, expect, test } from "vitest";
import { ball, bigfloat, decimal, float64, rational as Q } from "../../../src/field/index.js";
import { minimize, penalized } from "../../../src/solvers/optimize/index.js";
import { digamma, gamma } from "../../../src/special/index.js";
import { deadline, expectConverged, expectError, expectPlaces } from "../../methods.js";
import { ENDLESS, log10Miss, REGULAR, solve, TREACHEROUS, WAYS } from "./problems.js";

/** From mpmath. */
const GAMMA = {
  place:
    "1.461632144968362341262659542325721328468196204006446351295988408598786440353801810243074992733725592750556793365533",
  least:
    "0.885603194410888700278815900582588733207951533669903448871200165875136227417396346664798280214203594767518781570097",
};

const F = bigfloat(106);

function expectHonest(G, outcome, { minimizers }) {
  expect(log10Miss(G, outcome.value ?? outcome.best, minimizers)).toBeLessThanOrEqual(outcome.log10Error);
}

describe("100 digits", () => {
  const interval = { lower: F.one, upper: F.from(2) };

  test.each(["series", "gradient"])("of Rosenbrock's minimiser, by %s", (way) => {
    const outcome = solve(F, way, REGULAR.Rosenbrock);
    expect(outcome).toMatchObject({ reason: "converged", derivatives: way });
    expect(outcome.digits).toBeGreaterThanOrEqual(100);
    for (const entry of outcome.value) expectPlaces(F, entry, "1", 100);
  });

  test("of the minimum of Γ on (1, 2), from Γ alone", () => {
    const outcome = minimize(F, (x, G) => gamma(G, x), F.from(1.5), interval);
    expect(outcome.derivatives).toBe("wider-field");
    expectConverged(F, outcome, GAMMA.place, 100);
    expectPlaces(F, outcome.minimum, GAMMA.least, 100);
  });

  test("of the same, with its derivative", () => {
    const gradient = (x) => F.mul(gamma(F, x), digamma(F, x));
    expectConverged(
      F,
      minimize(F, (x) => gamma(F, x), F.from(1.5), { ...interval, gradient }),
      GAMMA.place,
      100,
    );
  });

  test("are not claimed from values alone", () => {
    const plain = (options) => minimize(F, (x) => gamma(F, x), F.from(1.5), { ...interval, ...options });
    const outcome = plain({});
    expect(outcome.derivatives).toBe("none");
    expect(outcome.digits).toBeLessThanOrEqual(54);
    expectConverged(F, outcome, GAMMA.place, 50);
    expect(plain({ digits: 100 }).reason).toBe("stalled");
  });
});

describe.each(WAYS)("by %s, in doubles", (way) => {
  test.each(Object.entries(REGULAR))("finds %s", (_, problem) => {
    const outcome = solve(float64, way, problem);
    expect(outcome.reason).toBe("converged");
    expectHonest(float64, outcome, problem);
  });

  test.each(Object.entries(TREACHEROUS))("claims no false digit of %s", (_, problem) => {
    const outcome = solve(float64, way, problem, { maxSteps: 45 });
    expect(["converged", "stalled", "degenerate", "budget"]).toContain(outcome.reason);
    expectHonest(float64, outcome, problem);
  });

  test.each(Object.entries(ENDLESS))("reports %s as divergence", (_, problem) => {
    expect(solve(float64, way, problem).reason).toBe("diverged");
  });

  test("does not take Peano's surface, or a plateau, for a minimum", () => {
    expect(
      solve(float64, way, { f: "y x ^2 - y x ^2 2 * - *", start: [0, 0] }, { maxSteps: 10 }).reason,
    ).not.toBe("converged");
    expect(solve(float64, way, { f: "7", start: [1] })).toMatchObject({ reason: "degenerate", digits: 0 });
  });
});

test.each(WAYS)("decimal serves too, by %s", (way) => {
  const [D, problem] = [decimal(24), REGULAR["the edge of a domain"]];
  const outcome = solve(D, way, problem);
  expect(outcome.digits).toBeGreaterThanOrEqual(way === "none" ? 10 : 21);
  expectHonest(D, outcome, problem);
});

test("a flat minimum gets the digits that its derivatives show", () => {
  const [flat, expanded] = [TREACHEROUS["a flat minimum"], TREACHEROUS["a flat minimum, multiplied out"]];
  const reasons = (problem) => WAYS.map((way) => solve(float64, way, problem).reason);
  expect(reasons(flat)).toEqual(["converged", "converged", "stalled"]);
  expect(reasons(expanded)).toEqual(["converged", "stalled", "stalled"]);
  for (const name of ["x⁴", "a kink at 0"])
    expect(solve(float64, "series", TREACHEROUS[name])).toMatchObject({ value: [0], digits: 0 });
});

describe("the callback", () => {
  test("may use values of the field that it has captured", () => {
    const data = [1, 2, 6].map((y) => F.from(y));
    const squares = (m, G) => data.map((y) => G.mul(G.sub(m, y), G.sub(m, y))).reduce(G.add);
    const outcome = minimize(F, squares, F.one);
    expect(outcome.derivatives).toBe("series");
    expectConverged(F, outcome, "3", 100);
  });

  test("is only sampled if it computes without its field, even in one branch", () => {
    const mixed = minimize(float64, (x, G) => G.add(G.mul(x, x), Math.sin(x)), 1);
    const branching = minimize(float64, (x, G) => (x > 2 ? G.mul(x, x) : G.cosh(G.sub(x, 1))), 3);
    expect([mixed.derivatives, branching.derivatives]).toEqual(["none", "none"]);
    expectConverged(float64, mixed, "-0.45018361129487357", 5);
    expectConverged(float64, branching, "1", 5);
  });

  test("is never called outside the bounds, and is counted", () => {
    const seen = [];
    const f = ([x, y]) => (seen.push([x, y]), (x + 1) ** 2 + (y - 0.999999) ** 2);
    const outcome = minimize(float64, f, Float64Array.of(5, 0.5), { lower: 0, upper: [1, 1] });
    expect(outcome.value).toBeInstanceOf(Float64Array);
    expect(Math.hypot(outcome.value[0], outcome.value[1] - 0.999999)).toBeLessThan(1e-7);
    expect(seen.flat().every((entry) => entry >= 0 && entry <= 1)).toBe(true);
    expect(outcome.evaluations).toBe(seen.length);
  });

  test("may carry penalties", () => {
    const options = {
      inequalities: [(x, G) => G.sub(G.one, x), (x, G) => G.sub(x, G.from(5))],
      weight: F.from(99),
    };
    expectConverged(
      F,
      minimize(
        F,
        penalized(F, (x, G) => G.mul(x, x), options),
        F.from(7),
      ),
      "0.99",
      100,
    );
  });

  test("keeps its own errors, as `check` does", () => {
    let calls = 0;
    const failing = (x, G) => {
      if (++calls > 3) throw new RangeError("mine");
      return G.mul(x, x);
    };
    expect(() => minimize(float64, failing, 1)).toThrow("mine");
    expect(() => minimize(float64, (x, G) => G.cos(x), 1, { check: deadline() })).toThrow("deadline");
  });
});

test("each shortfall has its name, and no value", () => {
  const square = (x) => (x - 1) ** 2;
  const outcomes = {
    budget: solve(float64, "series", REGULAR.Rosenbrock, { maxSteps: 5 }),
    infeasible: minimize(float64, square, 0, { lower: 2, upper: 1 }),
    inconsistent: minimize(float64, square, 0, { gradient: (x) => 2 * x - 1 }),
    degenerate: solve(float64, "none", { f: "x y + ^2", start: [1, 2] }),
  };
  for (const [reason, outcome] of Object.entries(outcomes)) {
    expect(outcome).toMatchObject({ reason, digits: 0, log10Error: Infinity });
    expect(outcome).not.toHaveProperty("value");
  }
});

test("bad arguments are named", () => {
  const f = (x) => x;
  for (const G of [Q, ball(20)])
    expectError(() => minimize(G, f, G.one), "invalid", /float64, bigfloat or decimal/);
  expectError(() => minimize(F, f, 1), "invalid", /x0 must be an element of bigfloat/);
  expectError(() => minimize(F, () => 1, F.one), "invalid", /the value of f must be an element/);
  expectError(() => minimize(float64, Math.log, -1), "invalid", /no finite value at the start/);
  expectError(
    () => minimize(float64, () => 1, [1, 2], { gradient: () => [1] }),
    "invalid",
    /length of the gradient/,
  );
  expectError(() => minimize(float64, f, 1, { lower: [0, 0] }), "invalid", /length of lower/);
  expectError(() => minimize(float64, f, 1, { digits: 0 }), "invalid", /digits must be positive/);
});
