import { describe, expect, test } from "vitest";
import { bigfloat, decimal, fixed, float64, rational as Q } from "../../../src/field/index.js";
import { converge, take } from "../../../src/methods/iterate/index.js";
import { vectors } from "../../../src/methods/linear/index.js";
import { seededRandom } from "../../../src/methods/random/index.js";
import * as O from "../../../src/solvers/optimize/index.js";
import { expectError, expectPlaces, fractions } from "../../methods.js";

const F = float64;
const maps = O.proximalMaps(F);
const read = (G, values) => values.map((value) => G.from(value));
const distance = (x, y) => 2 ** vectors(F).log2Abs(vectors(F).sub(x, y));
const last = (iterates, steps = 5000) => take(iterates, steps).at(-1);

/** Its curvatures are 1 and 4, and its minimiser (1, −2). */
const bowl = ([x, y]) => (x - 1) ** 2 / 2 + 2 * (y + 2) ** 2 + 3;
const slopes = ([x, y]) => [x - 1, 4 * (y + 2)];
const triangle = [
  [0, 0],
  [1, 0],
  [0, 1],
];

const METHODS = {
  "simplex search": () => O.simplexSearch(F, bowl, triangle),
  "Nelder–Mead": () => O.nelderMead(F, bowl, triangle),
  "a fixed step": () => O.gradientDescent(F, slopes, [0, 0], { step: 0.4 }),
  "steepest descent": () => O.gradientDescent(F, slopes, [0, 0], { lineSearch: bowl }),
  "coordinate descent": () => O.coordinateDescent(F, ([x, y]) => bowl([x, y]) + (x - 1) * (y + 2), [0, 0]),
  "random search": () => O.randomSearch(F, bowl, [0, 0]),
  "random coordinates": () =>
    O.randomCoordinateDescent(
      F,
      [
        [2, 1],
        [1, 3],
      ],
      [0, 5],
      [0, 0],
    ),
  Nesterov: () => O.scliDescent(F, slopes, [0, 0], O.scliScheme(F, { mu: 1, L: 4 }, "nesterov")),
  AMSGrad: () => O.adaProx(F, slopes, [0, 0], { step: 0.1 }),
  AdaGrad: () => O.adaProx(F, slopes, [0, 0], { scheme: "adagrad", step: (t) => 1 / Math.sqrt(t) }),
};

describe.each(Object.entries(METHODS))("%s", (_, method) => {
  test("reaches the minimiser, and is not credited with more digits than it has", () => {
    expect(distance(last(method(), 1000), [1, -2])).toBeLessThan(1e-6);
    const outcome = O.settle(F, method(), { digits: 11 });
    if (outcome.reason === "converged") expect(distance(outcome.value, [1, -2])).toBeLessThan(3e-11);
    else expect(outcome.reason).toBe("exhausted");
  });
});

