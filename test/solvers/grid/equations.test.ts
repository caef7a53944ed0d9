import { describe, expect, test } from "vitest";
import { bigfloat, decimal, fixed, float64 as F, rational as Q } from "../../../src/field/index.js";
import { richardson } from "../../../src/methods/accelerate/index.js";
import { eigenvalues } from "../../../src/methods/linear/index.js";
import {
  discretize,
  ellipticEigenvalue,
  evenAxis,
  laplacian,
  marchHyperbolic,
  marchParabolic,
  sampleGrid,
  solveElliptic,
} from "../../../src/solvers/grid/index.js";
import { solveOde } from "../../../src/solvers/ode/index.js";
import { deadline, expectConverged, expectError, expectPlaces } from "../../methods.js";

const { cos, exp, PI, sin } = Math;
const unit = (cells, G = F) => evenAxis(G, G.zero, G.one, cells);
const circle = (cells) => evenAxis(F, 0, 2 * PI, cells).slice(0, -1);
const line = (cells, boundary = { value: 0 }) => ({
  axes: [unit(cells)],
  operator: laplacian(F, 1),
  boundary,
});
const square = (cells, G = F) => ({
  axes: [unit(cells, G), unit(cells, G)],
  operator: laplacian(G, 2),
  boundary: { value: G.zero },
});
const worst = (values, axes, exact) =>
  Math.max(...sampleGrid(F, axes, exact).map((u, i) => Math.abs(u - values[i])));

function expectOrder(errorAt, cells, order) {
  expect(Math.abs(Math.log2(errorAt(cells) / errorAt(2 * cells)) - order)).toBeLessThan(0.15);
}

describe("steady problems are solved to second order", () => {
  const u = (x, y) => exp(x) * sin(y + 1);
  const beam = (x) => (x * x * (6 - 4 * x + x * x)) / 24;
  const dome = (x, y) => sin(PI * x) * sin(PI * y);
  test.each([
    [
      "a graded grid",
      8,
      u,
      (n) => ({
        axes: [unit(n).map(Math.expm1), unit(n)],
        operator: laplacian(F, 2),
        boundary: { value: u },
      }),
    ],
    [
      "slopes and transfer",
      8,
      u,
      (n) => ({
        ...square(n),
        boundary: [
          [{ slope: (x, y) => -u(x, y) }, { slope: (x, y) => (3 + y) * u(x, y), transfer: (_, y) => 2 + y }],
          [{ value: u }, { slope: (x, y) => exp(x) * cos(y + 1) }],
        ],
      }),
    ],
    [
      "mixed and varying terms",
      8,
      u,
      (n) => ({
        ...square(n),
        operator: [
          ...laplacian(F, 2),
          { derivative: [1, 1], coefficient: 0.5 },
          { derivative: [1, 0], coefficient: (x) => x },
        ],
        boundary: [
          [{ value: u }, { slope: u }],
          [{ value: u }, { slope: (x, y) => exp(x) * cos(y + 1) }],
        ],
        source: (x, y) => -0.5 * exp(x) * cos(y + 1) - x * u(x, y),
      }),
    ],
    [
      "an annulus",
      8,
      (r, phi) => cos(phi) / r,
      (n) => ({
        axes: [evenAxis(F, 1, 2, n), circle(2 * n)],
        operator: laplacian(F, 2, { coordinates: "polar" }),
        boundary: [{ value: (r, phi) => cos(phi) / r }, { period: 2 * PI }],
      }),
    ],
    [
      "a disc, from half a step",
      16,
      (r) => r ** 4,
      (n) => ({
        axes: [evenAxis(F, 1 / (2 * n + 1), 1, n)],
        operator: laplacian(F, 1, { coordinates: "polar" }),
        boundary: [[{ slope: 0 }, { value: 1 }]],
        source: (r) => -16 * r * r,
      }),
    ],
    [
      "a clamped beam",
      16,
      beam,
      (n) => ({
        axes: [unit(n)],
        operator: [{ derivative: 4 }],
        boundary: [
          [
            { value: 0, slope: 0 },
            { value: 1 / 8, slope: 1 / 6 },
          ],
        ],
        source: -1,
      }),
    ],
    [
      "a supported plate",
      8,
      dome,
      (n) => ({
        ...square(n),
        operator: [{ derivative: [4, 0] }, { derivative: [2, 2], coefficient: 2 }, { derivative: [0, 4] }],
        source: (x, y) => -4 * PI ** 4 * dome(x, y),
      }),
    ],
    [
      "a notch",
      16,
      u,
      (n) => ({
        ...square(n),
        boundary: { value: u },
        fixed: (x, y) => (x >= 0.75 && y >= 0.75 ? u(x, y) : undefined),
      }),
    ],
  ])("%s", (_, cells, exact, problemOn) =>
    expectOrder((n) => worst(solveElliptic(F, problemOn(n)), problemOn(n).axes, exact), cells, 2),
  );
});

