import { expect, test } from "vitest";
import { after } from "../../../examples/support/roots.js";
import { bigfloat, float64, rational as Q } from "../../../src/field/index.js";
import { converge, take } from "../../../src/methods/iterate/index.js";
import {
  bisection,
  hornerDigits,
  mullerIterates,
  newtonIterates,
  newtonKantorovich,
  nthRootIterates,
  regulaFalsi,
  secantIterates,
  steffensenIterates,
} from "../../../src/methods/roots/index.js";

const F = bigfloat(600);
const [start, root] = [F.from(0.7), F.log(F.from(2))];
const f = (z) => F.sub(F.exp(z), F.from(2));
const starts = [0.5, 0.8, 0.7].map(F.from);
const square = (z) => F.mul(f(z), f(z));
const slopeOfSquare = (z) => F.mul(F.from(2), F.mul(f(z), F.exp(z)));
const bendOfSquare = (z) => F.mul(F.from(4), F.mul(F.exp(z), F.expm1(z)));

test.each([
  ["Newton", 2, 6, () => newtonIterates(F, f, F.exp, start)],
  ["Chebyshev", 3, 4, () => newtonIterates(F, f, F.exp, start, { secondDerivative: F.exp })],
  [
    "Newton at a double root",
    2,
    6,
    () => newtonIterates(F, square, slopeOfSquare, start, { multiplicity: 2 }),
  ],
  [
    "Chebyshev at a double root",
    3,
    4,
    () =>
      newtonIterates(F, square, slopeOfSquare, start, { multiplicity: 2, secondDerivative: bendOfSquare }),
  ],
  ["Steffensen", 2, 7, () => steffensenIterates(F, (z) => F.add(z, f(z)), start)],
  ["secant", 1.618, 9, () => secantIterates(F, f, starts.slice(1))],
  ["Muller", 1.839, 7, () => mullerIterates(F, f, starts)],
])("%s has the order %d", (_, order, steps, iterates) => {
  const [a, b, c] = take(iterates(), steps)
    .slice(-3)
    .map((z) => F.log2Abs(F.sub(z, root)));
  expect((c - b) / (b - a)).toBeCloseTo(order, 1);
});

test("iterates rest at a root, so that the driver can stop them", () => {
  const g = (x) => x * x - 2;
  const all = [
    secantIterates(float64, g, [1, 2]),
    mullerIterates(float64, g, [0, 1, 2]),
    regulaFalsi(float64, g, 1, 2),
    steffensenIterates(float64, (x) => 2 / x + x / 2 - 1 / x, 1),
    nthRootIterates(float64, 0.5, -2, 1),
  ];
  for (const iterates of all)
    expect(converge(float64, iterates, { digits: 12 }).value).toBeCloseTo(Math.SQRT2, 11);
});

test("a zero denominator is a breakdown", () => {
  const g = (x) => x * x + 1;
  const all = [
    newtonIterates(float64, g, (x) => 2 * x, 0),
    secantIterates(float64, g, [-1, 1]),
    mullerIterates(float64, g, [-1, 1, 0]),
    newtonKantorovich(
      float64,
      ([x]) => [g(x)],
      ([x]) => [[2 * x]],
      [0],
    ),
  ];
  for (const iterates of all) expect([...iterates]).toEqual([undefined]);
});

test("a frozen Jacobian is asked for once", () => {
  let calls = 0;
  const jacobian = ([x]) => [[2 * x + 0 * ++calls]];
  const [x] = after(
    newtonKantorovich(float64, ([t]) => [t * t - 2], jacobian, [1.5], { frozen: true }),
    15,
  );
  expect([Math.abs(x - Math.SQRT2) < 1e-14, calls]).toEqual([true, 1]);
});

test("an exact root ends the brackets and the digits", () => {
  expect(
    after(
      bisection(float64, (x) => x - 0.75, 0, 1),
      5,
    ),
  ).toEqual([0.75, 0.75]);
  expect(take(hornerDigits(Q, [-1, 4].map(Q.from), Q.zero), 3).map((x) => Q.toNumber(x))).toEqual([
    0.2, 0.25, 0.25,
  ]);
});

test("arguments are checked before the first step", () => {
  expect(() => bisection(float64, Math.exp, 0, 1)).toThrow(/must change sign/);
  expect(() => hornerDigits(float64, [1, 1], 0)).toThrow(/must change sign/);
  expect(() => newtonIterates(F, f, F.exp, 1)).toThrow(/element of bigfloat/);
  expect(() => nthRootIterates(float64, 2, 0, 1)).toThrow(/nonzero integer/);
});