test("a zigzag that runs out of steps claims nothing", () => {
  const f = ([x, y]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2;
  const gradient = ([x, y]) => [2 * (x - 1) - 400 * x * (y - x * x), 200 * (y - x * x)];
  const iterates = O.gradientDescent(F, gradient, [-1.2, 1], { lineSearch: f });
  expect(O.settle(F, iterates, { maxSteps: 300 })).toMatchObject({ reason: "budget", log10Error: Infinity });
});

describe("searches along a line", () => {
  test.each([bigfloat(30), decimal(30), fixed(30)])("stop at half the digits of $name", (G) => {
    const f = (x) => G.sub(G.exp(x), G.add(x, x));
    for (const iterates of [O.goldenSection(G, f, G.zero, G.one), O.parabolicSearch(G, f, G.zero, G.one)]) {
      const outcome = converge(G, iterates, { digits: 25 });
      expect(outcome.reason).toBe("exhausted");
      expectPlaces(G, outcome.best, G.log(G.from(2)), 7);
    }
    expectPlaces(G, last(O.goldenSection(G, f, G.zero, G.one)), G.log(G.from(2)), 13);
    expectPlaces(G, last(O.parabolicSearch(G, f, G.zero, G.one)), G.log(G.from(2)), 13);
  });

  test("are not ended by an even start, and report an endless fall", () => {
    expect(
      Math.abs(
        last(
          O.goldenSection(F, (x) => x * x, -1, 1),
          60,
        ),
      ),
    ).toBeLessThan(1e-12);
    expect([...O.parabolicSearch(F, (x) => -x, 0, 1)]).toEqual([undefined]);
  });
});

test("a normalised step has the given length", () => {
  const [x] = take(
    O.gradientDescent(Q, (y) => y, read(Q, [3, 4]), { step: Q.one, normalize: true }),
    1,
  );
  expect(fractions(x)).toEqual(["12/5", "16/5"]);
});

test.each([
  ["edge", (vertices) => Math.max(...vertices.flatMap((p) => vertices.map((q) => distance(p, q))))],
  [
    "deviation",
    (_, values) => Math.hypot(...values.map((y) => y - values.reduce((a, b) => a + b) / 3)) / Math.sqrt(3),
  ],
  ["change", (vertices) => bowl([0, 1].map((i) => vertices.reduce((sum, x) => sum + x[i] / 3, 0)))],
])("a simplex ends at the first step that meets its rule on the %s", (rule, measure) => {
  const seen = [];
  last(
    O.nelderMead(F, bowl, triangle, { [rule]: 1e-3, onSimplex: (...state) => seen.push(measure(...state)) }),
  );
  const sizes = rule === "change" ? seen.slice(1).map((y, k) => Math.abs(y - seen[k])) : seen;
  expect(sizes.findIndex((size) => size <= 1e-3)).toBe(sizes.length - 1);
});

describe("p-SCLI", () => {
  const a3 = (L) => O.scliScheme(F, { mu: 1, L }, "a3");

  test("A3 diverges mid-spectrum past κ = 26 + 15√3, and the driver says so", () => {
    expect([51.9, 52.1].map((L) => O.scliRate(F, a3(L), { mu: 1, L }) < 1)).toEqual([true, false]);
    const outcome = O.settle(
      F,
      O.scliDescent(F, ([x]) => [50 * x], [1], a3(100)),
    );
    expect(outcome).toMatchObject({ reason: "diverged", log10Error: Infinity });
  });

  test("the designer survives mu = L, and takes any ν in its range", () => {
    expect(fractions(Object.values(O.scliScheme(Q, { mu: Q.from(4), L: Q.from(4) }, "a3")).flat())).toEqual([
      "0",
      "0",
      "-1/4",
      "0",
      "0",
      "1",
    ]);
    expect(O.scliRate(F, O.scliScheme(F, { mu: 1, L: 10 }, { order: 1, nu: -0.1 }), [1, 10])).toBeCloseTo(
      0.9,
      14,
    );
  });

  test("the analysis tells a convergent iteration from an inconsistent one", () => {
    const [G, A] = [
      bigfloat(30),
      [
        ["53/5", "-36/5"],
        ["-36/5", "32/5"],
      ],
    ];
    const hessian = A.map((row) => read(G, row));
    const matrices = O.scliMatrices(G, hessian, { spectral: 2 });
    const { rate, rateBound, converges, steps } = O.scliAnalysis(G, hessian, matrices);
    expect(converges).toBe(true);
    [rate, rateBound, ...steps].forEach((value, i) =>
      expectPlaces(G, value, ["3/5", "3/5", "3/2", "5/2"][i], 13),
    );
    const wrong = { ...matrices, N: O.scliMatrices(G, hessian, "newton").N };
    expect(O.scliAnalysis(G, hessian, wrong)).toMatchObject({ isConsistent: false, converges: false });
  });

  test("Newton takes one step, and random matrices average to their expectation", () => {
    const [A, b, x0] = [[read(Q, [4, 1]), read(Q, [1, 3])], read(Q, [-1, -2]), read(Q, [5, 7])];
    const first = (iterates) => take(iterates, 1)[0];
    expect(fractions(first(O.scliIterates(Q, O.scliMatrices(Q, A, "newton"), b, x0)))).toEqual([
      "1/11",
      "7/11",
    ]);
    const picks = [0, 0.5].map((u) =>
      first(O.randomCoordinateDescent(Q, A, b, x0, { updates: 1, random: () => u })),
    );
    const expected = first(O.scliIterates(Q, () => O.scliMatrices(Q, A, "coordinate"), b, x0));
    expect(fractions(vectors(Q).combine(read(Q, [0.5, 0.5]), picks))).toEqual(fractions(expected));
  });
});

describe("AdaProx", () => {
  // The gradients are 3 and then 1, with β₂ = 1/2 and the step 1.
  test.each([
    ["pgm", {}, 1],
    ["adagrad", {}, 1 / Math.sqrt(5)],
    ["adam", { epsilon: 1 }, 1.25 / 0.75 / (Math.sqrt(2.75 / 0.75) + 1)],
    ["amsgrad", {}, 1.25 / Math.sqrt(4.5)],
    ["amsgrad", { keepsMaximum: false }, 1.25 / Math.sqrt(2.75)],
    ["adamx", { beta1: (t) => 0.5 / t }, 1.125 / Math.sqrt(4.5 * 2.25)],
    ["padam", { power: 0.3 }, 1.25 / 4.5 ** 0.3],
  ])("the second step of %s %o", (scheme, options, move) => {
    const gradients = [3, 1];
    const [x, y] = take(
      O.adaProx(F, () => [gradients.shift()], [0], { scheme, step: 1, beta1: 0.5, beta2: 0.5, ...options }),
      2,
    );
    expect(x[0] - y[0]).toBeCloseTo(move, 14);
  });

  test("a zero gradient gives no NaN, and rest at 0 ends the run", () => {
    expect([
      ...O.adaProx(F, (x) => x, [0, 0], { step: 1, floor: 0, prox: maps.l1(1), tolerance: 0 }),
    ]).toEqual([[0, 0]]);
  });

  test.each([
    [maps.l1(1), 3, [0, 1], [2, 0]],
    [maps.l1(1), 1.01, [0, 0], [0.01, 0]],
    [maps.simplex(), 0.3, [1, 0, 0], [0.3, 0.35, 0.35]],
  ])("a rest while the moments catch up is not convergence (%#)", (prox, center, x0, solution) => {
    const gradient = (x) => x.map((entry, i) => (i === 0 ? entry - center : 0));
    const outcome = O.settle(F, O.adaProx(F, gradient, x0, { step: 0.1, prox }));
    expect(distance(outcome.value, solution)).toBeLessThan(1e-7);
  });

  test("passes that run out are a breakdown unless they are accepted", () => {
    const run = (inner) => O.adaProx(F, () => [1, 1000], [1, 1], { step: 0.1, prox: maps.simplex(), inner });
    expect(take(run({ maxSteps: 3 }), 2)).toEqual([undefined]);
    expect(last(run({ maxSteps: 3, inexact: true }), 2)).toHaveLength(2);
    expect(O.metricProx(F, maps.simplex(), [1, 1], [1, 1000], 1, { maxSteps: 3 })).toMatchObject({
      reason: "budget",
      steps: 3,
    });
  });

  test("a weighted factorisation steps along the gradient of its loss", () => {
    const matrix = (rows) => rows.map((row) => read(Q, row));
    const observations = [
      {
        data: matrix([
          [1, 2],
          [0, 5],
        ]),
        inverseCovariance: matrix([
          [2, 1],
          [1, 3],
        ]),
      },
      { data: matrix([[4, 1]]), operator: matrix([[1, -2]]) },
    ];
    const start = { A: matrix([[1], [2]]), S: matrix([[3, -1]]) };
    const { iterates, loss } = O.constrainedFactorization(Q, observations, start, {
      scheme: "pgm",
      step: Q.one,
    });
    const x0 = read(Q, [1, 2, 3, -1]);
    // The loss is quadratic in each variable, so central differences are exact.
    const [ahead, behind] = [1, -1].map((h) => O.forwardGradient(Q, loss, Q.from(h))(x0));
    const expected = x0.map((x, i) => x.sub(ahead[i].add(behind[i]).div(2)));
    expect(fractions(take(iterates, 1)[0])).toEqual(fractions(expected));
  });
});

describe("regression", () => {
  const line = { points: [[0], [1], [2]], images: [[0], [2], [1]] };

  test("a tiny penalty, which hardly moves, is not taken for convergence", () => {
    expect(O.fitOperator(F, line, 0.5, { penalty: 1e-6, digits: 3, maxSteps: 300 }).reason).toBe("budget");
  });

  test("its iterates tend to the fit, which bigfloat carries further", () => {
    expect(distance(last(O.operatorRegression(F, line, 0.5), 200), [0.75, 1.25, 1])).toBeLessThan(1e-12);
    const G = bigfloat(45);
    const samples = {
      points: line.points.map((x) => read(G, x)),
      images: line.images.map((x) => read(G, x)),
    };
    expectPlaces(G, O.fitOperator(G, samples, G.from(0.5)).value.images[1][0], "5/4", 29);
  });

  test("repeated points are averaged", () => {
    const points = [[1], [1]];
    expect(O.fitOperator(F, { points, images: [[0], [4]] }, 0.5).value.images).toEqual([[2], [2]]);
    const samples = { points, values: [1, 3], gradients: [[0], [8]] };
    expect(last(O.convexRegression(F, samples, { mu: 0, L: 1 }), 1)).toEqual([4, 2, 4, 2]);
  });

  test("images that no contraction has cannot be interpolated", () => {
    expect(O.interpolateOperator(F, line, 0.5, [0.5]).reason).toBe("infeasible");
  });

  test("the convex extension of two samples is the Huber-like function between them", () => {
    const fit = { points: [[-2], [2]], values: [1, 1], gradients: [[-1], [1]] };
    const at = (x) => O.interpolateConvex(F, fit, { mu: 0, L: 1 }, [x]);
    expect([0.5, 3].map((x) => at(x).value)).toEqual([0.5, 2.5]);
    expect(at(3).gradient).toEqual([2]);
  });

  test("boosting leaves a method alone whose data need no fitting", () => {
    const [prox, step] = [maps.l1(0.5), 0.4];
    const operator = (x) => vectors(F).addScaled(x, -step, slopes(x));
    const plain = last(O.gradientDescent(F, slopes, [0, 0], { step, prox }), 6);
    const calls = [];
    const counted = (x, k) => (calls.push(k), operator(x));
    const boosted = O.opRegBoost(F, counted, [0, 0], {
      contraction: 0.7,
      step,
      prox,
      interpolations: 2,
      random: seededRandom(3),
    });
    expect(distance(last(boosted, 6), plain)).toBeLessThan(1e-9);
    expect(calls).toEqual([1, 1, 1, 2, 3, 4, 4, 4, 5, 6]);
    expect(
      distance(last(O.cvxRegBoost(F, bowl, slopes, [0, 0], { mu: 0.5, L: 5, step, prox }), 6), plain),
    ).toBeLessThan(1e-9);
  });

  test("boosting steps with the fit", () => {
    const [x] = take(
      O.opRegBoost(F, ([y]) => [3 * y], [0], { contraction: 0.5, samples: 2, spread: 1, random: () => 0.5 }),
      1,
    );
    // The second point is −√(2 log 2), and the fit shares its excess.
    expect(x[0]).toBeCloseTo(-1.25 * Math.sqrt(2 * Math.LN2), 14);
  });
});

test("thresholds and boxes", () => {
  expect(maps.l0(2)([1.9, -2.1], 1)).toEqual(maps.hardThreshold(2)([1.9, -2.1], 7));
  expect(maps.l0(2)([1.9, -2.1], 1)).toEqual([0, -2.1]);
  expect(maps.box([0, undefined], 1)([-5, -5], 1)).toEqual([0, -5]);
  expect(maps.simplex()([1e20, 0], 1)).toEqual([1, 0]);
  expect(maps.ball(5, [1, 0])(Float64Array.of(7, 8), 1)).toEqual(Float64Array.of(4, 4));
});

test.each([
  [/upper must be at least 2, or the box is infeasible/, () => maps.box(2, 1)],
  [/b must be above a/, () => O.goldenSection(F, Math.cos, 1, 1)],
  [
    /one hyperplane/,
    () =>
      O.simplexSearch(F, bowl, [
        [0, 0],
        [1, 1],
        [2, 2],
      ]),
  ],
  [/expansion must be above 1/, () => O.nelderMead(F, bowl, triangle, { expansion: 1 })],
  [/step must be an element/, () => O.gradientDescent(F, slopes, [0, 0], {})],
  [/L must be at least mu/, () => O.scliScheme(F, { mu: 2, L: 1 }, "a3")],
  [/nu must be between/, () => O.scliScheme(F, { mu: 1, L: 4 }, { order: 2, nu: -1 })],
  [/design must be one of/, () => O.scliScheme(F, { mu: 1, L: 4 }, "adam")],
  [/irrational/, () => O.scliScheme(Q, { mu: Q.one, L: Q.from(2) }, "nesterov")],
  [/beta2 must be in \[0, 1\)/, () => O.adaProx(F, slopes, [0, 0], { step: 1, beta2: 1 })],
  [/power must be at most 1\/2/, () => O.adaProx(F, slopes, [0, 0], { step: 1, power: 1 })],
  [/needs square roots/, () => O.adaProx(Q, slopes, [Q.one], { step: Q.one })],
  [/contraction must be in \(0, 1\)/, () => O.opRegBoost(F, slopes, [0, 0], { contraction: 1 })],
  [/the number of points must be at least 2/, () => O.fitOperator(F, { points: [[0]], images: [[0]] }, 0.5)],
  [/power must be even/, () => O.penalized(F, bowl, { weight: 1, power: 3 })],
])("a bad argument: %s", (message, attempt) => expectError(attempt, "invalid", message));
