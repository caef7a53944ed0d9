import { describe, expect, test } from "vitest";
import { integerPower } from "../../../src/base/generic.js";
import { bigfloat, fixed, float64 as D, rational as Q } from "../../../src/field/index.js";
import {
  adaptiveGauss,
  expSinh,
  romberg,
  sinhSinh,
  tanhSinh,
} from "../../../src/methods/quadrature/index.js";
import {
  deadline,
  expectConverged,
  expectError,
  expectPlaces,
  KNOWN,
  ROUNDED_FIELDS,
} from "../../methods.js";

const F = bigfloat(40);
const witch = (G) => (x) => G.div(G.one, G.add(G.one, G.mul(x, x)));

describe.each(ROUNDED_FIELDS)("100 digits in %s", (_, field) => {
  const G = field(108);
  const piOver = (n) => G.div(G.from(KNOWN.pi), G.from(n));

  test("adaptive Gauss, by raising the order", () => {
    const outcome = adaptiveGauss(G, witch(G), G.zero, G.one);
    expectConverged(G, outcome, piOver(4), 100);
    expect(outcome.evaluations).toBeLessThan(600);
  });

  test("tanh-sinh, with a singularity at each end", () => {
    const f = (_, fromA, toB) => G.div(G.one, G.sqrt(G.mul(fromA, toB)));
    expectConverged(G, tanhSinh(G, f, G.from(3), G.from(5)), KNOWN.pi, 100);
  });

  test("exp-sinh and sinh-sinh", () => {
    expectConverged(G, expSinh(G, witch(G), G.one), piOver(4), 100);
    expectConverged(G, sinhSinh(G, witch(G)), KNOWN.pi, 100);
  });
});

describe.each([adaptiveGauss, tanhSinh, romberg])("%o", (method) => {
  test("reversed and empty ranges", () => {
    expectConverged(D, method(D, Math.exp, 1, 0), 1 - Math.E, 11.5);
    expect(method(D, Math.exp, 2, 2)).toMatchObject({ reason: "converged", value: 0 });
  });

  test("scale does not matter", () => {
    expectConverged(
      D,
      method(D, (x) => 1e-31 * Math.exp(x / 1e8), 0, 1e8),
      1e-23 * (Math.E - 1),
      34.5,
    );
  });

  test("runs in fixed point", () => {
    const G = fixed(20);
    expectConverged(
      G,
      method(G, (x) => G.div(G.one, x), G.one, G.from(2)),
      KNOWN.log2,
      17,
    );
  });

  test("cancellation shows in the norm, and is no success without an absolute tolerance", () => {
    const outcome = method(D, Math.sin, 0, 2 * Math.PI);
    expect(outcome.reason).toBe("stalled");
    expect(10 ** outcome.log10Norm).toBeCloseTo(4, 0);
    expectConverged(D, method(D, Math.sin, 0, 2 * Math.PI, { places: 12 }), 0, 12);
  });

  test("a divergent integral, a NaN and a spent budget give no value", () => {
    expect(method(D, (x) => 1 / x, 0, 1)).not.toHaveProperty("value");
    expect(method(D, (x) => Math.sqrt(x - 0.3), 0, 1).reason).toBe("breakdown");
    expect(method(D, (x) => Math.abs(x - 0.3), 0, 1, { maxSteps: 2 }).reason).toBe("budget");
  });

  test("counts its evaluations, names a bad bound, and heeds a deadline", () => {
    let calls = 0;
    const { evaluations } = method(D, (x) => (calls++, x), 0, 1);
    expect(evaluations).toBe(calls);
    expectError(() => method(D, Math.exp, 0, Infinity), "invalid", /b must be finite/);
    expect(() => method(D, Math.exp, 0, 1, { check: deadline() })).toThrow("deadline");
  });
});

