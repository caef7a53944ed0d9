import { describe, expect, test } from "vitest";
import { q, qs, show } from "../../../examples/support/fractions.js";
import { ball, complex, decimal, float64, rational as Q, series } from "../../../src/field/index.js";
import { chebyshevInterpolant, maehly, pade } from "../../../src/methods/approximate/index.js";
import { expectError } from "../../methods.js";

const entry = (taylor, m, n) => {
  const { numerator, denominator, matched } = pade(Q, taylor, m, n);
  return [show(numerator), show(denominator), matched];
};

describe("Padé", () => {
  test("the table of cos has blocks of four equal entries", () => {
    const cos = qs(1, 0, "-1/2", 0, "1/24", 0, "-1/720");
    for (const [m, n, matched] of [
      [2, 2, 5],
      [3, 2, 6],
      [2, 3, 6],
      [3, 3, 6],
    ])
      expect(entry(cos, m, n)).toEqual(["1, 0, -5/12", "1, 0, 1/12", matched]);
  });

  test("a function that vanishes to a high order has the approximant 0", () => {
    expect(entry(qs(0, 0, 1), 1, 1)).toEqual(["", "1", 2]);
    expect(entry(qs(0, 0, 0), 1, 1)).toEqual(["", "1", 3]);
  });

  test.each([float64, decimal(20)])(
    "rounded coefficients of a rational function give its degrees in $name",
    (F) => {
      const S = series(Q, 21);
      const taylor = S.div(qs("9/2", "2/7"), qs(1, 7, 3)).map((c) => F.from(Q.format(c)));
      for (const [m, n] of [
        [2, 8],
        [10, 10],
        [18, 2],
      ]) {
        const { numerator, denominator } = pade(F, taylor, m, n);
        expect([numerator, denominator].map((p) => p.map((c) => F.format(c, 8)).join())).toEqual([
          "4.5000000,0.28571429",
          "1.0000000,7.0000000,3.0000000",
        ]);
      }
    },
  );

  test("an entry past what doubles can resolve stays near the diagonal", () => {
    const log = Array.from({ length: 61 }, (_, k) => (k === 0 ? 0 : (k % 2 ? 1 : -1) / k));
    expect(pade(float64, log, 30, 30).at(3)).toBeCloseTo(Math.log(4), 7);
  });

  test("works on balls and on complex numbers, and reports a pole", () => {
    const [B, C] = [ball(30), complex(Q)];
    const { denominator } = pade(
      B,
      ["1", "1", "1/2", "1/6", "1/24"].map((c) => B.from(c)),
      2,
      2,
    );
    expect(B.contains(denominator[1], B.from(-0.5))).toBe(true);
    expect(C.format(pade(C, [C.one, C.i, C.neg(C.one)], 1, 1).at(C.one))).toBe("(1/2, 1/2)");
    expect(pade(Q, qs(1, 1), 0, 1).at(q(1))).toBeUndefined();
  });

  test("refuses too few coefficients", () => {
    expectError(
      () => pade(Q, qs(1, 1, 1), 2, 2),
      "invalid",
      /degrees 2 over 2 must be an integer of at least 5/,
    );
  });
});

describe("Maehly", () => {
  const ratio = (f, m, n, options) =>
    maehly(float64, chebyshevInterpolant(float64, f, 127, options).coefficients, m, n, options);

  test("finds a rational function of lower degrees on any interval", () => {
    const { numerator, denominator, at } = ratio((x) => (1 + x) / (1 + x * x), 4, 4, { interval: [0, 3] });
    expect([numerator, denominator].map(({ coefficients }) => coefficients.length)).toEqual([2, 3]);
    expect(at(2)).toBeCloseTo(0.6, 13);
  });

  test("spreads the error that Padé leaves at the ends", () => {
    const [spread, local] = [ratio(Math.exp, 2, 2), pade(float64, [1, 1, 1 / 2, 1 / 6, 1 / 24], 2, 2)];
    const worst = ({ at }) => Math.max(...[-1, -0.5, 0, 0.5, 1].map((x) => Math.abs(at(x) - Math.exp(x))));
    expect(worst(spread)).toBeLessThan(worst(local) / 15);
  });

  test("reports a denominator that must vanish", () => {
    expect(maehly(Q, qs(0, 1, 0), 0, 1)).toBeUndefined();
  });
});