test.each([bigfloat(30), decimal(30), fixed(30)])("extrapolated differences in $name give 1/cosh ½", (G) => {
  const problem = (n) => ({
    axes: [unit(n, G)],
    operator: [{ derivative: 2 }, { derivative: 0, coefficient: G.from(-1) }],
    boundary: { value: G.one },
  });
  const samples = [2, 4, 6, 8, 10, 12].map((n) => [G.from(`1/${n}`), solveElliptic(G, problem(n))[n / 2]]);
  expectPlaces(
    G,
    [...richardson(G, samples, { spacing: 2 })].at(-1),
    G.div(G.one, G.cosh(G.from("1/2"))),
    13,
  );
});

test("a solution that is not unique is a breakdown, whatever rounding does to the pivots", () => {
  for (const n of [3, 7, 10]) {
    const graded = [unit(n).map(Math.expm1), unit(n + 1)];
    expect(
      solveElliptic(F, { ...square(n), axes: graded, boundary: { slope: 0 }, source: 1 }),
    ).toBeUndefined();
    const resonant = [
      ...laplacian(F, 2),
      { derivative: [0, 0], coefficient: 8 * (n * sin(PI / (2 * n))) ** 2 },
    ];
    expect(solveElliptic(F, { ...square(n), operator: resonant, source: 1 })).toBeUndefined();
  }
  expect(solveElliptic(Q, { ...square(3, Q), boundary: { slope: Q.zero } })).toBeUndefined();
});

describe("eigenvalues", () => {
  const ofLine = (n, k) => 4 * (n * sin((k * PI) / (2 * n))) ** 2;

  test("the lowest, with its mode", () => {
    const G = bigfloat(40);
    const outcome = ellipticEigenvalue(G, square(4, G), { digits: 33 });
    expectConverged(G, outcome, G.mul(G.from(32), G.sub(G.from(2), G.sqrt(G.from(2)))), 31);
    expect(
      worst(outcome.mode.map(G.toNumber), square(4).axes, (x, y) => sin(PI * x) * sin(PI * y)),
    ).toBeLessThan(1e-14);
  });
  test("the nearest to a shift", () =>
    expectConverged(F, ellipticEigenvalue(F, line(20), { near: 80 }), ofLine(20, 3), 5));
  test("a shift that is itself one", () =>
    expectConverged(F, ellipticEigenvalue(F, line(4), { near: 32 }), 32, 6));
  test("0, under slopes alone", () =>
    expect(ellipticEigenvalue(F, line(10, { slope: 0 }))).toMatchObject({ reason: "converged", value: 0 }));
  test("midway between two, none is claimed", () =>
    expect(
      ellipticEigenvalue(F, line(6), { near: (ofLine(6, 1) + ofLine(6, 2)) / 2, maxSteps: 100 }).reason,
    ).toBe("budget"));
  test("rounding on a fine grid is owned up to", () => {
    const { reason, best, log10Error } = ellipticEigenvalue(F, line(500), { digits: 14 });
    expect(reason).toBe("stalled");
    expectPlaces(F, best, ofLine(500, 1), -log10Error);
  });
  test("all of them, from the matrix", () => {
    const values = eigenvalues(F, discretize(F, line(5)).matrix())
      .map(({ re }) => -re)
      .sort((a, b) => a - b);
    [1, 2, 3, 4].forEach((k) => expect(values[k - 1]).toBeCloseTo(ofLine(5, k), 10));
  });
});