describe("adaptive Gauss", () => {
  test("closes in on a kink", () => {
    expectConverged(
      F,
      adaptiveGauss(F, (x) => F.abs(F.sub(x, F.from("1/3"))), F.zero, F.one),
      "5/18",
      37,
    );
  });

  test("is not fooled where two rules agree by chance", () => {
    const outcome = adaptiveGauss(D, (x) => Math.abs(x - 0.0451), 0, 1, { digits: 3 });
    expectConverged(D, outcome, (0.0451 ** 2 + 0.9549 ** 2) / 2, 3);
  });

  test("finds a jump that lies between a bisection point and the next node", () => {
    expectConverged(
      D,
      adaptiveGauss(D, (x) => Number(x < 0.50001), 0, 1),
      0.50001,
      12,
    );
  });

  test("oscillation, a peak, and a strong singularity at an end", () => {
    expectConverged(
      D,
      adaptiveGauss(D, (x) => Math.cos(200 * x), 0, 1, { places: 12 }),
      Math.sin(200) / 200,
      12,
    );
    expectConverged(
      D,
      adaptiveGauss(D, (x) => 1e-4 / (x * x + 1e-8), -1, 2),
      Math.atan(1e4) + Math.atan(2e4),
      11,
    );
    expectConverged(
      D,
      adaptiveGauss(D, (x) => x ** -0.9, 0, 1, { digits: 6 }),
      10,
      5,
    );
  });
});

describe("double-exponential rules", () => {
  test("x^−0.99 needs nodes far nearer the end than the precision", () => {
    expectConverged(
      F,
      tanhSinh(F, (x) => F.pow(x, F.from("-0.99")), F.zero, F.one),
      "100",
      35,
    );
  });

  test("where doubles cannot get near enough, the error says so", () => {
    for (const [f, truth] of [
      [(x) => (1 - x) ** -0.5, 2],
      [(x) => x ** -0.99, 100],
    ]) {
      const outcome = tanhSinh(D, f, 0, 1);
      expect(outcome).not.toHaveProperty("value");
      expectPlaces(D, outcome.best, truth, -outcome.log10Error);
    }
  });

  test("an integrand that ignores the distances may fail at the very end", () => {
    expectConverged(
      F,
      tanhSinh(F, (x) => F.log(F.sub(F.one, x)), F.zero, F.one, { digits: 35 }),
      "-1",
      35,
    );
  });

  test("exponential tails, with a logarithm at the finite end", () => {
    const f = (x, fromA) => F.mul(F.exp(F.sub(F.one, x)), F.log(fromA));
    expectConverged(F, expSinh(F, f, F.one), `-${KNOWN.euler}`, 37);
    expectConverged(
      D,
      expSinh(D, (x) => x ** 3 / Math.expm1(x), 0),
      Math.PI ** 4 / 15,
      11,
    );
    expectConverged(
      D,
      sinhSinh(D, (x) => Math.exp(-((x - 3) ** 2))),
      Math.sqrt(Math.PI),
      11.5,
    );
  });

  test("divergent tails give no value, even where the halves cancel", () => {
    expect(expSinh(D, (x) => 1 / x, 1)).not.toHaveProperty("value");
    expect(sinhSinh(F, (x) => F.mul(x, witch(F)(x)), { places: 10 })).not.toHaveProperty("value");
    expect(expSinh(D, Math.sin, 0)).not.toHaveProperty("value");
  });
});

describe("Romberg", () => {
  test("is exact on a polynomial over the rationals", () => {
    expect(romberg(Q, (x) => integerPower(Q, x, 9), Q.zero, Q.from(2))).toMatchObject({
      reason: "converged",
      value: Q.from("512/5"),
    });
  });

  test("reaches 30 digits, and is not fooled by a period that fits the first grids", () => {
    expectConverged(
      F,
      romberg(F, (x) => F.div(F.one, x), F.one, F.from(2), { digits: 30 }),
      KNOWN.log2,
      30,
    );
    expectConverged(
      D,
      romberg(D, (x) => 1 + Math.sin(8 * Math.PI * x) ** 2, 0, 1),
      1.5,
      11.5,
    );
  });
});
