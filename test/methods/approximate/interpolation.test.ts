import { describe, expect, test } from "vitest";
import { power, q, qs, show, tabulated } from "../../../examples/support/fractions.js";
import { ball, bigfloat, fixed, float64, rational as Q } from "../../../src/field/index.js";
import {
  chebyshevNodes,
  interpolate,
  interpolateGrid,
  interpolateTable,
  interpolatingPolynomial,
  inverseInterpolate,
  lagrangeBasis,
  revertSeries,
  thiele,
} from "../../../src/methods/approximate/index.js";
import { expectError, expectPlaces } from "../../methods.js";

describe("polynomial interpolation", () => {
  test("survives products that leave the range of doubles", () => {
    const nodes = chebyshevNodes(float64, 500, { interval: [0, 1000] });
    const p = interpolate(
      float64,
      nodes,
      nodes.map((x) => Math.sin(x / 100)),
    );
    expect(p(123)).toBeCloseTo(Math.sin(1.23), 12);
    expect(interpolate(float64, [0, 1], [2, 3])(1e-320)).toBe(2);
  });

  test("keeps its places in fixed point on a short interval", () => {
    const F = fixed(20);
    const nodes = Array.from({ length: 9 }, (_, k) => F.from(k / 1000));
    const p = interpolate(
      F,
      nodes,
      nodes.map((x) => F.mul(x, x)),
    );
    expectPlaces(F, p(F.from("0.0035")), "0.00001225", 19);
  });

  test("encloses its values on a ball around a node", () => {
    const B = ball(20);
    const [nodes, squares] = [
      [0, 1, 2],
      [0, 1, 4],
    ].map((list) => list.map((x) => B.from(x)));
    const value = interpolate(B, nodes, squares)(B.hull(B.from(0.99), B.from(1.01)));
    expect([0.9801, 1.0201, 1.2].map((y) => B.contains(value, B.from(y)))).toEqual([true, true, false]);
  });

  test("gives the Lagrange basis at a node and between nodes", () => {
    expect(
      qs(1, "1/2")
        .map(lagrangeBasis(Q, qs(0, 1, 2)))
        .map(show),
    ).toEqual(["0, 1, 0", "3/8, 3/4, -1/8"]);
  });

  test("Chebyshev nodes of the second kind hold the exact ends", () => {
    const nodes = chebyshevNodes(float64, 5, { kind: 2, interval: [0.1, 0.7] });
    expect([nodes[0], nodes[4]]).toEqual([0.1, 0.7]);
    expect(nodes[3]).toBeCloseTo(0.4 + 0.3 * Math.SQRT1_2, 15);
  });

  test("a grid in three dimensions reproduces xyz + z²", () => {
    const axes = [
      [0, 1],
      [0, 2],
      [0, 1, 3],
    ];
    const values = axes[0].map((x) => axes[1].map((y) => axes[2].map((z) => x * y * z + z * z)));
    expect(interpolateGrid(float64, axes, values)([2, 3, 2])).toBeCloseTo(16, 12);
  });

  test("refuses bad input", () => {
    for (const method of [interpolate, interpolatingPolynomial, inverseInterpolate, thiele])
      expectError(() => method(Q, qs(0, 1, 0), qs(1, 2, 3)), "invalid", /entries 0 and 2 are both 0/);
    expectError(() => interpolate(Q, qs(0, 1), qs(1)), "invalid", /length of values/);
    expectError(() => interpolate(Q, qs(0, 1), qs(1, 2))(0.5), "invalid", /element of rational/);
    expectError(() => inverseInterpolate(Q, qs(2, -1, 0), qs(4, 1, 0)), "invalid", /monotone.*node 0/);
    expectError(
      () =>
        interpolateGrid(
          float64,
          [
            [0, 1],
            [0, 1],
          ],
          [[1, 2], [3]],
        ),
      "invalid",
      /values\[1\]/,
    );
    expectError(() => chebyshevNodes(Q, 3), "invalid", /elementary functions/);
    expectError(() => chebyshevNodes(float64, 3, { interval: [1, 1] }), "invalid", /no length/);
  });
});