describe("marching", () => {
  const u = (x, t) => exp(-t) * cos(2 * x);
  const heated = (n) => ({
    ...line(n, [[{ value: u }, { slope: (x, t) => -2 * exp(-t) * sin(2 * x) }]]),
    source: (x, t) => 3 * u(x, t),
  });
  const heatError = (n, scheme, steps) => {
    const { values } = [
      ...marchParabolic(F, heated(n), (x) => u(x, 1), { scheme, from: 1, step: 0.5 / steps, steps }),
    ].at(-1);
    return worst(values, [unit(n)], (x) => u(x, 1.5));
  };
  test("Crank–Nicolson has order 2", () => expectOrder((n) => heatError(n, "crank-nicolson", n), 16, 2));
  test("the implicit scheme has order 1 in time", () =>
    expectOrder((steps) => heatError(200, "implicit", steps), 8, 1));
  test("the explicit scheme has order 2 in space at its limit", () =>
    expectOrder((n) => heatError(n, "explicit", n * n), 10, 2));
  test("θ = ½ − Δx²/(12Δt) has order 4", () =>
    expectOrder(
      (n) => {
        const { t, values } = [
          ...marchParabolic(F, line(n), (x) => sin(PI * x), {
            scheme: 5 / 12,
            step: 1 / n ** 2,
            steps: n ** 2 / 8,
          }),
        ].at(-1);
        return worst(values, [unit(n)], (x) => exp(-PI * PI * t) * sin(PI * x));
      },
      8,
      4,
    ));

  test("a travelling wave has order 2", () =>
    expectOrder(
      (n) => {
        const ring = {
          axes: [circle(n)],
          operator: laplacian(F, 1, { times: 4 }),
          boundary: { period: 2 * PI },
        };
        const { values } = [
          ...marchHyperbolic(F, ring, sin, { velocity: (x) => -2 * cos(x), step: 1 / n, steps: n }),
        ].at(-1);
        return worst(values, ring.axes, (x) => sin(x - 2));
      },
      16,
      2,
    ));

  test("the method of lines", () => {
    const { rate, unknowns, field } = discretize(F, line(4));
    const { value } = solveOde(F, rate, 0, unknowns([0, 1, 0, -1, 0]), 0.1, { places: 10 });
    expect(field(value)[1]).toBeCloseTo(exp(-3.2), 9);
  });

  test("an unstable step is refused with the limit, unless it is asked for; then overflow ends the march", () => {
    const options = { scheme: "explicit", step: 1, steps: 1000 };
    expectError(() => marchParabolic(F, line(10), () => 1, options), "invalid", /limit of stability, 0.005;/);
    expectError(
      () => marchHyperbolic(F, line(10), () => 1, { step: 0.101, steps: 1 }),
      "invalid",
      /limit of stability, 0.1;/,
    );
    const states = [...marchParabolic(F, line(10), () => 1, { ...options, allowUnstable: true })];
    expect(states.indexOf(undefined)).toBe(states.length - 1);
  });

  test("fixed-point values do not lengthen", () => {
    const G = fixed(10);
    const { values } = [
      ...marchParabolic(G, square(3, G), () => G.one, {
        scheme: "explicit",
        step: G.from("0.001"),
        steps: 50,
      }),
    ].at(-1);
    expect(G.format(values[5]).length).toBeLessThan(30);
    expect(G.toNumber(values[5])).toBeCloseTo((1 - 0.018) ** 50, 7);
  });
});

test.each([
  [{ axes: [[0, 1]] }, /length of axes\[0\]/],
  [{ axes: [[0, 2, 1]] }, /axes\[0\]\[2\] must be above/],
  [{ operator: laplacian(F, 2) }, /operator\[0\].derivative/],
  [{ operator: [{ derivative: 5 }] }, /from 0 to 4/],
  [{ operator: laplacian(F, 1, { coordinates: "polar" }), boundary: { slope: 0 } }, /r, at a node/],
  [{ boundary: {} }, /needs a value or a slope/],
  [{ boundary: { value: 0, slope: 0 } }, /both a value and a slope/],
  [{ boundary: { flux: 0 } }, /no key "flux"/],
  [{ boundary: [{ value: 0 }, { value: 1 }] }, /one entry for each axis/],
  [{ boundary: { period: 1 } }, /omits the repeated node/],
  [{ boundary: undefined }, /boundary\[0\]/],
  [{ source: () => NaN }, /value of source must be finite/],
  [{ fixed: () => 0 }, /nothing is left/],
])("refusal %#", (change, message) =>
  expectError(() => solveElliptic(F, { ...line(4), ...change }), "invalid", message),
);

test("other refusals", () => {
  expectError(() => laplacian(F, 2, { coordinates: "oblique", cosine: 1 }), "invalid", /between −1 and 1/);
  expectError(
    () => marchParabolic(F, line(4), sin, { step: 1, steps: 1, scheme: "euler" }),
    "invalid",
    /scheme must be one of/,
  );
  expectError(() => marchParabolic(F, line(4), [1], { step: 1, steps: 1 }), "invalid", /length of initial/);
  expectError(() => ellipticEigenvalue(Q, square(3, Q)), "invalid", /cannot be exact/);
  expect(() => solveElliptic(F, line(4), { check: deadline() })).toThrow("deadline");
});
