import { describe, expect, test } from "vitest";
import { wilkinson } from "../../../examples/support/roots.js";
import { ball, bigfloat, complex, decimal, fixed, float64, rational as Q } from "../../../src/field/index.js";
import { multiplyPolynomials } from "../../../src/methods/polynomial/index.js";
import {
  differenceJacobian,
  findRoot,
  polynomialRoots,
  solveSystem,
} from "../../../src/methods/roots/index.js";

const log10Distance = (F, x, y) => F.log2Abs(F.sub(x, y)) * Math.log10(2);

describe.each([float64, bigfloat(60), decimal(20), fixed(20)])("in $name", (F) => {
  const root = F.sqrt(F.from(2));
  const f = (x) => F.sub(F.mul(x, x), F.from(2));

  test("findRoot is superlinear, and within its error", () => {
    const { value, log10Error, evaluations } = findRoot(F, f, F.zero, F.from(5));
    expect(log10Distance(F, value, root)).toBeLessThanOrEqual(log10Error);
    expect(log10Error).toBeLessThan(4 - F.digits);
    expect(evaluations).toBeLessThan(22);
  });

  test("findRoot gives a root at 0 as 0", () =>
    expect(F.isZero(findRoot(F, (x) => F.sub(F.exp(x), F.one), F.from(-1), F.from(3)).value)).toBe(true));

  test("a pole or a jump is no root", () => {
    const shapes = [(x) => F.div(F.one, x), (x) => F.div(F.one, f(x)), (x) => F.sub(F.floor(x), F.from(0.5))];
    expect(shapes.map((g) => findRoot(F, g, F.from(-1), F.from(2)).reason)).toEqual(
      Array(3).fill("discontinuity"),
    );
  });

  test("solveSystem meets the circle and the diagonal", () => {
    const system = ([x, y]) => [F.add(f(x), f(y)), F.sub(x, y)];
    const { value, log10Error } = solveSystem(F, system, [F.one, F.from(5)]);
    for (const x of value) expect(log10Distance(F, x, root)).toBeLessThanOrEqual(log10Error);
    expect(log10Error).toBeLessThan(4 - F.digits);
  });
});

describe("findRoot", () => {
  test("stalls where rounding hides a triple root, with an error that covers it", () => {
    const { reason, best, log10Error } = findRoot(float64, (x) => x * (3 + x * (x - 3)) - 1, 0, 3.3);
    expect(reason).toBe("stalled");
    expect(Math.abs(best - 1)).toBeLessThan(10 ** log10Error);
    expect(log10Error).toBeLessThan(-3);
  });

  test("stays near bisection on a flat root", () => {
    const { value, steps } = findRoot(float64, (x) => (x - 1) ** 9, 0, 3.3);
    expect(value).toBeCloseTo(1, 11);
    expect(steps).toBeLessThan(1.25 * 48 + 20);
  });

  test.each([
    [(x) => x ** 3 - 1e-90, 0, 1, 1e-30],
    [(x) => Math.log(x) - 20, 0, 1e100, Math.exp(20)],
    [(x) => Math.cbrt(x - 0.3), 1, 0, 0.3],
    [(x) => x * x - 4, 2, 5, 2],
    [(x) => x - 3, -1.7e308, 1.7e308, 3],
  ])("finds the root of %s", (f, a, b, root) =>
    expect(findRoot(float64, f, a, b).value / root).toBeCloseTo(1, 11),
  );

  test("takes a steep root for one, even at few digits", () =>
    expect(findRoot(float64, (x) => Math.tanh(1e9 * (x - 0.3)), 0, 1, { digits: 3 }).value).toBeCloseTo(
      0.3,
      3,
    ));

  test("reports its budget, and more digits than the field has", () => {
    expect(findRoot(float64, Math.cos, 0, 3, { maxSteps: 1 }).reason).toBe("budget");
    expect(findRoot(float64, Math.cos, 0, 3, { digits: 30 }).reason).toBe("stalled");
  });

  test("refuses bad input", () => {
    expect(() => findRoot(float64, Math.exp, 0, 1)).toThrow(/must change sign/);
    expect(() => findRoot(bigfloat(20), Math.cos, 0, 3)).toThrow(/element of bigfloat/);
    expect(() => findRoot(Q, (x) => x, Q.zero, Q.one)).toThrow(/cannot be exact/);
  });
});