describe("paths through a difference table", () => {
  const powersOfTwo = tabulated((k) => q(2).pow(k), -2, 3);
  const along = (path, options) =>
    interpolateTable(Q, powersOfTwo, q("1/4"), { path, start: q(-2), ...options });

  // By hand, from the printed formulas with u = 1/4, δy½ = 1, δy₋½ = 1/2, δ²y₀ = 1/2 and δ²y₁ = 1.
  test.each([
    ["stirling", "1, 19/16, 77/64"],
    ["bessel", "3/2, 5/4, 151/128"],
    ["gauss-forward", "1, 5/4, 77/64"],
    ["gauss-backward", "1, 9/8, 77/64"],
  ])("%s has the classical partial sums", (path, expected) => {
    expect(show(along(path, { order: 2 }))).toBe(expected);
  });

  test("Everett's sums are Bessel's of odd order, and Steffensen's are Stirling's of even order", () => {
    expect(show(along("everett"))).toBe(show(along("bessel").filter((_, k) => k % 2 === 1)));
    expect(show(along("steffensen"))).toBe(show(along("stirling").filter((_, k) => k % 2 === 0)));
  });

  test("reads a long table near x, and differentiates it", () => {
    const table = Array.from({ length: 2000 }, (_, k) => Math.sin(1 + k / 20));
    const options = { start: 1, step: 0.05, path: "bessel" };
    expect(interpolateTable(float64, table, 40.013, options).at(-1)).toBeCloseTo(Math.sin(40.013), 12);
    const bend = interpolateTable(float64, table, 40.013, { ...options, derivative: 2, order: 9 }).at(-1);
    expect(bend).toBeCloseTo(-Math.sin(40.013), 10);
  });

  test("refuses a path that does not exist", () => {
    expectError(() => along("stirling", { order: 5 }), "invalid", /leaves the table after.*order 4/);
    expectError(() => along(["level", "up"]), "invalid", /move 2 leaves a mean/);
    expectError(() => along("bessel", { origin: 2 }), "invalid", /half way/);
    expectError(() => along("gregory"), "invalid", /path must be one of/);
    expectError(() => along("everett", { order: 0 }), "invalid", /needs the order 1/);
    expectError(() => along("stirling", { derivative: 5 }), "invalid", /derivative/);
  });
});

describe("series reversion", () => {
  test("gives Lambert's W from x·eˣ, and the logarithm from exp", () => {
    expect(show(revertSeries(Q, qs(0, 1, 1, "1/2", "1/6", "1/24")))).toBe("0, 1, -1, 3/2, -8/3, 125/24");
    expect(show(revertSeries(Q, qs(1, 1, "1/2", "1/6")))).toBe("0, 1, -1/2, 1/3");
  });

  test("reports a vanishing slope", () => {
    expect([revertSeries(Q, qs(0, 0, 1)), revertSeries(Q, qs(3))]).toEqual([undefined, undefined]);
  });
});

describe("Thiele's fraction", () => {
  test("passes the zero denominators of an even function, and ends early", () => {
    const nodes = tabulated(power(1), -4, 4);
    const fraction = thiele(
      Q,
      nodes,
      nodes.map((x) => x.pow(2).add(1).inverse()),
    );
    expect([fraction.nodes.length, show(fraction.at(q("1/2")))]).toEqual([5, "4/5"]);
  });

  test.each([Q, float64, bigfloat(20)])("reports an unattainable point in $name", (F) => {
    const read = (list) => list.map((x) => F.from(x));
    expect(thiele(F, read(["1/7", "3/7", "5/7"]), read(["1/3", "1/3", "2/3"]))).toBeUndefined();
    expect(
      thiele(F, read(["1/7", "3/7", "4/7", "6/7", "9/7"]), read(["1/21", "1/7", "5", "2/7", "3/7"])),
    ).toBeUndefined();
  });

  test("follows tan past its pole, and reports a pole", () => {
    const nodes = Array.from({ length: 30 }, (_, k) => k / 10);
    expect(thiele(float64, nodes, nodes.map(Math.tan)).at(1.55) / Math.tan(1.55)).toBeCloseTo(1, 10);
    expect(thiele(Q, qs(0, 1, 2), qs(1, "1/2", "1/3")).at(q(-1))).toBeUndefined();
  });

  test("encloses its values on balls", () => {
    const B = ball(20);
    const read = (list) => list.map((x) => B.from(x));
    const value = thiele(B, read([0, 1, 2]), read(["1", "1/2", "1/3"])).at(B.from(3));
    expect(B.contains(value, B.from(0.25))).toBe(true);
  });
});
