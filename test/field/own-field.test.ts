import { describe, expect, test } from "vitest";
import { complex, float64, series, toFunction } from "../../src/index.js";
import { wynnEpsilon } from "../../src/methods/accelerate/index.js";
import { interpolate } from "../../src/methods/approximate/index.js";
import { converge, partialSums, sequence } from "../../src/methods/iterate/index.js";
import { determinant, solveLinear, symmetricEigen } from "../../src/methods/linear/index.js";
import { polynomialFromRoots, polynomialGcd } from "../../src/methods/polynomial/index.js";
import { applyRule, gaussLegendre } from "../../src/methods/quadrature/index.js";
import { findRoot } from "../../src/methods/roots/index.js";
import { gamma } from "../../src/special/index.js";

describe("an exact field with only the members of Field: the integers modulo 101", () => {
  const reduce = (n) => ((n % 101n) + 101n) % 101n;
  const div = (x, y) => reduce(x * y ** 99n);
  const F = {
    name: "GF(101)",
    digits: Infinity,
    zero: 0n,
    one: 1n,
    from: (value) => reduce(BigInt(value)),
    fromRatio: (num, den) => div(reduce(num), reduce(den)),
    add: (x, y) => reduce(x + y),
    sub: (x, y) => reduce(x - y),
    mul: (x, y) => reduce(x * y),
    div,
    neg: (x) => reduce(-x),
    isZero: (x) => x === 0n,
    equals: (x, y) => x === y,
    log2Abs: (x) => (x === 0n ? -Infinity : 0),
    format: String,
  };

  test("a matrix whose determinant is 101 is singular", () => {
    const A = [
      [11n, 3n],
      [3n, 10n],
    ];
    expect(determinant(F, A)).toBe(0n);
    expect(solveLinear(F, A, [1n, 0n])).toBeUndefined();
  });

  test("interpolation recovers 42 + 5x + 90x²", () => {
    const nodes = [1n, 2n, 3n];
    const values = nodes.map((x) => reduce(42n + 5n * x + 90n * x * x));
    expect(interpolate(F, nodes, values)(0n)).toBe(42n);
  });

  test("x² + 1 has the root 10", () => {
    expect(polynomialGcd(F, [1n, 0n, 1n], polynomialFromRoots(F, [10n, 3n]))).toEqual([91n, 1n]);
  });

  test("ε removes two geometric terms", () => {
    const values = [0n, 1n, 2n, 3n, 4n].map((n) => reduce(7n + 2n ** n + 3n * 5n ** n));
    expect([...wynnEpsilon(F, values)].at(-1)).toBe(7n);
  });

  test("expressions, series and complex numbers are built on it", () => {
    expect(toFunction(F, "1/x + x*x")(2n)).toBe(55n);
    expect(toFunction(F, "x^-1 + x^2 + x^100 + x^101")(2n)).toBe(58n);
    const S = series(F, 4);
    expect(S.div(S.one, S.variable(1n))).toEqual([1n, 100n, 1n, 100n]);
    const C = complex(F);
    expect(C.mul(C.of(20n, 3n), C.i)).toEqual({ re: 98n, im: 20n });
  });
});

describe("a RealField whose values are objects: single precision", () => {
  const box = (x) => Object.freeze({ single: Math.fround(x) });
  const open = (x) => x?.single ?? x;
  const LEAVES_THE_FIELD = /^(isZero|equals|log2Abs|format|compare|to[A-Z]\w+)$/;
  const members = Object.entries(float64)
    .filter(([, member]) => typeof member === "function")
    .map(([name, f]) => [name, (...xs) => (LEAVES_THE_FIELD.test(name) ? open : box)(f(...xs.map(open)))]);
  const F = {
    ...Object.fromEntries(members),
    name: "float32",
    digits: 6,
    rounding: "relative",
    zero: box(0),
    one: box(1),
  };

  test("special functions", () => {
    expect(gamma(F, F.from(0.5))).toEqual(box(Math.sqrt(Math.PI)));
  });

  test("a root", () => {
    const { value } = findRoot(F, (x) => F.sub(F.exp(x), F.from(2)), F.zero, F.one, { digits: 4 });
    expect(value.single).toBeCloseTo(Math.LN2, 4);
  });

  test("a series", () => {
    const terms = sequence((k) => F.from((-1) ** k / (k + 1)));
    const { value } = converge(F, wynnEpsilon(F, partialSums(F, terms)), { digits: 4 });
    expect(value.single).toBeCloseTo(Math.LN2, 4);
  });

  test("an integral", () => {
    expect(applyRule(F, gaussLegendre(F, 5), F.cos).single).toBeCloseTo(2 * Math.sin(1), 5);
  });

  test("eigenvalues", () => {
    const A = [
      [1, 1],
      [1, 0],
    ].map((row) => row.map(box));
    expect(symmetricEigen(F, A).values[1].single).toBeCloseTo((1 + Math.sqrt(5)) / 2, 5);
  });
});
