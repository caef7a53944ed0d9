import { describe, expect, test } from "vitest";
import { Budget } from "../../../src/base/budget.js";
import { sumOf } from "../../../src/base/generic.js";
import { ball, bigfloat, fixed, float64, rational as Q } from "../../../src/field/index.js";
import { enclosedLegendre } from "../../../src/methods/quadrature/enclosed-legendre.js";
import {
  applyRule,
  gaussChebyshev,
  gaussHermite,
  gaussJacobi,
  gaussLaguerre,
  gaussLegendre,
  legendreErrorConstant,
  legendrePolynomial,
  onInterval,
} from "../../../src/methods/quadrature/index.js";
import { Arithmetic } from "../../../src/number/arithmetic.js";
import { accuracy } from "../../../src/number/real.js";
import { holdsZero } from "../../../src/number/sign.js";
import { gamma } from "../../../src/special/index.js";
import { deadline, expectError, expectPlaces, fractions, KNOWN, ROUNDED_FIELDS } from "../../methods.js";

const F = bigfloat(50);

describe("Gauss–Legendre", () => {
  test("the two-point examples", () => {
    const rule = gaussLegendre(float64, 2);
    expect(rule).toEqual({ nodes: [-0.5773502691896257, 0.5773502691896257], weights: [1, 1] });
    const first = applyRule(float64, rule, Math.exp);
    const second = applyRule(float64, onInterval(float64, rule, 0, 1), (x) => x * x * Math.exp(x));
    expectPlaces(float64, first, 2.342696087909731, 14);
    expectPlaces(float64, second, 0.71194177424227, 14);
    expect(Math.abs(Math.E - 1 / Math.E - first - 0.0077062)).toBeLessThan(2e-7);
    expect(Math.abs(Math.E - 2 - second - 0.00634)).toBeLessThan(2e-7);
  });

  test.each([float64, fixed(20), ball(20)])("the four-point rule in $name", (G) => {
    const { nodes, weights } = gaussLegendre(G, 4);
    const figures = ["0.339981043584856", "0.861136311594053", "0.652145154862546", "0.347854845137454"];
    [...nodes.slice(2), ...weights.slice(2)].forEach((x, i) => expectPlaces(G, x, figures[i], 14));
  });

  test("over the rationals the polynomials are exact, and the nodes an error", () => {
    expect(fractions(legendrePolynomial(Q, 4))).toEqual(["3/35", "0", "-6/7", "0", "1"]);
    expect(Q.format(legendreErrorConstant(Q, 2))).toBe("8/45");
    expect(legendreErrorConstant(float64, 2) / (Math.PI / 16)).toBeCloseTo(0.905, 3);
    expect(gaussLegendre(Q, 1)).toEqual({ nodes: [Q.zero], weights: [Q.from(2)] });
    expectError(() => gaussLegendre(Q, 2), "invalid", /irrational, so rational cannot hold them/);
  });

  test.each(ROUNDED_FIELDS)("100 digits of π in %s", (_, field) => {
    const G = field(105);
    const rule = onInterval(G, gaussLegendre(G, 80), G.zero, G.one);
    expectPlaces(
      G,
      applyRule(G, rule, (x) => G.div(G.from(4), G.add(G.one, G.mul(x, x)))),
      KNOWN.pi,
      100,
    );
  });

  test("600 nodes in float64 do not underflow", () => {
    expectPlaces(
      float64,
      applyRule(float64, gaussLegendre(float64, 600), (x) => Math.cos(500 * x)),
      Math.sin(500) / 250,
      13,
    );
  });

  test("a caller cannot spoil the cache", () => {
    gaussLegendre(F, 3).weights.fill(F.zero);
    expectPlaces(F, gaussLegendre(F, 3).weights[1], "8/9", 49);
  });
});

