import { describe, expect, test } from "vitest";
import { integerPower } from "../../../src/base/generic.js";
import { bigfloat, complex, decimal, float64 as F, rational as Q } from "../../../src/field/index.js";
import { wynnEpsilon } from "../../../src/methods/accelerate/index.js";
import { take } from "../../../src/methods/iterate/index.js";
import {
  applyRule,
  compositeRule,
  gaussLegendre,
  newtonCotes,
  onInterval,
  productRule,
} from "../../../src/methods/quadrature/index.js";
import { evenAxis, laplacian } from "../../../src/solvers/grid/index.js";
import { fredholmIterates, solveFredholm, weightedResiduals } from "../../../src/solvers/projection/index.js";
import { deadline, expectError, expectPlaces } from "../../methods.js";

const METHODS = ["galerkin", "collocation", "least-squares"];
const gauss = (G, n) => onInterval(G, gaussLegendre(G, n), G.zero, G.one);
const powers = (count) => Array.from({ length: count }, (_, k) => (G, x) => integerPower(G, x, k));
const bubbles = (count) =>
  powers(count).map((power) => (G, x) => G.mul(power(G, x), G.mul(x, G.sub(G.one, x))));
const oscillator = [{ derivative: 2 }, { derivative: 0 }];

describe("weighted residuals", () => {
  test.each(METHODS)("%s solves y″ + y + x = 0 to 15 places", (method) => {
    const G = bigfloat(40);
    const x = G.from("0.3");
    const { solution, residuals } = weightedResiduals(G, bubbles(11), {
      method,
      operator: oscillator,
      equals: G.neg,
      rule: gauss(G, 14),
    });
    expectPlaces(G, solution(x), G.sub(G.div(G.sin(x), G.sin(G.one)), x), 15);
    expectPlaces(G, residuals[0](x), G.zero, 12);
  });

  test("the residual is that of the approximation", () => {
    const equation = { method: "collocation", operator: oscillator, equals: Q.neg, points: [Q.from("1/2")] };
    expect(Q.format(weightedResiduals(Q, bubbles(1), equation).residuals[0](Q.zero))).toBe("-4/7");
  });

  test("torsion of a square: the one-term Galerkin coefficient is 5/8", () => {
    const side = gaussLegendre(F, 3);
    const trial = [(G, x, y) => G.mul(G.sub(G.one, G.mul(x, x)), G.sub(G.one, G.mul(y, y)))];
    const { coefficients } = weightedResiduals(F, trial, {
      operator: laplacian(F, 2),
      equals: -2,
      rule: productRule(F, [side, side]),
    });
    expect(coefficients[0]).toBeCloseTo(5 / 8, 14);
  });

  test("mixed derivatives of elementary functions, with bare constants", () => {
    const trial = [(G, x, y) => G.add(2, G.mul(0.5, G.exp(G.mul(x, y))))];
    const equation = {
      method: "collocation",
      operator: [{ derivative: [2, 1] }],
      equals: 1,
      points: [[2, 3]],
    };
    expect(weightedResiduals(F, trial, equation).coefficients[0] * 12 * Math.exp(6)).toBeCloseTo(1, 13);
  });

  test("the tau method: an equation inside, and conditions at points", () => {
    const { solution } = weightedResiduals(F, powers(10), [
      { operator: oscillator, rule: gauss(F, 10), tests: powers(8) },
      { method: "collocation", points: [0] },
      { method: "collocation", points: [1], operator: [{ derivative: 1 }], equals: Math.cos(1) },
    ]);
    expect(solution(0.5)).toBeCloseTo(Math.sin(0.5), 8);
  });

  test("boundary collocation with harmonic polynomials", () => {
    const trial = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10].map(
      (n) => (G, x, y) => integerPower(complex(G), { re: x, im: y }, n).re,
    );
    const points = evenAxis(F, 0, Math.PI, 20).map((t) => [Math.cos(t), Math.sin(t) / 2]);
    const { solution } = weightedResiduals(F, trial, {
      method: "collocation",
      points,
      equals: (x, y) => Math.exp(x) * Math.cos(y),
    });
    expect(solution(0.2, 0.1)).toBeCloseTo(Math.exp(0.2) * Math.cos(0.1), 8);
  });

  test("any linear map, and a particular term: Volterra's u = 1 + ∫₀ˣ u", () => {
    const operator = (u, x) => u(x) - applyRule(F, onInterval(F, gaussLegendre(F, 6), 0, x), u);
    const { solution } = weightedResiduals(
      F,
      powers(10).slice(1),
      { method: "collocation", rule: gauss(F, 9), operator, equals: 1 },
      { particular: (G) => G.one },
    );
    expect(solution(1)).toBeCloseTo(Math.E, 9);
  });

  test.each(METHODS)("%s in a complex field: u′ = i·u", (method) => {
    const C = complex(F);
    const { nodes, weights } = gauss(F, 11);
    const rule = { nodes: nodes.map((x) => C.of(x)), weights: weights.map((w) => C.of(w)) };
    const operator = [{ derivative: 1 }, { derivative: 0, coefficient: C.of(0, -1) }];
    const { solution } = weightedResiduals(
      C,
      powers(7).slice(1),
      { method, operator, rule },
      { particular: (G) => G.one },
    );
    expectPlaces(C, solution(C.one), C.exp(C.of(0, 1)), 5);
  });

  test.each(METHODS)("%s breaks down on dependent trial functions", (method) => {
    const rule = onInterval(Q, newtonCotes(Q, 5), Q.zero, Q.one);
    expect(weightedResiduals(Q, [...powers(2), (G, x) => G.add(G.one, x)], { method, rule })).toBeUndefined();
    expect(
      weightedResiduals(F, [...powers(2), (G, x) => G.add(G.one, x)], { method, rule: gauss(F, 5) }),
    ).toBeUndefined();
    const resonant = {
      method,
      rule: gauss(F, 5),
      operator: [{ derivative: 2 }, { derivative: 0, coefficient: 2 }],
      equals: 1,
    };
    expect(weightedResiduals(F, [(G, x) => G.sin(G.mul(Math.SQRT2, x))], resonant)).toBeUndefined();
  });

  test.each([
    [
      bubbles(3),
      { method: "collocation", points: [0.5] },
      /3 trial functions need as many conditions, not 1/,
    ],
    [bubbles(1), { method: "ritz" }, /method must be one of/],
    [bubbles(1), {}, /rule must be/],
    [bubbles(1), { points: [0.5] }, /points belong to "collocation"/],
    [bubbles(1), { method: "least-squares", rule: newtonCotes(F, 9) }, /no negative weight/],
    ...[
      (_, x) => x * x,
      (_, x) => x + 1,
      (G, x) => G.mul(x, 2 * x),
      (G, x) => (x < 0.5 ? x : G.neg(x)),
      (G, x) => G.abs(x),
    ].map((f) => [
      [f],
      { operator: oscillator, rule: gauss(F, 2) },
      /trial\[0\] must be computed in the field/,
    ]),
    [[(x) => x], { rule: gauss(F, 2) }, /trial\[0\].*element of float64/],
    [[1], { rule: gauss(F, 2) }, /trial\[0\] must be a function/],
  ])("refusal %#", (trial, equation, message) =>
    expectError(() => weightedResiduals(F, trial, equation), "invalid", message),
  );
});

