import { expect, test } from "vitest";
import { bigfloat, complex, float64, rational as Q } from "../../../../src/field/index.js";
import {
  inverseZTransform,
  isLyapunovStable,
  isSchurStable,
  recurrenceModes,
  recurrenceTerms,
  sampledLaplace,
  solveLyapunov,
  stateSequence,
  zTransform,
} from "../../../../src/methods/differences/recurrence/index.js";
import { take } from "../../../../src/methods/iterate/index.js";

test("coefficients may vary, and a leading 0 ends the terms", () => {
  expect(
    take(
      recurrenceTerms(float64, (k) => [-(k + 1), 1], [1]),
      6,
    ),
  ).toEqual([1, 1, 2, 6, 24, 120]);
  expect([...recurrenceTerms(float64, (k) => [-2, 2 - k], [1])]).toEqual([1, 1, 2]);
});

test("Fibonacci's modes are Binet's, and are no fractions", () => {
  const F = bigfloat(50);
  const [, { root, amplitude }] = recurrenceModes(F, [-1, -1, 1].map(F.from), [F.zero, F.one]);
  const five = F.sqrt(F.from(5));
  expect(F.format(root.re, 48)).toBe(F.format(F.div(F.add(F.one, five), F.from(2)), 48));
  expect(F.format(amplitude[0].re, 48)).toBe(F.format(F.div(F.one, five), 48));
  expect(recurrenceModes(Q, [-1, -1, 1].map(Q.from), [Q.zero, Q.one])).toBeUndefined();
});

test("close roots keep the digits of their amplitudes", () => {
  const gap = 2 ** -40;
  const modes = recurrenceModes(float64, [1 + gap, -2 - gap, 1], [0, 1]);
  expect(modes.map(({ amplitude }) => amplitude[0].re * gap)).toEqual([-1, 1]);
});

test("a held unit step has the Laplace transform 1/s", () => {
  const step = zTransform(float64, [-1, 1], [1]);
  expect(sampledLaplace(float64, step, 0.3, 4, { hold: true })).toBeCloseTo(1 / 4, 14);
  expect(sampledLaplace(float64, step, 0.3, 0)).toBeUndefined();
});

test("a forced state follows its closed form", () =>
  expect(take(stateSequence(float64, [[2]], [0], { forcing: () => [1] }), 5).flat()).toEqual([
    0, 1, 3, 7, 15,
  ]));

test("stability is strict, and holds for complex coefficients", () => {
  const C = complex(float64);
  expect([
    isSchurStable(float64, [1, 0, 1]),
    isLyapunovStable(float64, [
      [0, 1],
      [-1, 0],
    ]),
  ]).toEqual([false, false]);
  expect([0.7, 0.9].map((im) => isSchurStable(C, [C.of(0.6, im), C.one]))).toEqual([true, false]);
  expect([0.7, 0.9].map((im) => isLyapunovStable(C, [[C.of(0.6, im)]]))).toEqual([true, false]);
  expect(solveLyapunov(float64, [[0.5]], [[3]])).toEqual([[4]]);
});

test("bad input is refused at once", () => {
  expect(() => recurrenceTerms(float64, [1, 1, 1], [1])).toThrow(/length of the coefficients/);
  expect(() => recurrenceModes(float64, [0, 1], [1])).toThrow(/lower the order/);
  expect(() => inverseZTransform(float64, { numerator: [0, 0, 1], denominator: [1, 1] })).toThrow(
    /no sequence/,
  );
});