describe("enclosed Gauss–Legendre", () => {
  test("holds the closed form of the five-point rule", () => {
    const [B, Fine] = [ball(40), ball(90)];
    const { nodes, weights } = gaussLegendre(B, 5);
    const root = Fine.mul(Fine.from(2), Fine.sqrt(Fine.from("10/7")));
    expect(Fine.contains(nodes[4], Fine.div(Fine.sqrt(Fine.add(Fine.from(5), root)), Fine.from(3)))).toBe(
      true,
    );
    const weight = Fine.sub(Fine.from(322), Fine.mul(Fine.from(13), Fine.sqrt(Fine.from(70))));
    expect(Fine.contains(weights[4], Fine.div(weight, Fine.from(900)))).toBe(true);
    expect(Fine.contains(weights[2], Fine.from("128/225"))).toBe(true);
  });

  test.each([
    [1, 64],
    [17, 900],
    [17, 100],
    [120, 300],
    [701, 64],
  ])("%i nodes keep nearly %i bits, and hold the top moment", (n, bits) => {
    const R = new Arithmetic(bits);
    const { nodes, weights } = enclosedLegendre(R, n);
    expect(Math.min(...[...nodes, ...weights].map(accuracy))).toBeGreaterThan(bits - 3);
    const moment = sumOf(
      R,
      nodes.map((x, i) => R.mul(weights[i], R.powInt(x, 2 * n - 2))),
    );
    expect(holdsZero(R.sub(moment, R.from(`2/${2 * n - 1}`)))).toBe(true);
  });

  test("heeds the budget", () => {
    expect(() => enclosedLegendre(new Arithmetic(64, new Budget(Infinity, deadline())), 301)).toThrow(
      "deadline",
    );
  });
});

describe("other weights", () => {
  test("Chebyshev nodes and weights have their closed forms", () => {
    const [first, second] = [1, 2].map((kind) => gaussChebyshev(F, 9, { kind }));
    const angle = (fraction) => F.mul(F.from(KNOWN.pi), F.from(fraction));
    for (let i = 0; i < 9; i++) {
      expectPlaces(F, first.nodes[8 - i], F.cos(angle(`${2 * i + 1}/18`)), 49);
      expectPlaces(F, first.weights[i], angle("1/9"), 49);
      const sine = F.sin(angle(`${i + 1}/10`));
      expectPlaces(F, second.weights[i], F.mul(angle("1/10"), F.mul(sine, sine)), 49);
    }
  });

  test("Hermite integrates cos x, and Laguerre sin x", () => {
    const truth = F.div(F.sqrt(F.from(KNOWN.pi)), F.nthroot(F.from(KNOWN.e), 4));
    expectPlaces(F, applyRule(F, gaussHermite(F, 40), F.cos), truth, 48);
    expectPlaces(F, applyRule(F, gaussLaguerre(F, 80), F.sin), "1/2", 48);
  });

  test("a general exponent takes its mass from the gamma function that is passed", () => {
    const alpha = F.from("-2/3");
    expectPlaces(F, sumOf(F, gaussLaguerre(F, 6, { alpha, gamma }).weights), KNOWN.gammaThird, 48);
    // From mpmath: 2^(7/12)·B(4/3, 1/4).
    const mass = "5.43978491134441998749020728118923069242931941653011580817805";
    expectPlaces(F, sumOf(F, gaussJacobi(F, 6, F.from("1/3"), F.from("-3/4"), { gamma }).weights), mass, 48);
    expectError(() => gaussLaguerre(F, 6, { alpha }), "invalid", /needs Γ\(0.333333\); pass \{ gamma \}/);
  });

  test("an exponent a hair above −1 keeps the digits of its tiny node", () => {
    const alpha = F.sub(F.from(`1/${2n ** 100n}`), F.one);
    const { nodes } = gaussLaguerre(F, 2, { alpha, gamma });
    const product = F.mul(F.add(alpha, F.one), F.add(alpha, F.from(2)));
    expectPlaces(F, F.div(F.mul(nodes[0], nodes[1]), product), "1", 48);
  });

  test("names bad arguments, and heeds a deadline", () => {
    expectError(() => gaussLegendre(F, 0), "invalid", /number of nodes/);
    expectError(() => gaussJacobi(float64, 3, -1, 0), "invalid", /alpha must be above −1/);
    expectError(() => gaussChebyshev(F, 3, { kind: 3 }), "invalid", /kind/);
    expectError(() => gaussLaguerre(float64, 3, { alpha: 500 }), "unsupported", /overflowed float64/);
    expectError(() => gaussHermite(ball(20), 3), "unsupported", /enclosures/);
    expect(() => gaussHermite(F, 301, { check: deadline() })).toThrow("deadline");
    expect(applyRule(float64, gaussLegendre(float64, 3), (x) => 1 / x)).toBeUndefined();
  });
});