describe("integral equations", () => {
  /** Solved by eˣ. */
  const smooth = (G, rule) => ({
    kernel: (x, t) => G.exp(G.mul(x, t)),
    lambda: G.from("-1/2"),
    source: (x) => G.add(G.exp(x), G.div(G.expm1(G.add(x, G.one)), G.mul(G.from(2), G.add(x, G.one)))),
    rule,
  });

  test.each([
    [bigfloat(50), 16, 44],
    [decimal(25), 6, 11],
  ])("Nyström's method gains digits with every node", (G, nodes, places) =>
    expectPlaces(
      G,
      solveFredholm(G, smooth(G, gauss(G, nodes)))(G.from("0.7")),
      G.exp(G.from("0.7")),
      places,
    ),
  );

  test.each([
    [2, 2],
    [3, 4],
  ])("it has the order of its rule: %i points, order %i", (points, order) => {
    const error = (panels) =>
      solveFredholm(F, smooth(F, compositeRule(F, newtonCotes(F, points), 0, 1, panels)))(0.7) -
      Math.exp(0.7);
    expect(Math.log2(error(8) / error(16))).toBeCloseTo(order, 1);
  });

  test.each(METHODS)("%s", (method) =>
    expect(solveFredholm(F, smooth(F, gauss(F, 10)), { method, trial: powers(6) })(0.7)).toBeCloseTo(
      Math.exp(0.7),
      5,
    ),
  );

  test("a degenerate kernel from a Taylor series", () => {
    const kernel = [1, 1, 2, 6, 24, 120, 720, 5040, 40320, 362880].map((factorial, k) => [
      (x) => x ** k / factorial,
      (t) => t ** k,
    ]);
    expect(solveFredholm(F, { ...smooth(F, gauss(F, 10)), kernel })(0.7)).toBeCloseTo(Math.exp(0.7), 7);
  });

  test("in the plane", () => {
    const rule = productRule(F, [gauss(F, 2), gauss(F, 2)]);
    const phi = solveFredholm(F, { kernel: (x, y, s, t) => x * y * s * t, source: (x, y) => x * y, rule });
    expect(phi(2, 3)).toBeCloseTo((6 * 9) / 8, 13);
  });

  test("an eigenvalue is a breakdown", () => {
    for (const n of [2, 3, 8])
      for (const kernel of [F.mul, [[(x) => x, (t) => t]]]) {
        const equation = { kernel, source: 1, lambda: 3, rule: gauss(F, n) };
        expect(solveFredholm(F, equation)).toBeUndefined();
        for (const method of METHODS)
          for (const trial of [powers(2), powers(2).slice(1)])
            expect(solveFredholm(F, equation, { method, trial })).toBeUndefined();
      }
  });

  test("ε sums a divergent Neumann series", () => {
    const equation = {
      kernel: Q.mul,
      source: (x) => x,
      lambda: Q.from(6),
      rule: onInterval(Q, newtonCotes(Q, 3), Q.zero, Q.one),
    };
    const values = take(fredholmIterates(Q, equation), 3).map((phi) => phi(Q.one));
    expect([...values, [...wynnEpsilon(Q, values)].at(-1)].map((x) => Q.format(x))).toEqual([
      "1",
      "3",
      "7",
      "-1",
    ]);
  });

  test("refusals", () => {
    const equation = smooth(F, gauss(F, 3));
    expectError(() => solveFredholm(F, equation, { trial: powers(2) }), "invalid", /need a method/);
    expectError(() => solveFredholm(F, equation, { method: "galerkin" }), "invalid", /trial/);
    expectError(
      () => solveFredholm(F, { ...equation, kernel: (x, t) => 1 / (x - t) }),
      "invalid",
      /kernel must be finite/,
    );
    expectError(() => solveFredholm(F, equation)(1, 2), "invalid", /length of the point/);
    expectError(() => fredholmIterates(F, { ...equation, rule: undefined }), "invalid", /rule must be/);
    expect(() => solveFredholm(F, equation, { check: deadline() })).toThrow("deadline");
  });
});