describe("solveSystem", () => {
  test("damps a step that would overshoot or leave the domain", () => {
    expect(solveSystem(float64, ([x]) => [Math.atan(x)], [10]).value).toEqual([0]);
    expect(solveSystem(float64, ([x]) => [Math.log(x) + 27], [1]).value[0] / Math.exp(-27)).toBeCloseTo(
      1,
      11,
    );
  });

  test("polishes a small component, and keeps a typed array", () => {
    const { value } = solveSystem(float64, ([x, y]) => [x - 1e10, y * y - 4e-10], Float64Array.of(1, 1));
    expect(value).toBeInstanceOf(Float64Array);
    expect(value[1] / 2e-5).toBeCloseTo(1, 11);
  });

  test("works in a complex field", () => {
    const C = complex(float64);
    const { value } = solveSystem(C, ([z]) => [C.add(C.mul(z, z), C.one)], [C.of(1, 1)]);
    expect(log10Distance(C, value[0], C.i)).toBeLessThan(-12);
  });

  test("converges to a singular root only where rounding does not hide it", () => {
    const jacobian = ([x]) => [[2 * x - 2]];
    expect(solveSystem(float64, ([x]) => [(x - 1) ** 2], [3], { jacobian }).value[0]).toBeCloseTo(1, 11);
    expect(solveSystem(float64, ([x]) => [x * (x - 2) + 1], [3.1], { jacobian }).reason).toBe("stalled");
  });

  test("does not trust differences in a direction that they cannot resolve", () => {
    for (let k = 20; k < 45; k++) {
      const e = 2 ** -k;
      const system = ([x, y]) => [x + y - 2, x + (1 + e) * y - 2 - e];
      const { value, best, log10Error } = solveSystem(float64, system, [k / 47, 0.3], { digits: 3 });
      const [x, y] = value ?? best;
      expect(Math.hypot(x - 1, y - 1)).toBeLessThanOrEqual(10 ** log10Error);
    }
  });

  test("reports a minimum that is no root, and a singular Jacobian", () => {
    expect(solveSystem(float64, ([x]) => [x * x + 1], [0.7]).reason).toBe("stalled");
    expect(solveSystem(float64, ([x]) => [x * x + 1], [0], { jacobian: () => [[0]] }).reason).toBe(
      "breakdown",
    );
    expect(() => solveSystem(float64, () => [1], [1, 2])).toThrow(/length of the result of f/);
  });

  test.each([
    [false, 6],
    [true, 9],
  ])("differences with central = %s keep %d digits", (central, digits) => {
    const J = differenceJacobian(float64, ([x, y]) => [x * Math.exp(y)], [2, 0], { central });
    [1, 2].forEach((slope, j) => expect(J[0][j]).toBeCloseTo(slope, digits));
  });
});

describe("polynomialRoots", () => {
  const shown = (F, { value }) =>
    value.map((root) => `${complex(F).format(root.value)}×${root.multiplicity}`);

  test("gives exact multiplicities, and fractions in an exact field", () => {
    const p = multiplyPolynomials(Q, wilkinson(Q, 2), [0, 0, 1, -6, 9].map(Q.from));
    expect(shown(Q, polynomialRoots(Q, p))).toEqual(["(0, 0)×2", "(1/3, 0)×2", "(1, 0)×1", "(2, 0)×1"]);
  });

  test("takes complex coefficients", () =>
    expect(shown(float64, polynomialRoots(float64, [{ re: 0, im: 2 }, 0, 1]))).toEqual([
      "(-1, 1)×1",
      "(1, -1)×1",
    ]));

  test("parts roots that are 10⁻⁴⁰ apart, and spans any range", () => {
    const close = polynomialRoots(Q, [Q.add(Q.one, Q.from("1e-80")), Q.from(-2), Q.one], { digits: 90 });
    expect(close.value.map(({ value }) => Q.toNumber(value.im))).toEqual([-1e-40, 1e-40]);
    const F = bigfloat(20);
    const wide = polynomialRoots(F, ["1e-3000", 1, 1, "1e-2000"].map(F.from));
    expect(wide.value.map(({ value }) => F.format(value.re, 3))).toEqual([
      "-1.00e+2000",
      "-1.00",
      "-1.00e-3000",
    ]);
  });

  test("says when it falls short, and refuses bad input", () => {
    expect(polynomialRoots(bigfloat(100), wilkinson(bigfloat(100), 8), { maxSteps: 1 }).reason).toBe(
      "budget",
    );
    expect(polynomialRoots(float64, [-2, 0, 1], { digits: 30 }).reason).toBe("stalled");
    expect(polynomialRoots(float64, [3]).value).toEqual([]);
    expect(() => polynomialRoots(float64, [0, 0])).toThrow(/nonzero polynomial/);
    expect(() => polynomialRoots(float64, [1, NaN])).toThrow(/finite/);
    expect(() => polynomialRoots(ball(20), [])).toThrow(/the field/);
  });
});

test("a Jacobian by differences survives a function that reuses its buffer", () => {
  const buffer = [0];
  const tripled = ([x]) => ((buffer[0] = 3 * x), buffer);
  expect(differenceJacobian(float64, tripled, [1])[0][0]).toBeCloseTo(3, 6);
});
