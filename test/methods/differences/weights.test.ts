import { describe, expect, test } from "vitest";
import { q, qs, show } from "../../../examples/support/fractions.js";
import { ball, bigfloat, complex, float64, rational as Q } from "../../../src/field/index.js";
import { stencil, undeterminedWeights } from "../../../src/methods/differences/index.js";
import { deadline, expectError } from "../../methods.js";

const values = (...points) => points.map((x) => ({ at: Array.isArray(x) ? qs(...x) : q(x) }));
const slopes = (...points) => points.map((x) => ({ at: q(x), derivative: 1 }));
const rise = (from, to) => [{ at: q(to) }, { at: q(from), times: q(-1) }];
const summary = ({ weights, degree, errorTerms }) => [
  show(weights),
  degree,
  errorTerms.map(({ derivative, constant }) => `${derivative}: ${show(constant)}`).join("; "),
];
const laplacian = [
  [2, 0],
  [0, 2],
].map((derivative) => ({ at: qs(0, 0), derivative }));

describe("undeterminedWeights", () => {
  test.each([
    ["Adams–Bashforth", slopes(0, -1, -2, -3), rise(0, 1), ["55/24, -59/24, 37/24, -3/8", 4, "5: 251/720"]],
    ["Adams–Moulton", slopes(1, 0, -1, -2), rise(0, 1), ["3/8, 19/24, -5/24, 1/24", 4, "5: -19/720"]],
    ["Milne's predictor", slopes(0, -1, -2), rise(-3, 1), ["8/3, -4/3, 8/3", 4, "5: 14/45"]],
    ["Milne's corrector", slopes(1, 0, -1), rise(-1, 1), ["1/3, 4/3, 1/3", 4, "5: -1/90"]],
    [
      "Hamming's corrector",
      [...values(0, -2), ...slopes(1, 0, -1)],
      { at: q(1) },
      ["9/8, -1/8, 3/8, 3/4, -3/8", 4, "5: -1/40"],
    ],
    [
      "Hermite's rule",
      [...values(0, 1), ...slopes(0, 1)],
      { from: q(0), to: q(1) },
      ["1/2, 1/2, 1/12, -1/12", 3, "4: 1/720"],
    ],
    [
      "Numerov's formula",
      qs(-1, 0, 1).map((at) => ({ at, derivative: 2 })),
      [...rise(0, 1), ...rise(0, -1)],
      ["1/12, 5/6, 1/12", 5, "6: -1/240"],
    ],
    [
      "the five-point Laplacian",
      values([0, 0], [1, 0], [-1, 0], [0, 1], [0, -1]),
      laplacian,
      ["-4, 1, 1, 1, 1", 3, "4,0: -1/12; 0,4: -1/12"],
    ],
    ["the weight √x", values(0, 1), { moment: (k) => q(`2/${2 * k + 3}`) }, ["4/15, 2/5", 1, "2: -2/35"]],
    ["an identity", values(0, 1, 2), { at: q(1) }, ["0, 1, 0", Infinity, ""]],
  ])("gives %s", (_, data, target, expected) => {
    expect(summary(undeterminedWeights(Q, data, target))).toEqual(expected);
  });

  test("integrates over a triangle from its moments", () => {
    const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
    const moment = (i, j) => q(`${factorial(i) * factorial(j)}/${factorial(i + j + 2)}`);
    const formula = undeterminedWeights(Q, values([0.5, 0], [0, 0.5], [0.5, 0.5]), { moment });
    expect(summary(formula).slice(0, 2)).toEqual(["1/6, 1/6, 1/6", 2]);
  });

  test("spends spare weights on noise, and reports the degree that it reaches", () => {
    const formula = undeterminedWeights(Q, values(-2, -1, 0, 1, 2), { at: q(0) }, { degree: 2 });
    expect(summary(formula)).toEqual(["-3/35, 12/35, 17/35, 12/35, -3/35", 3, "4: 3/35"]);
  });

  test("keeps decimal nodes evenly spaced in doubles", () => {
    const data = [0.1, 0.2, 0.3].map((at) => ({ at }));
    expect(undeterminedWeights(float64, data, { at: 0.2, derivative: 2 })).toMatchObject({
      weights: [100, -200, 100],
      degree: 3,
    });
  });

  test("reports data that cannot serve", () => {
    expect(undeterminedWeights(Q, values(0, 1), { at: q(0), derivative: 2 })).toBeUndefined();
    expect(undeterminedWeights(Q, slopes(0, 1), { at: q(2) })).toBeUndefined();
    expect(undeterminedWeights(Q, values(0, 1), { at: q(2) }, { degree: 2 })).toBeUndefined();
  });

  test("refuses bad input", () => {
    const target = { at: q(5) };
    expectError(() => undeterminedWeights(Q, values(0, 1, 0), target), "invalid", /entries 0 and 2 coincide/);
    expectError(
      () => undeterminedWeights(Q, values([0, 1]), target),
      "invalid",
      /same number of coordinates/,
    );
    expectError(() => undeterminedWeights(Q, qs(0, 1), target), "invalid", /data\[0\] must be \{ at/);
    expectError(() => undeterminedWeights(Q, [{ at: 1 }], target), "invalid", /an element of rational/);
    expectError(
      () => undeterminedWeights(Q, values([0, 1]), { at: qs(0, 0), derivative: 1 }),
      "invalid",
      /one order for each/,
    );
    expectError(() => undeterminedWeights(complex(Q), values(0), target), "invalid", /ordered field/);
    expect(() => undeterminedWeights(Q, values(0, 1), target, { check: deadline() })).toThrow("deadline");
  });
});

describe("stencil", () => {
  test("gives the central weights of 101 nodes to nearly all digits of a double", () => {
    const nodes = Array.from({ length: 101 }, (_, j) => (j - 50) * 2 ** -30);
    const weights = stencil(float64, nodes, 1);
    // The weight of the node k is (−1)^(k+1)·m!²/(k·(m − k)!·(m + k)!), for m = 50.
    for (let k = 1, ratio = 1; k <= 50; k++) {
      ratio *= (51 - k) / (50 + k);
      expect((weights[50 + k] * 2 ** -30 * k) / ratio).toBeCloseTo(k % 2 ? 1 : -1, 12);
    }
  });

  test("takes complex nodes", () => {
    const C = complex(Q);
    const weights = stencil(C, [C.one, C.i, C.neg(C.one), C.neg(C.i)], 1);
    expect(weights.map((w) => C.format(w))).toEqual(["(1/4, 0)", "(0, -1/4)", "(-1/4, 0)", "(0, 1/4)"]);
  });

  test("encloses its weights on balls", () => {
    const B = ball(20);
    const weights = stencil(
      B,
      ["0", "1/3", "2/3"].map((x) => B.from(x)),
      2,
    );
    expect([9, -18, 9].map((w, j) => B.contains(weights[j], B.from(w)))).toEqual([true, true, true]);
  });

  test("refuses repeated nodes, too high an order and plain numbers", () => {
    expectError(() => stencil(Q, qs(0, 1, 1), 1), "invalid", /entries 1 and 2 are both 1/);
    expectError(() => stencil(Q, qs(0, 1), 2), "invalid", /from 2 nodes must be an integer from 0 to 1/);
    expectError(() => stencil(bigfloat(20), [0, 1], 1), "invalid", /element of bigfloat/);
  });
});
